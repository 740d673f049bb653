// The larger parts of the HTML report. Each gives markup.
#pragma once

#include "report/html.hpp"
#include "report/setups.hpp"

#include <span>
#include <string>
#include <string_view>

namespace ppl::report {

/// Lanes of machines, setups, tools and operations, wrapped into bands that fit the page. A setup
/// links to the element `ID-setup-NUMBER`.
[[nodiscard]] std::string timeline_html(const Model& model, std::span<const SheetSetup> setups,
                                        std::string_view id);

/// The picture, or a table where there is none or it would be too small to read. Clears a layout
/// that fails, so that the next scenario does not wait for it again.
[[nodiscard]] std::string precedence_html(const Solved& solved, GraphLayout& layout,
                                          std::string_view id);

/// The style of the report, on top of the house style.
[[nodiscard]] std::string_view report_style();

} // namespace ppl::report
