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

/// The .ppl and .plan files below a folder. It adds the folders that it cannot list to
/// `unreadable`.
using FileFinder = std::function<std::vector<std::string>(const std::string& folder,
                                                          std::vector<std::string>& unreadable)>;

/// One file, compiled. A plan is read with the part of the same name beside it, if there is one.
/// It never changes, so another thread may read it.
struct Unit {
  std::string path;
  std::string uri; ///< If it is compiled from a buffer.
  frontend::Compilation compilation;
  std::optional<syntax::PlanTree> plan;
  DiagnosticSink plan_diagnostics;
  std::map<std::string, FileId> files;       ///< By key.
  std::map<std::string, std::string> inputs; ///< A stamp of each path that was read, found or not.

  [[nodiscard]] FileId root() const { return plan ? plan->file : compilation.root; }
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

/// Through links, two of them may be one file. Other files then see the one that was edited last.
struct Document {
  std::string uri;
  std::string path;
  std::string key;
  std::string bytes;
  std::optional<std::int64_t> version;
  std::uint64_t edited_at = 0;
  std::shared_ptr<const Unit> unit; ///< Null until it is needed, and again after each change.

  [[nodiscard]] bool has_file() const { return path_of_uri(uri) == path; }
};

/// The folders that are searched for the uses of a name.
struct Project {
  std::map<std::string, std::string> folders; ///< The editor's path for each, by key.

  /// By the path as it is spelled, or by where it leads.
  [[nodiscard]] bool holds(const std::string& path) const;
};

/// A file's key is its path with all links resolved, so that each file has just one.
[[nodiscard]] std::string key_of_path(const std::string& path);

/// The file that an import statement of `importer` names.
[[nodiscard]] std::string key_of_import(const SourceFile& importer, std::string_view path);

/// The import statement of the root file through which another file was reached.
[[nodiscard]] Span import_leading_to(const Unit& unit, FileId target);

class Workspace {
public:
  using Texts = std::map<std::string, std::string>;
  using Warn = std::function<void(const std::string&)>;

  Workspace(const FileReader& disk, FileFinder finder, Warn warn)
      : disk_{disk}, finder_{std::move(finder)}, warn_{std::move(warn)} {}

  void add_folder(const std::string& uri);
  void remove_folder(const std::string& uri);

  void set_text(const std::string& uri, std::string text, std::optional<std::int64_t> version);
  void close(const std::string& uri);

  /// Makes this the buffer of its file that others see, as an edit does.
  void prefer(const std::string& uri);

  /// Has each unit's inputs read again before it is next used.
  void disk_may_have_changed() { is_checked_ = false; }

  /// Whether any unit has been dropped since the last call.
  [[nodiscard]] bool take_changes();

  [[nodiscard]] const std::map<std::string, Document>& documents() const { return documents_; }
  [[nodiscard]] const Document* document(const std::string& uri) const;

  /// The text in the editor, or else on the disk. Its identity is its key.
  [[nodiscard]] ReadResult read(const std::string& path) const;

  /// Nothing if the file is not open. A file that an open part imports is seen as that part sees
  /// it, since it may use the part's names. Valid until the next change.
  [[nodiscard]] std::optional<View> view(const std::string& uri);

  /// Null once a change has made the unit stale.
  [[nodiscard]] std::shared_ptr<const Unit> share(const Unit& unit) const;

  /// The editor's folders, and the folder of the view's file if they do not hold it. The file of
  /// `declaration` adds its folder too, if the view's file lies below that.
  [[nodiscard]] Project project_of(const View& view, Span declaration) const;

  /// Compiles in turn each open file and each file of the project, once for each folder that has a
  /// link to it. Warns of what cannot be read.
  void for_each_unit(const Project& project, const std::function<void(const Unit&)>& visit) const;

  /// Resolves the names of a file as if these, by key, were the texts of some files.
  [[nodiscard]] std::unique_ptr<Unit> compile_with(const std::string& path,
                                                   const Texts& texts) const;

  /// The folders of those inputs that a watch on the .ppl and .plan files of the editor's misses.
  [[nodiscard]] std::set<std::string> outside_folders() const;

  /// One URI for each file: its buffer's, or else one that goes through the editor's own links.
  [[nodiscard]] std::string uri_of_key(const std::string& key) const;
  [[nodiscard]] Location locate(const Unit& unit, Span span) const;

private:
  class Overlay;
  enum class Depth : std::uint8_t { names, checks };

  [[nodiscard]] std::unique_ptr<Unit> compile(const std::string& path, Depth depth,
                                              const Texts& texts) const;
  [[nodiscard]] std::string path_of(const std::string& uri) const;
  [[nodiscard]] const Document* buffer_of(const std::string& key) const;
  const Unit& unit_of(Document& document) const;
  void drop_stale_units();

  const FileReader& disk_;
  FileFinder finder_;
  Warn warn_;
  Project project_;
  std::map<std::string, std::string> linked_folders_; ///< Above opened files: the path, by key.
  std::map<std::string, Document> documents_;         ///< By URI, decoded.
  std::uint64_t edits_ = 0;
  bool is_checked_ = true;
  bool has_changed_ = false;
};

} // namespace ppl::lsp
