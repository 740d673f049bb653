#include "search/portfolio/prover.hpp"

#include "search/core/portable_math.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <new>

namespace ppl::search {
namespace {

/// Whether, on average, few operations are free to go next. That keeps the beam narrow.
bool is_tightly_ordered(const Rules& rules) {
  const std::vector<Word> none(rules.order.ancestors.width(), 0);
  std::size_t pairs = 0;
  for (Op op = 0; op < rules.size(); ++op) {
    pairs += count_outside(rules.order.ancestors[op], none);
  }
  const std::size_t size = rules.size();
  return (size * size) - (2 * pairs) <= size * tuning::beam::most_unordered;
}

} // namespace

bool is_tour(const Problem& problem) {
  return !problem.transfers.uniform() && problem.machines > tuning::tour::machines &&
         tuning::tour::operations_per_machine * problem.machines > problem.size();
}

bool suits_patterns(const Problem& problem) {
  return !is_tour(problem) && problem.machines <= tuning::limits::machines_for_patterns &&
         problem.size() > 1;
}

Prover::Prover(const Problem& problem, Potentials potentials, Settings settings, const Stop& stop)
    : problem_{problem}, settings_{settings}, stop_{stop},
      heuristic_{.potentials = std::move(potentials)}, free_steps_{free_steps(problem)},
      context_{problem, heuristic_, free_steps_},
      uses_beam_{settings.force_beam || !suits_patterns(problem) ||
                 is_tightly_ordered(problem.rules)},
      refinable_{suits_patterns(problem)},
      next_level_ticks_{(Ticks{3000} * problem.modes.size()) +
                        (Ticks{10} * problem.size() * problem.size())} {}

Ticks Prover::work() const {
  return past_work_ + beam_work_ + (beam_ ? beam_->work() : 0) +
         (partition_ ? partition_->work() : 0);
}

std::size_t Prover::bytes_for_beam() const {
  const std::size_t used = heuristic_.bytes() + (partition_ ? partition_->bytes() : 0);
  return settings_.bytes - std::min(settings_.bytes, used);
}

Context Prover::context_for_ties(const PlanDistance& distance) {
  beam_work_ += beam_ ? beam_->work() : 0;
  beam_.reset();
  return {problem_, heuristic_, no_free_steps_, &distance};
}

bool Prover::proof_in_reach(const Incumbent& incumbent, Ticks horizon) const {
  if (!uses_beam_ || widest_reached_ || rise_per_doubling_ <= 0) {
    return false;
  }
  const double doublings =
      portable_log((static_cast<double>(horizon) + 1) / static_cast<double>(last_.work + 1)) /
      std::numbers::ln2;
  return static_cast<double>(incumbent.solution().cost - incumbent.bound()) <=
         rise_per_doubling_ * (doublings + tuning::beam::spare_doublings);
}

void Prover::advance(Incumbent& incumbent, Ticks horizon, ThreadPool& pool) {
  try {
    step(incumbent, horizon, pool);
  } catch (const std::bad_alloc&) {
    // The system has less memory than the limit says. What is proved so far still stands.
    past_work_ = work() - beam_work_;
    beam_.reset();
    partition_.reset();
    heuristic_.patterns = {};
    exhausted_ = true;
  }
}

/// Goes on with a pass or an ascent that is under way. Between them, it starts whichever has had
/// less than its part of the work.
void Prover::step(Incumbent& incumbent, Ticks horizon, ThreadPool& pool) {
  if (beam_) {
    beam_->advance(incumbent.solution().cost, pool);
    if (beam_->finished()) {
      finish_beam(incumbent);
    } else {
      incumbent.raise_bound(beam_->bound());
    }
    return;
  }
  if (ascents_ < ascents_planned_) {
    ascend(incumbent, pool);
    return;
  }
  const bool beam_is_behind = heuristic_is_new_ || static_cast<double>(beam_work_) <
                                                       tuning::beam::work_per_refinement *
                                                           static_cast<double>(next_level_ticks_);
  const bool refining = may_refine(horizon);
  if ((beam_is_behind || !refining) && start_beam(incumbent, horizon)) {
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
      partition_ ? partition_->bytes() + heuristic_.bytes() : 100 * problem_.modes.size();
  const std::size_t megabytes =
      uses_beam_ ? tuning::patterns::megabytes_with_beam : tuning::patterns::megabytes_alone;
  // The beam needs the rest of the time, and half of the memory, to make use of the patterns.
  return refinable_ && next_level_ticks_ <= horizon / (uses_beam_ && partition_ ? 3 : 1) &&
         2 * tuning::patterns::growth * bytes_now <= settings_.bytes / 2 &&
         tuning::patterns::growth * bytes_now <= megabytes << 20U;
}

/// Merges the clusters for the next level, and plans its ascents. One pattern alone has nothing to
/// share, and needs only one.
void Prover::refine(Ticks horizon) {
  if (!partition_) {
    partition_ = std::make_unique<CostPartition>(problem_);
  }
  level_started_ = partition_->work();
  pattern_states_ =
      std::max(tuning::patterns::first_states, tuning::patterns::growth * pattern_states_);
  partition_->coarsen(pattern_states_, stop_);
  refinable_ = partition_->patterns() > 1;
  const Ticks affordable = horizon / (2 * partition_->ascent_ticks() + 1);
  const Ticks wanted = std::clamp(tuning::patterns::ascents_per_operation * problem_.size(),
                                  tuning::patterns::least_ascents, tuning::patterns::most_ascents);
  ascents_ = 0;
  ascents_planned_ = static_cast<int>(refinable_ ? std::clamp<Ticks>(affordable, 1, wanted) : 1);
}

void Prover::ascend(Incumbent& incumbent, ThreadPool& pool) {
  using namespace tuning::patterns;
  const double step = pattern_states_ == first_states ? first_step : inherited_step;
  partition_->ascend(geometric(step, last_step, static_cast<double>(ascents_) / ascents_planned_),
                     pool);
  incumbent.raise_bound(partition_->bound());
  // After a proof the tables still serve to break ties.
  if (++ascents_ < ascents_planned_ && !incumbent.is_proved()) {
    return;
  }
  if (uses_beam_ && partition_->table_bytes() <= settings_.bytes / 3) {
    heuristic_.patterns = {}; // So that the old and the new are never in memory together.
    heuristic_.patterns = partition_->tabulate(pool);
    heuristic_is_new_ = true;
    widest_reached_ = false;
  }
  next_level_ticks_ = (growth - 1) * (partition_->work() - level_started_);
}

bool Prover::start_beam(const Incumbent& incumbent, Ticks horizon) {
  if (!uses_beam_ || widest_reached_) {
    return false;
  }
  using namespace tuning::beam;
  double factor = heuristic_is_new_ && last_.width >= narrow ? growth_with_new_heuristic : growth;
  // A pass that ends in a proof takes only the width that it needs, so near one, be generous.
  const auto gap = static_cast<double>(incumbent.solution().cost - incumbent.bound());
  if (!heuristic_is_new_ && gap <= doublings_near_proof * rise_per_doubling_) {
    factor *= growth;
  }
  if (last_.width > 0) {
    // With no time for another pass after this one, use all that there is.
    const double affordable =
        horizon_fraction * static_cast<double>(horizon) / static_cast<double>(last_.work);
    factor = affordable < factor * (1 + growth / 2) ? affordable : factor;
    if (factor < (heuristic_is_new_ ? least_growth_with_new_heuristic : least_growth)) {
      return false;
    }
  }
  const auto width = static_cast<std::size_t>(factor * static_cast<double>(last_.width));
  beam_.emplace(context_, Beam::Limits{std::max(width, first_width), bytes_for_beam()});
  return true;
}

void Prover::finish_beam(Incumbent& incumbent) {
  const Pass pass{beam_->width(), beam_->work(),
                  std::min(beam_->bound(), incumbent.solution().cost)};
  const Solution solution = beam_->best();
  found_ = incumbent.improve(solution) ? solution.cost : found_;
  incumbent.raise_bound(pass.bound);
  if (!heuristic_is_new_ && last_.width > 0 && pass.width > last_.width) {
    const double ratio = static_cast<double>(pass.width) / static_cast<double>(last_.width);
    rise_per_doubling_ =
        static_cast<double>(pass.bound - last_.bound) * std::numbers::ln2 / portable_log(ratio);
  }
  widest_reached_ = beam_->short_of_memory();
  heuristic_is_new_ = false;
  beam_work_ += pass.work;
  last_ = pass;
  beam_.reset();
}

} // namespace ppl::search
