// The one search of folders, for the commands and the language server.
#pragma once

#include "jobs/failure.hpp"

#include <string>
#include <system_error>
#include <vector>

namespace ppl::jobs {

/// What a search leaves out, besides hidden names and links to folders.
struct FolderFilter {
  /// Each matches the last names of a path, or with a leading `./` or `/`, all of them. `*`, `?`
  /// and `[…]` match within a name, and `**` is any number of names.
  std::vector<std::string> excluded;
  bool git_ignored = false;

  /// Whether a pattern matches the path `below` the folder, or a subfolder on the way there.
  [[nodiscard]] bool excludes(const std::string& folder, const std::string& below) const;
};

struct FoundFile {
  std::string path;
  bool in_folder = false; ///< Found by searching, not named by the user.
  std::error_code error;  ///< If set, this is no file, but a folder that could not be searched.

  [[nodiscard]] Failure failure() const; ///< Of such a folder.
  void require_file() const;             ///< Throws that.
};

/// The nearest folder with a `.git`, from this one upwards, as a real path. Empty if there is none.
[[nodiscard]] std::string working_tree_of(const std::string& folder);

/// The real path of the folder that a path names its file in. Imports are relative to that, even
/// if the file is a link.
[[nodiscard]] std::string home_of(const std::string& path);

/// Equal for two paths that must give the same result. `home` and `real` are the real paths of the
/// folder and the file, in the version that is read.
[[nodiscard]] std::string meaning_of(const std::string& path, const std::string& home,
                                     const std::string& real);

/// Replaces each folder by the files below it that have one of the extensions, sorted by path.
/// Other paths stay, even if they do not exist. A file that is reached twice counts once, unless it
/// may mean something else there: in another folder, or as a plan with another name. Throws Failure
/// only if `-` is given twice, or git cannot say what it ignores.
[[nodiscard]] std::vector<FoundFile>
find_files(const std::vector<std::string>& paths,
           const std::vector<std::string>& extensions = {".ppl"}, const FolderFilter& filter = {});

} // namespace ppl::jobs
