#include "tools/import/sheet/columns.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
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

/// Loosely, the title may have a unit too, as it does if that stood in a row of its own.
bool is_called(const Cell& title, const ColumnChoice& choice, bool loosely) {
  const std::string key = label_key(one_line(choice.title));
  const std::string text = one_line(title.text);
  return label_key(text) == key || (loosely && label_key(text.substr(0, text.rfind(" ("))) == key);
}

/// Where no title is known: the first of the rows that have the most cells of words.
std::size_t likeliest_header(const Sheet& sheet) {
  const auto texts = [&](std::size_t index) {
    const std::span<const Cell> cells = titles_in(sheet.rows[index]);
    return std::ssize(cells) - std::ranges::count_if(cells, starts_with_digit, &Cell::text);
  };
  std::size_t best = 0;
  for (std::size_t index = 0; index < std::min(sheet.rows.size(), header_search_rows); ++index) {
    best = texts(index) > texts(best) ? index : best;
  }
  return best;
}

} // namespace

HeaderRow as_header(const Row& row, ColumnChoices choices) {
  std::array<bool, field_count> found{};
  const auto has = [&](Field field) -> bool& { return found[static_cast<std::size_t>(field)]; };
  std::size_t chosen = 0;
  for (const Cell& cell : titles_in(row)) {
    has(starts_with_digit(cell.text) ? Field::ignored : read_title(cell.text).field) = true;
    for (const ColumnChoice& choice : choices) {
      if (is_called(cell, choice, true)) {
        has(choice.kind.field) = true;
        ++chosen;
      }
    }
  }
  // `Active` and `Fixed` are as often values as titles.
  has(Field::ignored) = has(Field::status) = has(Field::obsolete) = has(Field::fixed) = false;
  const auto known = std::ranges::count(found, true);
  // A row of data may hold words such as `Work center` and `Minutes`, but among numbers.
  const auto numbers = std::ranges::count_if(titles_in(row), starts_with_digit, &Cell::text);
  return {.known_columns = static_cast<std::size_t>(known),
          .chosen_columns = chosen,
          .complete = numbers < known &&
                      (has(Field::machines) || has(Field::machine_description) ||
                       (has(Field::code) && has(Field::operation_number))) &&
                      (has(Field::step) || has(Field::operation_number) || has(Field::operation) ||
                       has(Field::time))};
}

bool is_known_title(const std::string& title, ColumnChoices choices) {
  return as_header({{.text = title}}, choices).known_columns > 0;
}

HeaderRow find_header(const Sheet& sheet) {
  constexpr std::size_t most_cells = 10'000;
  HeaderRow best;
  std::size_t cells = 0;
  for (std::size_t index = 0;
       index < std::min(sheet.rows.size(), header_search_rows) && cells < most_cells; ++index) {
    const HeaderRow row = as_header(sheet.rows[index], sheet.choices);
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

std::string Column::named() const {
  return fmt::format("{} ({})", column_letters(title->column), in_quotes(one_line(title->text)));
}

Columns::Columns(const Sheet& sheet, std::string_view file_name, bool has_shop,
                 DiagnosticSink& sink)
    : sheet_{sheet}, sink_{sink} {
  if (sheet.rows.empty()) {
    sink.report(codes::missing_column, {sheet.file}, "the sheet is empty")
        .with_help("it needs a row of titles, such as Op no., Work centre and Run time");
    return;
  }
  const HeaderRow found = find_header(sheet);
  header_ = found.known_columns < 2 ? likeliest_header(sheet) : found.index;
  read_titles();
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
      first = first == nullptr && !column.is_fallback ? &column : first;
    }
  }
  report_ignored();
  report_missing();
}

void Columns::read_titles() {
  for (const Cell& cell : titles_in(header())) {
    columns_.push_back({read_title(cell.text), &cell});
  }
  for (const ColumnChoice& choice : sheet_.choices) {
    bool found = false;
    // A column's letter serves where titles repeat.
    enum class Match : std::uint8_t { title, letter, loose_title };
    for (const Match match : {Match::title, Match::letter, Match::loose_title}) {
      for (Column& column : std::span{columns_}.first(found ? 0 : columns_.size())) {
        if (match == Match::letter
                ? column_letters(column.title->column) == choice.title
                : is_called(*column.title, choice, match == Match::loose_title)) {
          column = {read_title(column.title->text, choice), column.title};
          found = true;
        }
      }
    }
    if (!found) {
      sink_
          .report(codes::missing_column, span_of(header()),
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

void Columns::report_missing() const {
  if ((*this)[Field::machines] != nullptr ||
      (layout_ == Layout::shop && (*this)[Field::tools] != nullptr)) {
    return;
  }
  const Column* names = (*this)[Field::name];
  sink_
      .report(codes::missing_column, span_of(header()),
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
      .report(codes::missing_column, span_of(header()),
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
  return {row.front().row, column.title->column, "", span_of(row)};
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
