// Compiles and lints many parts at once, and applies their safe fixes.
#pragma once

#include "diagnostics/findings.hpp"
#include "jobs/files.hpp"
#include "jobs/folders.hpp"

namespace ppl::jobs {

struct CheckOptions {
  bool fix = false;        ///< In a file that another of them imports, only errors are fixed.
  std::size_t threads = 0; ///< 0 is one for each core.
  TextStyle style;
  const FileReader* version = nullptr; ///< To read in place of the disk.
};

struct CheckedFile {
  std::vector<Finding> findings; ///< A fault of a shared import is in the first file only.
  std::size_t left_out = 0;      ///< How many were past the bound for one file.
  bool unreadable = false;
  bool fixed = false;
  std::optional<Failure> failed_write;
};

/// Equal for one fault of a shared file, whichever part it was met in.
[[nodiscard]] std::string key_of(const Finding& finding);

/// One result for each file.
[[nodiscard]] std::vector<CheckedFile> check_files(const std::vector<FoundFile>& files,
                                                   const CheckOptions& options);

} // namespace ppl::jobs
