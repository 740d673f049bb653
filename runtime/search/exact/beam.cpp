#include "search/exact/beam.hpp"

#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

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
  layer_.rest = {context.potentials.total};
  layer_.offset = {0};
  if (context.partition != nullptr) {
    guide_.emplace(problem, *context.partition);
    layer_.offset = {context.partition->offset()};
  }
  layer_.first_label = {0, 1};
  layer_.labels = {{.mode = problem.outside()}};
  finished_ = problem.size() == 0;
}

Layer Beam::empty_layer() const {
  return {.states = BitRows{context_.problem.rules.state_words()},
          .ready = BitRows{context_.problem.rules.state_words()},
          .pattern_states = Rows<Index>{
              context_.partition == nullptr ? 0 : context_.partition->patterns().size()}};
}

/// How many labels a layer can have in the memory that is left.
std::size_t Beam::labels_in_memory() const {
  // The states of two layers are held at once, and builders are pruned at half as many again.
  const std::size_t bits = context_.problem.rules.state_words() * sizeof(Word);
  const std::size_t in_layer =
      (2 * bits) + (2 * sizeof(Price)) + ((layer_.pattern_states.width() + 1) * sizeof(Index));
  const std::size_t per_state = (2 * in_layer) + (7 * (LayerBuilder::bytes_per_state + bits) / 4);
  const std::size_t per_label =
      sizeof(Label) + (7 * LayerBuilder::bytes_per_label / 4) +
      (static_cast<std::size_t>(full_layers_left()) * sizeof(History::BackPointer));
  // Labels share states about as they did in the last layer.
  const std::size_t for_states =
      std::min(per_state, per_state * 5 * layer_.size() / (4 * layer_.labels.size()));
  const std::size_t used = history_.bytes() + (guide_ ? 2 * guide_->bytes() : 0);
  return (limits_.bytes - std::min(limits_.bytes, used)) / (per_label + for_states);
}

/// The layers to come count as so many of this one's width. Most of them thin out.
double Beam::full_layers_left() const {
  const auto layers = static_cast<double>(context_.problem.size() - history_.depth());
  return std::max(std::min(layers, tuning::beam::wide_layers), limits_.for_plans * layers);
}

