// Reads a command's arguments into its parameters.
#pragma once

#include "cli/command.hpp"

namespace ppl::cli {

/// Such as `; did you mean '--seed'?`, or nothing if no candidate is near.
[[nodiscard]] std::string suggestion(std::string_view word,
                                     const std::vector<std::string_view>& candidates);

enum class Request { run, help };

/// `words` is what follows the command's name. Throws Failure.
[[nodiscard]] Request parse_command_line(const Usage& usage, std::vector<std::string> words);

} // namespace ppl::cli
