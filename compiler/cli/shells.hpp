// Completion scripts for shells, made from the commands' own tables.
#pragma once

#include "cli/command.hpp"

#include <string>
#include <vector>

namespace ppl::cli {

[[nodiscard]] std::string bash_completion(const std::vector<Usage>& commands);
[[nodiscard]] std::string zsh_completion(const std::vector<Usage>& commands);
[[nodiscard]] std::string fish_completion(const std::vector<Usage>& commands);

} // namespace ppl::cli
