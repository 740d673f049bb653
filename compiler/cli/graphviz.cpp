#include "cli/graphviz.hpp"

#include "cli/failure.hpp"
#include "cli/os/process.hpp"

namespace ppl::cli {
namespace {

ProcessResult run_dot(const std::string& dot, const ProcessLimits& limits) {
  return run_process({"dot", "-Tsvg"}, dot, limits);
}

} // namespace

std::string layout_svg(const std::string& dot) {
  ProcessResult result = run_dot(dot, {});
  if (result.end == ProcessEnd::not_found) {
    throw Failure{ExitCode::cannot_run,
                  "SVG needs Graphviz, and its 'dot' program is not on the PATH; install the "
                  "graphviz package, or use --format dot, mermaid or matrix"};
  }
  if (!result.ok()) {
    const std::string reason = result.errors.substr(0, result.errors.find('\n'));
    throw Failure{ExitCode::cannot_run,
                  "Graphviz could not draw the graph" + (reason.empty() ? "" : ": " + reason)};
  }
  return std::move(result.output);
}

std::optional<std::string> quick_layout(const std::string& dot) {
  ProcessResult result = run_dot(dot, {.time = std::chrono::seconds{5}});
  return result.ok() ? std::optional{std::move(result.output)} : std::nullopt;
}

} // namespace ppl::cli
