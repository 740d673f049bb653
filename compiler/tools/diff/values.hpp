// Prices, rates and times as values that are equal when they mean the same, whatever their units.
#pragma once

#include "resolve/part.hpp"
#include "tools/diff/change.hpp"

namespace ppl::diff {

[[nodiscard]] Value money_value(std::optional<std::int64_t> micros);

/// Money as a measure, a penalty as a number, and a duration as text. Nothing for null.
[[nodiscard]] Value price_value(const syntax::Setting* price);

/// A price or a rate that is not given is 0, but an item that comes or goes does not list it.
[[nodiscard]] Value price_value(const frontend::Settings& settings, frontend::Key key,
                                Action action);

/// Shown in bare minutes unless `with_unit`.
[[nodiscard]] Measure time_value(frontend::Duration time, bool with_unit);

} // namespace ppl::diff
