#include "resolve/limits.hpp"

#include "support/text.hpp"

namespace ppl::frontend {

LimitExceeded::LimitExceeded(const Limit& limit, Span place)
    : std::runtime_error{"the part is past the limit of " + with_commas(limit.most) + " " +
                         std::string{limit.what}},
      place_{place} {}

} // namespace ppl::frontend
