// A quote in each format of `ppl quote`. Every text ends in a line end.
#pragma once

#include "ppl/solve.hpp"

#include <string>

namespace ppl::report {

/// A quote with no plan gets its heading and status alone, except in CSV, which needs a plan.
[[nodiscard]] std::string quote_text(const Model& model, const Quote& quote);
[[nodiscard]] std::string quote_json(const Model& model, const Quote& quote);
[[nodiscard]] std::string quote_csv(const Model& model, const Quote& quote);
[[nodiscard]] std::string quote_html(const Model& model, const Quote& quote);

} // namespace ppl::report
