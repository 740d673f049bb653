#include "tools/import/sheet/columns.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace ppl::importer {
namespace {

constexpr std::size_t most_columns = 1000;

std::span<const Cell> titles_in(const Row& row) {
  return std::span{row}.first(std::min(row.size(), most_columns));
}

const Cell* cell_in(const Row& row, std::size_t column) {
  const auto found = std::ranges::lower_bound(row, column, {}, &Cell::column);
  return found != row.end() && found->column == column ? &*found : nullptr;
}

bool is_called(const Cell& title, const ColumnChoice& choice) {
  return label_key(one_line(title.text)) == label_key(one_line(choice.title));
}

HeaderRow as_header(const Row& row, std::span<const ColumnChoice> choices) {
  std::array<bool, field_count> found{};
  const auto has = [&](Field field) -> bool& { return found[static_cast<std::size_t>(field)]; };
  for (const Cell& cell : titles_in(row)) {
    has(starts_with_digit(cell.text) ? Field::ignored : read_title(cell.text).field) = true;
    for (const ColumnChoice& choice : choices) {
      has(choice.kind.field) |= is_called(cell, choice);
    }
  }
  has(Field::ignored) = false;
  const auto known = std::ranges::count(found, true);
  // A row of data may hold words such as `Work center` and `Minutes`, but among numbers.
  const auto numbers = std::ranges::count_if(titles_in(row), starts_with_digit, &Cell::text);
  return {.known_columns = static_cast<std::size_t>(known),
          .complete = numbers < known &&
                      (has(Field::machines) || has(Field::machine_description) ||
                       (has(Field::code) && has(Field::operation_number))) &&
                      (has(Field::step) || has(Field::operation_number) || has(Field::operation) ||
                       has(Field::time))};
}

/// Where no title is known: the first of the fullest rows.
std::size_t likeliest_header(const Sheet& sheet) {
  std::size_t best = 0;
  for (std::size_t index = 0; index < std::min(sheet.rows.size(), header_search_rows); ++index) {
    best = sheet.rows[index].size() > sheet.rows[best].size() ? index : best;
  }
  return best;
}

std::string named(const Column& column) {
  return fmt::format("{} ({})", column_letters(column.title->column),
                     in_quotes(one_line(column.title->text)));
}

} // namespace

HeaderRow find_header(const Sheet& sheet, std::span<const ColumnChoice> choices) {
  constexpr std::size_t most_cells = 10'000;
  HeaderRow best;
  std::size_t cells = 0;
  for (std::size_t index = 0;
       index < std::min(sheet.rows.size(), header_search_rows) && cells < most_cells; ++index) {
    const HeaderRow row = as_header(sheet.rows[index], choices);
    if (std::pair{row.complete, row.known_columns} > std::pair{best.complete, best.known_columns}) {
      best = row;
      best.index = index;
    }
    cells += titles_in(sheet.rows[index]).size();
  }
  return best;
}

bool mostly(const Column& column, bool (*test)(std::string_view)) {
  std::size_t passes = 0;
  for (const Cell* cell : column.cells) {
    passes += test(cell->text) ? 1 : 0;
  }
  return 2 * passes > column.cells.size();
}

const Cell* Column::in(const Row& row) const {
  const Cell* cell = cell_in(row, title->column);
  return cell == nullptr || cell->text.empty() ? nullptr : cell; // A ditto of a blank is emptied.
}

std::string Column::flag(std::string_view kind) const {
  return column_flag(title->text, kind);
}

