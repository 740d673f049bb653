// A .ppl file, through check, format, diff and a short solve.
#include "checks.hpp"
#include "tools/diff/diff.hpp"
#include "tools/lint/check.hpp"

namespace ppl::fuzz {
namespace {

frontend::Compilation compile(const std::string& bytes) {
  return frontend::analyze("/fuzz/input.ppl", {.bytes = bytes}, sample_files());
}

/// Of the last scenario, which is the part itself if it has none.
std::optional<Model> model_of(const frontend::Compilation& compilation) {
  const frontend::Part& part = compilation.part;
  if (compilation.diagnostics.has_errors() || part.is_library()) {
    return std::nullopt;
  }
  frontend::Selection selection;
  if (!part.scenarios.empty()) {
    selection.scenario = frontend::ScenarioId{part.scenarios.size() - 1};
  }
  DiagnosticSink sink;
  return frontend::build_model(part, selection, sink);
}

} // namespace

void test_one(const std::string& bytes) {
  frontend::Compilation compilation = compile(bytes);
  const std::optional<Model> model = model_of(compilation);
  lint::check(compilation);
  check_diagnostics(compilation.diagnostics, compilation.sources);
  if (const auto formatted = check_format("input.ppl", bytes)) {
    const frontend::Compilation tidy = compile(*formatted);
    require(model_of(tidy) == model, "formatting keeps the meaning");
    require(compilation.diagnostics.has_errors() || diff::compare(compilation, tidy).empty(),
            "the diff sees no change in layout");
  }
  if (model) {
    check_model(*model);
  }
}

} // namespace ppl::fuzz
