// What other files make of a file. It may make sense only in them, and a fix must not break them.
#pragma once

#include "jobs/folders.hpp"
#include "resolve/compilation.hpp"

#include <mutex>
#include <set>
#include <string>
#include <vector>

namespace ppl::jobs {

/// A key is equal for two paths of one file, unless its own imports may differ between them.
struct ImportKeys {
  std::string own;
  std::vector<std::string> imported;
};

[[nodiscard]] ImportKeys import_keys(const frontend::Compilation& compilation);

/// Of some files, those that another imports, and whose only errors are names that they leave to
/// it.
class Fragments {
public:
  /// Nothing is read until a file is asked about. Both arguments must outlive this.
  Fragments(const std::vector<FoundFile>& files, const FileReader& reader)
      : files_{files}, reader_{reader} {}

  /// May be called from several threads at once.
  [[nodiscard]] bool contains(const std::string& path) const;

private:
  const std::vector<FoundFile>& files_;
  const FileReader& reader_;
  mutable std::once_flag once_;
  mutable std::set<std::string> imported_;
};

/// Both hold real paths.
struct Dependents {
  std::set<std::string> shared; ///< Imported, or with a plan that has an `unavailable` line.
  std::set<std::string> linked; ///< Into several folders, so that their imports differ.
};

/// Searches the project of each file: its git working tree, or else the current folder if the file
/// lies below that, and in any case its own folder.
[[nodiscard]] Dependents find_dependents(const std::vector<FoundFile>& files);

} // namespace ppl::jobs
