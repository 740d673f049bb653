// What changed between two versions of a part, and what that does to the best plan.
#pragma once

#include "jobs/solve.hpp"
#include "tools/diff/diff.hpp"

namespace ppl::jobs {

/// Throws Failure if either has an error in any scenario.
[[nodiscard]] diff::Difference diff_files(const std::string& old_path, const std::string& new_path,
                                          const Solver& solver);

struct RevisionDiff {
  std::vector<diff::Difference> differences;
  std::vector<Cause> failures; ///< One for each part that could not be compared.
  bool is_of_several = false;  ///< More than one path was given, or a folder.
};

/// Sets each part that is at these paths, or was in a git commit, against that commit, under the
/// name that it had then. One bad part does not stop the rest: `tell` hears of it at once, and of
/// any warning.
[[nodiscard]] RevisionDiff diff_revision(const std::vector<std::string>& paths,
                                         const FolderFilter& filter, const std::string& revision,
                                         const Solver& solver,
                                         const std::function<void(const Messages&)>& tell);

} // namespace ppl::jobs
