// Reads files as they were in one git commit, by their paths in the working tree.
#pragma once

#include "source/file_reader.hpp"

#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <vector>

namespace ppl::cli {

/// The top of the working tree that holds a file or folder, which need not exist. Throws Failure.
[[nodiscard]] std::filesystem::path git_root_of(const std::string& path);

/// Follows the commit's own symbolic links and submodules. A path that leaves the repository has no
/// history, and is read from the disk with a warning.
class GitRevision final : public FileReader {
public:
  /// Throws Failure if the revision is no commit.
  GitRevision(std::filesystem::path root, const std::string& revision);

  [[nodiscard]] ReadResult read(const std::string& path) const override;

  /// The .ppl files that were below a folder, each as a path that starts with `folder`.
  [[nodiscard]] std::vector<std::string> parts_in(const std::string& folder) const;

private:
  struct Entry {
    enum class Kind : std::uint8_t { file, link, folder, submodule };

    Kind kind;
    std::string object;
    std::filesystem::path repository;
  };

  void list(const std::filesystem::path& repository, const std::string& commit) const;
  [[nodiscard]] bool is_inside(const std::filesystem::path& path) const;
  [[nodiscard]] std::optional<std::filesystem::path> enter(const std::filesystem::path& path) const;
  [[nodiscard]] std::optional<std::filesystem::path> resolve(const std::string& path) const;
  [[nodiscard]] const ReadResult& content(const Entry& entry) const;

  std::filesystem::path root_;
  std::string revision_;

  // Filled on demand, under the mutex.
  mutable std::mutex mutex_;
  mutable std::map<std::filesystem::path, Entry> entries_;
  mutable std::map<std::string, ReadResult> contents_;
  mutable std::set<std::filesystem::path> warned_;
};

} // namespace ppl::cli
