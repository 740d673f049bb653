// The larger parts of the HTML report. Each gives markup.
#pragma once

#include "report/html.hpp"
#include "report/remarks.hpp"
#include "report/setups.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::report {

/// The kind of page, over the part's name and its conditions.
[[nodiscard]] std::string page_header(std::string_view kind, const Model& model);

/// The title block, a line for each setup, and the totals. On paper it fills the first page.
[[nodiscard]] std::string router_html(const Solved& solved, PlanSource source,
                                      std::span<const SheetSetup> setups,
                                      const PlanRemarks& remarks, std::string_view id);

/// The element `ID-setup-NUMBER`.
[[nodiscard]] std::string setup_html(const Model& model, const SheetSetup& setup,
                                     const PlanRemarks& remarks, std::string_view id);

/// A list, or nothing.
[[nodiscard]] std::string remarks_html(const std::vector<Remark>& remarks);

/// The setup's number on the router, in its colour.
[[nodiscard]] std::string sequence_badge(const SheetSetup& setup);

/// `steps 4-9`
[[nodiscard]] std::string step_span(const SheetSetup& setup);

/// Lanes of machines, setups, tools and operations, wrapped into bands that fit the page. A setup
/// links to the element `ID-setup-NUMBER`.
[[nodiscard]] std::string timeline_html(const Model& model, std::span<const SheetSetup> setups,
                                        std::string_view id);

/// The picture, and a table where there is none or it would be too small to print. Clears a layout
/// that fails, so that the next scenario does not wait for it again.
[[nodiscard]] std::string precedence_html(const Solved& solved, GraphLayout& layout,
                                          std::string_view id);

/// The style of the report, on top of the house style.
[[nodiscard]] std::string_view report_style();

} // namespace ppl::report
