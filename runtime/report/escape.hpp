// Keeps a user's text as text in each output format. Invalid UTF-8 becomes U+FFFD everywhere.
#pragma once

#include <string>
#include <string_view>

namespace ppl::report {

/// For a terminal: control characters are spelled out, as in `\u{1b}`.
[[nodiscard]] std::string printable(std::string_view text);

/// For HTML and SVG, in an element or a quoted attribute.
[[nodiscard]] std::string escape_html(std::string_view text);

/// For the inside of a quoted CSS string, in a `<style>` element.
[[nodiscard]] std::string escape_css(std::string_view text);

/// For the inside of a quoted DOT label.
[[nodiscard]] std::string escape_dot(std::string_view text);

/// For the inside of a quoted Mermaid label.
[[nodiscard]] std::string escape_mermaid(std::string_view text);

/// One CSV cell, quoted if need be. Text that a spreadsheet would run gets a leading apostrophe.
[[nodiscard]] std::string csv_cell(std::string_view text);

} // namespace ppl::report
