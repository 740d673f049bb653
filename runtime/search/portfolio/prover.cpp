#include "search/portfolio/prover.hpp"

#include "search/core/portable_math.hpp"

#include <algorithm>
#include <new>

namespace ppl::search {
namespace {

/// Past this, a beam over setups and tools neither finds good plans nor lifts the bound.
constexpr Op most_operations_for_beam = 130;

constexpr std::size_t first_pattern_states = 16;
constexpr std::size_t pattern_growth = 6;
constexpr double width_growth = 4;

/// Whether, on average, few operations are free to go next. That keeps the beam narrow.
bool is_tightly_ordered(const Rules& rules) {
  const std::vector<Word> none(rules.ancestors.width(), 0);
  std::size_t pairs = 0;
  for (Op op = 0; op < rules.size(); ++op) {
    pairs += count_outside(rules.ancestors[op], none);
  }
  const std::size_t size = rules.size();
  return (size * size) - (2 * pairs) <= size * most_operations_for_beam;
}

} // namespace

bool is_mostly_travel(const Problem& problem) {
  return !problem.transfers.uniform() && problem.machines > 12 &&
         3 * problem.machines > problem.size();
}

bool suits_patterns(const Problem& problem) {
  return !is_mostly_travel(problem) && problem.machines <= 200 && problem.size() > 1;
}

Prover::Prover(const Problem& problem, Potentials potentials, Settings settings, const Stop& stop)
    : problem_{problem}, settings_{settings}, stop_{stop}, space_{problem.rules},
      guide_{.potentials = std::move(potentials)}, free_steps_{free_steps(problem)},
      context_{problem, space_, guide_, free_steps_},
      uses_beam_{settings.insist || !suits_patterns(problem) || is_tightly_ordered(problem.rules)},
      refinable_{suits_patterns(problem)},
      next_level_ticks_{(Ticks{3000} * problem.modes.size()) +
                        (Ticks{10} * problem.size() * problem.size())} {}

Ticks Prover::work() const {
  return past_work_ + beam_work_ + (beam_ ? beam_->work() : 0) +
         (partition_ ? partition_->work() : 0);
}

std::size_t Prover::bytes_for_beam() const {
  const std::size_t used = guide_.bytes() + (partition_ ? partition_->bytes() : 0);
  return settings_.bytes - std::min(settings_.bytes, used);
}

Context Prover::context_for_ties(const Nearness& nearness) {
  beam_work_ += beam_ ? beam_->work() : 0;
  beam_.reset();
  return {problem_, space_, guide_, no_free_steps_, &nearness};
}

bool Prover::hopeful(const Scoreboard& score, Ticks horizon) const {
  if (!uses_beam_ || widest_reached_ || rise_per_doubling_ <= 0) {
    return false;
  }
  // Finer patterns are still to come, and the last passes gain the most.
  constexpr double luck = 4;
  const double doublings =
      portable_log((static_cast<double>(horizon) + 1) / static_cast<double>(last_.work + 1)) /
      std::numbers::ln2;
  return static_cast<double>(score.best().cost - score.bound()) <=
         rise_per_doubling_ * (doublings + luck);
}

void Prover::advance(Scoreboard& score, Ticks horizon, ThreadPool& pool) {
  try {
    step(score, horizon, pool);
  } catch (const std::bad_alloc&) {
    // The system has less memory than the limit says. What is proved so far still stands.
    past_work_ = work() - beam_work_;
    beam_.reset();
    partition_.reset();
    guide_.patterns = {};
    exhausted_ = true;
  }
}

void Prover::step(Scoreboard& score, Ticks horizon, ThreadPool& pool) {
  if (beam_) {
    beam_->advance(score.best().cost, pool);
    if (beam_->finished()) {
      finish_beam(score);
    } else {
      score.raise(beam_->bound());
    }
    return;
  }
  if (ascents_ < ascents_planned_) {
    ascend(score, pool);
    return;
  }
  const bool beam_is_behind = guide_is_new_ || static_cast<double>(beam_work_) <
                                                   0.4 * static_cast<double>(next_level_ticks_);
  const bool refining = may_refine(horizon);
  if ((beam_is_behind || !refining) && start_beam(score, horizon)) {
    return;
  }
  if (refining) {
    refine(horizon);
  } else {
    exhausted_ = true;
  }
}

bool Prover::may_refine(Ticks horizon) const {
  const std::size_t bytes_now =
      partition_ ? partition_->bytes() + guide_.bytes() : 100 * problem_.modes.size();
  return refinable_ && next_level_ticks_ <= horizon / (uses_beam_ && partition_ ? 3 : 1) &&
         2 * pattern_growth * bytes_now <= settings_.bytes / 2 &&
         pattern_growth * bytes_now <= (std::size_t{uses_beam_ ? 600U : 200U} << 20U);
}

void Prover::refine(Ticks horizon) {
  if (!partition_) {
    partition_ = std::make_unique<CostPartition>(problem_);
  }
  level_started_ = partition_->work();
  pattern_states_ = std::max(first_pattern_states, pattern_growth * pattern_states_);
  partition_->coarsen(pattern_states_, stop_);
  refinable_ = partition_->patterns() > 1;
  const Ticks affordable = horizon / (2 * partition_->ascent_ticks() + 1);
  const Ticks wanted = std::clamp<Ticks>(3 * problem_.size(), 40, 250);
  ascents_ = 0;
  ascents_planned_ = static_cast<int>(refinable_ ? std::clamp<Ticks>(affordable, 1, wanted) : 1);
}

void Prover::ascend(Scoreboard& score, ThreadPool& pool) {
  const double first_step = pattern_states_ == first_pattern_states ? 0.3 : 0.1;
  partition_->ascend(geometric(first_step, 0.005, static_cast<double>(ascents_) / ascents_planned_),
                     pool);
  score.raise(partition_->bound());
  // After a proof the tables still serve to break ties.
  if (++ascents_ < ascents_planned_ && !score.closed()) {
    return;
  }
  if (uses_beam_ && partition_->table_bytes() <= settings_.bytes / 3) {
    guide_.patterns = {};
    guide_.patterns = partition_->tabulate(pool);
    guide_is_new_ = true;
    widest_reached_ = false;
  }
  next_level_ticks_ = (pattern_growth - 1) * (partition_->work() - level_started_);
}

bool Prover::start_beam(const Scoreboard& score, Ticks horizon) {
  if (!uses_beam_ || widest_reached_) {
    return false;
  }
  double growth = guide_is_new_ && last_.width >= 64 ? 2 : width_growth;
  // A pass that ends in a proof takes only the width that it needs, so near one, be generous.
  if (!guide_is_new_ &&
      static_cast<double>(score.best().cost - score.bound()) <= 3 * rise_per_doubling_) {
    growth *= width_growth;
  }
  if (last_.width > 0) {
    // With no time for another pass after this one, use all that there is.
    const double affordable = 0.8 * static_cast<double>(horizon) / static_cast<double>(last_.work);
    growth = affordable < growth * (1 + width_growth / 2) ? affordable : growth;
    if (growth < (guide_is_new_ ? 0.25 : 1.2)) {
      return false;
    }
  }
  const auto width = static_cast<std::size_t>(growth * static_cast<double>(last_.width));
  beam_.emplace(context_, Beam::Limits{std::max<std::size_t>(width, 4), bytes_for_beam()});
  return true;
}

void Prover::finish_beam(Scoreboard& score) {
  const Pass pass{beam_->width(), beam_->work(), std::min(beam_->bound(), score.best().cost)};
  const Solution solution = beam_->best();
  found_ = score.offer(solution) ? solution.cost : found_;
  score.raise(pass.bound);
  if (!guide_is_new_ && last_.width > 0 && pass.width > last_.width) {
    const double ratio = static_cast<double>(pass.width) / static_cast<double>(last_.width);
    rise_per_doubling_ =
        static_cast<double>(pass.bound - last_.bound) * std::numbers::ln2 / portable_log(ratio);
  }
  widest_reached_ = beam_->cramped();
  guide_is_new_ = false;
  beam_work_ += pass.work;
  last_ = pass;
  beam_.reset();
}

} // namespace ppl::search
