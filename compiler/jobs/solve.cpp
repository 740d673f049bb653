#include "jobs/solve.hpp"

#include "jobs/importers.hpp"
#include "support/threads.hpp"

#include <algorithm>

namespace ppl::jobs {
namespace {

/// A later round loads the file again, and goes on from `results`.
MoreTime solve_file(const FoundFile& file, std::size_t index, std::vector<Result>& results,
                    const Scope& scope, const Solver& solver, const Budget& share,
                    CatalogueListener& listener) {
  file.require_file();
  const PartFile part{file.path};
  if (file.in_folder && part.is_library()) {
    return MoreTime::not_needed;
  }
  std::vector<Search> searches = searches_for(part, scope);
  results.resize(searches.size());
  for (std::size_t each = 0; each < searches.size(); ++each) {
    searches[each].result = std::move(results[each]);
  }
  const MoreTime more = solver.run(searches, share);
  std::ranges::transform(searches, results.begin(), &Search::result);
  Messages messages = part.warnings();
  std::ranges::move(why_unsolved(part, searches.front(), solver), std::back_inserter(messages));
  listener.solved(index, searches, messages);
  const bool can_read_again =
      file.path != standard_stream && os::kind_of(file.path) == os::FileKind::file;
  return can_read_again ? more : MoreTime::not_needed;
}

} // namespace

Solver::Solver(SolveOptions options, Clock::time_point start, OnProgress on_progress)
    : options_{std::move(options)},
      budget_{.threads = thread_count(options_.threads), .memory_mb = options_.memory_limit_mb},
      on_progress_{std::move(on_progress)} {
  if (options_.time_limit) {
    budget_.deadline = start + std::chrono::duration_cast<Clock::duration>(*options_.time_limit);
  }
}

MoreTime Solver::run(std::span<Search> searches, const Budget& share) const {
  std::vector<MoreTime> more(searches.size());
  share_out(searches.size(), {1, share}, [&](std::size_t index, const Budget& turn) {
    return more[index] = improve(searches[index], turn);
  });
  return std::ranges::count(more, MoreTime::wanted) > 0 ? MoreTime::wanted : MoreTime::not_needed;
}

Result Solver::solve(Model model, std::optional<Plan> start, const Budget& share) const {
  Search search{{std::move(model)}, std::move(start)};
  improve(search, share);
  return std::move(search.result);
}

Quote Solver::quote(Model model, Lot up_to, std::vector<Lot> lots) const {
  return ppl::quote(model, {up_to, std::move(lots), options_for(model, budget_),
                            [&model](Lot lot) { model.lot = lot; }});
}

SolveOptions Solver::options_for(const Model& model, const Budget& share) const {
  SolveOptions options = options_;
  options.threads = share.threads;
  options.memory_limit_mb = share.memory_mb;
  if (share.deadline) {
    options.time_limit =
        std::max<Seconds>(*share.deadline - Clock::now(), std::chrono::microseconds{1});
  }
  if (on_progress_) {
    options.on_progress = [&](const Progress& progress) { on_progress_(model, progress); };
    options.on_progress({});
  }
  return options;
}

MoreTime Solver::improve(Search& search, const Budget& share) const {
  Result& result = search.result;
  if (is_proved(result)) {
    return MoreTime::not_needed;
  }
  SolveOptions options = options_for(search.model, share);
  options.start = result.has_plan() ? result.plan : search.start;
  // What an earlier search had proved and spent is kept.
  const Result earlier = std::exchange(result, ppl::solve(search.model, options));
  result.elapsed += earlier.elapsed;
  result.work += earlier.work;
  raise_bound(result, earlier.bound);
  // A population algorithm's run is its stated number of generations, and is never lengthened.
  const bool can_go_on =
      options.algorithm == Algorithm::automatic || options.algorithm == Algorithm::exact;
  return can_go_on && !is_proved(result) && !stopped() ? MoreTime::wanted : MoreTime::not_needed;
}

bool is_proved(const Result& result) {
  return result.status == Status::optimal || result.status == Status::infeasible;
}

void raise_bound(Result& result, Cost bound) {
  result.bound = std::max(result.bound, bound);
  if (result.has_plan() && result.bound == result.cost()) {
    result.status = Status::optimal;
  }
}

std::vector<Search> searches_for(const PartFile& part, const Scope& scope) {
  std::vector<Search> searches;
  for (const Selection& each :
       scope.all_scenarios ? part.all_scenarios(scope.selection) : std::vector{scope.selection}) {
    searches.push_back({{part.model(each)}});
  }
  return searches;
}

Messages why_unsolved(const PartFile& part, const Search& search, const Solver& solver) {
  if (search.result.status == Status::infeasible) {
    return {part.why_no_plan(search.model, solver.options().stop)};
  }
  if (search.result.has_plan() || solver.stopped()) {
    return {};
  }
  return {{.remark = fmt::format("a limit ended the search before any plan of '{}' was found",
                                 search.model.part)}};
}

void solve_catalogue(const std::vector<FoundFile>& files, const Scope& scope, const Solver& solver,
                     CatalogueListener& listener) {
  std::vector<std::vector<Result>> results(files.size());
  const DiskReader disk;
  const Fragments fragments{files, disk};
  const auto work = [&](std::size_t index, const Budget& share) {
    if (solver.stopped()) {
      return MoreTime::not_needed;
    }
    if (results[index].empty()) {
      listener.started(index);
    }
    try {
      return solve_file(files[index], index, results[index], scope, solver, share, listener);
    } catch (const std::exception&) {
      if (const Failure failure = current_failure(); failure.cause != Cause::bad_input ||
                                                     !files[index].in_folder ||
                                                     !fragments.contains(files[index].path)) {
        listener.failed(index, failure);
      }
      return MoreTime::not_needed;
    }
  };
  share_out(files.size(), divide(files.size(), solver.budget()), work, [&](std::size_t index) {
    results[index].clear();
    listener.finished(index);
  });
}

} // namespace ppl::jobs
