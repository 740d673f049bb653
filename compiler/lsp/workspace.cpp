#include "lsp/workspace.hpp"

#include "jobs/plan.hpp"
#include "resolve/imports.hpp"
#include "support/text.hpp"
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

std::string name_of_uri(const std::string& uri) {
  return path_of_uri(uri).value_or(uri);
}

bool lies_below(const std::string& path, const std::string& folder) {
  return path.starts_with(os::joined(folder, ""));
}

/// Equal for two paths that have the same imports and the same part: only the folder is resolved.
std::string place_of(const std::string& path) {
  return os::joined(key_of_path(os::folder_of(path)), os::name_of(path));
}

/// Changes with the file's text, and with where its path leads.
std::string stamp_of(const ReadResult& file) {
  return std::to_string(std::hash<std::string>{}(file.bytes)) + file.identity + file.problem;
}

} // namespace

std::string key_of_path(const std::string& path) {
  // Any other is the URI of a buffer that is not on this disk.
  return path.starts_with('/') ? os::real_path(path) : path;
}

std::string key_of_import(const SourceFile& importer, std::string_view path) {
  return key_of_path(frontend::path_of_import(importer.path(), path));
}

Span import_leading_to(const Unit& unit, FileId target) {
  const frontend::Compilation& compilation = unit.compilation;
  std::map<FileId, Span> reached_by{{compilation.root, {compilation.root}}};
  for (const syntax::PartTree& tree : compilation.trees) {
    for (const syntax::StringStatement& statement : tree.imports) {
      const auto found =
          unit.files.find(key_of_import(compilation.sources.file(tree.file), statement.value.text));
      if (found != unit.files.end()) {
        reached_by.emplace(found->second,
                           tree.file == compilation.root ? statement.span : reached_by[tree.file]);
      }
    }
  }
  return reached_by[target].has_place() ? reached_by[target] : Span{compilation.root};
}

const syntax::TreeBase& View::tree() const {
  if (unit.plan && unit.plan->file == file.id()) {
    return *unit.plan;
  }
  return *std::ranges::find(unit.compilation.trees, file.id(), &syntax::PartTree::file);
}

bool Project::holds(const std::string& path) const {
  const std::string key = key_of_path(path);
  return std::ranges::any_of(folders, [&](const auto& folder) {
    return lies_below(key, folder.first) || lies_below(os::normal_path(path), folder.second);
  });
}

/// Notes what one compilation depends on.
class Workspace::Overlay final : public FileReader {
public:
  Overlay(const Workspace& workspace, const Texts& texts, Unit& unit)
      : workspace_{workspace}, texts_{texts}, unit_{unit} {}

  [[nodiscard]] ReadResult read(const std::string& path) const override {
    if (const auto text = texts_.find(key_of_path(path)); text != texts_.end()) {
      return {.bytes = text->second, .identity = text->first};
    }
    ReadResult file = workspace_.read(path);
    unit_.inputs.emplace(path, stamp_of(file));
    return file;
  }

private:
  const Workspace& workspace_;
  const Texts& texts_;
  Unit& unit_;
};

void Workspace::add_folder(const std::string& uri) {
  if (const auto path = path_of_uri(uri)) {
    project_.folders.emplace(key_of_path(os::joined(*path, "")), *path);
  }
}

void Workspace::remove_folder(const std::string& uri) {
  project_.folders.erase(key_of_path(os::joined(name_of_uri(uri), "")));
}

/// A buffer that was never saved lies in the editor's first folder, unless it has a path in mind.
std::string Workspace::path_of(const std::string& uri) const {
  constexpr std::string_view untitled = "untitled:";
  if (uri.starts_with(untitled) && uri[untitled.size()] == '/') {
    return percent_decode(uri.substr(untitled.size()));
  }
  // Neovim's buffer with no name is `file://`.
  if (uri != "file://" && uri.find('/') != std::string::npos) {
    return name_of_uri(uri);
  }
  const auto& folders = project_.folders;
  return os::joined(folders.empty() ? os::absolute_path(".") : folders.begin()->second,
                    percent_encode(uri, "/"));
}

