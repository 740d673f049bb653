#include "search/exact/beam.hpp"

#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::search {

Beam::Beam(const Context& context, Limits limits)
    : context_{context}, limits_{limits}, all_ops_(context.problem.rules.state_words()),
      layer_{empty_layer()}, next_{empty_layer()} {
  const Problem& problem = context.problem;
  layer_.states.resize(1);
  layer_.ready.resize(1);
  layer_.pattern_states.resize(1);
  for (Op op = 0; op < problem.size(); ++op) {
    add(all_ops_, op);
    if (context.problem.rules.order.is_ready(layer_.states[0], op)) {
      add(layer_.ready[0], op);
    }
  }
  layer_.rest = {context.heuristic.potentials.total};
  layer_.first_label = {0, 1};
  layer_.labels = {{.mode = problem.outside()}};
  finished_ = problem.size() == 0;
  begin_layer();
}

Layer Beam::empty_layer() const {
  return {.states = BitRows{context_.problem.rules.state_words()},
          .ready = BitRows{context_.problem.rules.state_words()},
          .pattern_states = Rows<Index>{context_.heuristic.patterns.tables.size()}};
}

void Beam::begin_layer() {
  // At worst each label has a state of its own. Builders hold up to twice the width, in arrays
  // that double as they grow.
  const std::size_t state_bytes = context_.problem.rules.state_words() * sizeof(Word);
  const std::size_t in_layer = (2 * state_bytes) + sizeof(Label) + sizeof(Price) +
                               ((layer_.pattern_states.width() + 1) * sizeof(Index));
  const std::size_t in_builder =
      LayerBuilder::bytes_per_label + LayerBuilder::bytes_per_state + state_bytes;
  const std::size_t layers_left = context_.problem.size() - history_.size();
  const std::size_t per_label =
      (2 * in_layer) + (3 * in_builder) + (layers_left * sizeof(BackPointer));
  const std::size_t room = (limits_.bytes - std::min(limits_.bytes, history_bytes_)) / per_label;
  width_ = std::clamp<std::size_t>(room, 1, limits_.width);

  shards_ = layer_.labels.size() < tuning::beam::labels_for_shards ? 1 : tuning::beam::shards;
  while (builders_.size() < shards_) {
    builders_.emplace_back(context_.problem);
  }
  for (Index shard = 0; shard < shards_; ++shard) {
    builders_[shard].clear();
  }
  expanded_ = 0;
  batch_ = 1;
  cutoff_ = infinite;
}

std::size_t Beam::labels_built() const {
  std::size_t count = 0;
  for (Index shard = 0; shard < shards_; ++shard) {
    count += builders_[shard].labels();
  }
  return count;
}

void Beam::advance(Price ceiling, ThreadPool& pool) {
  assert(!finished_);
  while (expanders_.size() < pool.size()) {
    expanders_.emplace_back(context_);
  }
  cutoff_ = std::min(cutoff_, ceiling >= infinite ? infinite : ceiling * context_.scale());
  expand_batch(pool);
  // Pruning takes linear time, so within a layer it waits until half as many again have come.
  const bool last_batch = expanded_ == layer_.size();
  if (labels_built() > (last_batch ? width_ : width_ + (width_ / 2) + 16)) {
    prune(pool);
  }
  if (last_batch) {
    end_layer(pool);
  }
}

/// Threads expand slices of the batch, and then each merges the shards of all slices in turn.
/// Slices and shards are cut the same way for any number of threads, and so the next layer is the
/// same.
void Beam::expand_batch(ThreadPool& pool) {
  const std::size_t count = std::min<std::size_t>(batch_, layer_.size() - expanded_);
  const std::size_t tasks =
      shards_ == 1
          ? 1
          : std::clamp<std::size_t>(count / tuning::beam::states_per_task, 1, tuning::beam::tasks);
  while (children_.size() < tasks) {
    children_.push_back({.states = BitRows{context_.problem.rules.state_words()}});
  }
  const std::size_t open_at_this_depth = context_.problem.size() - history_.size();

  pool.for_each(tasks, [&](std::size_t task, std::size_t thread) {
    // Moved out, as neighbouring headers share cache lines.
    Children children = std::move(children_[task]);
    children.clear();
    const auto first = static_cast<Index>(expanded_ + (count * task / tasks));
    const auto last = static_cast<Index>(expanded_ + (count * (task + 1) / tasks));
    for (Index state = first; state < last; ++state) {
      // Choosing a route closes several operations at once. Such a state is carried over until its
      // depth catches up, so that equal states meet in one layer.
      if (count_outside(all_ops_, layer_.states[state]) < open_at_this_depth) {
        Expander::carry_over(layer_, state, cutoff_, children);
      } else {
        expanders_[thread].expand(layer_, state, cutoff_, children);
      }
    }
    children_[task] = std::move(children);
  });
  pool.for_each(shards_, [&](std::size_t shard, std::size_t) {
    for (std::size_t task = 0; task < tasks; ++task) {
      builders_[shard].take(children_[task], static_cast<Index>(shard), shards_);
    }
  });
  expanded_ += static_cast<Index>(count);

  std::size_t generated = 0;
  Ticks work = 100;
  for (std::size_t task = 0; task < tasks; ++task) {
    generated += children_[task].labels.size();
    work += children_[task].work + (40 * children_[task].transitions.size()) +
            (15 * children_[task].labels.size());
  }
  work_ += work;
  // Small batches let the cutoff tighten before much is generated in vain.
  const bool too_large = work > tuning::beam::batch || generated > width_ / 2;
  batch_ = too_large ? std::max<std::size_t>(batch_ / 2, 1) : 2 * batch_;
}

