// The flags that steer a search, and running it under them with Ctrl-C and the live line.
#pragma once

#include "cli/command.hpp"
#include "cli/live_line.hpp"
#include "cli/output.hpp"
#include "jobs/solve.hpp"
#include "support/os/signals.hpp"

#include <span>
#include <vector>

namespace ppl::cli {

/// `--time-limit`, `--effort`, `--seed`, `--threads` and `--memory-limit`.
[[nodiscard]] std::vector<Parameter> limit_options(SolveOptions& options);

/// `--population`, `--iterations` and the other parameters of hgwo and its rivals.
[[nodiscard]] std::vector<Parameter> population_options(PopulationOptions& options);

[[nodiscard]] Parameter algorithm_option(Algorithm& algorithm);

/// Only the first search must have a plan: the others are what-ifs.
[[nodiscard]] ExitCode exit_code_of(std::span<const jobs::Search> searches);

/// A command's solver, with Ctrl-C and the live line. Its time limit counts from the start of the
/// process.
struct TerminalSolver {
  enum class Show : bool { nothing, progress };

  explicit TerminalSolver(SolveOptions options, Show show = Show::progress);

  [[nodiscard]] ExitCode unless_interrupted(ExitCode code) const {
    return solver.stopped() ? ExitCode::interrupted : code;
  }

  os::Interrupt interrupt;
  LiveLine live_line;
  jobs::Solver solver;
};

/// `ppl solve` on several parts, with one row or record for each.
[[nodiscard]] ExitCode solve_catalogue(const std::vector<std::string>& paths,
                                       const jobs::FolderFilter& filter, bool per_file,
                                       const jobs::Scope& scope, const SolveOptions& options,
                                       const Output& output);

} // namespace ppl::cli