void Workspace::set_text(const std::string& uri, std::string text,
                         std::optional<std::int64_t> version) {
  // A mark that an editor sends takes up a column there, so decoding must leave one.
  if (text.starts_with("\uFEFF")) {
    text.insert(0, "\uFEFF");
  }
  const std::string path = path_of(uri);
  const std::string key = key_of_path(path);
  const bool is_new = document(uri) == nullptr;
  for (std::string folder = os::folder_of(path); is_new && key_of_path(folder) != folder;
       folder = os::folder_of(folder)) {
    if (!linked_folders_.emplace(key_of_path(folder), folder).second) {
      break;
    }
  }
  // Opening a file by a second path must not hide the edits that were made by the first.
  const std::uint64_t edited_at = is_new && buffer_of(key) != nullptr ? 0 : ++edits_;
  documents_[name_of_uri(uri)] = {uri, path, key, std::move(text), version, edited_at};
  is_checked_ = false;
  has_changed_ = true;
}

void Workspace::close(const std::string& uri) {
  documents_.erase(name_of_uri(uri));
  is_checked_ = false;
  has_changed_ = true;
}

void Workspace::prefer(const std::string& uri) {
  if (const auto open = documents_.find(name_of_uri(uri)); open != documents_.end()) {
    open->second.edited_at = ++edits_;
    is_checked_ = false;
  }
}

/// No editor reports every change: some watch no files, and none watches them all.
void Workspace::drop_stale_units() {
  if (std::exchange(is_checked_, true)) {
    return;
  }
  for (auto& [name, document] : documents_) {
    document.key = key_of_path(document.path);
  }
  Texts stamps;
  const auto is_stale = [&](const auto& input) {
    std::string& stamp = stamps[input.first];
    stamp = stamp.empty() ? stamp_of(read(input.first)) : stamp;
    return stamp != input.second;
  };
  for (auto& [name, document] : documents_) {
    if (document.unit && (!document.unit->files.contains(document.key) ||
                          std::ranges::any_of(document.unit->inputs, is_stale))) {
      document.unit.reset();
      has_changed_ = true;
    }
  }
}

bool Workspace::take_changes() {
  drop_stale_units();
  return std::exchange(has_changed_, false);
}

const Document* Workspace::document(const std::string& uri) const {
  const auto open = documents_.find(name_of_uri(uri));
  return open == documents_.end() ? nullptr : &open->second;
}

const Document* Workspace::buffer_of(const std::string& key) const {
  const Document* last = nullptr;
  for (const auto& [name, document] : documents_) {
    if (document.key == key && (last == nullptr || document.edited_at > last->edited_at)) {
      last = &document;
    }
  }
  return last;
}

ReadResult Workspace::read(const std::string& path) const {
  std::string key = key_of_path(path);
  const Document* open = buffer_of(key);
  ReadResult file = open != nullptr         ? ReadResult{.bytes = open->bytes}
                    : path.starts_with('/') ? disk_.read(path)
                                            : ReadResult::missing();
  file.identity = std::move(key);
  return file;
}

std::unique_ptr<Unit> Workspace::compile(const std::string& path, Depth depth,
                                         const Texts& texts) const {
  auto unit = std::make_unique<Unit>();
  unit->path = path;
  const Overlay reader{*this, texts, *unit};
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
  unit->files[key_of_path(path)] = unit->root();
  return unit;
}

std::unique_ptr<Unit> Workspace::compile_with(const std::string& path, const Texts& texts) const {
  return compile(path, Depth::names, texts);
}

const Unit& Workspace::unit_of(Document& document) const {
  if (!document.unit) {
    auto unit = compile(document.path, Depth::checks, {{document.key, document.bytes}});
    unit->uri = document.uri;
    document.unit = std::move(unit);
  }
  return *document.unit;
}

