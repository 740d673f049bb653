#include "report/table.hpp"

#include "report/escape.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace ppl::report {
namespace {

using Row = std::vector<std::string>;

/// One long cell runs past its column, so that it does not push every other row aside.
constexpr std::size_t widest_column = 60;
constexpr std::size_t narrowest_wrapped = 16;

std::string_view cell_of(const Row& row, std::size_t column) {
  return column < row.size() ? std::string_view{row[column]} : std::string_view{};
}

bool has_titles(const Grid& grid) {
  return std::ranges::any_of(grid.columns, [](const Column& c) { return !c.title.empty(); });
}

std::vector<Row> all_rows(const Grid& grid) {
  std::vector<Row> rows;
  if (has_titles(grid)) {
    rows.push_back(grid.titles());
  }
  rows.insert(rows.end(), grid.rows.begin(), grid.rows.end());
  for (Row& row : rows) {
    row.resize(grid.columns.size());
  }
  return rows;
}

/// Takes the first line from each cell.
std::string take_line(const Grid& grid, Row& row, const std::vector<std::size_t>& widths) {
  std::string line;
  for (std::size_t column = 0; column < widths.size(); ++column) {
    const std::string cell = row[column].substr(0, row[column].find('\n'));
    row[column].erase(0, cell.size() + 1);
    const std::string gap(widths[column] - std::min(widths[column], display_width(cell)), ' ');
    line += (grid.columns[column].align == Align::right ? gap + cell : cell + gap) + "  ";
  }
  return line.erase(line.find_last_not_of(' ') + 1);
}

} // namespace

Row Grid::titles() const {
  Row row;
  for (const Column& column : columns) {
    row.push_back(column.title);
  }
  return row;
}

void Grid::drop_empty_columns() {
  for (std::size_t column = columns.size(); column-- > 0;) {
    if (std::ranges::any_of(rows, [&](const Row& row) { return !cell_of(row, column).empty(); })) {
      continue;
    }
    const auto offset = static_cast<std::ptrdiff_t>(column);
    columns.erase(columns.begin() + offset);
    for (Row& row : rows) {
      if (column < row.size()) {
        row.erase(row.begin() + offset);
      }
    }
  }
}

std::vector<std::string> text_lines(const Grid& grid, std::size_t width) {
  std::vector<Row> rows = all_rows(grid);
  std::vector<std::size_t> widths(grid.columns.size());
  for (Row& row : rows) {
    for (std::size_t column = 0; column < widths.size(); ++column) {
      row[column] = printable(row[column]);
      widths[column] =
          std::max(widths[column], std::min(display_width(row[column]), widest_column));
    }
  }
  const bool wraps = width != SIZE_MAX;
  while (wraps && std::accumulate(widths.begin(), widths.end(), 2 * widths.size()) > width + 2) {
    std::size_t& widest = *std::ranges::max_element(widths);
    if (widest <= narrowest_wrapped) {
      break;
    }
    --widest;
  }
  std::vector<std::string> lines;
  for (Row& row : rows) {
    for (std::size_t column = 0; wraps && column < widths.size(); ++column) {
      if (display_width(row[column]) > widths[column]) {
        row[column] = wrapped(row[column], widths[column]);
      }
    }
    std::string text = take_line(grid, row, widths);
    while (!joined(row, "").empty()) {
      text += '\n' + take_line(grid, row, widths);
    }
    lines.push_back(std::move(text));
  }
  return lines;
}

std::string to_text(const Grid& grid) {
  std::string text;
  for (const std::string& line : text_lines(grid)) {
    text += line + '\n';
  }
  return text;
}

std::string to_csv(const Grid& grid) {
  std::string text;
  for (Row& row : all_rows(grid)) {
    std::ranges::transform(row, row.begin(), csv_cell);
    text += joined(row, ",") + "\r\n";
  }
  return is_ascii(text) ? text : "\uFEFF" + text;
}

std::string html_cells(const Grid& grid, const Row& row, std::string_view tag) {
  std::string html;
  for (std::size_t column = 0; column < grid.columns.size(); ++column) {
    html += fmt::format("<{0}{1}>{2}</{0}>", tag,
                        grid.columns[column].align == Align::right ? " class=\"num\"" : "",
                        escape_html(cell_of(row, column)));
  }
  return html;
}

std::string to_html(const Grid& grid) {
  std::string html = "<table>\n";
  if (has_titles(grid)) {
    html += "<thead><tr>" + html_cells(grid, grid.titles(), "th") + "</tr></thead>\n";
  }
  html += "<tbody>\n";
  for (const Row& row : grid.rows) {
    html += "<tr>" + html_cells(grid, row, "td") + "</tr>\n";
  }
  return html + "</tbody>\n</table>\n";
}

} // namespace ppl::report
