#include "lsp/workspace.hpp"

#include "jobs/plan.hpp"
#include "support/unicode.hpp"
#include "syntax/parser.hpp"
#include "tools/lint/check.hpp"
#include "tools/plans/check.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace ppl::lsp {
namespace {

/// Faults of the part itself are shown when that is open.
void verify_plan(const syntax::PlanTree& plan, const frontend::Compilation& compilation,
                 DiagnosticSink& sink) {
  const frontend::Part& part = compilation.part;
  if (plan.has_errors || part.is_library() || compilation.diagnostics.has_errors()) {
    return;
  }
  const auto selection = jobs::selection_of(plan, part, {}, sink);
  DiagnosticSink of_part;
  if (const auto model = selection
                             ? frontend::build_model(part, jobs::look_up(part, *selection), of_part)
                             : std::nullopt) {
    std::ignore = plans::check_plan(plan, plans::bind(plan, *model), *model, compilation, sink);
  }
}

} // namespace

std::string key_of_path(const std::string& path) {
  // Any other is the URI of a buffer that has no file.
  return path.starts_with('/') ? os::real_path(path) : path;
}

std::string key_of_uri(const std::string& uri) {
  return key_of_path(path_of_uri(uri).value_or(uri));
}

std::string key_of_import(const SourceFile& importer, std::string_view path) {
  std::string relative{path};
  std::ranges::replace(relative, '\\', '/');
  return key_of_path(os::joined(os::folder_of(importer.path()), relative));
}

const syntax::TreeBase& View::tree() const {
  if (unit.plan && unit.plan->file == file.id()) {
    return *unit.plan;
  }
  return *std::ranges::find(unit.compilation.trees, file.id(), &syntax::PartTree::file);
}

/// Reads buffers before the disk, and notes what one compilation depends on.
class Workspace::Overlay final : public FileReader {
public:
  Overlay(const Workspace& workspace, const Texts& texts, std::set<std::string>& inputs)
      : workspace_{workspace}, texts_{texts}, inputs_{inputs} {}

  [[nodiscard]] ReadResult read(const std::string& path) const override {
    const std::string& key = *inputs_.insert(key_of_path(path)).first;
    if (const auto text = texts_.find(key); text != texts_.end()) {
      return {.bytes = text->second, .identity = key};
    }
    const auto open = workspace_.documents_.find(key);
    ReadResult result = open == workspace_.documents_.end()
                            ? workspace_.disk_.read(path)
                            : ReadResult{.bytes = open->second.bytes};
    result.identity = key;
    return result;
  }

private:
  const Workspace& workspace_;
  const Texts& texts_;
  std::set<std::string>& inputs_;
};

void Workspace::add_folder(const std::string& uri) {
  if (const auto path = path_of_uri(uri)) {
    folders_.insert(key_of_path(*path));
  }
}

void Workspace::remove_folder(const std::string& uri) {
  folders_.erase(key_of_uri(uri));
}

void Workspace::set_text(const std::string& uri, std::string text,
                         std::optional<std::int64_t> version) {
  // A mark that an editor sends takes up a column there, so decoding must leave one.
  if (text.starts_with("\uFEFF")) {
    text.insert(0, "\uFEFF");
  }
  const std::string key = key_of_uri(uri);
  invalidate(key);
  documents_[key] = {uri, path_of_uri(uri).value_or(uri), std::move(text), version};
}

void Workspace::close(const std::string& uri) {
  const std::string key = key_of_uri(uri);
  documents_.erase(key);
  invalidate(key);
}

void Workspace::disk_changed() {
  for (auto& [key, document] : documents_) {
    document.unit.reset();
  }
}

void Workspace::invalidate(const std::string& key) {
  for (auto& [other, document] : documents_) {
    if (document.unit && document.unit->inputs.contains(key)) {
      document.unit.reset();
    }
  }
}

std::unique_ptr<Unit> Workspace::compile(const std::string& path, Depth depth,
                                         const Texts& texts) const {
  auto unit = std::make_unique<Unit>();
  const Overlay reader{*this, texts, unit->inputs};
  SourceManager& sources = unit->compilation.sources;
  if (fold_case(path).ends_with(".plan")) {
    const std::string part_path = jobs::part_of_plan(path, reader);
    if (ReadResult part = reader.read(part_path); part.ok()) {
      unit->compilation = frontend::analyze(part_path, std::move(part), reader);
    }
    DiagnosticSink& sink = unit->plan_diagnostics;
    unit->plan = syntax::parse_plan(sources.add(path, reader.read(path).bytes, sink), sink);
    if (depth == Depth::checks) {
      verify_plan(*unit->plan, unit->compilation, sink);
    }
  } else {
    ReadResult part = reader.read(path);
    unit->compilation = frontend::analyze(
        path, {.bytes = std::move(part.bytes), .identity = part.identity}, reader);
    if (depth == Depth::checks) {
      lint::check(unit->compilation);
    }
  }
  for (const FileId id : sources.ids()) {
    unit->files[key_of_path(sources.file(id).path())] = id;
  }
  unit->files[key_of_path(path)] = unit->plan ? unit->plan->file : unit->compilation.root;
  return unit;
}

std::unique_ptr<Unit> Workspace::compile_with(const std::string& path, const Texts& texts) const {
  return compile(path, Depth::names, texts);
}

const Unit& Workspace::unit_of(Document& document) const {
  if (!document.unit) {
    document.unit = compile(document.path, Depth::checks);
  }
  return *document.unit;
}

std::optional<View> Workspace::view(const std::string& uri) {
  const std::string key = key_of_uri(uri);
  const auto open = documents_.find(key);
  if (open == documents_.end()) {
    return std::nullopt;
  }
  const Unit* widest = &unit_of(open->second);
  for (auto& [other, document] : documents_) {
    const Unit& unit = unit_of(document);
    if (!unit.plan && !widest->plan && unit.files.contains(key) &&
        unit.files.size() > widest->files.size()) {
      widest = &unit;
    }
  }
  return View{*widest, widest->compilation.sources.file(widest->files.at(key))};
}

void Workspace::for_each_unit(const SourceFile& near,
                              const std::function<void(const Unit&)>& visit) const {
  std::set<std::string> folders = folders_;
  const std::string near_key = key_of_path(near.path());
  const auto holds_it = [&](const std::string& folder) {
    return near_key.starts_with(os::joined(folder, ""));
  };
  if (near_key.starts_with('/') && std::ranges::none_of(folders, holds_it)) {
    folders.insert(os::folder_of(near_key));
  }
  std::map<std::string, std::string> paths;
  for (const auto& [key, document] : documents_) {
    paths.emplace(key, document.path);
  }
  for (const std::string& folder : folders) {
    for (const std::string& path : finder_(folder)) {
      paths.emplace(key_of_path(path), path);
    }
  }
  for (const auto& [key, path] : paths) {
    visit(*compile(path, Depth::names));
  }
}

std::string Workspace::uri_of_key(const std::string& key) const {
  const auto open = documents_.find(key);
  return open == documents_.end() ? uri_of_path(key) : open->second.uri;
}

Location Workspace::locate(const Unit& unit, Span span) const {
  const SourceFile& file = unit.compilation.sources.file(span.file);
  const auto known =
      std::ranges::find(unit.files, span.file, &std::pair<const std::string, FileId>::second);
  return {uri_of_key(known == unit.files.end() ? key_of_path(file.path()) : known->first),
          range_of(file, span)};
}

} // namespace ppl::lsp
