// Picks the subcommand, runs it, and turns every failure into a message and an exit code.
#pragma once

#include "cli/failure.hpp"

#include <string>
#include <vector>

namespace ppl::cli {

/// `words` are the arguments after the program's name.
[[nodiscard]] ExitCode run(std::vector<std::string> words);

} // namespace ppl::cli
