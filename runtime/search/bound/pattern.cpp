#include "search/bound/pattern.hpp"

#include "support/sort.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <numeric>

namespace ppl::search {
namespace {

/// Stays above `highest_share` when shares are taken from it.
constexpr Share no_step = 8 * highest_share;

Word fixture_bit(const Fixtures& fixtures, const PatternGraph& graph, const PricedMode& mode) {
  const Index fixture = fixtures.at(mode.clamping);
  const auto found = fixture == no_index
                         ? graph.fixtures.end()
                         : std::ranges::find(graph.fixtures, fixtures.list[fixture].key);
  return found == graph.fixtures.end() ? 0 : Word{1} << (found - graph.fixtures.begin());
}

/// All those of machines, and those of the operations' own runs and modes.
std::vector<Index> charges_met(const Problem& problem, const Charges& charges, const Ops& ops) {
  std::vector<Index> ids(charges.machines);
  std::iota(ids.begin(), ids.end(), 0);
  for (const Op op : ops) {
    for (const PricedMode& mode : problem.modes_of(op)) {
      ids.insert(ids.end(), {charges.clamping(mode.clamping), charges.tooling(mode.tooling),
                             charges.station(mode.station), charges.step(problem.index_of(mode))});
    }
  }
  sort_uniquely(ids);
  for (Index charge = charges.arrival(0); charge < charges.list.size(); ++charge) {
    ids.push_back(charge);
  }
  return ids;
}

} // namespace

Pattern::Pattern(const Problem& problem, const Charges& charges, Ops ops, PatternGraph graph)
    : charges_{&charges}, machines_{charges.machines}, ops_{std::move(ops)},
      graph_{std::move(graph)}, charge_ids_{charges_met(problem, charges, ops_)},
      first_tooling_{place_of(charges.tooling(0))}, first_station_{place_of(charges.station(0))},
      first_step_{place_of(charges.step(0))}, first_arrival_{place_of(charges.arrival(0))},
      runs_(first_step_), first_incoming_(graph_.size() + 1, 0), incoming_(graph_.edges.size()),
      entered_(first_arrival_ - first_step_), scratch_(first_step_, no_step),
      travel_{machines_ + 1, machines_}, last_stop_{machines_ + 1, machines_} {
  shares.resize(charge_ids_.size());
  uses.resize(charge_ids_.size());
  std::vector<Index> first_mode;
  for (const Op op : ops_) {
    first_mode.push_back(static_cast<Index>(modes_.size()));
    for (const PricedMode& mode : problem.modes_of(op)) {
      const Places places = modes_.emplace_back(places_of(mode));
      runs_[places.clamping] = runs_[places.tooling] = runs_[places.station] = places;
      fixture_bits_.push_back(fixture_bit(problem.rules.fixtures, graph_, mode));
    }
  }

  Index values = 0;
  for (const PatternGraph::Edge& edge : graph_.edges) {
    const auto modes = static_cast<Index>(problem.modes_of(edge.op).size());
    const auto penalty =
        std::min<std::int64_t>(charges.scale.to_shares(edge.penalty), highest_share);
    edges_.push_back(
        {first_mode[place_in(ops_, edge.op)], modes, values, static_cast<Share>(penalty)});
    values += modes;
    ++first_incoming_[edge.target];
  }
  values_.resize(values);
  std::partial_sum(first_incoming_.begin(), first_incoming_.end(), first_incoming_.begin());
  for (Index edge = 0; edge < graph_.edges.size(); ++edge) {
    incoming_[--first_incoming_[graph_.edges[edge].target]] = edge;
  }
}

/// With no `otherwise`, the place of the first charge from this one on.
Index Pattern::place_of(Index charge, Index otherwise) const {
  const auto found = std::ranges::lower_bound(charge_ids_, charge);
  return *found == charge || otherwise == no_index ? static_cast<Index>(found - charge_ids_.begin())
                                                   : otherwise;
}

Pattern::Places Pattern::places_of(const PricedMode& mode) const {
  if (mode.machine == machines_) {
    return {no_index, no_index, no_index, machines_};
  }
  const Index clamping = place_of(charges_->clamping(mode.clamping), mode.machine);
  return {place_of(charges_->station(mode.station), clamping), clamping,
          place_of(charges_->tooling(mode.tooling), mode.machine), mode.machine};
}

Ticks Pattern::solve_ticks() const {
  const Ticks machines = machines_;
  const Ticks per_state = (charges_->has_legs ? machines * machines / 4 : 2 * machines) + 20;
  return (5 * values_.size()) + (10 * edges_.size()) + (graph_.size() * per_state) +
         (machines * machines * (charges_->has_legs ? machines : 3)) + (2 * modes_.size());
}

Ticks Pattern::step_ticks() const {
  return 20 + (3 * values_.size() / graph_.size());
}

std::size_t Pattern::bytes() const {
  return ((values_.size() + (3 * shares.size()) + (2 * machines_ * machines_)) * sizeof(Shares)) +
         (edges_.size() * (sizeof(EdgeValues) + sizeof(PatternGraph::Edge) + sizeof(Index)));
}

/// The cheapest way between each two machines, by Floyd and Warshall.
void Pattern::find_travel() {
  const bool has_legs = charges_->has_legs;
  const Index outside = machines_;
  for (Index to = 0; to < outside; ++to) {
    for (Index from = 0; from <= outside; ++from) {
      const Shares way = from == outside ? shares[Charges::start(to)]
                         : has_legs      ? shares[leg(from, to)]
                                         : 0;
      travel_[to][from] = from == to ? 0 : way + shares[first_arrival_ + to];
      last_stop_[to][from] = from;
    }
  }
  // Without legs, a stop on the way can only make the start cheaper.
  for (Index via = 0; via < outside; ++via) {
    for (Index to = 0; to < outside; ++to) {
      const Shares onward = travel_[to][via];
      const Shares stop = last_stop_[to][via];
      for (Index from = has_legs ? 0 : outside; from <= outside; ++from) {
        const Shares through = travel_[via][from] + onward;
        Shares& last = last_stop_[to][from];
        last.cells = through.cells < travel_[to][from].cells ? stop.cells : last.cells;
        travel_[to][from].lower_to(through);
      }
    }
  }
}

/// Visits each mode that the state allows, with the value after that step.
template <class Visit>
void Pattern::for_each_step(Index state, Visit visit) const {
  const Word barred = graph_.barred[state];
  for (Index edge = graph_.first_edge[state]; edge < graph_.first_edge[state + 1]; ++edge) {
    const EdgeValues slice = edges_[edge];
    const Shares* after = &values_[slice.first_value];
    for (Index mode = slice.first_mode; mode < slice.first_mode + slice.modes; ++mode, ++after) {
      if (barred == 0 || (fixture_bits_[mode] & barred) == 0) {
        visit(mode, slice.penalty, *after);
      }
    }
  }
}

/// For each run, the cheapest way to finish that begins with a step in it, as if all three of the
/// step's runs were new. For each machine, the cheapest way from there. So a state takes time that
/// is linear in its modes. The runs must come in as `no_step`.
void Pattern::find_cheapest(Index state, Shares* cheapest) const {
  const Index machines = machines_;
  const Places* const modes = modes_.data();
  const Shares* const entered = entered_.data();
  std::fill_n(cheapest, machines, graph_.is_final[state] != 0 ? 0 : highest_share);
  Word in_use = 0; // Where there are legs, a bit for each machine that has a step.
  for_each_step(state, [&](Index mode, Share penalty, const Shares& after) {
    const Shares value = entered[mode] + penalty + after;
    const Places at = modes[mode];
    cheapest[at.station].lower_to(value);
    cheapest[at.clamping].lower_to(value);
    cheapest[at.tooling].lower_to(value);
    cheapest[at.machine].lower_to(value);
    in_use |= Word{1} << (at.machine % 64);
  });
  if (graph_.keeps_setup[state] != 0) {
    std::fill_n(cheapest, machines, highest_share);
    return;
  }
  if (charges_->has_legs) {
    // Travel obeys the triangle inequality, so it does no harm to read what is already lowered.
    for_each_bit({&in_use, 1}, [&](Index to) {
      const Shares there = cheapest[to];
      const Shares* const travel = travel_[to].data();
      for (Index from = 0; from < machines; ++from) {
        cheapest[from].lower_to(travel[from] + there);
      }
    });
    return;
  }
  Shares elsewhere = highest_share;
  for (Index to = 0; to < machines; ++to) {
    elsewhere.lower_to(shares[first_arrival_ + to] + cheapest[to]);
  }
  for (Index from = 0; from < machines; ++from) {
    cheapest[from].lower_to(elsewhere);
  }
}

/// The next step gets back the shares of the runs that it continues.
Shares Pattern::value_at(const Places& at, const Shares* cheapest, bool keeps_setup) const {
  const Shares clamping = shares[at.clamping];
  const Shares tooling = shares[at.tooling];
  const Shares in_setup =
      least(cheapest[at.station] - shares[at.station] - tooling, cheapest[at.clamping]) - clamping;
  const Shares value = least(in_setup, cheapest[at.machine]);
  return keeps_setup ? value : least(value, cheapest[at.tooling] - tooling);
}

// Backward dynamic programming. Each state hands its values to the edges that lead to it.
void Pattern::solve(Index first_state) {
  vectorized([&] {
    find_travel();
    for (Index mode = 0; mode < modes_.size(); ++mode) {
      const Places& at = modes_[mode];
      entered_[mode] = shares[first_step_ + mode] + shares[at.station] + shares[at.clamping] +
                       shares[at.tooling];
    }
    Shares* const cheapest = scratch_.data();
    const Places* const modes = modes_.data();
    for (Index state = graph_.size(); --state > first_state;) {
      find_cheapest(state, cheapest);
      const bool keeps_setup = graph_.keeps_setup[state] != 0;
      for (Index at = first_incoming_[state]; at < first_incoming_[state + 1]; ++at) {
        const EdgeValues slice = edges_[incoming_[at]];
        Shares* value = &values_[slice.first_value];
        for (const Places& mode : std::span{&modes[slice.first_mode], slice.modes}) {
          *value++ = value_at(mode, cheapest, keeps_setup);
        }
      }
      for_each_step(state, [&](Index mode, Share, const Shares&) {
        const Places at = modes[mode];
        cheapest[at.station] = cheapest[at.clamping] = cheapest[at.tooling] = no_step;
      });
    }
  });
}

void Pattern::tabulate(Index state, std::span<Shares> row) const {
  vectorized([&] {
    std::ranges::fill(row, no_step);
    find_cheapest(state, row.data());
    const bool keeps_setup = graph_.keeps_setup[state] != 0;
    for (Index place = first_station_; place < first_step_; ++place) {
      row[place] = value_at(runs_[place], row.data(), keeps_setup);
    }
    for (Index place = machines_; place < first_station_; ++place) {
      const Shares& elsewhere = row[runs_[place].machine];
      row[place] = keeps_setup && place >= first_tooling_
                       ? elsewhere
                       : least(elsewhere, row[place] - shares[place]);
    }
  });
}

/// What a step pays beyond `entered_`, which may wrap round. `read` gives all lanes, or one.
template <class Read>
auto Pattern::change_price(const Places& from, const Places& to, Read read) const {
  auto price = read(travel_[to.machine][from.machine]);
  if (from.machine == to.machine) {
    const auto kept = [&](Index Places::* run) {
      return read(shares[to.*run]) * static_cast<Share>(from.*run == to.*run);
    };
    price = price - kept(&Places::station) - kept(&Places::clamping) - kept(&Places::tooling);
  }
  return price;
}

Shares Pattern::value(Index state, const Places& from) const {
  Shares result;
  vectorized([&] {
    Shares best = graph_.is_final[state] != 0 ? 0 : highest_share;
    const bool keeps_setup = graph_.keeps_setup[state] != 0;
    for_each_step(state, [&](Index mode, Share penalty, const Shares& after) {
      if (!keeps_setup || modes_[mode].clamping == from.clamping) {
        best.lower_to(entered_[mode] + penalty + after +
                      change_price(from, modes_[mode], std::identity{}));
      }
    });
    result = best;
  });
  return result;
}

void Pattern::follow(Index state, Places from, Index lane, const Reals& weight) {
  const auto read = [lane](const Shares& each) { return each[lane]; };
  while (graph_.is_final[state] == 0) {
    // The value, and below it the mode. A mode has one edge at most.
    std::uint64_t best = std::uint64_t{highest_share} << 32U;
    const bool keeps_setup = graph_.keeps_setup[state] != 0;
    for_each_step(state, [&](Index mode, Share penalty, const Shares& after) {
      if (!keeps_setup || modes_[mode].clamping == from.clamping) {
        const Share value =
            read(entered_[mode]) + penalty + read(after) + change_price(from, modes_[mode], read);
        best = std::min(best, (std::uint64_t{value} << 32U) | mode);
      }
    });
    if (best >> 32U == highest_share) {
      return;
    }
    const auto mode = static_cast<Index>(best);
    const Places to = modes_[mode];
    uses[first_step_ + mode] += weight;
    for (const auto run : {&Places::station, &Places::clamping, &Places::tooling}) {
      if (from.*run != to.*run) {
        uses[to.*run] += weight;
      }
    }
    for (Index machine = to.machine; machine != from.machine;) {
      const Index before = last_stop_[machine][from.machine][lane];
      uses[first_arrival_ + machine] += weight;
      if (before == machines_ || charges_->has_legs) {
        uses[before == machines_ ? Charges::start(machine) : leg(before, machine)] += weight;
      }
      machine = before;
    }
    Index edge = graph_.first_edge[state];
    while (mode - edges_[edge].first_mode >= edges_[edge].modes) {
      ++edge;
    }
    assert(target(edge) > state && "`solve` relies on it");
    state = target(edge);
    from = to;
  }
}

} // namespace ppl::search
