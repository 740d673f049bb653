#include "cli/graphviz.hpp"

#include "cli/command.hpp"
#include "support/os/process.hpp"

namespace ppl::cli {

std::string layout_svg(const std::string& dot) {
  os::ProcessResult result = os::run_process({"dot", "-Tsvg"}, dot);
  if (result.end == os::ProcessEnd::not_found) {
    throw cannot_run("SVG needs Graphviz, and its 'dot' program is not on the PATH; install the "
                     "graphviz package, or use --format dot, mermaid or matrix");
  }
  if (!result.ok()) {
    const std::string reason = result.errors.substr(0, result.errors.find('\n'));
    throw cannot_run("Graphviz could not draw the graph{}{}", reason.empty() ? "" : ": ", reason);
  }
  return std::move(result.output);
}

std::optional<std::string> quick_layout(const std::string& dot) {
  os::ProcessResult result =
      os::run_process({"dot", "-Tsvg"}, dot, {.time_limit = std::chrono::seconds{5}});
  return result.ok() ? std::optional{std::move(result.output)} : std::nullopt;
}

} // namespace ppl::cli
