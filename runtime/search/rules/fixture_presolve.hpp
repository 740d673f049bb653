// Says in modes and hard rules what the fixture rules imply, as every method is best at those.
#pragma once

#include "ppl/model.hpp"

namespace ppl::search {

/// A model with the same plans. It lacks modes that the order keeps out of their fixtures, and has
/// hard rules for what all the modes of an operation agree on. The other modes keep their order.
[[nodiscard]] Model with_fixtures_presolved(Model model);

} // namespace ppl::search
