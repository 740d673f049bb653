// Asks git about a repository. Nothing here changes one.
#pragma once

#include "support/os/process.hpp"

#include <optional>
#include <string>
#include <vector>

namespace ppl::jobs {

/// A file, link or submodule of a commit or of the index.
struct GitEntry {
  enum class Kind : std::uint8_t { file, link, submodule };

  std::string path; ///< Absolute.
  Kind kind = Kind::file;
  std::string object;
  char tag = ' '; ///< In the index: `H` if git watches it, `S` if left out, `M` in a conflict.
};

struct Repository {
  std::string root;    ///< The top of its working tree, with no link in it.
  std::string git_dir; ///< Only for a submodule that is not checked out at `root`.

  /// Whether we run in it. If so, a commit hook's GIT_INDEX_FILE is its index.
  bool is_current = false;

  [[nodiscard]] os::ProcessResult git(std::vector<std::string> words,
                                      os::ProcessOptions options = {}) const;

  /// The records that a command ends with NULs. Throws Failure.
  [[nodiscard]] std::vector<std::string> records(std::vector<std::string> words) const;

  /// The full name of a commit. `main...` is where HEAD branched from main. Throws Failure.
  [[nodiscard]] std::string commit(const std::string& revision) const;
  [[nodiscard]] std::optional<std::string> find_commit(const std::string& name) const;

  [[nodiscard]] std::vector<GitEntry> tree(const std::string& commit) const;
  [[nodiscard]] std::vector<GitEntry> index() const;

  /// The clone that has a submodule's commit, even if that was since moved or removed.
  /// `gitmodules` is the object of the .gitmodules file that went with it, if any.
  [[nodiscard]] std::optional<Repository> clone_of(const GitEntry& submodule,
                                                   const std::string& gitmodules) const;
};

/// The repository of a file or folder, which need not exist. A submodule counts as a folder of its
/// parent, unless we run inside it, or the parent lacks `revision`. Throws Failure.
[[nodiscard]] Repository repository_of(const std::string& path,
                                       const std::optional<std::string>& revision = {});

[[nodiscard]] bool is_checked_out(const std::string& submodule);

/// Whether a path is the folder, or below it. It looks at the text alone.
[[nodiscard]] bool lies_in(const std::string& path, const std::string& folder);

/// Removes the text up to a separator, and the separator, and returns the former.
std::string take_field(std::string_view& text, char separator);

} // namespace ppl::jobs
