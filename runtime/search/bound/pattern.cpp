#include "search/bound/pattern.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace ppl::search {

namespace {

Word fixture_bit(const Fixtures& fixtures, const PatternGraph& graph, const PricedMode& mode) {
  const Index fixture = fixtures.at(mode.clamping);
  const auto found = fixture == no_index
                         ? graph.fixtures.end()
                         : std::ranges::find(graph.fixtures, fixtures.list[fixture].key);
  return found == graph.fixtures.end() ? 0 : Word{1} << (found - graph.fixtures.begin());
}

} // namespace

Pattern::Pattern(const Problem& problem, const Charges& charges, Ops ops, PatternGraph graph)
    : charges_{&charges}, ops_{std::move(ops)}, graph_{std::move(graph)},
      outer_is_setup_(charges.machines, 1), first_outer_{charges.outer(0)},
      travel_{charges.machines + 1, charges.machines},
      last_stop_{charges.machines + 1, charges.machines}, on_machine_(charges.machines),
      from_machine_(charges.machines) {
  add_modes(problem);
  shares.assign(charge_ids_.size(), 0);
  uses.assign(charge_ids_.size(), 0);
  within_.assign(first_step_, infinite_share);

  first_incoming_.assign(graph_.size() + 1, 0);
  for (const PatternGraph::Edge& edge : graph_.edges) {
    ++first_incoming_[edge.target];
  }
  std::partial_sum(first_incoming_.begin(), first_incoming_.end(), first_incoming_.begin());
  incoming_.resize(graph_.edges.size());
  for (Index edge = 0; edge < graph_.edges.size(); ++edge) {
    incoming_[--first_incoming_[graph_.edges[edge].target]] = edge;
  }
}

/// Lists the charges that the pattern can meet: all those of machines, and then those of its own
/// outer runs, inner runs and modes.
void Pattern::add_modes(const Problem& problem) {
  const Charges& charges = *charges_;
  charge_ids_.resize(first_outer_);
  std::iota(charge_ids_.begin(), charge_ids_.end(), 0);
  for (const Op op : ops_) {
    for (const PricedMode& mode : problem.modes_of(op)) {
      charge_ids_.push_back(charges.outer(charges.stations[mode.station].outer));
      charge_ids_.push_back(charges.inner(mode.station));
      charge_ids_.push_back(charges.step(problem.index_of(mode)));
    }
  }
  std::ranges::sort(charge_ids_);
  charge_ids_.erase(std::unique(charge_ids_.begin(), charge_ids_.end()), charge_ids_.end());
  const auto place_of = [&](Index charge) {
    return static_cast<Index>(std::ranges::lower_bound(charge_ids_, charge) - charge_ids_.begin());
  };
  first_inner_ = place_of(charges.inner(0));
  first_step_ = place_of(charges.step(0));
  outer_machine_.resize(first_inner_);

  std::vector<Index> first_mode;
  for (const Op op : ops_) {
    first_mode.push_back(static_cast<Index>(modes_.size()));
    for (const PricedMode& mode : problem.modes_of(op)) {
      const Charges::Station& station = charges.stations[mode.station];
      modes_.push_back({place_of(charges.inner(mode.station)),
                        place_of(charges.outer(station.outer)), mode.machine});
      fixture_bits_.push_back(fixture_bit(problem.rules.fixtures, graph_, mode));
      outer_machine_[modes_.back().outer] = mode.machine;
      outer_is_setup_[mode.machine] = static_cast<std::uint8_t>(station.outer_is_setup);
    }
  }
  Index values = 0;
  edges_.reserve(graph_.edges.size());
  for (const PatternGraph::Edge& edge : graph_.edges) {
    const auto modes = static_cast<Index>(problem.modes_of(edge.op).size());
    edges_.push_back({first_mode[std::ranges::lower_bound(ops_, edge.op) - ops_.begin()], modes,
                      values, charges.scale.to_share(edge.penalty)});
    values += modes;
  }
  values_.resize(values);
}

Ticks Pattern::solve_ticks() const {
  const Ticks machines = charges_->machines;
  const Ticks per_state = (charges_->has_legs ? machines * machines / 4 : machines) +
                          (first_inner_ - first_outer_) + 10;
  return ((graph_.fixtures.empty() ? 2 : 3) * values_.size()) + (10 * edges_.size()) +
         (graph_.size() * per_state) + (machines * machines * (charges_->has_legs ? machines : 2)) +
         (20 * modes_.size());
}

std::size_t Pattern::bytes() const {
  return (values_.size() * sizeof(Share)) +
         (edges_.size() * (sizeof(EdgeValues) + sizeof(PatternGraph::Edge) + sizeof(Index)));
}

std::size_t Pattern::table_bytes() const {
  return (graph_.size() * ((charges_->stations.size() * sizeof(std::uint16_t)) + 8)) +
         (edges_.size() * sizeof(PatternTable::Edge));
}

