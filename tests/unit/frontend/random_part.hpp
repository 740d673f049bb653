// Tiny random parts as source text, and what the language says of them by brute force.
#pragma once

#include "resolve/compilation.hpp"
#include "support/random.hpp"

#include <array>
#include <bitset>
#include <functional>
#include <string>
#include <vector>

namespace ppl::testing {

using OperationSet = std::bitset<12>;

/// For each operation, those that come after it.
using Order = std::vector<OperationSet>;

/// A rule, an `unavailable` line, or the written order of a feature or route.
struct Statement {
  enum Kind : std::uint8_t { written_order, hard, soft, same_setup, fixture, unavailable };

  Kind kind = hard;
  std::size_t line = 0;
  Order pairs;                                  ///< Of an order.
  std::vector<std::vector<OperationSet>> names; ///< Of a chain, list by list.
  int penalty = 0;
  bool is_open_ended = false; ///< With a tag or `*`, so an importer may need it.
};

struct PartShape {
  int most_operations = 8;
  int hard_rules = 0;
  int soft_rules = 0;
  int same_setups = 0;
  int outages = 0;
  bool hard_rules_may_loop = false;
  bool has_shorthand = false; ///< Tags, templates, defaults and full names.
  int fixture_rules = 0;      ///< With any, the machines have fixtures, which may hide operations.
};

class RandomPart {
public:
  using Filter = std::function<bool(const Statement&)>;

  RandomPart(std::uint64_t seed, PartShape shape);

  /// A statement that is not kept leaves its line empty, or says `unordered` there.
  [[nodiscard]] std::string text(const Filter& keep = {}) const;

  [[nodiscard]] const std::vector<Statement>& statements() const { return statements_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// The operations of the plan, for each choice of routes.
  [[nodiscard]] const std::vector<OperationSet>& choices() const { return choices_; }

  /// What the kept statements force among those operations, directly or not.
  [[nodiscard]] Order forced(OperationSet present, const Filter& keep = {}) const;

private:
  struct Name {
    std::string text;
    OperationSet operations;
  };

  void add_fixtures();
  void add_feature();
  OperationSet add_route();
  OperationSet add_operation();
  void add_chain(Statement::Kind kind, bool may_loop);
  void add_line(std::string line, Statement statement);

  Random random_;
  PartShape shape_;
  std::string prefix_; ///< Of the names of the operations in hand.
  std::array<OperationSet, 2> tagged_;
  std::size_t size_ = 0;
  std::vector<std::string> lines_;
  std::vector<Statement> statements_;
  std::vector<Name> names_;
  std::vector<OperationSet> choices_{{}};
};

/// Adds to `order` all that follows from it.
void close_transitively(Order& order);

[[nodiscard]] frontend::Compilation analyze_text(const std::string& text);

} // namespace ppl::testing
