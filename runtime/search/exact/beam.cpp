#include "search/exact/beam.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

constexpr std::size_t most_tasks = 32;
constexpr Index most_shares = 16;

/// A batch takes a few milliseconds at most, so that a time limit can hold.
constexpr Ticks batch_ticks = 4'000'000;
constexpr std::size_t states_worth_a_task = 32;
constexpr std::size_t labels_worth_sharing = 2048;

} // namespace

Beam::Beam(const Context& context, Limits limits)
    : context_{context}, limits_{limits}, all_ops_(context.space.words()), layer_{empty_layer()},
      next_{empty_layer()} {
  const Problem& problem = context.problem;
  layer_.states.resize(1);
  layer_.ready.resize(1);
  layer_.pattern_states.resize(1);
  for (Op op = 0; op < problem.size(); ++op) {
    add(all_ops_, op);
    if (context.space.is_ready(layer_.states[0], op)) {
      add(layer_.ready[0], op);
    }
  }
  layer_.rest = {context.guide.potentials.total};
  layer_.first_label = {0, 1};
  layer_.labels = {{.mode = problem.outside()}};
  finished_ = problem.size() == 0;
  begin_layer();
}

Layer Beam::empty_layer() const {
  return {.states = BitRows{context_.space.words()},
          .ready = BitRows{context_.space.words()},
          .pattern_states = Rows<Index>{context_.guide.patterns.tables.size()}};
}

void Beam::begin_layer() {
  // At worst each label has a state of its own. Nurseries hold up to twice the width, in arrays
  // that double as they grow.
  const std::size_t state_bytes = context_.space.words() * sizeof(Word);
  const std::size_t in_layer = (2 * state_bytes) + sizeof(Label) + sizeof(Price) +
                               ((layer_.pattern_states.width() + 1) * sizeof(Index));
  const std::size_t in_nursery = Nursery::bytes_per_label + Nursery::bytes_per_state + state_bytes;
  const std::size_t layers_left = context_.problem.size() - trail_.size();
  const std::size_t per_label = (2 * in_layer) + (3 * in_nursery) + (layers_left * sizeof(Trace));
  const std::size_t room = (limits_.bytes - std::min(limits_.bytes, trail_bytes_)) / per_label;
  width_ = std::clamp<std::size_t>(room, 1, limits_.width);

  shares_ = layer_.labels.size() < labels_worth_sharing ? 1 : most_shares;
  while (nurseries_.size() < shares_) {
    nurseries_.emplace_back(context_.problem, context_.space.words());
  }
  for (Index share = 0; share < shares_; ++share) {
    nurseries_[share].clear();
  }
  expanded_ = 0;
  batch_ = 1;
  cutoff_ = infinite;
}

std::size_t Beam::labels_in_nurseries() const {
  std::size_t count = 0;
  for (Index share = 0; share < shares_; ++share) {
    count += nurseries_[share].labels();
  }
  return count;
}

void Beam::advance(Price ceiling, ThreadPool& pool) {
  while (expanders_.size() < pool.size()) {
    expanders_.emplace_back(context_);
  }
  cutoff_ = std::min(cutoff_, ceiling >= infinite ? infinite : ceiling * context_.scale());
  expand_batch(pool);
  const bool last_batch = expanded_ == layer_.size();
  if (labels_in_nurseries() > (last_batch ? width_ : width_ + (width_ / 2) + 16)) {
    thin_out(pool);
  }
  if (last_batch) {
    end_layer(pool);
  }
}

void Beam::expand_batch(ThreadPool& pool) {
  const std::size_t count = std::min<std::size_t>(batch_, layer_.size() - expanded_);
  const std::size_t tasks =
      shares_ == 1 ? 1 : std::clamp<std::size_t>(count / states_worth_a_task, 1, most_tasks);
  offers_.resize(std::max(offers_.size(), tasks), {.states = BitRows{context_.space.words()}});
  const std::size_t open_at_this_depth = context_.problem.size() - trail_.size();

  pool.for_each(tasks, [&](std::size_t task, std::size_t thread) {
    // Moved out, as neighbouring headers share cache lines.
    Offers offers = std::move(offers_[task]);
    offers.clear();
    const auto first = static_cast<Index>(expanded_ + (count * task / tasks));
    const auto last = static_cast<Index>(expanded_ + (count * (task + 1) / tasks));
    for (Index state = first; state < last; ++state) {
      if (count_outside(all_ops_, layer_.states[state]) < open_at_this_depth) {
        Expander::carry_over(layer_, state, cutoff_, offers);
      } else {
        expanders_[thread].expand(layer_, state, cutoff_, offers);
      }
    }
    offers_[task] = std::move(offers);
  });
  pool.for_each(shares_, [&](std::size_t share, std::size_t) {
    for (std::size_t task = 0; task < tasks; ++task) {
      nurseries_[share].take(offers_[task], static_cast<Index>(share), shares_);
    }
  });
  expanded_ += static_cast<Index>(count);

  std::size_t offered = 0;
  Ticks work = 100;
  for (std::size_t task = 0; task < tasks; ++task) {
    offered += offers_[task].labels.size();
    work += offers_[task].work + (40 * offers_[task].births.size()) +
            (15 * offers_[task].labels.size());
  }
  work_ += work;
  // Small batches let the cutoff tighten before much is offered in vain.
  const bool too_large = work > batch_ticks || offered > width_ / 2;
  batch_ = too_large ? std::max<std::size_t>(batch_ / 2, 1) : 2 * batch_;
}

