#include "cli/part.hpp"

#include "cli/os/files.hpp"
#include "cli/terminal.hpp"
#include "diagnostics/text_renderer.hpp"
#include "explain/no_plan.hpp"
#include "model/limits.hpp"
#include "report/summary.hpp"
#include "tools/import/matrix.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace ppl::cli {
namespace {

/// No source file starts with a brace, so a pipe's content can tell what it is.
bool looks_like_json(std::string_view bytes) {
  constexpr std::string_view spaces_and_marks{" \t\r\n\0\xEF\xBB\xBF\xFE\xFF", 10};
  const std::size_t first = bytes.find_first_not_of(spaces_and_marks);
  return first != std::string_view::npos && bytes[first] == '{';
}

bool is_utf16(std::string_view bytes) {
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

} // namespace

Parameter Selection::scenario_option() {
  return text_option("--scenario", "NAME", "Use this scenario of the part.", scenario);
}

Parameter Selection::without_option() {
  return list_option("--without", "LIST",
                     "Do without these machines, tools or groups, as in M2,CT8.", without);
}

InputPart::InputPart(const std::string& path) : name_{display_name(path)} {
  const std::string extension = extension_of(path);
  ReadResult file =
      read_file(path, extension == ".ppl" ? max_source_bytes : limits::model_json_bytes);
  if (extension == ".json" || (extension != ".ppl" && looks_like_json(file.bytes))) {
    load_compiled(std::move(file.bytes));
  } else if (extension == ".csv" || extension == ".tsv" || extension == ".xlsx") {
    throw Failure{
        ExitCode::rejected,
        fmt::format("'{}' is a spreadsheet: turn it into a part with 'ppl import'", name_)};
  } else if (extension == ".sop" || extension == ".pcglns") {
    load_matrix(std::move(file.bytes));
  } else {
    load_source(std::move(file));
  }
}

void InputPart::load_compiled(std::string json) {
  try {
    // Windows PowerShell saves redirected output as UTF-16.
    compiled_ = model_from_json(is_utf16(json) ? decode(std::move(json)).text : std::move(json));
  } catch (const ModelError& error) {
    throw Failure{ExitCode::rejected, fmt::format("{}: {}", name_, error.what())};
  }
}

void InputPart::load_matrix(std::string bytes) {
  SourceManager sources;
  DiagnosticSink sink;
  std::optional<std::string> text = importer::import_matrix(name_, std::move(bytes), sources, sink);
  fail_on_errors(sink, sources);
  import_warnings_ = rendered(sink, sources);
  load_source({.bytes = std::move(text).value()});
}

void InputPart::load_source(ReadResult file) {
  compilation_ = frontend::analyze(name_, std::move(file), DiskReader{});
  fail_on_errors(compilation_.diagnostics, compilation_.sources);
}

bool InputPart::is_library() const {
  return !compiled_ && compilation_.part.is_library();
}

std::vector<Selection> InputPart::all_scenarios(const std::vector<std::string>& without) const {
  if (compiled_) {
    throw Failure{ExitCode::cannot_run,
                  fmt::format("'{}' is a compiled model, which holds one scenario only", name_)};
  }
  std::vector<Selection> all{{std::nullopt, without}};
  for (const frontend::ScenarioDecl& scenario : compilation_.part.scenarios) {
    all.push_back({std::string{scenario.name}, without});
  }
  return all;
}

frontend::Selection InputPart::select(const Selection& selection) const {
  try {
    return frontend::select(compilation_.part, selection.scenario, selection.without);
  } catch (const frontend::SelectionError& error) {
    throw Failure{ExitCode::cannot_run, fmt::format("{}: {}", name_, error.what())};
  }
}

Model InputPart::model(const Selection& selection) const {
  if (compiled_) {
    if (!selection.empty()) {
      throw Failure{
          ExitCode::cannot_run,
          fmt::format("'{}' is a compiled model, which takes neither --scenario nor --without: "
                      "give them to 'ppl compile'",
                      name_)};
    }
    return *compiled_;
  }
  DiagnosticSink sink;
  std::optional<Model> model;
  if (is_library()) {
    sink.report(frontend::nothing_to_plan(compilation_));
  } else {
    model = frontend::build_model(compilation_.part, select(selection), sink);
  }
  fail_on_errors(sink, compilation_.sources);
  return std::move(model).value();
}

std::string InputPart::warnings() const {
  return import_warnings_ + rendered(compilation_.diagnostics, compilation_.sources);
}

std::string InputPart::why_no_plan(const Model& model, const std::stop_token& stop) const {
  DiagnosticSink sink;
  if (!compiled_) {
    for (Diagnostic& reason : frontend::explain_no_plan(
             compilation_.part, select({model.scenario, model.without}), stop)) {
      sink.report(std::move(reason));
    }
  }
  if (sink.has_errors()) {
    return rendered(sink, compilation_.sources);
  }
  const std::vector<std::string> impossible = report::impossible_operations(model);
  return error_line(
      impossible.empty()
          ? fmt::format("'{}' has no plan: its same-setup rules cannot all be kept", name_)
          : fmt::format("'{}' has no plan: nothing can make {}", name_,
                        fmt::join(impossible, ", ")));
}

std::string rendered(const DiagnosticSink& sink, const SourceManager& sources) {
  return render_text(sink, sources, {.color = use_color(Stream::error)});
}

void fail_on_errors(const DiagnosticSink& sink, const SourceManager& sources) {
  const auto first = std::ranges::find(sink.diagnostics(), Severity::error, &Diagnostic::severity);
  if (first != sink.diagnostics().end()) {
    throw Failure{first->message, rendered(sink, sources)};
  }
}

Model load_model(const std::string& path, const Selection& selection) {
  const InputPart part{path};
  print_error(part.warnings());
  return part.model(selection);
}

} // namespace ppl::cli