/// The cheapest way between each two machines, by Floyd and Warshall.
void Pattern::find_travel() {
  const Charges& charges = *charges_;
  const Index outside = charges.machines;
  for (Index to = 0; to < outside; ++to) {
    for (Index from = 0; from <= outside; ++from) {
      const Share leg = from == outside    ? shares[charges.start(to)]
                        : charges.has_legs ? shares[charges.leg(from, to)]
                                           : 0;
      travel_[to][from] = from == to ? 0 : leg + shares[charges.arrival(to)];
      last_stop_[to][from] = from;
    }
  }
  // Without legs, a stop on the way can only make the start cheaper.
  const Index first_from = charges.has_legs ? 0 : outside;
  for (Index via = 0; via < outside; ++via) {
    for (Index to = 0; to < outside; ++to) {
      for (Index from = first_from; from <= outside; ++from) {
        if (const Share through = travel_[via][from] + travel_[to][via];
            through < travel_[to][from]) {
          travel_[to][from] = through;
          last_stop_[to][from] = last_stop_[to][via];
        }
      }
    }
  }
}

void Pattern::bar_fixtures(Index state) {
  const Word barred = graph_.barred[state];
  for (Index edge = graph_.first_edge[state]; edge < graph_.first_edge[state + 1]; ++edge) {
    const EdgeValues slice = edges_[edge];
    for (Index at = 0; at < slice.modes; ++at) {
      Share& value = values_[slice.first_value + at];
      value = (fixture_bits_[slice.first_mode + at] & barred) != 0 ? infinite_share : value;
    }
  }
}

/// From the values of the edges out of a state, finds its value at each level in turn: for a step
/// in the same inner run, then the same outer run, then the same machine, then any machine. Each
/// level adds its charge to the one below, so a state takes time linear in its modes.
void Pattern::evaluate(Index state) {
  Share* const within = within_.data();
  const Share* const share = shares.data();
  for (Index edge = graph_.first_edge[state]; edge < graph_.first_edge[state + 1]; ++edge) {
    const EdgeValues& slice = edges_[edge];
    const Share* value = &values_[slice.first_value];
    for (const LocalMode& mode : std::span{&modes_[slice.first_mode], slice.modes}) {
      within[mode.inner] = std::min(within[mode.inner], *value);
      within[mode.outer] = std::min(within[mode.outer], *value++ + share[mode.inner]);
    }
  }
  std::ranges::fill(on_machine_, graph_.is_final[state] != 0 ? 0 : infinite_share);
  for (Index outer = first_outer_; outer < first_inner_; ++outer) {
    Share& best = on_machine_[outer_machine_[outer]];
    best = std::min(best, within[outer] + share[outer]);
  }

  const Index machines = charges_->machines;
  if (graph_.keeps_setup[state] != 0) {
    // Where the outer runs are tools, the setup cannot be told, and only the machine is held.
    for (Index machine = 0; machine < machines; ++machine) {
      from_machine_[machine] =
          outer_is_setup_[machine] != 0 ? infinite_share : on_machine_[machine];
    }
  } else if (charges_->has_legs) {
    from_machine_ = on_machine_;
    Share* const from_machine = from_machine_.data();
    for (Index to = 0; to < machines; ++to) {
      const Share there = on_machine_[to];
      const Share* const travel = travel_[to].data();
      for (Index from = 0; from < machines; ++from) {
        from_machine[from] = std::min(from_machine[from], travel[from] + there);
      }
    }
  } else {
    Share elsewhere = infinite_share;
    for (Index to = 0; to < machines; ++to) {
      elsewhere = std::min(elsewhere, share[charges_->arrival(to)] + on_machine_[to]);
    }
    for (Index machine = 0; machine < machines; ++machine) {
      from_machine_[machine] = std::min(on_machine_[machine], elsewhere);
    }
  }
}

/// Hands the state's values to the edges that lead to it, and clears the scratch space.
void Pattern::pass_back(Index state) {
  const Share* const within = within_.data();
  const Share* const from_machine = from_machine_.data();
  for (Index at = first_incoming_[state]; at < first_incoming_[state + 1]; ++at) {
    const EdgeValues slice = edges_[incoming_[at]];
    Share* value = &values_[slice.first_value];
    for (const LocalMode& mode : std::span{&modes_[slice.first_mode], slice.modes}) {
      *value++ = slice.penalty + mode.cost +
                 std::min({within[mode.inner], within[mode.outer], from_machine[mode.machine]});
    }
  }
  std::fill(within_.begin() + first_outer_, within_.end(), infinite_share);
}

/// Backward dynamic programming over the states.
template <class Visit>
void Pattern::sweep(Visit visit) {
  find_travel();
  for (Index mode = 0; mode < modes_.size(); ++mode) {
    modes_[mode].cost = shares[first_step_ + mode];
  }
  for (Index state = graph_.size(); state-- > 0;) {
    if (graph_.barred[state] != 0) {
      bar_fixtures(state);
    }
    evaluate(state);
    visit(state);
    pass_back(state);
  }
}

