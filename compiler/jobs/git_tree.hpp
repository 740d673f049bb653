// Reads one version of a repository's files, by their paths in the working tree.
#pragma once

#include "jobs/files.hpp"
#include "jobs/folders.hpp"
#include "jobs/git.hpp"

#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <set>

namespace ppl::jobs {

/// Follows that version's own symbolic links and submodules. A path that leaves the repository has
/// no history, and is read from the disk with a warning. What can fail throws Failure.
class GitTree final : public FileReader {
public:
  enum class Version : std::uint8_t {
    commit,
    staged,  ///< The index: what the next commit will hold.
    working, ///< The disk, and what is not checked out: sparse folders and empty submodules.
  };
  using Warn = std::function<void(const Messages&)>;

  GitTree(Repository repository, Version version, Warn warn, const std::string& revision = {});

  [[nodiscard]] const std::string& root() const { return repositories_.front().root; }

  [[nodiscard]] ReadResult read(const std::string& path) const override;
  [[nodiscard]] bool is_folder(const std::string& path) const;

  /// The absolute path with no link, `.` or `..` in it. Empty if the links go round in a loop.
  [[nodiscard]] std::string real_path(const std::string& path) const;

  struct Listing {
    std::vector<std::string> files;
    std::vector<std::string> linked_folders;
  };

  /// As `find_files`, for one extension. The working version lists only what the disk lacks.
  [[nodiscard]] Listing below(const std::string& folder, const std::string& extension,
                              const FolderFilter& filter = {}) const;

  /// The submodules that have been met so far, and whose commit no clone here has.
  [[nodiscard]] const std::vector<GitEntry>& unfetched() const { return unfetched_; }

private:
  struct Entry : GitEntry {
    const Repository* repository = nullptr;
    bool is_on_disk = false;        ///< As it is here, which saves starting git to read it.
    bool is_listed = false;         ///< Of a submodule.
    std::optional<ReadResult> blob; ///< Once it has been read.
  };

  void add_commit(const Repository& repository, const std::string& commit) const;
  void add_index(const Repository& repository) const;
  void add_submodule(const Entry& submodule) const;
  [[nodiscard]] std::optional<std::string> enter(const std::string& path) const;
  [[nodiscard]] static ReadResult content(Entry& entry);
  void warn_once(const std::string& subject, std::string remark) const;

  Version version_;
  std::string where_; ///< Such as `at main`.
  Warn warn_;

  // Filled on demand, under the mutex.
  mutable std::recursive_mutex mutex_;
  mutable std::deque<Repository> repositories_;
  mutable std::map<std::string, Entry> entries_;
  mutable std::vector<GitEntry> unfetched_;
  mutable std::set<std::string> warned_;
};

/// As `find_files`, but in the index. Fails for a path that it cannot hold.
[[nodiscard]] std::vector<FoundFile> find_staged(const GitTree& index,
                                                 const std::vector<std::string>& paths,
                                                 const std::string& extension,
                                                 const FolderFilter& filter);

} // namespace ppl::jobs
