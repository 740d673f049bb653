#include "explain/conflict.hpp"

#include "lower/lower.hpp"
#include "rules/kinds.hpp"
#include "search/feasibility.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>
#include <span>

namespace ppl::frontend {
namespace {

using Items = std::vector<std::size_t>;
using Conflicts = std::function<bool(const Items&)>;

/// The modes and rule entries that all trial models together may hold.
constexpr std::size_t most_conflict_work = 30'000'000;

/// Junker's QuickXplain: appends to `kept` a minimal subset of `doubtful` that conflicts with it.
/// `kept` and all of `doubtful` must conflict.
void keep_needed(Items& kept, std::span<const std::size_t> doubtful, bool kept_has_grown,
                 const Conflicts& conflicts) {
  if (doubtful.empty() || (kept_has_grown && conflicts(kept))) {
    return;
  }
  if (doubtful.size() == 1) {
    kept.push_back(doubtful.front());
    return;
  }
  const auto early = doubtful.first(doubtful.size() / 2);
  const auto before = static_cast<std::ptrdiff_t>(kept.size());
  kept.insert(kept.end(), early.begin(), early.end());
  keep_needed(kept, doubtful.subspan(early.size()), true, conflicts);
  kept.erase(kept.begin() + before, kept.begin() + before + std::ssize(early));
  keep_needed(kept, early, std::ssize(kept) > before, conflicts);
}

Items first_items(std::size_t count) {
  Items items(count);
  std::iota(items.begin(), items.end(), 0);
  return items;
}

Items minimal_subset(std::size_t count, const Conflicts& conflicts) {
  Items kept;
  keep_needed(kept, first_items(count), true, conflicts);
  std::ranges::sort(kept);
  return kept;
}

/// The statements are numbered: first the rules, then the outages.
class ConflictFinder {
public:
  ConflictFinder(const Part& part, const Selection& selection, std::optional<RouteId> route,
                 const std::stop_token& stop)
      : part_{part}, route_{route}, stop_{stop}, outages_{outages_in(part, selection)},
        whole_{without_prices(lower(part, selection, Availability{part, {}}))}, trial_{whole_} {
    for (const RuleId id : rules_in(part, selection)) {
      const Rule& rule = part.rules[id];
      if (type_of(rule).binds() &&
          (rules_.empty() || part.rules[rules_.back()].origin != rule.origin)) {
        rules_.push_back(id);
      }
    }
    restrictions_ = restrictions_among(part, rules_);
  }

  std::optional<Conflict> run() {
    const std::size_t count = rules_.size() + outages_.size();
    impose(first_items(count));
    if (!has_no_plan()) {
      return std::nullopt;
    }
    const Items statements = minimal_subset(
        count, [&](const Items& some) { return can_go_on() && (impose(some), has_no_plan()); });
    Conflict conflict{.is_minimal = is_exact_};
    for (const std::size_t statement : statements) {
      if (statement < rules_.size()) {
        conflict.rules.push_back(rules_[statement]);
      } else {
        conflict.outages.push_back(outages_[statement - rules_.size()]);
      }
    }
    impose(statements);
    conflict.operations = operations_that_matter();
    return conflict;
  }

private:
  void impose(const Items& statements) {
    OriginSet kept{part_};
    std::vector<Outage> outages;
    for (const std::size_t statement : statements) {
      if (statement < rules_.size()) {
        kept.insert(part_.rules[rules_[statement]].origin);
      } else {
        outages.push_back(outages_[statement - rules_.size()]);
      }
    }
    work_ += kept.filter(whole_.hard_rules, trial_.hard_rules);
    for (const Restriction* kind : restrictions_) {
      work_ += kind->keep(kept, whole_, trial_);
    }

    const Availability available{part_, outages};
    for (const OperationId id : whole_.operations.ids()) {
      std::vector<Mode>& modes = trial_.operations[id].modes = whole_.operations[id].modes;
      std::erase_if(modes, [&](const Mode& mode) {
        return is_shut_out(id) || !available.allows(Pairing{mode.machine, mode.tool});
      });
    }
  }

  [[nodiscard]] bool is_shut_out(OperationId id) const {
    const OperationDecl& operation = part_.operations[id];
    return route_ && operation.route && operation.route != route_ &&
           operation.feature == part_.routes[*route_].feature;
  }

  std::vector<OperationId> operations_that_matter() {
    const Table<Operation> as_written = trial_.operations;
    const std::vector<Mode> anywhere = one_mode_for_each_setup();
    const Items needed = minimal_subset(as_written.size(), [&](const Items& bound) {
      work_ += as_written.size() * anywhere.size();
      if (!can_go_on()) {
        return false;
      }
      for (const OperationId id : as_written.ids()) {
        trial_.operations[id].modes = is_shut_out(id) ? std::vector<Mode>{} : anywhere;
      }
      for (const std::size_t index : bound) {
        trial_.operations[OperationId{index}].modes = as_written[OperationId{index}].modes;
      }
      return has_no_plan();
    });
    std::vector<OperationId> operations;
    for (const std::size_t index : is_exact_ ? needed : Items{}) {
      operations.emplace_back(index);
    }
    return operations;
  }

  /// And one for a new setup, as each of the others may have a fixture rule.
  [[nodiscard]] std::vector<Mode> one_mode_for_each_setup() {
    std::set<std::pair<MachineId, SetupId>> seen;
    std::vector<Mode> modes;
    for (const Operation& operation : whole_.operations) {
      for (const Mode& mode : operation.modes) {
        if (seen.emplace(mode.machine, mode.setup).second) {
          modes.push_back({mode.machine, mode.tool, mode.setup, mode.direction});
        }
      }
    }
    if (!modes.empty() && !whole_.fixture_rules.empty()) {
      modes.push_back(modes.front());
      modes.back().setup = trial_.setups.add({"any"});
    }
    return modes;
  }

  /// A trial that is not made counts as having a plan, which can only keep more statements.
  bool can_go_on() {
    const bool can = work_ < most_conflict_work && !stop_.stop_requested();
    is_exact_ = is_exact_ && can;
    return can;
  }

  bool has_no_plan() {
    for (const Operation& operation : trial_.operations) {
      work_ += operation.modes.size() + 1;
    }
    for (const HardRule& rule : trial_.hard_rules) {
      for (const std::vector<OperationId>& list : rule.chain) {
        work_ += list.size();
      }
    }
    const search::Feasibility answer =
        search::decide_feasibility(trial_, {std::nullopt, stop_}).answer;
    if (answer == search::Feasibility::undecided) {
      is_exact_ = false;
      work_ += most_conflict_work / 4;
    }
    return answer == search::Feasibility::no_plan;
  }

  const Part& part_;
  std::optional<RouteId> route_;
  const std::stop_token& stop_;
  std::vector<RuleId> rules_;
  std::vector<const Restriction*> restrictions_;
  std::vector<Outage> outages_;
  Model whole_; ///< With every rule, and no outage.
  Model trial_;
  std::size_t work_ = 0;
  bool is_exact_ = true;
};

} // namespace

Model without_prices(Model model) {
  model.soft_pairs = {};
  model.transfers = {};
  return model;
}

std::optional<Conflict> find_conflict(const Part& part, const Selection& selection,
                                      std::optional<RouteId> route, const std::stop_token& stop) {
  return ConflictFinder{part, selection, route, stop}.run();
}

} // namespace ppl::frontend
