#include "search/rules/fixtures.hpp"

#include "search/local/sequence.hpp"
#include "search/tuning.hpp"
#include "support/sort.hpp"

#include <algorithm>
#include <limits>

namespace ppl::search {
namespace {

bool is_order(const FixtureRule& rule) {
  return rule.kind != FixtureRuleKind::hides;
}

} // namespace

bool has_fixture_order(const Model& model) {
  return std::ranges::any_of(model.fixture_rules, is_order);
}

Index Fixtures::find(ClampingKey key) const {
  const auto found = std::ranges::lower_bound(list, key, {}, &Fixture::key);
  return found != list.end() && found->key == key ? static_cast<Index>(found - list.begin())
                                                  : no_index;
}

void Fixtures::index_operations(Op size) {
  for (auto* lists : {&usable_by, &needed_by, &ended_by, &met_by}) {
    lists->assign(size, {});
  }
  const auto enter_in = [](std::vector<std::vector<Index>>& lists, const Ops& ops, Index index) {
    for (const Op op : ops) {
      lists[op].push_back(index);
    }
  };
  for (Index fixture = 0; fixture < list.size(); ++fixture) {
    enter_in(usable_by, list[fixture].users, fixture);
    enter_in(needed_by, list[fixture].needed, fixture);
    enter_in(ended_by, list[fixture].until, fixture);
  }
  for (Index demand = 0; demand < demands.size(); ++demand) {
    enter_in(met_by, demands[demand], demand);
  }
}

Fixtures Fixtures::as_stated(const Model& model, const Numbering& numbering) {
  std::vector<ClampingKey> keys;
  for (const FixtureRule& rule : model.fixture_rules) {
    if (is_order(rule)) {
      keys.push_back(clamping_of(rule));
    }
  }
  sort_uniquely(keys);
  Fixtures fixtures;
  for (const ClampingKey key : keys) {
    fixtures.list.push_back({key});
  }
  for (Op op = 0; op < numbering.size() && !keys.empty(); ++op) {
    fixtures.is_confined.push_back(true);
    for (const Mode& mode : model.operations[numbering.sources[op]].modes) {
      if (const Index fixture = fixtures.find(clamping_of(mode)); fixture != no_index) {
        fixtures.list[fixture].users.push_back(op);
      } else {
        fixtures.is_confined[op] = false;
      }
    }
  }
  std::erase_if(fixtures.list, [](const Fixture& fixture) { return fixture.users.empty(); });
  if (fixtures.empty()) {
    return {};
  }
  for (const FixtureRule& rule : model.fixture_rules) {
    if (const Index index = fixtures.find(clamping_of(rule)); index != no_index && is_order(rule)) {
      Fixture& fixture = fixtures.list[index];
      Ops& ops = rule.kind == FixtureRuleKind::needs ? fixture.needed : fixture.until;
      const Ops more = numbering.ops_of(rule.subject.operations);
      ops.insert(ops.end(), more.begin(), more.end());
    }
  }
  for (Fixture& fixture : fixtures.list) {
    sort_uniquely(fixture.users);
    sort_uniquely(fixture.needed);
    sort_uniquely(fixture.until);
  }
  fixtures.index_operations(numbering.size());
  return fixtures;
}

// Only through mandatory operations: an optional one may be left out, and then it orders nothing.
void Fixtures::extend_by_order(const Routes& routes, const HardOrder& order) {
  const auto size = static_cast<Op>(routes.route_of.size());
  for (Fixture& fixture : list) {
    BitSet<Op> needed{size};
    for (const Op op : fixture.needed) {
      needed.insert(op);
      if (!routes.is_optional(op)) {
        add_all(needed.words(), order.ancestors[op]);
      }
    }
    fixture.needed = needed.members();

    BitSet<Op> until{size};
    BitSet<Op> certain{size};
    for (const Op op : fixture.until) {
      until.insert(op);
      if (!routes.is_optional(op)) {
        certain.insert(op);
      }
    }
    for (Op op = 0; op < size && !fixture.until.empty(); ++op) {
      if (overlap(order.ancestors[op], certain.words())) {
        until.insert(op);
      }
    }
    fixture.until = until.members();
  }
}

Fixtures Fixtures::compile(const Model& model, const Numbering& numbering, const Routes& routes,
                           const HardOrder& order) {
  Fixtures fixtures = as_stated(model, numbering);
  if (fixtures.empty()) {
    return fixtures;
  }
  for (const FixtureRule& rule : model.fixture_rules) {
    const Index fixture = fixtures.find(clamping_of(rule));
    Ops ops = numbering.ops_of(rule.subject.operations);
    if (fixture != no_index && rule.kind == FixtureRuleKind::needs &&
        std::ranges::all_of(ops, [&](Op op) { return routes.is_optional(op); })) {
      fixtures.list[fixture].demands.push_back(static_cast<Index>(fixtures.demands.size()));
      fixtures.demands.push_back(std::move(ops));
    }
  }
  if (fixtures.list.size() * numbering.size() <= tuning::limits::fixture_entries) {
    fixtures.extend_by_order(routes, order);
  }
  fixtures.index_operations(numbering.size());
  return fixtures;
}

Fixtures Fixtures::restricted_to(const Ops& kept, const Routes& routes) const {
  if (empty()) {
    return {};
  }
  BitSet<Index> usable{list.size()};
  for (const Op op : kept) {
    for (const Index fixture : usable_by[op]) {
      usable.insert(fixture);
    }
  }
  Fixtures restricted;
  for (const Index fixture : usable.members()) {
    Fixture own{.key = list[fixture].key,
                .needed = routes.mandatory_among(list[fixture].needed, kept),
                .until = routes.mandatory_among(list[fixture].until, kept)};
    if (!(own.needed.empty() && own.until.empty()) &&
        restricted.list.size() < std::numeric_limits<Word>::digits) {
      restricted.list.push_back(std::move(own));
    }
  }
  if (!restricted.empty()) {
    restricted.index_operations(static_cast<Op>(kept.size()));
  }
  return restricted;
}

Index Fixtures::place_flags(Index first) {
  first_flag_ = first;
  return static_cast<Index>(first + list.size() + demands.size());
}

Fixtures::Access Fixtures::access(ConstBits state, Index fixture, const Routes& routes) const {
  const auto is_met = [&](Index demand) { return has(state, flag_of_demand(demand)); };
  if (has_ended(state, fixture) || !std::ranges::all_of(list[fixture].demands, is_met)) {
    return Access::barred;
  }
  Access found = Access::open;
  for (auto op = list[fixture].needed.rbegin(); op != list[fixture].needed.rend(); ++op) {
    if (!has(state, *op)) {
      if (!routes.is_optional(*op)) {
        return Access::barred;
      }
      found = Access::by_giving_up_routes;
    }
  }
  return found;
}

bool Fixtures::would_end_any(ConstBits state, Op op) const {
  return !std::ranges::all_of(ended_by[op], [&](Index one) { return has_ended(state, one); });
}

bool Fixtures::step(Bits state, Op op, const Routes& routes) const {
  for (const Index demand : met_by[op]) {
    add(state, flag_of_demand(demand));
  }
  const auto ended = [&](Index fixture) { return has_ended(state, fixture); };
  const auto is_stranded = [&](Op user) {
    return !has(state, user) && is_confined[user] && !routes.is_optional(user) &&
           std::ranges::all_of(usable_by[user], ended);
  };
  for (const Index fixture : ended_by[op]) {
    if (!ended(fixture)) {
      add(state, first_flag_ + fixture);
      if (std::ranges::any_of(list[fixture].users, is_stranded)) {
        return false;
      }
    }
  }
  return true;
}

std::vector<Fixtures::Span> Fixtures::spans(const Positions& positions) const {
  const auto is_met = [&](Index demand) {
    return extent(demands[demand], positions).first != no_index;
  };
  std::vector<Span> all;
  all.reserve(list.size());
  for (const Fixture& fixture : list) {
    const auto [first_needed, last_needed] = extent(fixture.needed, positions);
    const Index first = first_needed == no_index ? 0 : last_needed + 1;
    all.push_back({std::ranges::all_of(fixture.demands, is_met) ? first : no_index,
                   extent(fixture.until, positions).first});
  }
  return all;
}

FixtureTracker::FixtureTracker(const Fixtures& fixtures, Sequence& sequence)
    : fixtures_{fixtures}, sequence_{sequence}, clamping_of_(fixtures.list.size(), no_index),
      ends_(fixtures.list.size()) {
  for (Index clamping = 0; clamping < fixtures.of_clamping.size(); ++clamping) {
    if (const Index fixture = fixtures.at(clamping); fixture != no_index) {
      clamping_of_[fixture] = clamping;
    }
  }
}

const Ops& FixtureTracker::uses(Index fixture) const {
  static const Ops none;
  return clamping_of_[fixture] == no_index ? none : sequence_.in_clamping(clamping_of_[fixture]);
}

Op FixtureTracker::last_needed(Index fixture) const {
  Op& end = ends_[fixture].last_needed;
  return end = end != no_index ? end : sequence_.last_of(fixtures_.list[fixture].needed);
}

Op FixtureTracker::first_use(Index fixture) const {
  Op& end = ends_[fixture].first_use;
  return end = end != no_index ? end : sequence_.first_of(uses(fixture));
}

Op FixtureTracker::last_use(Index fixture) const {
  Op& end = ends_[fixture].last_use;
  return end = end != no_index ? end : sequence_.last_of(uses(fixture));
}

Op FixtureTracker::first_until(Index fixture) const {
  Op& end = ends_[fixture].first_until;
  return end = end != no_index ? end : sequence_.first_of(fixtures_.list[fixture].until);
}

void FixtureTracker::update(Op op) {
  const bool placed = sequence_.is_placed(op);
  const auto follow = [&](Op& end, bool is_last) {
    if (end == op) {
      end = no_index;
    } else if (placed && end != no_index && sequence_.is_before(end, op) == is_last) {
      end = op;
    }
    sequence_.spend(2);
  };
  for (const Index fixture : fixtures_.needed_by[op]) {
    follow(ends_[fixture].last_needed, true);
  }
  for (const Index fixture : fixtures_.ended_by[op]) {
    follow(ends_[fixture].first_until, false);
  }
  if (const Index fixture = fixtures_.at(sequence_[op].mode.clamping); fixture != no_index) {
    follow(ends_[fixture].first_use, false);
    follow(ends_[fixture].last_use, true);
  }
}

Window FixtureTracker::confine(Op op, Window window) const {
  for (const Index fixture : fixtures_.needed_by[op]) {
    window = sequence_.common_part(window, {sequence_.head(), first_use(fixture)});
  }
  for (const Index fixture : fixtures_.ended_by[op]) {
    window = sequence_.common_part(window, {last_use(fixture), sequence_.tail()});
  }
  sequence_.spend(3 * (fixtures_.needed_by[op].size() + fixtures_.ended_by[op].size()));
  return window;
}

Window FixtureTracker::confine_use(Index fixture, Window window) const {
  sequence_.spend(5);
  return !demands_are_met(fixture)
             ? Window{window.first, window.first}
             : sequence_.common_part(window, {last_needed(fixture), first_until(fixture)});
}

bool FixtureTracker::is_met(Index demand) const {
  const Ops& ops = fixtures_.demands[demand];
  sequence_.spend(2 * ops.size());
  return std::ranges::any_of(ops, [&](Op op) { return sequence_.is_needed(op); });
}

bool FixtureTracker::demands_are_met(Index fixture) const {
  return std::ranges::all_of(fixtures_.list[fixture].demands,
                             [&](Index demand) { return is_met(demand); });
}

/// It goes backward, since taking a step out of a clamping moves that list's last into its place.
void FixtureTracker::take_out_between(Op first, const Ops& ops, Op last) {
  sequence_.spend(2 * ops.size());
  for (std::size_t at = ops.size(); at-- > 0;) {
    if (sequence_.is_placed(ops[at]) && sequence_.lies_between(first, ops[at], last)) {
      sequence_.take_out(ops[at]);
    }
  }
}

void FixtureTracker::clear_way_for(Op op) {
  if (const Index fixture = fixtures_.at(sequence_[op].mode.clamping); fixture != no_index) {
    take_out_between(op, fixtures_.list[fixture].needed, sequence_.tail());
    take_out_between(sequence_.head(), fixtures_.list[fixture].until, op);
  }
  for (const Index fixture : fixtures_.needed_by[op]) {
    take_out_between(sequence_.head(), uses(fixture), op);
  }
  for (const Index fixture : fixtures_.ended_by[op]) {
    take_out_between(op, uses(fixture), sequence_.tail());
  }
}

void FixtureTracker::clear_unmet() {
  for (Index fixture = 0; fixture < ends_.size(); ++fixture) {
    if (!uses(fixture).empty() && !demands_are_met(fixture)) {
      take_out_between(sequence_.head(), uses(fixture), sequence_.tail());
    }
  }
  sequence_.spend(ends_.size());
}

bool FixtureTracker::rules_hold() const {
  sequence_.spend(4 * ends_.size());
  for (Index fixture = 0; fixture < ends_.size(); ++fixture) {
    if (!uses(fixture).empty() && (!sequence_.is_before(last_needed(fixture), first_use(fixture)) ||
                                   sequence_.is_before(first_until(fixture), last_use(fixture)) ||
                                   !demands_are_met(fixture))) {
      return false;
    }
  }
  return true;
}

} // namespace ppl::search
