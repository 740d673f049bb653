#include "checks.hpp"

#include "diagnostics/text_renderer.hpp"
#include "ppl/solve.hpp"
#include "report/result.hpp"
#include "support/os/paths.hpp"
#include "support/unicode.hpp"
#include "tools/format/format.hpp"
#include "tools/plans/rewrite.hpp"

#include <cstdio>
#include <cstdlib>
#include <tuple>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ppl::fuzz::test_one({data, data + size});
  return 0;
}

namespace ppl::fuzz {
namespace {

constexpr std::string_view shop = R"(machine press { cost 10; tools D8 }
machine five {
  rate 240/h; load 30 s
  fixture top reaches +z, +x { needs datum because "it sits on it" }
  fixture flipped reaches -z { setup 20 min }
}
tag datum
template hole { same setup; operation spot { time 5 s }; operation drill { time 20 s } }
group mills = five
tool D8 { cost 3 }
tool E12 { cost 10 }
costs { machine_change 160; tool_change 20; setup 100; violation 100 }
)";

constexpr std::string_view part = R"(import "shop.ppl"
operation face { tags datum; machines mills; tools E12; directions -z; time 2 }
feature bore {
  machines press, mills; directions +z
  operation drill { tools D8; time 1 }
  route reamed { operation ream { tools D8; time 1 } }
  route milled { operation helix { tools E12; time 4 } }
}
operation slot { machines mills; tools E12, none; directions +x; time 3 }
hard face -> *
soft slot -> drill because "thin wall"
same setup slot, bore
scenario down { unavailable press }
)";

void check_span(Span span, const SourceManager& sources) {
  if (!span.has_place()) {
    return;
  }
  const std::string_view text = sources.file(span.file).text();
  require(span.begin <= span.end && span.end <= text.size(), "a span lies in its file");
  for (const std::uint32_t offset : {span.begin, span.end}) {
    require(offset == text.size() || first_character(text.substr(offset)).valid,
            "a span holds whole characters");
  }
}

} // namespace

void require(bool holds, std::string_view what) {
  if (!holds) {
    std::fprintf(stderr, "not true: %s\n", std::string{what}.c_str());
    std::abort();
  }
}

const FileReader& sample_files() {
  struct SampleFiles final : FileReader {
    [[nodiscard]] ReadResult read(const std::string& path) const override {
      const std::string name = os::normal_path(path);
      if (name != "/fuzz/shop.ppl" && name != "/fuzz/part.ppl") {
        return ReadResult::missing();
      }
      return {.bytes = std::string{name == "/fuzz/shop.ppl" ? shop : part}, .identity = name};
    }
  };
  static const SampleFiles files{};
  return files;
}

void check_diagnostics(const DiagnosticSink& sink, const SourceManager& sources) {
  for (const Diagnostic& diagnostic : sink.diagnostics()) {
    check_span(diagnostic.span, sources);
    for (const Note& note : diagnostic.notes) {
      check_span(note.span, sources);
    }
    for (const Edit& edit : diagnostic.fix.value_or(Fix{}).edits) {
      check_span(edit.span, sources);
    }
  }
  std::string text = render_text(sink, sources);
  std::erase(text, '\n');
  require(escape_controls(text) == text, "diagnostics are safe to print");
}

std::optional<std::string> check_format(const std::string& path, const std::string& bytes) {
  SourceManager sources;
  DiagnosticSink sink;
  const SourceFile& file = sources.add(path, bytes, sink);
  const auto once = format::format_file(file, sink);
  require(once.has_value() != sink.has_errors(), "a file is formatted unless it has an error");
  if (!once) {
    return std::nullopt;
  }
  require(format::unified_diff(file, *once, false, false).empty() ==
              (once->text == file.as_saved()),
          "the patch is empty just when nothing changes");
  std::string written = encode(once->text, file.form());
  const SourceFile& again = sources.add(path, written, sink);
  const auto twice = format::format_file(again, sink);
  require(twice && encode(twice->text, again.form()) == written, "formatting settles in one pass");
  return written;
}

void check_model(const Model& model) {
  const std::string json = to_json(model);
  require(to_json(model_from_json(json)) == json, "a model survives JSON");
  const Result result =
      solve(model, {.time_limit = Seconds{0.02}, .threads = 1, .memory_limit_mb = 64});
  if (result.has_plan()) {
    const Evaluation evaluation = verify(model, result.plan);
    require(evaluation.legal() && evaluation.cost() == result.cost(), "the plan is legal");
    require(lot_cost(model, result.plan).at(model.lot).total() == result.cost(),
            "the cost is linear in the lot");
    require(result.bound <= result.cost(), "the bound is no more than the cost");
    require(check_format("a.plan", plans::plan_file(model, result)).has_value(),
            "the plan's file can be read");
  }
  std::ignore = report::routing_sheet(model, result);
  std::ignore = report::result_json(model, result);
}

} // namespace ppl::fuzz