/// Keeps the `width_` labels with the least estimates. Ties at the cutoff are dealt out evenly
/// among the shards.
void Beam::prune(ThreadPool& pool) {
  std::vector<Price> estimates;
  estimates.reserve(labels_built());
  for (Index shard = 0; shard < shards_; ++shard) {
    for (Index label = 0; label < builders_[shard].labels(); ++label) {
      estimates.push_back(builders_[shard].estimate(label));
    }
  }
  assert(estimates.size() > width_);
  const auto first_dropped = estimates.begin() + static_cast<std::ptrdiff_t>(width_);
  std::ranges::nth_element(estimates, first_dropped);
  const Price cutoff = *first_dropped;
  const auto ties = static_cast<std::size_t>(std::count(estimates.begin(), first_dropped, cutoff));
  pool.for_each(shards_, [&](std::size_t shard, std::size_t) {
    builders_[shard].prune(cutoff, (ties + shards_ - 1 - shard) / shards_);
  });
  cutoff_ = std::min(cutoff_, cutoff);
  dropped_ = std::min(dropped_, cutoff / context_.scale());
  short_of_memory_ = short_of_memory_ || width_ < limits_.width;
  work_ += 20 * estimates.size();
}

/// Fills in a new state's data from its parent's. Only a successor of the step can have become
/// ready, and only the tables that hold the step have moved.
void Beam::derive(Transition transition, Index state) {
  const Bits ready = next_.ready[state];
  const std::span patterns = next_.pattern_states[state];
  for (std::size_t word = 0; word < ready.size(); ++word) {
    ready[word] = layer_.ready[transition.parent][word] & ~next_.states[state][word];
  }
  std::ranges::copy(layer_.pattern_states[transition.parent], patterns.begin());
  next_.rest[state] = layer_.rest[transition.parent];
  if (transition.op == no_index) {
    return;
  }
  for (const Op successor : context_.problem.rules.order.successors[transition.op]) {
    if (context_.problem.rules.order.is_ready(next_.states[state], successor)) {
      add(ready, successor);
    }
  }
  const Heuristic& heuristic = context_.heuristic;
  next_.rest[state] -= heuristic.potentials.weight[transition.op];
  if (!patterns.empty()) {
    for (const Index table : heuristic.patterns.tables_of[transition.op]) {
      patterns[table] = heuristic.patterns.tables[table].after(patterns[table], transition.op);
      assert(patterns[table] != no_index && "the expander drops dead ends");
    }
  }
}

/// Lays the shards end to end. Of the old layer, only the back pointers are kept.
void Beam::end_layer(ThreadPool& pool) {
  std::vector<Index> first_state{0};
  std::vector<Index> first_label{0};
  for (Index shard = 0; shard < shards_; ++shard) {
    first_state.push_back(first_state.back() + builders_[shard].states());
    first_label.push_back(first_label.back() + builders_[shard].labels());
  }
  const Index states = first_state.back();
  const Index labels = first_label.back();
  next_.states.resize(states);
  next_.ready.resize(states);
  next_.pattern_states.resize(states);
  next_.rest.resize(states);
  next_.first_label.resize(states + 1);
  next_.first_label.back() = labels;
  next_.labels.resize(labels);
  std::vector<BackPointer>& pointers = history_.emplace_back(labels);
  history_bytes_ += labels * sizeof(BackPointer);

  std::vector<Price> least(shards_, infinite);
  pool.for_each(shards_, [&](std::size_t shard, std::size_t) {
    const LayerBuilder& builder = builders_[shard];
    Index at = first_label[shard];
    Price lowest = infinite;
    for (Index built = 0; built < builder.states(); ++built) {
      const Index state = first_state[shard] + built;
      assign(next_.states[state], builder.bits(built));
      derive(builder.transition(built), state);
      next_.first_label[state] = at;
      builder.for_each_label(built, [&](const Label& label) {
        lowest = std::min(lowest, label.estimate);
        pointers[at] = {label.mode, label.parent};
        next_.labels[at++] = label;
      });
    }
    assert(at == first_label[shard + 1]);
    least[shard] = lowest;
  });
  work_ += 200 + (50 * states) + (10 * labels);
  least_estimate_ = labels == 0 ? infinite : std::ranges::min(least) / context_.scale();
  std::swap(layer_, next_);
  finished_ = labels == 0 || history_.size() == context_.problem.size();
  if (!finished_) {
    begin_layer();
  }
}

Solution Beam::best() const {
  if (layer_.labels.empty()) {
    return {};
  }
  const auto winner = std::ranges::min_element(layer_.labels, {}, &Label::cost);
  Solution solution{.cost = winner->cost / context_.scale()};
  auto label = static_cast<Index>(winner - layer_.labels.begin());
  for (auto pointers = history_.rbegin(); pointers != history_.rend(); ++pointers) {
    const BackPointer pointer = (*pointers)[label];
    // A label that was carried over repeats its mode.
    if (solution.steps.empty() || solution.steps.back() != pointer.mode) {
      solution.steps.push_back(pointer.mode);
    }
    label = pointer.parent;
  }
  std::ranges::reverse(solution.steps);
  return solution;
}

} // namespace ppl::search
