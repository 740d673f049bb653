// Takes a machine or tool away from a model that has no source to be lowered from again.
#pragma once

#include "ppl/model.hpp"

#include <string>

namespace ppl::plans {

/// The model that `--without NAME` would give. A name that it does not have removes no mode.
[[nodiscard]] Model without(Model model, const std::string& resource);

} // namespace ppl::plans
