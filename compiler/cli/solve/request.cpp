#include "cli/solve/request.hpp"

#include "cli/terminal.hpp"

#include <fmt/format.h>

namespace ppl::cli {

std::vector<Job> SolveRequest::jobs_for(const InputPart& part) const {
  std::vector<Job> jobs;
  for (const Selection& each :
       all_scenarios ? part.all_scenarios(selection.without) : std::vector{selection}) {
    jobs.push_back({{part.model(each)}});
  }
  return jobs;
}

std::string explain_failure(const InputPart& part, const Job& first, const Search& search) {
  if (first.result.status == Status::infeasible) {
    return part.why_no_plan(first.model, search.stop());
  }
  if (first.result.has_plan() || search.interrupted()) {
    return "";
  }
  return error_line(
      fmt::format("a limit ended the search before any plan of '{}' was found", first.model.part));
}

ExitCode exit_code_of(std::span<const Job> jobs) {
  ExitCode code = exit_code_of(jobs.front().result);
  for (const Job& job : jobs) {
    if (job.result.status == Status::unknown) {
      code = worse(code, ExitCode::limit_reached);
    }
  }
  return code;
}

} // namespace ppl::cli
