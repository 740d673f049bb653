#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/columns.hpp"
#include "tools/import/sheet/header_rows.hpp"
#include "tools/import/sheet/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace ppl::importer {
namespace {

class CsvReader {
public:
  CsvReader(const SourceFile& file, char separator, ColumnChoices choices, DiagnosticSink& sink)
      : text_{file.text()}, sheet_{.file = file.id(), .separator = separator, .choices = choices},
        sink_{sink} {}

  /// Stops early at an error.
  Sheet read(std::size_t most_rows) {
    for (std::size_t row = 1; at_ < text_.size() && sheet_.rows.size() < most_rows; ++row) {
      if (!read_row(row)) {
        break;
      }
    }
    return std::move(sheet_);
  }

private:
  [[nodiscard]] Span span(std::size_t begin, std::size_t end) const {
    return {sheet_.file, static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
  }

  [[nodiscard]] bool ends_cell(std::size_t at) const {
    return at == text_.size() || text_[at] == sheet_.separator || text_[at] == '\n';
  }

  [[nodiscard]] std::size_t after_spaces(std::size_t at) const {
    return std::min(text_.find_first_not_of(' ', at), text_.size());
  }

  bool read_row(std::size_t number) {
    Row row;
    std::size_t column = 0;
    for (bool more = true; more; ++column) {
      const std::size_t begin = at_ = after_spaces(at_);
      const std::optional<std::string> raw = read_cell();
      if (!raw) {
        sink_
            .report(codes::unclosed_quote, span(begin, begin + 1),
                    fmt::format("row {}, column {}: the quote that opens this cell is never closed",
                                number, column_letters(column)))
            .with_help("end the cell with a quote, and double each quote inside it");
        return false;
      }
      if (std::string text = raw->empty() ? "" : tidy(*raw); !text.empty()) {
        row.push_back({number, column, std::move(text), span(begin, at_)});
        if (++cells_ > max_cells) {
          sink_.report(
              codes::import_too_large, row.back().span,
              fmt::format("the sheet is past the limit of {} cells", with_commas(max_cells)));
          return false;
        }
      }
      more = at_ < text_.size() && text_[at_] == sheet_.separator;
      at_ = std::min(at_ + 1, text_.size());
    }
    // Text that was copied from Markdown may still have its fences.
    if (!row.empty() && !(column == 1 && row.front().text.starts_with("```"))) {
      sheet_.rows.push_back(std::move(row));
      sheet_.widths.push_back(column);
    }
    return true;
  }

  std::string read_plain_cell() {
    const std::size_t begin = at_;
    while (!ends_cell(at_)) {
      ++at_;
    }
    return std::string{text_.substr(begin, at_ - begin)};
  }

  std::optional<std::string> read_cell() {
    if (ends_cell(at_) || text_[at_] != '"') {
      return read_plain_cell();
    }
    std::string content;
    std::size_t next = at_;
    do {
      const std::size_t quote = text_.find('"', next + 1);
      if (quote == std::string_view::npos) {
        return std::nullopt;
      }
      content += text_.substr(next + 1, quote - next);
      next = quote + 1;
    } while (next < text_.size() && text_[next] == '"');
    content.pop_back();
    if (ends_cell(after_spaces(next))) {
      at_ = after_spaces(next);
      return content;
    }
    // Text such as `"Big" drill` only starts with a quote.
    const std::string breaks{sheet_.separator, '\n'};
    return content.find_first_of(breaks) == std::string_view::npos
               ? std::optional{read_plain_cell()}
               : std::nullopt;
  }

  std::string_view text_;
  Sheet sheet_;
  DiagnosticSink& sink_;
  std::size_t at_ = 0;
  std::size_t cells_ = 0;
};

char separator_of(const SourceFile& file, ColumnChoices choices) {
  std::string_view first_line = file.text(file.line(1));
  first_line.remove_prefix(first_line.starts_with('"') ? 1 : 0);
  constexpr std::string_view marker = "SEP=";
  if (first_line.size() > marker.size() &&
      ascii_upper(first_line.substr(0, marker.size())) == marker &&
      static_cast<unsigned char>(first_line[marker.size()]) < 0x80) {
    return first_line[marker.size()];
  }
  char best = ',';
  std::pair<std::size_t, std::size_t> best_score;
  for (const char separator : {',', ';', '\t', '|'}) {
    DiagnosticSink ignored;
    const Sheet top = CsvReader{file, separator, choices, ignored}.read(header_search_rows);
    // With no title to go by, a table is where rows in turn have the same number of cells.
    std::size_t aligned = 0;
    for (std::size_t index = 1; index < top.widths.size(); ++index) {
      aligned += top.widths[index] == top.widths[index - 1] ? top.widths[index] - 1 : 0;
    }
    if (const std::pair score{find_header(top).known_columns, aligned}; score > best_score) {
      best = separator;
      best_score = score;
    }
  }
  return best;
}

} // namespace

std::optional<Sheet> read_csv(const SourceFile& file, ColumnChoices choices, DiagnosticSink& sink) {
  const std::size_t errors = sink.error_count();
  Sheet sheet = CsvReader{file, separator_of(file, choices), choices, sink}.read(max_cells + 1);
  join_header_rows(sheet);
  return sink.error_count() == errors ? std::optional{std::move(sheet)} : std::nullopt;
}

} // namespace ppl::importer
