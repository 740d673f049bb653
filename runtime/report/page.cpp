#include "report/escape.hpp"
#include "report/html.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

namespace ppl::report {
namespace {

constexpr std::string_view house_style = R"css(
:root { --ink: #1c2430; --muted: #5a6573; --line: #d9dee4; --accent: #1f5c99; --wash: #f4f6f8; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0 auto; padding: 32px 28px 56px; max-width: 1120px; color: var(--ink);
  background: #fff; overflow-wrap: anywhere;
  font: 14px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
header.top { border-bottom: 2px solid var(--ink); padding-bottom: 12px; margin-bottom: 18px; }
h1 { font-size: 27px; line-height: 1.2; margin: 0; }
h2 { font-size: 17px; margin: 0 0 8px; break-after: avoid; }
h3 { font-size: 14px; margin: 16px 0 4px; break-after: avoid; }
p { margin: 6px 0; }
a { color: var(--accent); }
.sub, figcaption { color: var(--muted); margin: 4px 0 0; }
section { margin-top: 28px; }
figure { margin: 0; }
figure svg { max-width: 100%; height: auto; }
.cards { display: flex; flex-wrap: wrap; gap: 10px; }
.card { flex: 1 1 auto; padding: 10px 14px; background: var(--wash); border-radius: 6px; }
.card b { display: block; font-size: 22px; line-height: 1.25; }
.card span { color: var(--muted); font-size: 12px; }
table { border-collapse: collapse; width: 100%; }
th, td { padding: 5px 10px; text-align: left; vertical-align: top;
  border-bottom: 1px solid var(--line); }
th { color: var(--muted); font-size: 12px; font-weight: 600; overflow-wrap: normal; }
thead th { border-bottom-color: var(--muted); }
tr { break-inside: avoid; }
.num { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
@page {
  margin: 13mm 14mm 17mm;
  @bottom-left { font: 10px system-ui, "Segoe UI", Helvetica, Arial, sans-serif; }
  @bottom-right { font: 10px system-ui, "Segoe UI", Helvetica, Arial, sans-serif;
    white-space: nowrap; content: "Page " counter(page) " of " counter(pages); }
}
@media print {
  body { padding: 0 1px; max-width: none; font-size: 12px; }
  section { margin-top: 18px; }
  th, td { padding: 4px 6px; }
  th { font-size: 11px; }
  .card { padding: 6px 10px; }
  .card b { font-size: 17px; }
  a { color: inherit; text-decoration: none; }
}
)css";

} // namespace

std::string page_foot(std::string_view page, std::string_view text) {
  constexpr std::size_t two_lines = 180;
  return fmt::format("@page {} {{ @bottom-left {{ content: \"{}\"; }} }}\n", page,
                     escape_css(clip(text, two_lines)));
}

std::string html_section(std::string_view kind, std::string_view heading,
                         std::string_view content) {
  return content.empty() ? ""
                         : fmt::format("<section class=\"{}\">\n<h2>{}</h2>\n{}</section>\n", kind,
                                       heading, content);
}

std::string html_page(std::string_view title, std::string_view body, std::string_view style) {
  return fmt::format(R"html(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{}</title>
<style>{}{}{}</style>
</head>
<body>
{}</body>
</html>
)html",
                     escape_html(title), house_style, page_foot("", title), style, body);
}

std::string html_page(std::string_view title, const Grid& grid) {
  return html_page(title, fmt::format("<header class=\"top\"><h1>{}</h1></header>\n{}",
                                      escape_html(title), to_html(grid)));
}

} // namespace ppl::report
