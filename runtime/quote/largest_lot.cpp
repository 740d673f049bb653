#include "quote/largest_lot.hpp"

#include "model/overflow.hpp"

#include <fmt/format.h>

namespace ppl {

std::string why_too_large(const Model& model, Lot lot) {
  std::int64_t fits = 1;
  for (std::int64_t too_many = lot.pieces(); fits + 1 < too_many;) {
    const std::int64_t middle = (fits + too_many) / 2;
    (could_overflow(model, Lot{middle}) ? too_many : fits) = middle;
  }
  return fmt::format("the cost or time of a lot of {} could be too large to add up exactly; this "
                     "part's largest lot is {}",
                     lot.pieces(), fits);
}

} // namespace ppl
