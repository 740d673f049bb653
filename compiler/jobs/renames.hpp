// Tells which new files are old ones under another name.
#pragma once

#include "source/file_reader.hpp"

#include <string>
#include <vector>

namespace ppl::jobs {

/// For each added file, the deleted one that it was, or an empty string. As in git, two files are
/// one if they share half their text, and the most alike go first. Git's own answer would miss
/// files that are untracked, or in submodules.
[[nodiscard]] std::vector<std::string> former_names(const std::vector<std::string>& added,
                                                    const FileReader& after,
                                                    const std::vector<std::string>& deleted,
                                                    const FileReader& before);

} // namespace ppl::jobs
