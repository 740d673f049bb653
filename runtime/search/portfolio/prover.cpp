#include "search/portfolio/prover.hpp"

#include "search/core/portable_math.hpp"
#include "search/exact/state_count.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <limits>
#include <new>

namespace ppl::search {
namespace {

constexpr Ticks never = std::numeric_limits<Ticks>::max();

/// Whether, on average, few steps of a plan are unordered against each. That keeps the beam narrow.
bool is_tightly_ordered(const Rules& rules) {
  const std::vector<Word> none(rules.order.ancestors.width(), 0);
  std::size_t pairs = 0;
  for (Op op = 0; op < rules.size(); ++op) {
    pairs += count_outside(rules.order.ancestors[op], none);
  }
  const std::size_t size = rules.size();
  const std::size_t steps = rules.routes.usual_steps();
  return ((size * size) - (2 * pairs)) * steps <= size * size * tuning::beam::most_unordered;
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

Ticks first_level_ticks(const Problem& problem) {
  return suits_patterns(problem) ? tuning::patterns::ticks_per_mode * problem.modes.size() : 0;
}

Prover::Prover(const Problem& problem, Potentials potentials, Settings settings, const Stop& stop)
    : problem_{problem}, settings_{settings}, stop_{stop}, potentials_{std::move(potentials)},
      free_steps_{free_steps(problem)}, context_{problem, potentials_, nullptr, free_steps_},
      uses_beam_{settings.force_beam || !suits_patterns(problem) ||
                 is_tightly_ordered(problem.rules)},
      refinable_{suits_patterns(problem)}, next_level_ticks_{first_level_ticks(problem) / 6} {}

Ticks Prover::work() const {
  return past_work_ + (beam_ ? beam_->work() : 0) + (partition_ ? partition_->work() : 0);
}

std::size_t Prover::bytes_for_beam() const {
  const std::size_t used = partition_ ? partition_->bytes() : 0;
  return settings_.bytes - std::min(settings_.bytes, used);
}

Context Prover::context_for_ties(const PlanDistance& distance) {
  past_work_ += beam_ ? beam_->work() : 0;
  beam_.reset();
  return {problem_, potentials_, context_.partition, no_free_steps_, &distance};
}

/// Under patterns, a pass's work grows exponentially with its bound. This is how far the bound
/// rises as the work grows by a factor of e.
double Prover::rise_per_growth() const {
  const Milestone& last = milestones_.back();
  const auto since = [&](const Milestone& before) {
    const double growth =
        portable_log(static_cast<double>(last.work + 1) / static_cast<double>(before.work + 1));
    return static_cast<double>(std::max<Price>(last.bound - before.bound, 1)) /
           std::max(growth, tuning::passes::least_growth);
  };
  // The last two passes alone give a slope that swings by a factor of two.
  return (since(milestones_[milestones_.size() - 2]) + since(milestones_.front())) / 2;
}

double Prover::work_to_prove(const Incumbent& incumbent) const {
  constexpr double unknown = std::numeric_limits<double>::infinity();
  if (least_allowance_ == never) {
    return unknown;
  }
  if (milestones_.size() < 2) {
    return plain_pass_ticks_.value_or(unknown);
  }
  const auto gap = static_cast<double>(incumbent.solution().cost - milestones_.back().bound);
  const double trust =
      milestones_.size() == 2 ? tuning::passes::first_doubt : tuning::passes::optimism;
  return static_cast<double>(milestones_.back().work) *
         portable_exp(std::min(trust * gap / rise_per_growth(), 40.0));
}

void Prover::advance(Incumbent& incumbent, Ticks horizon, ThreadPool& pool) {
  try {
    step(incumbent, horizon, pool);
  } catch (const std::bad_alloc&) {
    // The system has less memory than the limit says. What is proved so far still stands.
    past_work_ = work();
    beam_.reset();
    partition_.reset();
    context_.partition = nullptr;
    idle_within_ = least_allowance_ = never;
  }
}

/// Goes on with a pass or an ascent that is under way, or else starts one.
void Prover::step(Incumbent& incumbent, Ticks horizon, ThreadPool& pool) {
  if (beam_) {
    const Ticks left = allowance_ - std::min(allowance_, beam_->work());
    beam_->advance(incumbent.solution().cost, allowance_ == never ? never : std::min(horizon, left),
                   pool);
    if (beam_->finished()) {
      finish_pass(incumbent);
    } else {
      incumbent.raise_bound(beam_->bound());
    }
    return;
  }
  if (ascents_ < ascents_planned_) {
    ascend(incumbent, pool);
    return;
  }
  const PassPlan pass = plan_pass(incumbent, horizon);
  const bool refining = may_refine(horizon);
  if (!(refining && refines_first(incumbent, pass, horizon)) && start_pass(pass)) {
    return;
  }
  if (refining) {
    refine(incumbent, horizon);
  } else {
    idle_within_ = horizon + (horizon / 4);
  }
}

/// A pass costs least if it aims at a bound and has room for all the labels below it. So its work
/// is planned, and its allowance is only a guard.
Prover::PassPlan Prover::plan_pass(const Incumbent& incumbent, Ticks horizon) const {
  using namespace tuning::passes;
  const auto most = static_cast<double>(horizon);
  const auto capped = [&](double ticks) { return static_cast<Ticks>(std::min(ticks, most)); };
  // With no time for a larger pass after this one, it takes all that there is.
  const auto or_all = [&](double ticks) { return 3 * ticks > most ? most : ticks; };
  const double needed = work_to_prove(incumbent);
  const auto done = static_cast<double>(work() + first);
  if (milestones_.empty()) {
    const bool is_plain = needed < std::min(most, plain_growth * done);
    return {.allowance = is_plain ? never : capped(or_all(growth_without_patterns * done))};
  }
  const Milestone& last = milestones_.back();
  const Price gap = incumbent.solution().cost - last.bound;
  if (milestones_.size() == 1) {
    return {.target = last.bound + static_cast<Price>(static_cast<double>(gap) * first_target) + 1,
            .allowance = capped(first_allowance * done)};
  }
  const double usual = std::max(growth * static_cast<double>(last.work), done / 2);
  if (needed < near_proof * usual) {
    return {infinite, capped(needed), capped(proof_allowance * std::max(needed, done))};
  }
  const double planned = or_all(usual);
  const double rise =
      rise_per_growth() * portable_log((planned + 1) / static_cast<double>(last.work + 1));
  return {last.bound + static_cast<Price>(std::clamp(rise, 0.0, static_cast<double>(gap))) + 1,
          capped(planned), capped(allowance * planned)};
}

/// Whether patterns that are so many times as large would leave the beam enough memory.
bool Prover::may_guide(std::size_t growth) const {
  return growth * (partition_->bytes() + Guide::usual_bytes(problem_, *partition_)) <=
         settings_.bytes * 2 / 3;
}

bool Prover::may_refine(Ticks horizon) const {
  using namespace tuning::patterns;
  const std::size_t bytes =
      partition_ ? level_growth * partition_->bytes() : bytes_per_mode * problem_.modes.size();
  // Merging cannot be undone, so it must not leave patterns too large to guide the beam.
  if (context_.partition != nullptr && !may_guide(level_growth)) {
    return false;
  }
  // The beam needs the rest of the time, and most of the memory, to make use of the patterns.
  return refinable_ && next_level_ticks_ <= horizon / (uses_beam_ && partition_ ? 3 : 1) &&
         bytes <= settings_.bytes / (uses_beam_ ? 5 : 2) && bytes <= most_megabytes << 20U;
}

/// Finer patterns pay if they cost little beside the next pass, or beside all the passes to come.
/// The latter is a guess, so it may stake no more than all the work so far.
bool Prover::refines_first(const Incumbent& incumbent, const PassPlan& pass, Ticks horizon) const {
  using namespace tuning::passes;
  if (!partition_) {
    return incumbent.solution().exists();
  }
  const double to_come =
      milestones_.size() < 2 ? 0 : std::min(work_to_prove(incumbent), static_cast<double>(horizon));
  return next_level_ticks_ < pass.expected / per_refinement ||
         static_cast<double>(next_level_ticks_) <
             std::min(to_come / all_per_refinement, static_cast<double>(work()));
}

/// Merges the clusters for the next level, and plans its ascents. One pattern alone has nothing to
/// share, and needs only one.
void Prover::refine(const Incumbent& incumbent, Ticks horizon) {
  using namespace tuning::patterns;
  const bool is_first = !partition_;
  level_started_ = work();
  bound_before_level_ = is_first ? 0 : partition_->bound();
  if (is_first) {
    partition_ = std::make_unique<CostPartition>(problem_, incumbent.solution().cost, stop_);
  }
  context_.partition = nullptr;
  // A small part is proved before larger first patterns would pay.
  const bool has_time = uses_beam_ && 2 * first_level_ticks(problem_) < horizon;
  const std::size_t at_first = std::clamp<std::size_t>(problem_.size(), first_states,
                                                       has_time ? 2 * first_states : first_states);
  pattern_states_ = is_first ? at_first : growth * pattern_states_;
  const std::size_t in_backbone = pattern_states_ * (is_first ? first_backbone : backbone);
  partition_->coarsen(pattern_states_, uses_beam_ ? in_backbone : 0, incumbent.solution(), stop_);
  refinable_ = partition_->patterns().size() > 1;
  const Ticks affordable =
      horizon / ((uses_beam_ && !is_first ? 2 : 1) * partition_->ascent_ticks() + 1);
  const Ticks wanted =
      std::clamp(ascents_per_operation * problem_.size(), least_ascents, most_ascents);
  ascents_ = 0;
  ascents_planned_ = static_cast<int>(refinable_ ? std::clamp<Ticks>(affordable, 1, wanted) : 1);
}

void Prover::ascend(Incumbent& incumbent, ThreadPool& pool) {
  using namespace tuning::patterns;
  const double step = milestones_.empty() ? first_step : inherited_step;
  partition_->ascend(geometric(step, last_steps / ascents_planned_,
                               static_cast<double>(ascents_) / ascents_planned_),
                     pool);
  incumbent.raise_bound(partition_->bound());
  // After a proof the patterns still serve to break ties.
  if (++ascents_ < ascents_planned_ && !incumbent.is_proved()) {
    return;
  }
  if (uses_beam_ && may_guide(1)) {
    context_.partition = partition_.get();
    least_allowance_ = least_allowance_ == never ? 1 : least_allowance_ / 3;
  }
  // The earlier passes would now get further, and the slope must not take the credit for that.
  for (Milestone& milestone : milestones_) {
    milestone.bound = std::min(milestone.bound + ((partition_->bound() - bound_before_level_) / 2),
                               incumbent.solution().cost - 1);
  }
  if (milestones_.empty()) {
    // Even a pass that gained nothing would take about this long.
    milestones_.push_back(
        {tuning::fitting::least_rounds * partition_->fit_ticks(), partition_->bound()});
  }
  next_level_ticks_ = level_growth * (work() - level_started_);
}

bool Prover::start_pass(const PassPlan& pass) {
  if (!uses_beam_ || pass.allowance <= least_allowance_) {
    return false;
  }
  allowance_ = pass.allowance;
  // Without patterns the bound hardly rises, and a pass is as much a search for plans.
  beam_.emplace(context_, Beam::Limits{.bytes = bytes_for_beam(),
                                       .target = pass.target,
                                       .for_plans = partition_ ? tuning::passes::for_plans : 1,
                                       .fitting = fitting_});
  return true;
}

void Prover::finish_pass(Incumbent& incumbent) {
  const Solution solution = beam_->best();
  found_ = incumbent.improve(solution) ? solution.cost : found_;
  incumbent.raise_bound(beam_->bound());
  if (!milestones_.empty()) {
    milestones_.push_back({beam_->work(), incumbent.bound()});
  } else if (!plain_pass_ticks_ && !incumbent.is_proved()) {
    plain_pass_ticks_ = plain_pass_ticks(problem_);
  }
  least_allowance_ = beam_->work() * 3 / 2;
  if (beam_->short_of_memory()) {
    // Shares that fit better leave fewer labels, so time can stand in for memory.
    fitting_ *= tuning::fitting::for_memory;
    const bool may_retry = context_.partition != nullptr && fitting_ <= tuning::fitting::most;
    least_allowance_ = may_retry ? least_allowance_ : never;
  }
  past_work_ += beam_->work();
  beam_.reset();
}

} // namespace ppl::search