/// The same prices as in `evaluate`, for one step. `from` is null at the start.
Share Pattern::step_price(Index state, const LocalMode* from, const LocalMode& to) const {
  if (from != nullptr && from->outer == to.outer) {
    return from->inner == to.inner ? 0 : shares[to.inner];
  }
  if (graph_.keeps_setup[state] != 0 &&
      (from->machine != to.machine || outer_is_setup_[to.machine] != 0)) {
    return infinite_share;
  }
  return travel_[to.machine][from == nullptr ? charges_->machines : from->machine] +
         shares[to.outer] + shares[to.inner];
}

void Pattern::count_step(const LocalMode* from, const LocalMode& to) {
  ++uses[first_step_ + (&to - modes_.data())];
  uses[to.inner] += from == nullptr || from->inner != to.inner ? 1 : 0;
  uses[to.outer] += from == nullptr || from->outer != to.outer ? 1 : 0;
  const Index outside = charges_->machines;
  const Index origin = from == nullptr ? outside : from->machine;
  for (Index machine = to.machine; machine != origin;) {
    const Index before = last_stop_[machine][origin];
    ++uses[charges_->arrival(machine)];
    if (before == outside) {
      ++uses[charges_->start(machine)];
    } else if (charges_->has_legs) {
      ++uses[charges_->leg(before, machine)];
    }
    machine = before;
  }
}

/// Walks forward along a cheapest plan, and counts the charges that it meets.
Share Pattern::follow_cheapest() {
  std::ranges::fill(uses, 0);
  Share total = 0;
  const LocalMode* from = nullptr;
  for (Index state = 0; graph_.is_final[state] == 0;) {
    Share least = infinite_share;
    const LocalMode* to = nullptr;
    Index target = 0;
    for (Index edge = graph_.first_edge[state]; edge < graph_.first_edge[state + 1]; ++edge) {
      const EdgeValues& slice = edges_[edge];
      for (Index at = 0; at < slice.modes; ++at) {
        const LocalMode& mode = modes_[slice.first_mode + at];
        if (const Share value = step_price(state, from, mode) + values_[slice.first_value + at];
            value < least) {
          least = value;
          to = &mode;
          target = graph_.edges[edge].target;
        }
      }
    }
    if (to == nullptr) {
      return infinite_share;
    }
    total = from == nullptr ? least : total;
    count_step(std::exchange(from, to), *to);
    assert(target > state && "the sweep relies on it");
    state = target;
  }
  return total;
}

Share Pattern::solve() {
  sweep([](Index) {});
  return follow_cheapest();
}

PatternTable Pattern::tabulate(const std::function<Share(Op)>& rebate) {
  const Charges& charges = *charges_;
  // A charge that the pattern cannot meet gets place 0, where `within_` is always infinite_share.
  const auto place_of = [&](Index charge) {
    const auto found = std::ranges::lower_bound(charge_ids_, charge);
    return static_cast<Index>(
        found != charge_ids_.end() && *found == charge ? found - charge_ids_.begin() : 0);
  };
  std::vector<LocalMode> stations;
  stations.reserve(charges.stations.size());
  for (Index station = 0; station < charges.stations.size(); ++station) {
    stations.push_back({place_of(charges.inner(station)),
                        place_of(charges.outer(charges.stations[station].outer)),
                        charges.stations[station].machine});
  }

  PatternTable table{.first_edge = {0},
                     .base = std::vector<Share>(graph_.size()),
                     .above_base = Rows<std::uint16_t>{stations.size(), graph_.size()}};
  sweep([&](Index state) {
    table.base[state] = graph_.is_final[state] != 0 ? 0 : std::ranges::min(within_);
    std::uint16_t* above = table.above_base[state].data();
    for (const LocalMode& at : stations) {
      const Share value =
          std::min({within_[at.inner], within_[at.outer], from_machine_[at.machine]});
      assert(value >= table.base[state] || table.base[state] >= infinite_share);
      *above++ = static_cast<std::uint16_t>(std::min<Share>(value - table.base[state], 0xffff));
    }
  });
  for (Index state = 0; state < graph_.size(); ++state) {
    for (Index edge = graph_.first_edge[state]; edge < graph_.first_edge[state + 1]; ++edge) {
      if (table.base[graph_.edges[edge].target] < infinite_share) {
        table.edges.push_back({graph_.edges[edge].op, graph_.edges[edge].target});
      }
    }
    table.first_edge.push_back(static_cast<Index>(table.edges.size()));
  }
  // Only mandatory operations have rebates, so any way to the end collects the same.
  std::vector<Share> due(graph_.size(), 0);
  for (Index state = graph_.size(); state-- > 0;) {
    if (const Index edge = table.first_edge[state]; edge < table.first_edge[state + 1]) {
      due[state] = due[table.edges[edge].target] + rebate(table.edges[edge].op);
      table.base[state] -= due[state];
    }
  }
  return table;
}

} // namespace ppl::search
