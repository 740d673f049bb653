#include "search/exact/expander.hpp"

#include <algorithm>

namespace ppl::search {

Expander::Expander(const Context& context, const Guide* guide)
    : context_{&context}, problem_{&context.problem}, guide_{guide}, scale_{context.scale()},
      highest_tool_change_(problem_->machines + 1), access_(problem_->rules.fixtures.list.size()),
      labels_{context.problem}, rows_(guide == nullptr ? 0 : guide->patterns().size()),
      values_(problem_->stations), has_values_(problem_->stations),
      station_in_reach_(problem_->stations), clamping_in_reach_(problem_->clampings),
      machine_in_reach_(problem_->machines), child_(problem_->rules.state_words()) {
  for (const PricedMode& mode : problem_->modes) {
    highest_tool_change_[mode.machine] =
        std::max(highest_tool_change_[mode.machine], mode.tool_change);
  }
}

/// Each look-up charges the change as if nothing else stayed the same. That overcharges a label
/// that shares more with the mode, but a later look-up finds that one or a cheaper.
Expander::Source Expander::cheapest_source(const PricedMode& mode, Setups setups) {
  if (labels_.is_set(labels_.by_machine.back())) {
    return {scale_(problem_->opening(mode))};
  }
  Source best{infinite};
  const auto consider = [&](const Source& source, Price change) {
    const Price cost = source.cost + scale_(change);
    if (labels_.is_set(source) && cost < best.cost) {
      best = {cost, source.label};
    }
  };
  if (setups != Setups::same) {
    consider(labels_.arrival(mode.machine, problem_->transfers, scale_),
             mode.setup + mode.tool_change);
  }
  if (labels_.is_set(labels_.by_machine[mode.machine])) {
    if (setups != Setups::same) {
      consider(labels_.by_tooling[mode.tooling], mode.setup);
    }
    // Needed for `other` too: the prices above are right only for a label that these do not beat.
    consider(labels_.by_clamping[mode.clamping], mode.tool_change);
    consider(labels_.by_station[mode.station], 0);
  }
  return best;
}

/// A bound on the rest of a plan, from the sum of the patterns' values.
Price Expander::ahead(const Shares& values, std::int64_t offset) const {
  return scale_(guide_->partition().scale().to_bound(values.highest() + offset));
}

Shares Expander::value_in(Index pattern, Index station) const {
  const Pattern::Places& at = guide_->places(station)[pattern];
  return least(rows_[pattern][at.station], rows_[pattern][at.tooling]);
}

const Shares& Expander::values_at(Index station) {
  if (std::exchange(has_values_[station], stamp_) != stamp_) {
    Shares sum;
    for (Index pattern = 0; pattern < rows_.size(); ++pattern) {
      sum += value_in(pattern, station);
    }
    values_[station] = sum;
    children_->work += 10 + (2 * rows_.size());
  }
  return values_[station];
}

/// A bound on the rest of a plan that stands at the mode's machine or clamping, with no more set
/// up.
Price Expander::ahead_of(const PricedMode& mode, Index Pattern::Places::* place) {
  Shares sum;
  const std::span places = guide_->places(mode.station);
  for (Index pattern = 0; pattern < rows_.size(); ++pattern) {
    sum += rows_[pattern][places[pattern].*place];
  }
  children_->work += 10 + rows_.size();
  return ahead(sum, layer_->offset[state_]);
}

/// No plan that moves to a machine does better than one that stands there with nothing set up.
bool Expander::machine_is_in_reach(const PricedMode& mode) {
  return labels_.is_set(labels_.by_machine[mode.machine]) ||
         labels_.arrival(mode.machine, problem_->transfers, scale_).cost +
                 ahead_of(mode, &Pattern::Places::machine) <
             cutoff_;
}

/// To stand in a clamping with no tool is worse than to stand at its best station by a tool change
/// at most. A step from another machine pays for that, and one from the same machine might not.
bool Expander::clamping_is_in_reach(const PricedMode& mode) {
  if (labels_.is_set(labels_.by_clamping[mode.clamping])) {
    return true;
  }
  Price there = labels_.arrival(mode.machine, problem_->transfers, scale_).cost;
  if (const Source& beside = labels_.by_machine[mode.machine]; labels_.is_set(beside)) {
    there = std::min(there, beside.cost - scale_(highest_tool_change_[mode.machine]));
  }
  return there + scale_(mode.setup) + ahead_of(mode, &Pattern::Places::clamping) < cutoff_;
}

/// Whether going to the mode's station, for any step at all, could beat the cutoff. Most labels are
/// near the cutoff, so this rules out most modes, many at a time.
bool Expander::is_in_reach(const PricedMode& mode) {
  const auto once = [&](std::uint64_t& answer, auto ask) {
    if (answer < stamp_) {
      answer = stamp_ + (ask() ? 0 : 1);
    }
    return answer == stamp_;
  };
  const auto at_clamping = [&] {
    return labels_.is_set(labels_.by_machine.back()) ||
           (once(machine_in_reach_[mode.machine], [&] { return machine_is_in_reach(mode); }) &&
            clamping_is_in_reach(mode));
  };
  const auto at_station = [&] {
    const Price rest = ahead(values_at(mode.station), layer_->offset[state_]);
    return cheapest_source(mode, Setups::any).cost + rest < cutoff_;
  };
  return once(clamping_in_reach_[mode.clamping], at_clamping) &&
         once(station_in_reach_[mode.station], at_station);
}

void Expander::find_access() {
  const Rules& rules = problem_->rules;
  for (Index fixture = 0; fixture < access_.size(); ++fixture) {
    access_[fixture] = rules.fixtures.access(layer_->states[state_], fixture, rules.routes);
    children_->work += 8 + (rules.fixtures.list[fixture].needed.size() / 2);
  }
}

/// Whether the fixture rules allow the mode, and it leads to the state that `way` does.
bool Expander::goes_by(Way way, const PricedMode& mode) const {
  const Index fixture = problem_->rules.fixtures.at(mode.clamping);
  if (way.entered != no_index) {
    return fixture == way.entered;
  }
  return fixture == no_index || access_[fixture] == Fixtures::Access::open;
}

/// Makes `child_`, its offset and `moved_`. Gives the scaled price of doing `op` now, whatever its
/// mode, or nothing if no plan goes on from there.
std::optional<Price> Expander::take_step(Op op, Way way) {
  moved_.clear();
  if (guide_ != nullptr) {
    for (const Index index : guide_->patterns_of(op)) {
      const Pattern& pattern = guide_->patterns()[index];
      const Index edge = pattern.edge_of(layer_->pattern_states[state_][index], op);
      if (edge == no_index) {
        return std::nullopt;
      }
      moved_.push_back({index, pattern.values_after(edge)});
    }
    child_offset_ =
        layer_->offset[state_] + guide_->partition().offset_change(layer_->states[state_], op);
    children_->work += guide_->partition().offset_ticks(op);
  }
  children_->work += 6 + (15 * moved_.size());

  const Rules& rules = problem_->rules;
  assign(child_, layer_->states[state_]);
  if (way.setups == Setups::other &&
      (!rules.same_setups.leave_setup(child_, rules.routes) || has(child_, op))) {
    return std::nullopt;
  }
  if (way.entered != no_index &&
      (!rules.fixtures.enter(child_, way.entered, rules.routes) || has(child_, op))) {
    return std::nullopt;
  }
  const std::optional<Price> penalty = rules.step(child_, op);
  if (!penalty) {
    return std::nullopt;
  }
  const PlanDistance* distance = context_->distance;
  return scale_(*penalty) + (distance == nullptr ? 0 : distance->of_jump(op, child_));
}

/// Does the modes' operation, and gives the new state a label for each mode that beats the cutoff.
/// They follow `only_label`, or else the best for each.
void Expander::add_child(std::span<const PricedMode* const> modes, Way way, Index only_label) {
  const Op op = modes.front()->op;
  const std::optional<Price> for_order = take_step(op, way);
  if (!for_order) {
    return;
  }
  const Potentials& potentials = context_->potentials;
  const Price by_potentials = scale_(
      std::max<Price>(layer_->rest[state_] - potentials.weight[op] + potentials.leave[op], 0));
  const PlanDistance* distance = context_->distance;
  for (const PricedMode* mode : modes) {
    if (!access_.empty() && !goes_by(way, *mode)) {
      continue;
    }
    const ModeIndex index = problem_->index_of(*mode);
    Price rest = by_potentials;
    if (guide_ != nullptr) {
      Shares sum = values_at(mode->station);
      for (const Moved& moved : moved_) {
        sum +=
            moved.after[index - problem_->first_mode[op]] - value_in(moved.pattern, mode->station);
      }
      rest = std::max(rest, ahead(sum, child_offset_));
    }
    const Source from = only_label == no_index
                            ? cheapest_source(*mode, way.setups)
                            : Source{layer_->labels[only_label].cost, only_label};
    const Price cost = from.cost + *for_order + scale_(mode->cost) +
                       (distance == nullptr ? 0 : distance->of_mode(index));
    if (cost + rest < cutoff_) {
      // Earlier shares may have known more than these do.
      const Price inherited = estimates_[from.label - layer_->first_label[state_]];
      children_->labels.push_back({cost, std::max(cost + rest, inherited), index, from.label});
    }
  }
  children_->work += (10 + (5 * moved_.size())) * modes.size();
  children_->end_child(child_, {state_, op});
}

/// Whether a cheaper label on the same machine could change to this one's station for no more.
bool Expander::is_dominated(const Label& label, bool in_group) const {
  const PricedMode& mode = problem_->modes[label.mode];
  const auto beats = [&](const Source& other, Price change) {
    return other.cost < label.cost && other.cost + scale_(change) <= label.cost;
  };
  return beats(labels_.by_clamping[mode.clamping], mode.tool_change) ||
         (!in_group && (beats(labels_.by_tooling[mode.tooling], mode.setup) ||
                        beats(labels_.by_machine[mode.machine], mode.setup + mode.tool_change)));
}

const PricedMode* Expander::free_step(const Label& label) const {
  if (context_->free_steps.empty()) {
    return nullptr;
  }
  for (const ModeIndex step : context_->free_steps[problem_->modes[label.mode].station]) {
    const PricedMode& mode = problem_->modes[step];
    if (has(layer_->ready[state_], mode.op) &&
        (access_.empty() || (goes_by({}, mode) && !problem_->rules.fixtures.would_end_any(
                                                      layer_->states[state_], mode.op)))) {
      return &mode;
    }
  }
  return nullptr;
}

/// Puts into `labels_` those that need all their children: not one that is dominated, nor one with
/// a free step, which takes only that. False if there are none.
bool Expander::index_labels(bool in_group) {
  const auto index_live = [&] {
    labels_.clear();
    for (const Index index : live_) {
      labels_.add(problem_->modes[layer_->labels[index].mode], index, layer_->labels[index].cost);
    }
  };
  index_live();
  const std::size_t settled = std::erase_if(live_, [&](Index index) {
    if (is_dominated(layer_->labels[index], in_group)) {
      return true;
    }
    const PricedMode* step = free_step(layer_->labels[index]);
    if (step != nullptr) {
      add_child({&step, 1}, {Setups::same}, index);
    }
    return step != nullptr;
  });
  if (settled > 0) {
    index_live();
  }
  return !live_.empty();
}

void Expander::add_children(Op op, bool in_group) {
  modes_.clear();
  for (const PricedMode& mode : problem_->modes_of(op)) {
    if (guide_ == nullptr || is_in_reach(mode)) {
      modes_.push_back(&mode);
    }
  }
  children_->work += 2 * problem_->modes_of(op).size();
  if (modes_.empty()) {
    return;
  }
  // Within a group, keeping the setup and leaving it lead to different states.
  const std::span<const Index> fixtures =
      access_.empty() ? std::span<const Index>{} : problem_->rules.fixtures.usable_by[op];
  for (Setups setups = in_group ? Setups::same : Setups::any;; setups = Setups::other) {
    for (std::size_t at = 0; at <= fixtures.size(); ++at) {
      const Index entered = at == 0 ? no_index : fixtures[at - 1];
      if (at == 0 || access_[entered] == Fixtures::Access::by_giving_up_routes) {
        add_child(modes_, {setups, entered}, no_index);
      }
    }
    if (setups != Setups::same) {
      return;
    }
  }
}

void Expander::expand_state() {
  for (Index pattern = 0; pattern < rows_.size(); ++pattern) {
    rows_[pattern] = guide_->row(pattern, layer_->pattern_states[state_][pattern]);
  }
  live_.clear();
  estimates_.clear();
  for (Index index = layer_->first_label[state_]; index < layer_->first_label[state_ + 1];
       ++index) {
    const Label& label = layer_->labels[index];
    Price estimate = label.estimate;
    if (guide_ != nullptr && estimate < cutoff_ && label.mode != problem_->outside()) {
      const Shares& values = values_at(problem_->modes[label.mode].station);
      estimate = std::max(estimate, label.cost + ahead(values, layer_->offset[state_]));
    }
    estimates_.push_back(estimate);
    if (estimate < cutoff_) {
      live_.push_back(index);
    }
  }
  children_->work += (15 * estimates_.size()) + (3 * rows_.size());
  if (live_.empty()) {
    return;
  }
  find_access();
  const bool in_group = problem_->rules.same_setups.any_under_way(layer_->states[state_]);
  if (index_labels(in_group)) {
    for_each_bit(layer_->ready[state_], [&](Op op) { add_children(op, in_group); });
  }
}

void Expander::expand(const Layer& layer, Index state, Price cutoff, Children& children) {
  layer_ = &layer;
  state_ = state;
  children_ = &children;
  cutoff_ = cutoff;
  stamp_ += 2;
  vectorized([&] { expand_state(); });
}

void Expander::carry_over(const Layer& layer, Index state, Price cutoff, Children& children) {
  for (Index index = layer.first_label[state]; index < layer.first_label[state + 1]; ++index) {
    if (Label label = layer.labels[index]; label.estimate < cutoff) {
      label.parent = index;
      children.labels.push_back(label);
    }
  }
  children.end_child(layer.states[state], {state, no_index});
}

} // namespace ppl::search
