// Reads a command's arguments into its parameters.
#pragma once

#include "driver/command.hpp"

#include <string>
#include <vector>

namespace ppl::driver {

enum class Request { run, help };

/// `words` is what follows the command's name. Throws Failure.
[[nodiscard]] Request parse_command_line(const Usage& usage, std::vector<std::string> words);

} // namespace ppl::driver
