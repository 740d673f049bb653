#include "population/fixture_repair.hpp"

#include "support/sort.hpp"

#include <algorithm>
#include <utility>

namespace ppl::population {
namespace {

/// The lists of fixtures are sorted.
bool lists(const std::vector<std::uint32_t>& fixtures, std::uint32_t fixture) {
  return std::ranges::binary_search(fixtures, fixture);
}

} // namespace

FixtureRepair::FixtureRepair(const Encoding& encoding, UnitOrder& units)
    : encoding_{encoding}, units_{units} {
  const Model& model = encoding.model();
  const auto key_of = [&](const auto& clamped) -> std::size_t {
    return (clamped.machine.index() * model.setups.size()) + clamped.setup.index();
  };
  std::vector<std::size_t> keys;
  for (const FixtureRule& rule : model.fixture_rules) {
    if (rule.kind != FixtureRuleKind::hides) {
      keys.push_back(key_of(rule));
    }
  }
  if (keys.empty()) {
    return;
  }
  sort_uniquely(keys);
  const auto number = [&](const auto& clamped) {
    const auto found = std::ranges::lower_bound(keys, key_of(clamped));
    const bool has_rule = found != keys.end() && *found == key_of(clamped);
    return static_cast<FixtureIndex>(has_rule ? found - keys.begin() + 1 : 0);
  };
  states_.resize(keys.size() + 1);
  needed_by_.resize(model.operations.size());
  ends_.resize(model.operations.size());
  for (const FixtureRule& rule : model.fixture_rules) {
    if (rule.kind == FixtureRuleKind::hides) {
      continue; // What it hides has no mode there.
    }
    const bool is_need = rule.kind == FixtureRuleKind::needs;
    if (is_need) {
      needs_.push_back({number(rule), rule.subject.operations});
    }
    for (const OperationId id : rule.subject.operations) {
      (is_need ? needed_by_ : ends_)[id.index()].push_back(number(rule));
    }
  }
  for (const OperationId id : model.operations.ids()) {
    sort_uniquely(needed_by_[id.index()]);
    sort_uniquely(ends_[id.index()]);
    for (const Mode& mode : encoding.modes(id)) {
      fixtures_.push_back(number(mode));
    }
  }
}

std::size_t FixtureRepair::repair(Wolf& wolf) {
  if (states_.empty() || keeps_rules(wolf)) {
    return 0;
  }
  // A unit waits for its fixture to open, and for the users of those that it would close.
  const auto disturbs_no_other = [&](Unit unit) {
    const Mode& own = encoding_.mode(wolf, unit.back());
    return !closes_one_in_use(unit) &&
           (is_lost(own, unit) ? move_to_open_fixture(wolf, unit) : is_open(own, unit));
  };
  // If all are waiting, one must change its fixture, or make others change theirs.
  const auto leaves_a_way = [&](Unit unit) {
    return !strands_another(unit) &&
           (is_open(encoding_.mode(wolf, unit.back()), unit) || move_to_open_fixture(wolf, unit));
  };
  reset(wolf);
  units_.begin(wolf);
  while (units_.unplaced_count() > 0) {
    Unit placed = units_.place_last(disturbs_no_other);
    placed = placed.empty() ? units_.place_last(leaves_a_way) : placed;
    if (placed.empty()) {
      break;
    }
    record(wolf, placed);
  }
  const std::size_t conflicts = units_.unplaced_count();
  units_.finish(wolf);
  return conflicts;
}

void FixtureRepair::reset(const Wolf& wolf) {
  std::ranges::fill(states_, State{});
  next_ = nullptr;
  const auto in_plan = [&](OperationId id) { return encoding_.in_plan(wolf, id); };
  for (const OperationId id : wolf.order) {
    if (in_plan(id)) {
      ++states_[fixture_of(encoding_.mode(wolf, id))].users;
      for (const FixtureIndex fixture : ends_[id.index()]) {
        ++states_[fixture].enders;
      }
    }
  }
  for (const auto& [fixture, operations] : needs_) {
    states_[fixture].closed |= std::ranges::none_of(operations, in_plan);
  }
}

void FixtureRepair::record(const Wolf& wolf, Unit placed) {
  next_ = &encoding_.mode(wolf, placed.front());
  states_[fixture_of(*next_)].users -= placed.size();
  for (const OperationId id : placed) {
    for (const FixtureIndex fixture : ends_[id.index()]) {
      --states_[fixture].enders;
    }
    for (const FixtureIndex fixture : needed_by_[id.index()]) {
      states_[fixture].closed = true;
    }
  }
}

bool FixtureRepair::keeps_rules(const Wolf& wolf) {
  reset(wolf);
  for (auto id = wolf.order.rbegin(); id != wolf.order.rend(); ++id) {
    if (encoding_.in_plan(wolf, *id)) {
      const Unit step{&*id, 1};
      if (!is_open(encoding_.mode(wolf, *id), step)) {
        return false;
      }
      record(wolf, step);
    }
  }
  return true;
}

/// Whether no empty place lets the unit use the mode's fixture.
bool FixtureRepair::is_lost(const Mode& mode, Unit unit) const {
  const FixtureIndex fixture = fixture_of(mode);
  return states_[fixture].closed || std::ranges::any_of(unit, [&](OperationId id) {
           return lists(needed_by_[id.index()], fixture) ||
                  (id != unit.back() && lists(ends_[id.index()], fixture));
         });
}

/// Whether the last empty place does. What ends a fixture's use may be the last step in it.
bool FixtureRepair::is_open(const Mode& mode, Unit unit) const {
  const FixtureIndex fixture = fixture_of(mode);
  const std::size_t own = lists(ends_[unit.back().index()], fixture) ? 1 : 0;
  return states_[fixture].enders == own && !is_lost(mode, unit);
}

bool FixtureRepair::closes_one_in_use(Unit unit) const {
  return std::ranges::any_of(unit, [this](OperationId id) {
    return std::ranges::any_of(needed_by_[id.index()], [this](FixtureIndex fixture) {
      return !states_[fixture].closed && states_[fixture].users > 0;
    });
  });
}

/// Whether placing the unit would leave an unplaced one with no setup at all.
bool FixtureRepair::strands_another(Unit unit) {
  Fixtures closing;
  for (const OperationId id : unit) {
    for (const FixtureIndex fixture : needed_by_[id.index()]) {
      if (!std::exchange(states_[fixture].closed, true)) {
        closing.push_back(fixture);
      }
    }
  }
  const auto is_stranded = [&](OperationId id) {
    const Unit other = units_.unit_of(id);
    if (!units_.unplaced().contains(id) || id != other.back() || id == unit.back()) {
      return false;
    }
    last_stranded_ = id;
    return std::ranges::none_of(encoding_.modes(id), [&](const Mode& mode) {
      return !is_lost(mode, other) && encoding_.can_share_setup(other, mode);
    });
  };
  const bool strands =
      !closing.empty() && (is_stranded(last_stranded_) ||
                           std::ranges::any_of(units_.unplaced().members(), is_stranded));
  for (const FixtureIndex fixture : closing) {
    states_[fixture].closed = false;
  }
  return strands;
}

/// Prefers the setup of the step that follows, which saves a clamping.
bool FixtureRepair::move_to_open_fixture(Wolf& wolf, Unit unit) {
  const auto try_mode = [&](const Mode& mode) {
    const bool fits = is_open(mode, unit) && encoding_.can_share_setup(unit, mode);
    if (fits) {
      states_[fixture_of(encoding_.mode(wolf, unit.back()))].users -= unit.size();
      states_[fixture_of(mode)].users += unit.size();
      encoding_.give_setup(wolf, unit, mode);
    }
    return fits;
  };
  return (next_ != nullptr && try_mode(*next_)) ||
         std::ranges::any_of(encoding_.modes(unit.back()), try_mode);
}

} // namespace ppl::population
