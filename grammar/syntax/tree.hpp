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

/// A keyword such as `machines`, `tag` or `unavailable`, and its list.
struct ListStatement {
  Span span;
  Names names;
};

/// A setting is known by its keyword.
using Key = Keyword;

/// A keyword and a number, such as `rate 48/h`, `lot 50` or `wait 3 d`.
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

/// `info "key" "text"`, or with no key, `note "text"`.
struct Remark {
  Span span;
  std::optional<String> key;
  String text;
};

/// `part`, `import` or `currency`, and its string.
struct StringStatement {
  Span span;
  String value;
};

/// Each has its code in compiler/rules. A written order has no statement, so no tree holds one.
enum class RuleKind : std::uint8_t { hard, written_order, soft, same_setup, needs, until, hides };

struct Rule {
  Span span;
  RuleKind kind = RuleKind::hard;
  /// Two or more in a chain, where `*` may stand; none in a bare `same setup`; otherwise one.
  std::vector<Names> lists;
  std::optional<Number> penalty;
  std::optional<String> because;
};

struct Declaration {
  Span span;
  Name name;
  std::optional<String> description;
  bool damaged = false; ///< It holds a syntax error, so something in it may be missing.
  std::vector<Remark> remarks;
};

struct Fixture : Declaration {
  std::vector<Name> on; ///< Only at the top level.
  Names reaches;
  std::vector<Setting> settings;
  std::vector<Rule> rules;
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
  std::vector<ListStatement> fixtures;
};

/// `time` or `prepare`, with `on MACHINES` and `with TOOLS`; a list that is not given is empty.
struct Time {
  Span span;
  Number duration;
  std::vector<Name> on;
  std::vector<Name> with;
};

/// What operations, routes, features and templates all hold.
struct Work : Declaration {
  Candidates candidates;
  std::vector<ListStatement> tags;
};

struct Operation : Work {
  std::vector<Time> times;
  std::vector<Time> prepares;
  std::vector<Setting> settings; ///< `cost` and `wait`.
};

struct Route : Work {
  std::vector<Span> unordered;
  std::vector<Rule> rules; ///< `same setup`
  std::vector<Operation> operations;
};

/// Also a template, which extends nothing.
struct Feature : Work {
  std::optional<Name> extends;
  std::vector<Span> unordered;
  std::vector<Rule> rules;       ///< `same setup`
  std::vector<Setting> settings; ///< `count`
  std::vector<std::variant<Operation, Route>> members;
};

/// What both a part and a scenario may state. All `costs` blocks are merged, as are `weights`.
struct Conditions {
  std::vector<Setting> costs;
  std::vector<Transfer> transfers;
  std::vector<Setting> weights;
  std::vector<ListStatement> unavailable;
  std::vector<Rule> rules;
  std::vector<Setting> lots;
  std::vector<StringStatement> currencies;
};

struct Scenario : Declaration {
  std::optional<Name> extends;
  Conditions conditions;
};

/// The parser has already checked the `ppl 1` line.
struct PartTree : TreeBase {
  std::vector<StringStatement> titles;
  std::vector<StringStatement> imports;
  std::vector<ListStatement> directions;
  std::vector<Machine> machines;
  std::vector<Fixture> fixtures; ///< Those at the top level.
  std::vector<Tool> tools;
  std::vector<Group> groups;
  std::vector<ListStatement> tags;
  Candidates defaults; ///< All `defaults` blocks, merged.
  bool defaults_are_damaged = false;
  std::vector<Feature> templates;
  std::vector<std::variant<Operation, Feature>> features;
  Conditions conditions;
  std::vector<Scenario> scenarios;
  std::vector<Remark> remarks;

  // Out of line, as they are large and many files need them.
  PartTree();
  PartTree(PartTree&&) noexcept;
  PartTree& operator=(PartTree&&) noexcept;
  ~PartTree();
};

} // namespace ppl::syntax
