// Reads files as they were in one git commit, by their paths in the working tree.
#pragma once

#include "jobs/failure.hpp"
#include "source/file_reader.hpp"

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <vector>

namespace ppl::jobs {

/// The top of the working tree that holds a file or folder, which need not exist. Throws Failure.
[[nodiscard]] std::string git_root_of(const std::string& path);

/// Follows the commit's own symbolic links and submodules. A path that leaves the repository has no
/// history, and is read from the disk with a warning.
class GitRevision final : public FileReader {
public:
  /// Throws Failure if the revision is no commit.
  GitRevision(std::string root, const std::string& revision,
              std::function<void(const Messages&)> warn);

  [[nodiscard]] const std::string& name() const { return revision_; }

  [[nodiscard]] ReadResult read(const std::string& path) const override;

  /// The .ppl files that were below a folder, each as a path that starts with `folder`.
  [[nodiscard]] std::vector<std::string> parts_in(const std::string& folder) const;

private:
  struct Entry {
    enum class Kind : std::uint8_t { file, link, folder, submodule };

    Kind kind;
    std::string object;
    std::string repository;
  };

  void list(const std::string& repository, const std::string& commit) const;
  [[nodiscard]] std::optional<std::string> enter(const std::string& path) const;
  [[nodiscard]] std::optional<std::string> resolve(const std::string& path) const;
  [[nodiscard]] const ReadResult& content(const Entry& entry) const;

  std::string root_;
  std::string revision_;
  std::function<void(const Messages&)> warn_;

  // Filled on demand, under the mutex.
  mutable std::mutex mutex_;
  mutable std::map<std::string, Entry> entries_;
  mutable std::map<std::string, ReadResult> contents_;
  mutable std::set<std::string> warned_;
};

} // namespace ppl::jobs
