#include "search/exact/expander.hpp"

#include <algorithm>

namespace ppl::search {

Expander::Expander(const Context& context)
    : context_{&context}, problem_{&context.problem}, scale_{context.scale()},
      access_(context.problem.rules.fixtures.list.size()), labels_{context.problem},
      child_(context.problem.rules.state_words()) {
  if (!context.heuristic.patterns.tables.empty()) {
    pattern_sum_.resize(problem_->stations);
  }
}

/// Each look-up charges the change as if nothing else stayed the same. That overcharges a label
/// that shares more with the mode, but a later look-up finds that one or a cheaper.
[[gnu::flatten]] Expander::Source Expander::cheapest_source(const PricedMode& mode, Setups setups) {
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

/// A step changes the row of only the few tables that hold its operation. So all tables are summed
/// once for the state, and each child corrects that sum.
void Expander::sum_patterns(Index state) {
  const auto& tables = context_->heuristic.patterns.tables;
  pattern_base_ = 0;
  std::ranges::fill(pattern_sum_, 0);
  for (Index table = 0; table < tables.size(); ++table) {
    const Index row = layer_->pattern_states[state][table];
    pattern_base_ += tables[table].base[row];
    const std::uint16_t* above = tables[table].above_base[row].data();
    Share* sum = pattern_sum_.data();
    for (std::size_t station = 0, count = pattern_sum_.size(); station < count; ++station) {
      sum[station] += above[station];
    }
  }
  children_->work += tables.size() * (20 + (pattern_sum_.size() / 8));
}

/// False if a table knows that no plan goes on from the step.
bool Expander::follow_patterns(Index state, Op op) {
  const PatternTables& patterns = context_->heuristic.patterns;
  changed_rows_.clear();
  child_base_ = pattern_base_;
  for (const Index index : patterns.tables_of[op]) {
    const PatternTable& table = patterns.tables[index];
    const Index before = layer_->pattern_states[state][index];
    const Index after = table.after(before, op);
    if (after == no_index) {
      return false;
    }
    child_base_ += table.base[after] - table.base[before];
    changed_rows_.push_back({table.above_base[before].data(), table.above_base[after].data()});
  }
  return true;
}

Price Expander::pattern_bound(const PricedMode& mode) const {
  std::int64_t shares = child_base_ + pattern_sum_[mode.station];
  for (const ChangedRow& rows : changed_rows_) {
    shares += rows.after[mode.station] - rows.before[mode.station];
  }
  return context_->heuristic.patterns.scale.to_bound(shares);
}

void Expander::find_access(Index state) {
  const Rules& rules = problem_->rules;
  for (Index fixture = 0; fixture < access_.size(); ++fixture) {
    access_[fixture] = rules.fixtures.access(layer_->states[state], fixture, rules.routes);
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

bool Expander::fixtures_let_go_early(Index state, const PricedMode& mode) const {
  return access_.empty() || (goes_by({}, mode) && !problem_->rules.fixtures.would_end_any(
                                                      layer_->states[state], mode.op));
}

/// Does the modes' operation, and gives the new state a label for each mode that beats the cutoff.
template <class SourceOf>
void Expander::add_child(Index state, std::span<const PricedMode> modes, Way way,
                         SourceOf source_of) {
  const Op op = modes.front().op;
  const Potentials& potentials = context_->heuristic.potentials;
  const Price rest =
      std::max<Price>(layer_->rest[state] - potentials.weight[op] + potentials.leave[op], 0);
  const bool patterned = !pattern_sum_.empty();
  children_->work += patterned ? 20 : 6;
  if (patterned && !follow_patterns(state, op)) {
    return;
  }

  const Rules& rules = problem_->rules;
  assign(child_, layer_->states[state]);
  if (way.setups == Setups::other &&
      (!rules.same_setups.leave_setup(child_, rules.routes) || has(child_, op))) {
    return;
  }
  if (way.entered != no_index &&
      (!rules.fixtures.enter(child_, way.entered, rules.routes) || has(child_, op))) {
    return;
  }
  const std::optional<Price> penalty = rules.step(child_, op);
  if (!penalty) {
    return;
  }
  const PlanDistance* distance = context_->distance;
  const Price for_order =
      scale_(*penalty) + (distance == nullptr ? 0 : distance->of_jump(op, child_));

  children_->work += 6 * modes.size();
  // Most modes fail even with a free change from the cheapest label.
  const Price room = scale_.least_reaching(cutoff_ - cheapest_label_ - for_order);
  for (const PricedMode& mode : modes) {
    const Price bound = patterned ? std::max(rest, pattern_bound(mode)) : rest;
    if (mode.cost + bound >= room || (!access_.empty() && !goes_by(way, mode))) {
      continue;
    }
    const Price own = for_order + scale_(mode.cost);
    const Price ahead = scale_(bound);
    const Source from = source_of(mode);
    const ModeIndex index = problem_->index_of(mode);
    const Price cost = from.cost + own + (distance == nullptr ? 0 : distance->of_mode(index));
    if (cost + ahead < cutoff_) {
      children_->labels.push_back({cost, cost + ahead, index, from.label});
    }
  }
  children_->end_child(child_, {state, op});
}

/// A label that has a free step takes it, and needs no other child. The rest go into `labels_`.
void Expander::index_labels(Index state) {
  labels_.clear();
  const ConstBits ready = layer_->ready[state];
  for (Index index = layer_->first_label[state]; index < layer_->first_label[state + 1]; ++index) {
    const Label& label = layer_->labels[index];
    const PricedMode& mode = problem_->modes[label.mode];
    if (label.estimate >= cutoff_) {
      continue;
    }
    if (!context_->free_steps.empty()) {
      const auto& steps = context_->free_steps[mode.station];
      const auto free = std::ranges::find_if(steps, [&](ModeIndex step) {
        return has(ready, problem_->modes[step].op) &&
               fixtures_let_go_early(state, problem_->modes[step]);
      });
      if (free != steps.end()) {
        add_child(state, {&problem_->modes[*free], 1}, {Setups::same},
                  [&](const PricedMode&) { return Source{label.cost, index}; });
        continue;
      }
    }
    labels_.add(mode, index, label.cost);
  }
}

void Expander::add_children(Index state, Op op, Setups setups) {
  const bool at_start = labels_.machines.front() == problem_->machines;
  const auto add_by = [&](Index entered) {
    add_child(state, problem_->modes_of(op), {setups, entered}, [&](const PricedMode& mode) {
      return at_start ? Source{scale_(problem_->opening(mode))} : cheapest_source(mode, setups);
    });
  };
  add_by(no_index);
  if (!access_.empty()) {
    for (const Index fixture : problem_->rules.fixtures.usable_by[op]) {
      if (access_[fixture] == Fixtures::Access::by_giving_up_routes) {
        add_by(fixture);
      }
    }
  }
}

void Expander::expand(const Layer& layer, Index state, Price cutoff, Children& children) {
  layer_ = &layer;
  children_ = &children;
  cutoff_ = cutoff;
  cheapest_label_ = infinite;
  for (Index index = layer.first_label[state]; index < layer.first_label[state + 1]; ++index) {
    if (layer.labels[index].estimate < cutoff) {
      cheapest_label_ = std::min(cheapest_label_, layer.labels[index].cost);
    }
    children.work += 15;
  }
  if (cheapest_label_ == infinite) {
    return;
  }
  sum_patterns(state);
  find_access(state);
  index_labels(state);
  if (labels_.machines.empty()) {
    return;
  }

  const bool in_group = problem_->rules.same_setups.any_under_way(layer.states[state]);
  // Within a group, keeping the setup and leaving it lead to different states.
  for_each_bit(layer.ready[state], [&](Op op) {
    add_children(state, op, in_group ? Setups::same : Setups::any);
    if (in_group) {
      add_children(state, op, Setups::other);
    }
  });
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
