// The syntax tree of a .ppl file.
//
// Each `span` covers a whole statement, from its keyword to its last token or `}`. The parser
// puts a statement only where the language allows it, but keeps repeats, in the order written,
// for analysis to judge. A statement with a syntax error is left out, except that a declaration
// whose name could be read stays, marked `damaged`, so that its uses raise no further errors.
#pragma once

#include "syntax/keywords.hpp"
#include "syntax/token.hpp"

#include <optional>
#include <variant>
#include <vector>

namespace ppl::syntax {

/// Never empty. A list of resources may hold `Z+`, so that analysis can suggest `+z`.
using Names = std::vector<Name>;

/// `machines`, `tools`, `directions`, `direction` or `unavailable`, and its list.
struct ListStatement {
  Span span;
  Names names;
};

/// A setting is known by its keyword.
using Key = Keyword;

/// A keyword and a number, in a machine, a tool, `costs` or `weights`.
struct Setting {
  Span span;
  Key key = Key::cost;
  Number value;
};

/// `machine_change A -> B N`
struct Transfer {
  Span span;
  Name from;
  Name to;
  Number price;
};

struct Declaration {
  Span span;
  Name name;
  std::optional<String> description;
  bool damaged = false; ///< It holds a syntax error, so something in it may be missing.
};

struct Fixture : Declaration {
  Names reaches;
};

struct Machine : Declaration {
  std::vector<Setting> settings;
  std::vector<ListStatement> tools;
  std::vector<Fixture> fixtures;
};

struct Tool : Declaration {
  std::vector<Setting> settings;
};

struct Group : Declaration {
  Names members;
};

struct Candidates {
  std::vector<ListStatement> machines;
  std::vector<ListStatement> tools;
  std::vector<ListStatement> directions;
};

/// `time N [on MACHINES] [with TOOLS]`; a list that is not given is empty.
struct Time {
  Span span;
  Number minutes;
  std::vector<Name> on;
  std::vector<Name> with;
};

struct Operation : Declaration {
  Candidates candidates;
  std::vector<Time> times;
};

struct Route : Declaration {
  Candidates candidates;
  std::vector<Span> unordered;
  std::vector<Operation> operations;
};

struct Feature : Declaration {
  Candidates candidates;
  std::vector<Span> unordered;
  std::vector<std::variant<Operation, Route>> members;
};

/// Each has a file in compiler/rules. A written order has no statement, so no tree holds one.
enum class RuleKind : std::uint8_t { hard, written_order, soft, same_setup };

struct Rule {
  Span span;
  RuleKind kind = RuleKind::hard;
  std::vector<Names> lists; ///< Two or more in a chain, where `*` may stand; one in `same setup`.
  std::optional<Number> penalty;
  std::optional<String> because;
};

/// What both a part and a scenario may state. All `costs` blocks are merged, as are `weights`.
struct Conditions {
  std::vector<Setting> costs;
  std::vector<Transfer> transfers;
  std::vector<Setting> weights;
  std::vector<ListStatement> unavailable;
  std::vector<Rule> rules;
};

struct Scenario : Declaration {
  std::optional<Name> extends;
  Conditions conditions;
};

/// `part` or `import`, and its string.
struct StringStatement {
  Span span;
  String value;
};

/// The parser has already checked the `ppl 1` line.
struct PartTree : TreeBase {
  std::vector<StringStatement> titles;
  std::vector<StringStatement> imports;
  std::vector<ListStatement> directions;
  std::vector<Machine> machines;
  std::vector<Tool> tools;
  std::vector<Group> groups;
  std::vector<std::variant<Operation, Feature>> features;
  Conditions conditions;
  std::vector<Scenario> scenarios;

  // Out of line, as they are large and many files need them.
  PartTree();
  PartTree(PartTree&&) noexcept;
  PartTree& operator=(PartTree&&) noexcept;
  ~PartTree();
};

} // namespace ppl::syntax
