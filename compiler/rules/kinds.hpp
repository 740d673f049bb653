// What the compiler asks of a kind of rule. Each kind answers in its own file in this folder.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "lower/pricing.hpp"
#include "resolve/limits.hpp"
#include "resolve/part.hpp"

#include <string>
#include <vector>

namespace ppl::frontend {

class Ordering;
class Restriction;

/// What the rules of a part would take up in a model.
struct RuleTallies {
  Tally entries{limits::rule_entries};
  Tally soft_pairs{limits::soft_pairs};
  Tally soft_text{limits::soft_text};
  Tally fixture_rules{limits::fixture_rules};
  Tally fixture_text{limits::fixture_text};
};

/// A kind that every plan must keep is an Ordering or a Restriction. Any other only has a price.
class RuleType {
public:
  /// Throws LimitExceeded. Unless it is overridden, each name counts as its operations, once.
  virtual void count(const Part& part, const Rule& rule, RuleTallies& tallies) const;

  virtual void lower(const Part& part, const Rule& rule, const Prices& prices,
                     Model& model) const = 0;

  /// For a note in a conflict: "'a' must come before 'b'".
  [[nodiscard]] virtual std::string demand(const Rule& rule) const = 0;

  [[nodiscard]] virtual const Ordering* ordering() const { return nullptr; }
  [[nodiscard]] virtual const Restriction* restriction() const { return nullptr; }
  [[nodiscard]] bool binds() const { return ordering() != nullptr || restriction() != nullptr; }

protected:
  ~RuleType() = default;
};

/// A chain in the precedence graph. Such rules leave no plan only by a cycle.
class Ordering : public RuleType {
public:
  /// Completes "'a' comes before 'b' by ".
  [[nodiscard]] virtual std::string cause(const Rule& rule) const = 0;

  /// For a note in a contradiction among soft rules.
  [[nodiscard]] virtual std::string closes_loop(const Rule& rule) const = 0;

  [[nodiscard]] const Ordering* ordering() const final { return this; }

protected:
  ~Ordering() = default;
  static void add_chain(const Part& part, const Rule& rule, bool is_written_order, Model& model);
};

/// The origins of the rules that a trial model keeps.
class OriginSet {
public:
  explicit OriginSet(const Part& part) : members_(part.origins.size() + 1) {}

  void insert(Origin origin) { members_[static_cast<std::size_t>(origin)] = true; }

  /// Returns the number of rules that it looked at.
  template <class Item>
  std::size_t filter(const Table<Item>& all, Table<Item>& kept) const {
    kept = {};
    for (const Item& rule : all) {
      if (members_[static_cast<std::size_t>(rule.origin)]) {
        kept.add(rule);
      }
    }
    return all.size();
  }

private:
  std::vector<bool> members_;
};

/// One thing that a model's rules amount to, however they are written.
struct Effect {
  std::string_view keyword;       ///< `same setup`
  std::vector<std::string> names; ///< In an order that means nothing.
};

/// A rule that can leave no plan though there are modes and no cycle, so only a search can tell.
class Restriction : public RuleType {
public:
  /// Completes "the … rules".
  [[nodiscard]] virtual std::string_view adjective() const = 0;

  /// Completes "no plan can ".
  [[nodiscard]] virtual std::string goal(const Rule& rule) const = 0;

  /// The help for a rule that leaves no plan all by itself.
  [[nodiscard]] virtual std::string_view remedy(const Rule& rule) const = 0;

  /// Filters this kind's table of `whole` into `trial`, and returns what `filter` does.
  virtual std::size_t keep(const OriginSet& kept, const Model& whole, Model& trial) const = 0;

  /// For `ppl diff`. None for a fixture's rules, which are told with the fixture.
  [[nodiscard]] virtual std::vector<Effect> effects(const Model& /*model*/) const { return {}; }

  [[nodiscard]] const Restriction* restriction() const final { return this; }

protected:
  ~Restriction() = default;
};

[[nodiscard]] const RuleType& type_of(const Rule& rule);

/// Adds to `found` the kinds of restriction among `rules` that it lacks.
[[nodiscard]] std::vector<const Restriction*>
restrictions_among(const Part& part, const std::vector<RuleId>& rules,
                   std::vector<const Restriction*> found = {});

[[nodiscard]] const RuleType& hard_type();
[[nodiscard]] const RuleType& written_order_type();
[[nodiscard]] const RuleType& soft_type();
[[nodiscard]] const RuleType& same_setup_type();
[[nodiscard]] const RuleType& fixture_type();

} // namespace ppl::frontend
