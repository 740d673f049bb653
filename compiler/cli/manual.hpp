// The man page, made from the commands' own tables.
#pragma once

#include "cli/command.hpp"

#include <string>
#include <vector>

namespace ppl::cli {

[[nodiscard]] std::string man_page(const std::vector<Usage>& commands);

} // namespace ppl::cli
