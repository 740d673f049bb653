// What `ppl solve` was asked to do, and its three kinds of run.
#pragma once

#include "cli/output.hpp"
#include "cli/part.hpp"
#include "cli/search.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ppl::cli {

struct SolveRequest {
  std::vector<std::string> paths;
  Selection selection;
  bool all_scenarios = false;
  bool per_file = false;
  std::string each_without; ///< `machines`, `tools`, or empty.
  std::optional<std::string> from;
  SolveOptions options;
  Output output{{"text", "json", "plan", "csv", "html"}};

  /// A job for the selected scenario, or for each.
  [[nodiscard]] std::vector<Job> jobs_for(const InputPart& part) const;
};

/// One part, in one scenario or in all.
[[nodiscard]] ExitCode solve_part(const SolveRequest& request);

/// Several parts, or a folder of them.
[[nodiscard]] ExitCode solve_catalogue(const SolveRequest& request);

/// Solves a solved part again without each resource that its plan uses, and writes the table.
void solve_outages(const SolveRequest& request, const Job& base, Search& search);

/// How many resources `solve_outages` may have to try.
[[nodiscard]] std::size_t most_outages(const SolveRequest& request, const Model& model);

/// Says why the first job has no plan, if so: the others are what-ifs, which may well have none.
[[nodiscard]] std::string explain_failure(const InputPart& part, const Job& first,
                                          const Search& search);

[[nodiscard]] ExitCode exit_code_of(std::span<const Job> jobs);

} // namespace ppl::cli
