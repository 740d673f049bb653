#include "analysis/limits.hpp"

#include "analysis/wording.hpp"

namespace ppl::analysis {

LimitExceeded::LimitExceeded(const Limit& limit, Span place)
    : std::runtime_error{"the part is past the limit of " + with_commas(limit.most) + " " +
                         std::string{limit.what}},
      place_{place} {}

} // namespace ppl::analysis
