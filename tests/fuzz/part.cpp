// A .ppl file, through check, format and a short solve.
#include "checks.hpp"
#include "lint/check.hpp"

namespace ppl::fuzz {
namespace {

analysis::Compilation compile(const std::string& bytes) {
  return analysis::analyze("/fuzz/input.ppl", {.bytes = bytes}, sample_files());
}

/// Of the last scenario, which is the part itself if it has none.
std::optional<Model> model_of(const analysis::Compilation& compilation) {
  const analysis::Part& part = compilation.part;
  if (compilation.diagnostics.has_errors() || part.is_library()) {
    return std::nullopt;
  }
  analysis::Selection selection;
  if (!part.scenarios.empty()) {
    selection.scenario = analysis::ScenarioId{part.scenarios.size() - 1};
  }
  DiagnosticSink sink;
  return analysis::build_model(part, selection, sink);
}

} // namespace

void test_one(const std::string& bytes) {
  analysis::Compilation compilation = compile(bytes);
  const std::optional<Model> model = model_of(compilation);
  lint::check(compilation);
  check_diagnostics(compilation.diagnostics, compilation.sources);
  if (const auto formatted = check_format("input.ppl", bytes)) {
    require(model_of(compile(*formatted)) == model, "formatting keeps the meaning");
  }
  if (model) {
    check_model(*model);
  }
}

} // namespace ppl::fuzz
