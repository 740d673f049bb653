#include "jobs/part.hpp"

#include "explain/no_plan.hpp"
#include "jobs/files.hpp"
#include "model/limits.hpp"
#include "model/overflow.hpp"
#include "report/summary.hpp"
#include "tools/import/matrix.hpp"

#include <fmt/ranges.h>

namespace ppl::jobs {
namespace {

/// No source file starts with a brace, so a pipe's content can tell what it is.
bool looks_like_json(std::string_view bytes) {
  constexpr std::string_view spaces_and_marks{" \t\r\n\0\xEF\xBB\xBF\xFE\xFF", 10};
  const std::size_t first = bytes.find_first_not_of(spaces_and_marks);
  return first != std::string_view::npos && bytes[first] == '{';
}

Model load_compiled(const std::string& name, std::string json) {
  // Windows PowerShell saves redirected output as UTF-16.
  const bool is_utf16 = json.starts_with("\xFF\xFE") || json.starts_with("\xFE\xFF");
  try {
    return model_from_json(is_utf16 ? decode(std::move(json)).text : std::move(json));
  } catch (const ModelError& error) {
    throw bad_input("{}: {}", name, error.what());
  }
}

} // namespace

frontend::Selection look_up(const frontend::Part& part, const Selection& selection) {
  return frontend::select(part, selection.scenario, selection.without, selection.lot);
}

PartFile::PartFile(const std::string& path, const FileReader* version) : name_{display_name(path)} {
  const std::string extension = os::extension_of(name_);
  ReadResult file =
      read_file(path, extension == ".ppl" ? max_source_bytes : limits::model_json_bytes, version);
  if (extension == ".json" || (extension != ".ppl" && looks_like_json(file.bytes))) {
    compiled_ = load_compiled(name_, std::move(file.bytes));
  } else if (extension == ".csv" || extension == ".tsv" || extension == ".xlsx") {
    throw bad_input("'{}' is a spreadsheet: turn it into a part with 'ppl import'", name_);
  } else if (extension == ".sop" || extension == ".pcglns") {
    const auto sources = std::make_shared<SourceManager>();
    Message& found = warnings_.emplace_back(Message{sources});
    auto text = importer::import_matrix(name_, std::move(file.bytes), *sources, found.diagnostics);
    fail_on_errors(found);
    load_source({.bytes = std::move(text).value()}, DiskReader{});
  } else {
    load_source(std::move(file), or_disk(version));
  }
}

PartFile::PartFile(std::string name, ReadResult file, const FileReader& reader)
    : name_{std::move(name)} {
  load_source(std::move(file), reader);
}

void PartFile::load_source(ReadResult file, const FileReader& reader) {
  *compilation_ = frontend::analyze(name_, std::move(file), reader);
  warnings_.push_back({new_message().sources, compilation_->diagnostics});
  fail_on_errors(warnings_.back());
}

std::vector<Selection> PartFile::all_scenarios(Selection selection) const {
  if (compiled_) {
    throw cannot_run("'{}' is a compiled model, which holds one scenario only", name_);
  }
  selection.scenario.reset();
  std::vector<Selection> all{selection};
  for (const frontend::ScenarioDecl& scenario : compilation_->part.scenarios) {
    all.emplace_back(selection).scenario = scenario.name;
  }
  return all;
}

frontend::Selection PartFile::select(const Selection& selection) const {
  try {
    return look_up(compilation_->part, selection);
  } catch (const frontend::SelectionError& error) {
    throw cannot_run("{}: {}", name_, error.what());
  }
}

Model PartFile::model(const Selection& selection) const {
  if (compiled_) {
    if (selection.scenario || !selection.without.empty()) {
      throw cannot_run("'{}' is a compiled model, which takes neither --scenario nor --without: "
                       "give them to 'ppl compile'",
                       name_);
    }
    Model model = *compiled_;
    model.lot = selection.lot.value_or(model.lot);
    if (selection.lot && could_overflow(model, model.lot)) {
      throw bad_input("{}: {}", name_, why_too_large(model, model.lot));
    }
    return model;
  }
  Message errors = new_message();
  std::optional<Model> model;
  if (is_library()) {
    errors.diagnostics.report(frontend::nothing_to_plan(*compilation_));
  } else {
    model = frontend::build_model(compilation_->part, select(selection), errors.diagnostics);
  }
  fail_on_errors(errors);
  return std::move(model).value();
}

Message PartFile::conflicts(const Model& model, const std::stop_token& stop) const {
  Message errors = new_message();
  if (!compiled_) {
    for (Diagnostic& reason : frontend::explain_no_plan(
             compilation_->part, select({model.scenario, model.without, model.lot}), stop)) {
      errors.diagnostics.report(std::move(reason));
    }
  }
  return errors;
}

Message PartFile::why_no_plan(const Model& model, const std::stop_token& stop) const {
  if (Message errors = conflicts(model, stop); errors.diagnostics.has_errors()) {
    return errors;
  }
  const std::vector<std::string> impossible = report::impossible_operations(model);
  return {.remark =
              impossible.empty()
                  ? fmt::format("'{}' has no plan: its {} cannot all be kept", name_,
                                model.fixture_rules.empty() ? "same-setup rules"
                                                            : "fixtures' rules and the others")
                  : fmt::format("'{}' has no plan: nothing can make {}", name_,
                                fmt::join(impossible, ", "))};
}

} // namespace ppl::jobs
