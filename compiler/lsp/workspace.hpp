// The editor's open buffers, laid over the disk, and what the front end makes of each.
#pragma once

#include "lsp/locations.hpp"
#include "resolve/compilation.hpp"
#include "syntax/plan_tree.hpp"

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace ppl::lsp {

/// The .ppl and .plan files below a folder.
using FileFinder = std::function<std::vector<std::string>(const std::string& folder)>;

/// One file, compiled. A plan is read with the part of the same name beside it, if there is one.
struct Unit {
  frontend::Compilation compilation;
  std::optional<syntax::PlanTree> plan;
  DiagnosticSink plan_diagnostics;
  std::map<std::string, FileId> files; ///< By key.
  std::set<std::string> inputs;        ///< The key of each file that was asked for, found or not.

  [[nodiscard]] const DiagnosticSink& diagnostics() const {
    return plan ? plan_diagnostics : compilation.diagnostics;
  }
};

/// One open file, within the unit that gives its names their meaning.
struct View {
  const Unit& unit;
  const SourceFile& file;

  [[nodiscard]] const frontend::Part& part() const { return unit.compilation.part; }
  [[nodiscard]] const syntax::TreeBase& tree() const;
};

struct Document {
  std::string uri;
  std::string path;
  std::string bytes;
  std::optional<std::int64_t> version;
  std::unique_ptr<Unit> unit; ///< Null until it is needed, and again after each change.
};

/// A file's key is its path with all links resolved, so that each file has just one.
[[nodiscard]] std::string key_of_path(const std::string& path);
[[nodiscard]] std::string key_of_uri(const std::string& uri);

/// The file that an import statement of `importer` names.
[[nodiscard]] std::string key_of_import(const SourceFile& importer, std::string_view path);

class Workspace {
public:
  using Texts = std::map<std::string, std::string>;

  Workspace(const FileReader& disk, FileFinder finder) : disk_{disk}, finder_{std::move(finder)} {}

  void add_folder(const std::string& uri);
  void remove_folder(const std::string& uri);

  void set_text(const std::string& uri, std::string text, std::optional<std::int64_t> version);
  void close(const std::string& uri);
  void disk_changed();

  /// By key.
  [[nodiscard]] const std::map<std::string, Document>& documents() const { return documents_; }

  /// Nothing if the file is not open. A file that an open part imports is seen as that part sees
  /// it, since it may use the part's names. Valid until the next change.
  [[nodiscard]] std::optional<View> view(const std::string& uri);

  /// Compiles in turn each open file, and each file of the project that `near` lies in.
  void for_each_unit(const SourceFile& near, const std::function<void(const Unit&)>& visit) const;

  /// Resolves the names of a file as if these, by key, were the texts of some files.
  [[nodiscard]] std::unique_ptr<Unit> compile_with(const std::string& path,
                                                   const Texts& texts) const;

  [[nodiscard]] std::string uri_of_key(const std::string& key) const;
  [[nodiscard]] Location locate(const Unit& unit, Span span) const;

private:
  class Overlay;
  enum class Depth : std::uint8_t { names, checks };

  [[nodiscard]] std::unique_ptr<Unit> compile(const std::string& path, Depth depth,
                                              const Texts& texts = {}) const;
  const Unit& unit_of(Document& document) const;
  void invalidate(const std::string& key);

  const FileReader& disk_;
  FileFinder finder_;
  std::set<std::string> folders_;
  std::map<std::string, Document> documents_;
};

} // namespace ppl::lsp
