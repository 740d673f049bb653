// What `check` and `verify` share for commit hooks and for CI.
#pragma once

#include "cli/command.hpp"
#include "diagnostics/findings.hpp"
#include "jobs/git_tree.hpp"

namespace ppl::cli {

[[nodiscard]] Parameter staged_option(bool& target);

/// The index of the repository that holds a path. Throws Failure.
[[nodiscard]] std::unique_ptr<jobs::GitTree> open_index(const std::string& path);

[[nodiscard]] inline bool is_annotation_format(const std::string& format) {
  return format == "sarif" || format == "github";
}

/// `reader` is what the findings' files were read through.
[[nodiscard]] std::string annotations(std::vector<Finding> findings, const std::string& format,
                                      const FileReader& reader);

} // namespace ppl::cli
