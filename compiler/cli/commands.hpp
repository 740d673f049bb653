// The list of subcommands.
#pragma once

#include "cli/command.hpp"

#include <memory>
#include <vector>

namespace ppl::cli {

/// In the order that help shows them.
[[nodiscard]] std::vector<std::unique_ptr<Command>> make_commands();

[[nodiscard]] std::vector<Usage> usages_of(const std::vector<std::unique_ptr<Command>>& commands);

} // namespace ppl::cli
