#include "search/exact/expander.hpp"

#include <algorithm>

namespace ppl::search {

Expander::Expander(const Context& context)
    : context_{&context}, problem_{&context.problem}, scale_{context.scale()},
      by_station_(problem_->stations + 1), by_clamping_(problem_->clampings + 1),
      by_tooling_(problem_->toolings + 1), by_machine_(problem_->machines + 1),
      arrivals_(problem_->machines + 1), child_(context.space.words()) {
  if (!context.guide.patterns.tables.empty()) {
    pattern_sum_.resize(problem_->stations);
  }
}

void Expander::file(std::vector<Filed>& shelf, Index heading, Index label, Price cost) const {
  Filed& filed = shelf[heading];
  if (filed.stamp != stamp_ || cost < filed.cost) {
    filed = {cost, label, stamp_};
  }
}

Expander::Filed Expander::arrival(Index machine) {
  if (arrivals_[machine].stamp != stamp_) {
    for (const Index from : machines_) {
      file(arrivals_, machine, by_machine_[from].label,
           by_machine_[from].cost + (scale_ * problem_->transfers(from, machine)));
    }
  }
  return arrivals_[machine];
}

Expander::Filed Expander::entry(const PricedMode& mode, Setups setups) {
  Filed best{infinite, 0, 0};
  const auto consider = [&](const Filed& filed, Price change) {
    const Price cost = filed.cost + (scale_ * change);
    if (filed.stamp == stamp_ && cost < best.cost) {
      best = {cost, filed.label, 0};
    }
  };
  if (setups != Setups::same) {
    consider(arrival(mode.machine), mode.setup + mode.load);
  }
  if (by_machine_[mode.machine].stamp == stamp_) {
    if (setups != Setups::same) {
      consider(by_tooling_[mode.tooling], mode.setup);
    }
    // Needed for `other` too: the prices above are right only for a label that these do not beat.
    consider(by_clamping_[mode.clamping], mode.load);
    consider(by_station_[mode.station], 0);
  }
  return best;
}

void Expander::sum_patterns(Index state) {
  const auto& tables = context_->guide.patterns.tables;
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
  offers_->work += tables.size() * (20 + (pattern_sum_.size() / 8));
}

bool Expander::follow_patterns(Index state, Op op) {
  const PatternTables& patterns = context_->guide.patterns;
  followed_.clear();
  child_base_ = pattern_base_;
  for (const Index index : patterns.tables_of[op]) {
    const PatternTable& table = patterns.tables[index];
    const Index before = layer_->pattern_states[state][index];
    const Index after = table.after(before, op);
    if (after == no_index) {
      return false;
    }
    child_base_ += table.base[after] - table.base[before];
    followed_.push_back({table.above_base[before].data(), table.above_base[after].data()});
  }
  return true;
}

Price Expander::pattern_bound(const PricedMode& mode) const {
  std::int64_t shares = child_base_ + pattern_sum_[mode.station];
  for (const Followed& rows : followed_) {
    shares += rows.after[mode.station] - rows.before[mode.station];
  }
  return context_->guide.patterns.scale.to_bound(shares);
}

template <class Entry>
void Expander::offer(Index state, std::span<const PricedMode> modes, Setups setups,
                     Entry entry_of) {
  const Op op = modes.front().op;
  const Potentials& potentials = context_->guide.potentials;
  const Price rest =
      std::max<Price>(layer_->rest[state] - potentials.weight[op] + potentials.leave[op], 0);
  const bool patterned = !pattern_sum_.empty();
  offers_->work += patterned ? 20 : 6;
  if (patterned && !follow_patterns(state, op)) {
    return;
  }

  assign(child_, layer_->states[state]);
  if (setups == Setups::other && (!context_->space.leave_setup(child_) || has(child_, op))) {
    return;
  }
  const std::optional<Price> penalty = context_->space.step(child_, op);
  if (!penalty) {
    return;
  }
  const Nearness* nearness = context_->nearness;
  const Price for_order =
      (scale_ * *penalty) + (nearness == nullptr ? 0 : nearness->of_jump(op, child_));

  offers_->work += 6 * modes.size();
  for (const PricedMode& mode : modes) {
    const Price own = for_order + (scale_ * mode.cost);
    const Price ahead = scale_ * (patterned ? std::max(rest, pattern_bound(mode)) : rest);
    if (cheapest_label_ + own + ahead >= cutoff_) {
      continue;
    }
    const Filed from = entry_of(mode);
    const ModeIndex index = problem_->index_of(mode);
    const Price cost = from.cost + own + (nearness == nullptr ? 0 : nearness->of_mode(index));
    if (cost + ahead < cutoff_) {
      offers_->labels.push_back({cost, cost + ahead, index, from.label});
    }
  }
  if (offers_->labels.size() > offers_->first_label.back()) {
    offers_->births.push_back({hash_of(child_), state, op});
    offers_->states.push_back(child_);
    offers_->first_label.push_back(static_cast<Index>(offers_->labels.size()));
  }
}

/// A label that has a free step takes it, and needs no other child.
void Expander::file_labels(Index state) {
  if (++stamp_ == 0) {
    for (auto* shelf : {&by_station_, &by_clamping_, &by_tooling_, &by_machine_, &arrivals_}) {
      std::ranges::fill(*shelf, Filed{});
    }
    stamp_ = 1;
  }
  machines_.clear();
  const ConstBits ready = layer_->ready[state];
  for (Index index = layer_->first_label[state]; index < layer_->first_label[state + 1]; ++index) {
    const Label& label = layer_->labels[index];
    const PricedMode& mode = problem_->modes[label.mode];
    if (label.estimate >= cutoff_) {
      continue;
    }
    if (!context_->free_steps.empty()) {
      const auto& steps = context_->free_steps[mode.station];
      const auto free = std::ranges::find_if(
          steps, [&](ModeIndex step) { return has(ready, problem_->modes[step].op); });
      if (free != steps.end()) {
        offer(state, {&problem_->modes[*free], 1}, Setups::same,
              [&](const PricedMode&) { return Filed{label.cost, index, 0}; });
        continue;
      }
    }
    if (by_machine_[mode.machine].stamp != stamp_) {
      machines_.push_back(mode.machine);
    }
    file(by_machine_, mode.machine, index, label.cost);
    file(by_clamping_, mode.clamping, index, label.cost);
    file(by_tooling_, mode.tooling, index, label.cost);
    file(by_station_, mode.station, index, label.cost);
  }
}

void Expander::expand(const Layer& layer, Index state, Price cutoff, Offers& offers) {
  layer_ = &layer;
  offers_ = &offers;
  cutoff_ = cutoff;
  cheapest_label_ = infinite;
  for (Index index = layer.first_label[state]; index < layer.first_label[state + 1]; ++index) {
    if (layer.labels[index].estimate < cutoff) {
      cheapest_label_ = std::min(cheapest_label_, layer.labels[index].cost);
    }
    offers.work += 15;
  }
  if (cheapest_label_ == infinite) {
    return;
  }
  sum_patterns(state);
  file_labels(state);
  if (machines_.empty()) {
    return;
  }

  const bool at_start = machines_.front() == problem_->machines;
  const bool clamped = context_->space.is_clamped(layer.states[state]);
  for_each_bit(layer.ready[state], [&](Op op) {
    const auto offer_with = [&](Setups setups) {
      offer(state, problem_->modes_of(op), setups, [&](const PricedMode& mode) {
        return at_start ? Filed{scale_ * problem_->opening(mode), 0, 0} : entry(mode, setups);
      });
    };
    offer_with(clamped ? Setups::same : Setups::any);
    if (clamped) {
      offer_with(Setups::other);
    }
  });
}

void Expander::carry_over(const Layer& layer, Index state, Price cutoff, Offers& offers) {
  for (Index index = layer.first_label[state]; index < layer.first_label[state + 1]; ++index) {
    if (Label label = layer.labels[index]; label.estimate < cutoff) {
      label.parent = index;
      offers.labels.push_back(label);
    }
  }
  if (offers.labels.size() > offers.first_label.back()) {
    offers.births.push_back({hash_of(layer.states[state]), state, no_index});
    offers.states.push_back(layer.states[state]);
    offers.first_label.push_back(static_cast<Index>(offers.labels.size()));
  }
}

} // namespace ppl::search