Columns::Columns(const Sheet& sheet, std::span<const ColumnChoice> choices,
                 std::string_view file_name, bool has_shop, DiagnosticSink& sink)
    : sheet_{sheet}, sink_{sink} {
  if (sheet.rows.empty()) {
    sink.report(codes::missing_column, {sheet.file}, "the sheet is empty")
        .with_help("it needs a row of titles, such as Op no., Work centre and Run time");
    return;
  }
  const HeaderRow found = find_header(sheet, choices);
  header_ = found.known_columns < 2 ? likeliest_header(sheet) : found.index;
  read_titles(choices);
  if (sink.has_errors()) {
    return;
  }
  gather_cells();
  const std::size_t ignored = std::ranges::count(columns_, Field::ignored, &Column::field);
  if (columns_.size() - ignored < std::min<std::size_t>(2, columns_.size())) {
    report_no_header();
    return;
  }
  layout_ = settle_columns(columns_, file_name, has_shop, *this);
  for (const Column& column : columns_) {
    if (column.field != Field::ignored) {
      read_.push_back(&column);
      const Column*& first = by_field_[static_cast<std::size_t>(column.field)];
      first = first == nullptr ? &column : first;
    }
  }
  report_ignored();
  report_missing();
}

void Columns::read_titles(std::span<const ColumnChoice> choices) {
  for (const Cell& cell : titles_in(header())) {
    columns_.push_back({read_title(cell.text), &cell});
  }
  for (const ColumnChoice& choice : choices) {
    // A column's letter serves where titles repeat.
    const bool by_title =
        std::ranges::any_of(header(), [&](const Cell& cell) { return is_called(cell, choice); });
    bool found = false;
    for (Column& column : columns_) {
      if (by_title ? is_called(*column.title, choice)
                   : column_letters(column.title->column) == choice.title) {
        column = {read_title(column.title->text, choice), column.title};
        found = true;
      }
    }
    if (!found) {
      sink_
          .report(codes::missing_column, header().front().span.to(header().back().span),
                  fmt::format("row {}: --column names {}, but no column has that title",
                              header().front().row, in_quotes(choice.title)))
          .with_note({}, titles());
    }
  }
}

void Columns::gather_cells() {
  constexpr std::size_t most_untitled = 20;
  std::vector<std::size_t> untitled;
  for (const Row& row : std::span{sheet_.rows}.subspan(header_ + 1)) {
    for (const Cell& cell : row) {
      const Cell* title = cell_in(header(), cell.column);
      if (title != nullptr) {
        const auto index = static_cast<std::size_t>(title - header().data());
        if (index < columns_.size() && cell.text != title->text) {
          columns_[index].cells.push_back(&cell);
        }
      } else if ((sheet_.widths.empty() || cell.column < sheet_.widths[header_]) &&
                 untitled.size() < most_untitled &&
                 std::ranges::count(untitled, cell.column) == 0) {
        untitled.push_back(cell.column);
        report(codes::ignored_column, cell, "this column has no title, so it is ignored");
      }
    }
  }
}

void Columns::report_ignored() const {
  std::vector<const Column*> others;
  for (const Column& column : columns_) {
    if (column.field != Field::ignored || column.is_chosen || column.is_reported) {
      continue;
    }
    const Field like = layout_ == Layout::shop || column.cells.empty()
                           ? Field::ignored
                           : resembled_field(column.title->text);
    if (like == Field::ignored) {
      others.push_back(&column);
      continue;
    }
    const bool is_order = like == Field::step || like == Field::after;
    // Read as `after`, such a column would turn the order round.
    const bool looks_ahead =
        std::ranges::any_of(words_of(column.title->text), [](const std::string& word) {
          return is_among(word, " next before successor successors ");
        });
    sink_
        .report(codes::ignored_column, column.title->span,
                fmt::format("column {} is ignored, but may bear on {}", named(column),
                            is_order ? "the order"
                                     : (like >= Field::time ? "the times" : "the candidates")))
        .with_help(like == Field::after && looks_ahead
                       ? "if the steps' numbers give the same order, give " +
                             column.flag("ignore") + "; if not, add an After column"
                       : fmt::format("to read it, give a flag such as {}; if not, {}",
                                     column.flag(kind_name(like)), column.flag("ignore")));
  }
  if (others.empty()) {
    return;
  }
  std::vector<std::string> names;
  names.reserve(others.size());
  for (const Column* column : others) {
    names.push_back(named(*column));
  }
  sink_
      .report(codes::ignored_column, others.front()->title->span,
              fmt::format("{} {} {} ignored", names.size() == 1 ? "column" : "columns",
                          some_of(names), names.size() == 1 ? "is" : "are"))
      .with_help(fmt::format("--column says what one holds: {} keeps it for the paperwork",
                             others.front()->flag("info")));
}

