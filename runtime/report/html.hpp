// Self-contained HTML pages: the shared frame and style, and the report of a part.
#pragma once

#include "report/summary.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace ppl::report {

/// A whole page in the house style (see page.cpp). `title` is text; `body` and `style` are markup.
/// Each printed page has the title and its number at the foot.
[[nodiscard]] std::string html_page(std::string_view title, std::string_view body,
                                    std::string_view style = {});

/// A CSS rule that prints the text at the foot of the pages of that name, or of all.
[[nodiscard]] std::string page_foot(std::string_view page, std::string_view text);

/// A `<section>` of that class, or nothing if it has no content. All three are markup.
[[nodiscard]] std::string html_section(std::string_view kind, std::string_view heading,
                                       std::string_view content);

/// A page that holds one table.
[[nodiscard]] std::string html_page(std::string_view title, const Grid& grid);

/// Lays out DOT text as SVG, or gives nothing if it cannot.
using GraphLayout = std::function<std::optional<std::string>(const std::string& dot)>;

/// A plan from a file is not the best that was found, and has a bound of 0 unless a search ran.
enum class PlanSource : std::uint8_t { search, file };

/// The report of one result, or of several scenarios side by side. Where there is no layout, the
/// order is shown as a table.
[[nodiscard]] std::string html_report(std::span<const Solved> scenarios,
                                      const GraphLayout& layout = {},
                                      PlanSource source = PlanSource::search);

} // namespace ppl::report