std::optional<View> Workspace::view(const std::string& uri) {
  drop_stale_units();
  const auto found = documents_.find(name_of_uri(uri));
  if (found == documents_.end()) {
    return std::nullopt;
  }
  Document& open = found->second;
  const auto view_in = [&](const Unit& unit) {
    return View{unit, unit.compilation.sources.file(unit.files.at(open.key))};
  };
  const auto is_latest = [&](const Document& one) {
    return buffer_of(one.key)->bytes == one.bytes;
  };
  const Unit* widest = &unit_of(open);
  if (widest->plan || !is_latest(open)) {
    return view_in(*widest);
  }
  const bool has_imports = !widest->compilation.trees.front().imports.empty();
  for (auto& [name, other] : documents_) {
    const Unit& unit = unit_of(other);
    if (!unit.plan && unit.files.contains(open.key) && unit.files.size() > widest->files.size() &&
        is_latest(other) &&
        (!has_imports || place_of(view_in(unit).file.path()) == place_of(open.path))) {
      widest = &unit;
    }
  }
  return view_in(*widest);
}

std::shared_ptr<const Unit> Workspace::share(const Unit& unit) const {
  const Document* open = document(unit.uri);
  return open != nullptr && open->unit.get() == &unit ? open->unit : nullptr;
}

Project Workspace::project_of(const View& view, Span declaration) const {
  Project project = project_;
  const std::string near = place_of(view.file.path());
  for (const FileId file : {declaration.file, view.file.id()}) {
    const std::string path =
        file == FileId::none ? "" : view.unit.compilation.sources.file(file).path();
    const std::string folder = key_of_path(os::folder_of(path));
    const Document* open = buffer_of(key_of_path(path));
    const bool has_file = open != nullptr ? open->has_file() : path.starts_with('/');
    if (has_file && !project.holds(path) && lies_below(near, folder)) {
      project.folders.emplace(folder, folder);
    }
  }
  return project;
}

void Workspace::for_each_unit(const Project& project,
                              const std::function<void(const Unit&)>& visit) const {
  Texts paths; // By place.
  for (const auto& [name, document] : documents_) {
    paths.emplace(place_of(document.path), document.path);
  }
  std::vector<std::string> unreadable;
  for (const auto& [key, folder] : project.folders) {
    for (const std::string& path : finder_(folder, unreadable)) {
      paths.emplace(place_of(path), path);
    }
  }
  for (const auto& [place, path] : paths) {
    if (const ReadResult file = read(path); file.ok()) {
      visit(*compile(path, Depth::names, {{file.identity, file.bytes}}));
    } else if (file.status != ReadStatus::missing) {
      unreadable.push_back(path);
    }
  }
  if (!unreadable.empty()) {
    warn_("cannot read " + some_of(unreadable) + ", so any use of the name there is left out");
  }
}

std::set<std::string> Workspace::outside_folders() const {
  std::set<std::string> folders;
  const auto add = [&](const std::string& path) {
    const std::string extension = os::extension_of(path);
    const bool is_watched = (extension == ".ppl" || extension == ".plan") &&
                            std::ranges::any_of(project_.folders, [&](const auto& folder) {
                              return lies_below(path, folder.first);
                            });
    if (!is_watched && path.starts_with('/')) {
      folders.insert(os::folder_of(path));
    }
  };
  std::set<std::string> paths;
  for (const auto& [name, document] : documents_) {
    if (document.has_file()) {
      paths.insert(document.path); // Its plans lie beside it.
    }
    for (const auto& [path, stamp] : document.unit ? document.unit->inputs : Texts{}) {
      paths.insert(path);
    }
  }
  for (const std::string& path : paths) {
    add(place_of(path));
    add(key_of_path(path));
  }
  return folders;
}

std::string Workspace::uri_of_key(const std::string& key) const {
  if (const Document* open = buffer_of(key)) {
    return open->uri;
  }
  for (const Texts* folders : {&project_.folders, &linked_folders_}) {
    for (const auto& [real, spelled] : *folders) {
      if (lies_below(key, real)) {
        return uri_of_path(os::joined(spelled, key.substr(os::joined(real, "").size())));
      }
    }
  }
  return uri_of_path(key);
}

Location Workspace::locate(const Unit& unit, Span span) const {
  const SourceFile& file = unit.compilation.sources.file(span.file);
  if (span.file == unit.root() && !unit.uri.empty()) {
    return {unit.uri, range_of(file, span)};
  }
  const auto known =
      std::ranges::find(unit.files, span.file, &std::pair<const std::string, FileId>::second);
  return {uri_of_key(known == unit.files.end() ? key_of_path(file.path()) : known->first),
          range_of(file, span)};
}

} // namespace ppl::lsp