void Beam::thin_out(ThreadPool& pool) {
  std::vector<Price> estimates;
  estimates.reserve(labels_in_nurseries());
  for (Index share = 0; share < shares_; ++share) {
    for (Index label = 0; label < nurseries_[share].labels(); ++label) {
      estimates.push_back(nurseries_[share].estimate(label));
    }
  }
  const auto first_dropped = estimates.begin() + static_cast<std::ptrdiff_t>(width_);
  std::ranges::nth_element(estimates, first_dropped);
  const Price cutoff = *first_dropped;
  const auto ties = static_cast<std::size_t>(std::count(estimates.begin(), first_dropped, cutoff));
  pool.for_each(shares_, [&](std::size_t share, std::size_t) {
    nurseries_[share].thin_out(cutoff, (ties + shares_ - 1 - share) / shares_);
  });
  cutoff_ = std::min(cutoff_, cutoff);
  dropped_ = std::min(dropped_, cutoff / context_.scale());
  cramped_ = cramped_ || width_ < limits_.width;
  work_ += 20 * estimates.size();
}

void Beam::derive(const Birth& birth, Index state) {
  const Bits ready = next_.ready[state];
  const std::span patterns = next_.pattern_states[state];
  for (std::size_t word = 0; word < ready.size(); ++word) {
    ready[word] = layer_.ready[birth.parent][word] & ~next_.states[state][word];
  }
  std::ranges::copy(layer_.pattern_states[birth.parent], patterns.begin());
  next_.rest[state] = layer_.rest[birth.parent];
  if (birth.op == no_index) {
    return;
  }
  for (const Op successor : context_.problem.rules.ops[birth.op].successors) {
    if (context_.space.is_ready(next_.states[state], successor)) {
      add(ready, successor);
    }
  }
  const Guide& guide = context_.guide;
  next_.rest[state] -= guide.potentials.weight[birth.op];
  if (!patterns.empty()) {
    for (const Index table : guide.patterns.tables_of[birth.op]) {
      patterns[table] = guide.patterns.tables[table].after(patterns[table], birth.op);
    }
  }
}

void Beam::end_layer(ThreadPool& pool) {
  std::vector<Index> first_state{0};
  std::vector<Index> first_label{0};
  for (Index share = 0; share < shares_; ++share) {
    first_state.push_back(first_state.back() + nurseries_[share].states());
    first_label.push_back(first_label.back() + nurseries_[share].labels());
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
  std::vector<Trace>& traces = trail_.emplace_back(labels);
  trail_bytes_ += labels * sizeof(Trace);

  std::vector<Price> least(shares_, infinite);
  pool.for_each(shares_, [&](std::size_t share, std::size_t) {
    const Nursery& nursery = nurseries_[share];
    Index at = first_label[share];
    Price lowest = infinite;
    for (Index node = 0; node < nursery.states(); ++node) {
      const Index state = first_state[share] + node;
      assign(next_.states[state], nursery.bits(node));
      derive(nursery.birth(node), state);
      next_.first_label[state] = at;
      nursery.for_each_label(node, [&](const Label& label) {
        lowest = std::min(lowest, label.estimate);
        traces[at] = {label.mode, label.parent};
        next_.labels[at++] = label;
      });
    }
    least[share] = lowest;
  });
  work_ += 200 + (50 * states) + (10 * labels);
  frontier_ = labels == 0 ? infinite : std::ranges::min(least) / context_.scale();
  std::swap(layer_, next_);
  finished_ = labels == 0 || trail_.size() == context_.problem.size();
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
  for (auto traces = trail_.rbegin(); traces != trail_.rend(); ++traces) {
    const Trace trace = (*traces)[label];
    // A label that only waited repeats its mode.
    if (solution.steps.empty() || solution.steps.back() != trace.mode) {
      solution.steps.push_back(trace.mode);
    }
    label = trace.parent;
  }
  std::ranges::reverse(solution.steps);
  return solution;
}

} // namespace ppl::search