void Columns::report_missing() const {
  if ((*this)[Field::machines] != nullptr ||
      (layout_ == Layout::shop && (*this)[Field::tools] != nullptr)) {
    return;
  }
  const Column* names = (*this)[Field::name];
  sink_
      .report(codes::missing_column, header().front().span.to(header().back().span),
              fmt::format("row {}: {}", header().front().row,
                          names == nullptr
                              ? "the header has no column for machines"
                              : "the header does not say whether these are machines or tools"))
      .with_help(names == nullptr
                     ? "add one with the title 'Machines', or name it, as in " + flags_to_try()
                     : fmt::format("give {} or {}", names->flag("machines"), names->flag("tools")))
      .with_note({}, titles());
}

std::string Columns::titles() const {
  constexpr std::size_t most_shown = 30;
  std::vector<std::string> texts;
  texts.reserve(columns_.size());
  for (const Column& column : columns_) {
    texts.push_back(in_quotes(one_line(column.title->text)));
  }
  return "the titles are " + (texts.size() > most_shown ? some_of(texts) : join_with(texts, "and"));
}

void Columns::report_no_header() const {
  sink_
      .report(codes::missing_column, header().front().span.to(header().back().span),
              fmt::format("the sheet has no header row that is known: in row {}, {}",
                          header().front().row, titles()))
      .with_note({}, "a column can be part, step, operation, description, machines, tools, "
                     "directions, setup, time, after and more: see 'ppl import --help'")
      .with_help("say what each one holds, as in " + flags_to_try());
}

/// A guess from the look of the cells, for the user to correct.
std::string Columns::flags_to_try() const {
  std::vector<const Column*> numbers;
  std::vector<const Column*> texts;
  for (const Column& column : columns_) {
    if (!read_.empty() && column.field == Field::ignored &&
        resembled_field(column.title->text) == Field::machines) {
      return column.flag("machines");
    }
    if (column.field == Field::ignored || column.field >= Field::name) {
      (mostly(column, starts_with_digit) ? numbers : texts).push_back(&column);
    }
  }
  std::vector<std::string> flags;
  const bool is_unread = read_.empty();
  if (is_unread && !numbers.empty() && (texts.empty() || numbers.front() < texts.back())) {
    flags.push_back(numbers.front()->flag("operation"));
    numbers.erase(numbers.begin());
  }
  if (is_unread && texts.size() > 1) {
    flags.push_back(texts.front()->flag("description"));
  }
  flags.push_back(texts.empty() ? column_flag("TITLE", "machines")
                                : texts[is_unread && texts.size() > 1 ? 1 : 0]->flag("machines"));
  if (is_unread && !numbers.empty()) {
    flags.push_back(numbers.back()->flag("time"));
  }
  return joined(flags, " ");
}

const Column* Columns::labels() const {
  for (const Field field :
       {Field::step, Field::operation_number, Field::operation, Field::description}) {
    if (const Column* column = (*this)[field]) {
      return column;
    }
  }
  return nullptr;
}

const Cell* Columns::cell(const Row& row, Field field) const {
  const Column* column = (*this)[field];
  return column == nullptr ? nullptr : column->in(row);
}

std::string Columns::text(const Row& row, Field field) const {
  const Cell* found = cell(row, field);
  return found == nullptr ? "" : one_line(found->text);
}

Cell Columns::blank(const Row& row, const Column& column) {
  return {row.front().row, column.title->column, "", row.front().span.to(row.back().span)};
}

Diagnostic& Columns::report(const Code& code, const Cell& cell, const std::string& message) const {
  constexpr std::size_t longest_title = 40;
  const Cell* top = cell_in(header(), cell.column);
  return sink_.report(
      code, cell.span,
      fmt::format("row {}, column {}{}: {}", cell.row, column_letters(cell.column),
                  top == nullptr ? "" : " (" + clip(one_line(top->text), longest_title) + ")",
                  message));
}

} // namespace ppl::importer
