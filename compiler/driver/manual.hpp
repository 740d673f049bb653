// The man page, made from the commands' own tables.
#pragma once

#include "driver/command.hpp"

#include <string>
#include <vector>

namespace ppl::driver {

[[nodiscard]] std::string man_page(const std::vector<Usage>& commands);

} // namespace ppl::driver