void Beam::begin_layer(Ticks horizon) {
  const auto labels = static_cast<double>(layer_.labels.size());
  labels_so_far_ += labels;
  const double work_per_label = static_cast<double>(work_ + 10'000) / (labels_so_far_ + 20);
  const bool is_fitted = guide_ && context_.distance == nullptr;
  const double affordable =
      static_cast<double>(horizon) / (work_per_label * (is_fitted ? 1 + limits_.fitting : 1));
  const auto wanted = static_cast<std::size_t>(std::clamp(
      (affordable - labels) / full_layers_left(), 1.0, static_cast<double>(limits_.width)));
  width_ = std::clamp<std::size_t>(labels_in_memory(), 1, wanted);
  memory_binds_ = width_ < wanted;
  last_kept_ = 0;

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
  if (guide_) {
    const double due = is_fitted ? fitting_for(labels) * labels * work_per_label : 0;
    guide_->begin_layer(layer_, static_cast<Ticks>(due));
  }
  labels_before_ = {labels, labels_before_[0]};
}

/// The work of fitting a layer, over that of expanding it. Shares that fit better leave fewer
/// labels, which pays the most while the layers grow, and when memory runs short.
double Beam::fitting_for(double labels) const {
  using namespace tuning::fitting;
  // Layers alternate between wide and narrow, so growth is taken over two.
  const double growth =
      std::clamp(std::sqrt(labels / labels_before_[1]), least_growth, most_growth);
  const double filled = labels * growth / static_cast<double>(labels_in_memory() + 1);
  return limits_.fitting * growth * std::clamp(filled / crowded, 1.0, most_pressure);
}

/// So many labels stay whatever their estimates: the whole width while the pass may yet be a proof,
/// and after that only enough to find plans.
std::size_t Beam::fewest() const {
  if (target() >= infinite) {
    return width_;
  }
  const auto for_plans = static_cast<std::size_t>(
      limits_.for_plans * static_cast<double>(std::min(width_, widest_layer_)));
  return std::min(std::max(for_plans, tuning::beam::least_for_plans), width_);
}

std::size_t Beam::labels_built() const {
  std::size_t count = 0;
  for (Index shard = 0; shard < shards_; ++shard) {
    count += builders_[shard].labels();
  }
  return count;
}

void Beam::advance(Price ceiling, Ticks horizon, ThreadPool& pool) {
  assert(!finished_);
  if (!std::exchange(is_begun_, true)) {
    begin_layer(horizon);
  }
  if (guide_ && !guide_->is_ready()) {
    guide_->prepare(layer_, pool);
    return;
  }
  while (expanders_.size() < pool.size()) {
    expanders_.emplace_back(context_, guide_ ? &*guide_ : nullptr);
  }
  cutoff_ = std::min(cutoff_, ceiling >= infinite ? infinite : ceiling * context_.scale());
  expand_batch(pool);
  // Pruning takes linear time, so within a layer it waits until half as many again have come.
  const bool last_batch = expanded_ == layer_.size();
  const std::size_t kept = last_batch ? fewest() : std::max(last_kept_, fewest());
  if (labels_built() > kept + (last_batch ? 0 : (kept / 2) + 16)) {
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
  const std::size_t open_at_this_depth = context_.problem.size() - history_.depth();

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

/// Keeps the labels with the least estimates: all that could still raise the bound, within the
/// width. Ties at the cutoff are dealt out evenly among the shards.
void Beam::prune(ThreadPool& pool) {
  std::vector<Price> estimates;
  estimates.reserve(labels_built());
  for (Index shard = 0; shard < shards_; ++shard) {
    for (Index label = 0; label < builders_[shard].labels(); ++label) {
      estimates.push_back(builders_[shard].estimate(label));
    }
  }
  const auto for_bound = static_cast<std::size_t>(std::ranges::count_if(
      estimates, [&](Price estimate) { return estimate / context_.scale() < target(); }));
  const std::size_t kept = std::clamp(for_bound, fewest(), width_);
  last_kept_ = kept;
  work_ += 2 * estimates.size();
  if (kept >= estimates.size()) {
    return;
  }
  const auto first_dropped = estimates.begin() + static_cast<std::ptrdiff_t>(kept);
  std::ranges::nth_element(estimates, first_dropped);
  const Price cutoff = *first_dropped;
  const auto ties = static_cast<std::size_t>(std::count(estimates.begin(), first_dropped, cutoff));
  pool.for_each(shards_, [&](std::size_t shard, std::size_t) {
    builders_[shard].prune(cutoff, (ties + shards_ - 1 - shard) / shards_);
  });
  cutoff_ = std::min(cutoff_, cutoff);
  dropped_ = std::min(dropped_, cutoff / context_.scale());
  short_of_memory_ = short_of_memory_ || (memory_binds_ && for_bound > width_);
  work_ += 20 * estimates.size();
}

/// Fills in a new state's data from its parent's. Only a successor of the step can have become
/// ready, and only the patterns that hold the step have moved.
void Beam::derive(Transition transition, Index state) {
  const Bits ready = next_.ready[state];
  const std::span patterns = next_.pattern_states[state];
  for (std::size_t word = 0; word < ready.size(); ++word) {
    ready[word] = layer_.ready[transition.parent][word] & ~next_.states[state][word];
  }
  std::ranges::copy(layer_.pattern_states[transition.parent], patterns.begin());
  next_.rest[state] = layer_.rest[transition.parent];
  next_.offset[state] = layer_.offset[transition.parent];
  if (transition.op == no_index) {
    return;
  }
  for (const Op successor : context_.problem.rules.order.successors[transition.op]) {
    if (context_.problem.rules.order.is_ready(next_.states[state], successor)) {
      add(ready, successor);
    }
  }
  next_.rest[state] -= context_.potentials.weight[transition.op];
  if (guide_) {
    next_.offset[state] +=
        guide_->partition().offset_change(layer_.states[transition.parent], transition.op);
    for (const Index index : guide_->patterns_of(transition.op)) {
      const Pattern& pattern = guide_->patterns()[index];
      patterns[index] = pattern.target(pattern.edge_of(patterns[index], transition.op));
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
  next_.offset.resize(states);
  next_.first_label.resize(states + 1);
  next_.first_label.back() = labels;
  next_.labels = std::move(layer_.labels); // Nothing is derived from them.
  next_.labels.clear();
  next_.labels.resize(labels);
  const std::span pointers = history_.add_layer(labels);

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
  if (history_.bytes() > limits_.bytes / 8) {
    work_ += history_.compact();
  }
  finished_ = labels == 0 || history_.depth() == context_.problem.size();
  widest_layer_ = std::max<std::size_t>(widest_layer_, labels);
  is_begun_ = false;
}

Solution Beam::best() const {
  if (layer_.labels.empty()) {
    return {};
  }
  const auto winner = std::ranges::min_element(layer_.labels, {}, &Label::cost);
  return {history_.steps_to(static_cast<Index>(winner - layer_.labels.begin())),
          winner->cost / context_.scale()};
}

} // namespace ppl::search
