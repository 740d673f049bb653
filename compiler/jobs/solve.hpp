// Many searches under one budget: the scenarios of a part, its outages, a comparison of algorithms,
// or a catalogue of parts.
#pragma once

#include "jobs/budget.hpp"
#include "jobs/files.hpp"
#include "jobs/folders.hpp"
#include "jobs/part.hpp"
#include "population/comparison.hpp"
#include "report/summary.hpp"

#include <span>

namespace ppl::jobs {

/// One model to solve, and its result once there is one.
struct Search : report::Solved {
  std::optional<Plan> start;
};

/// Runs searches with the same options, whose limits hold for all of them together.
class Solver {
public:
  using OnProgress = std::function<void(const Model&, const Progress&)>;

  /// The time limit counts from `start`.
  explicit Solver(SolveOptions options, Clock::time_point start = Clock::now(),
                  OnProgress on_progress = {});

  [[nodiscard]] const SolveOptions& options() const { return options_; }
  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] bool stopped() const { return options_.stop.stop_requested(); }

  /// One after another, in a share of the budget. A search that ran before goes on from its result.
  MoreTime run(std::span<Search> searches, const Budget& share) const;
  [[nodiscard]] Result solve(Model model, std::optional<Plan> start, const Budget& share) const;

  /// With the whole budget. Progress is told with a model whose lot is the one being solved.
  [[nodiscard]] Quote quote(Model model, Lot up_to, std::vector<Lot> lots) const;

private:
  [[nodiscard]] SolveOptions options_for(const Model& model, const Budget& share) const;
  MoreTime improve(Search& search, const Budget& share) const;

  SolveOptions options_;
  Budget budget_;
  OnProgress on_progress_;
};

/// Whether it is optimal or infeasible, so that no search can change it.
[[nodiscard]] bool is_proved(const Result& result);

/// Takes in a bound that was proved elsewhere, which may complete a proof.
void raise_bound(Result& result, Cost bound);

/// The selected scenario, or the part and all of them.
struct Scope {
  Selection selection;
  bool all_scenarios = false;
};

[[nodiscard]] std::vector<Search> searches_for(const PartFile& part, const Scope& scope);

/// Why a search of this part has no plan. Nothing if it has one, or was stopped.
[[nodiscard]] Messages why_unsolved(const PartFile& part, const Search& search,
                                    const Solver& solver);

/// The model with no mode on this machine or tool, as if it had been lowered without it.
[[nodiscard]] Model without(Model model, const std::string& resource);

enum class ResourceKind : std::uint8_t { machine, tool };

/// Solves `base`, then again without each resource that its plan uses.
[[nodiscard]] std::vector<report::Outage> solve_outages(Search& base, ResourceKind kind,
                                                        const Solver& solver);

/// Fills each series with `runs` trials, after one search for the optimum. Here the solver's time
/// limit is that of each run. `on_run` hears how many are done. Throws Failure if there is no plan.
[[nodiscard]] population::Comparison
compare_algorithms(const PartFile& part, const Model& model, std::vector<population::Series> series,
                   std::size_t runs, const Solver& solver,
                   const std::function<void(std::size_t)>& on_run);

/// Hears how a catalogue goes, by each file's index, so that only the models in work take up
/// memory. All but `finished` are called from several threads at once.
class CatalogueListener {
public:
  virtual ~CatalogueListener() = default;

  virtual void started(std::size_t file) = 0;

  /// Under a time limit, a later call may replace an earlier. A library in a folder gets none, nor
  /// does a file there that makes sense only where it is imported.
  virtual void solved(std::size_t file, std::span<const Search> searches,
                      const Messages& messages) = 0;
  virtual void failed(std::size_t file, const Failure& failure) = 0;

  /// For every file, in order.
  virtual void finished(std::size_t file) = 0;
};

void solve_catalogue(const std::vector<FoundFile>& files, const Scope& scope, const Solver& solver,
                     CatalogueListener& listener);

} // namespace ppl::jobs
