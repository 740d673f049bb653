// The flags that steer a search, and running it under them with Ctrl-C and the live line.
#pragma once

#include "cli/budget.hpp"
#include "cli/command.hpp"
#include "cli/live_line.hpp"
#include "cli/os/interrupt.hpp"
#include "report/summary.hpp"

#include <optional>
#include <span>
#include <vector>

namespace ppl::cli {

/// `--time-limit`, `--effort`, `--seed`, `--threads` and `--memory-limit`.
[[nodiscard]] std::vector<Parameter> limit_options(SolveOptions& options);

/// `--population`, `--iterations` and the other parameters of hgwo and its rivals.
[[nodiscard]] std::vector<Parameter> population_options(PopulationOptions& options);

[[nodiscard]] Parameter algorithm_option(Algorithm& algorithm);

[[nodiscard]] ExitCode exit_code_of(const Result& result);

/// Takes in a bound that was proved elsewhere, which may complete a proof.
void raise_bound(Result& result, Cost bound);

/// One model to solve, and its result once there is one.
struct Job : report::Solved {
  std::optional<Plan> start;
};

/// All the searches of one command. Its time limit counts from the start of the process.
class Search {
public:
  enum class Show : bool { nothing, progress };

  explicit Search(SolveOptions options);

  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] LiveLine& live_line() { return live_line_; }
  [[nodiscard]] std::stop_token stop() const { return interrupt_.token(); }
  [[nodiscard]] bool interrupted() const { return interrupt_.happened(); }

  /// Solves the jobs one after another. A job that was run before goes on from its result.
  Outcome run(std::span<Job> jobs, const Budget& budget, Show show = Show::progress);

private:
  Outcome improve(Job& job, const Budget& budget, Show show);

  SolveOptions options_;
  Budget budget_;
  Interrupt interrupt_;
  LiveLine live_line_;
};

} // namespace ppl::cli
