// Keeps a user's text as text in each output format. Invalid UTF-8 becomes U+FFFD everywhere.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ppl::report {

/// For a terminal: control characters are spelled out, as in `\u{1b}`.
[[nodiscard]] std::string printable(std::string_view text);

/// For HTML and SVG, in an element or a quoted attribute.
[[nodiscard]] std::string escape_html(std::string_view text);

/// For the inside of a quoted DOT label.
[[nodiscard]] std::string escape_dot(std::string_view text);

/// For the inside of a quoted Mermaid label.
[[nodiscard]] std::string escape_mermaid(std::string_view text);

/// One CSV cell, quoted if need be. Text that a spreadsheet would run gets a leading apostrophe.
[[nodiscard]] std::string csv_cell(std::string_view text);

/// The terminal columns that printable text takes: two for `孔`, none for a combining mark.
[[nodiscard]] std::size_t display_width(std::string_view text);

/// At most `width` columns of the text, ending in an ellipsis if some is left out.
[[nodiscard]] std::string clip(std::string_view text, std::size_t width);

} // namespace ppl::report
