#include "tools/import/sheet/columns.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <span>
#include <utility>

namespace ppl::importer {
namespace {

struct Titles {
  Field field;
  std::string_view keys; ///< Between spaces, as `key_of` writes them, and with no plural `s`.
};

constexpr std::array<Titles, 11> known_titles{{
    {Field::feature_number, " featureno featurenr featurenumber featureid featno featid feat "},
    {Field::feature, " feature featurename machiningfeature "},
    {Field::feature_description, " featuredescription featuredefinition featuretype "},
    {Field::operation_number, " opno opnr opnum opnumber opid opcode operationno operationnr "
                              "operationnum operationnumber operationid operationcode "},
    {Field::operation, " operation op oper opname operationname machiningoperation "},
    {Field::description,
     " description desc descr operationdescription opdescription operationtype "},
    {Field::machines,
     " machine machinetool machineid machineno machinename mc workcenter workcentre "},
    {Field::tools, " tool cuttingtool cutter tooling toolid toolno toolname "},
    {Field::directions, " direction dir tad toolapproachdirection approachdirection tooldirection "
                        "toolaccessdirection accessdirection approach toolapproach "},
    {Field::time, " time duration cycletime machiningtime processingtime processtime cuttingtime "
                  "runtime operationtime optime minute min "},
    {Field::after, " after comesafter predecessor pred immediatepredecessor precededby precedence "
                   "precedingoperation dependson dependency dependencie follow prerequisite "
                   "mustfollow mustcomeafter "},
}};

struct Required {
  Field field;
  std::string_view name;
  std::string_view titles;
};

constexpr std::array<Required, 4> required_fields{{
    {Field::operation, "operations", "'Operation' or 'Op no.'"},
    {Field::machines, "machines", "'Machines'"},
    {Field::tools, "tools", "'Tools' or 'Cutting tools'"},
    {Field::directions, "directions", "'Directions' or 'TAD'"},
}};

/// A title's words in lower case, apart from what it has in brackets.
struct Words {
  std::vector<std::string> outside;
  std::vector<std::string> bracketed;
};

Words words_of(std::string_view title) {
  constexpr std::size_t longest = 100;
  Words words;
  bool in_brackets = false;
  std::string word;
  for (const char byte : fold_case(clip(title, longest)) + ' ') {
    if ((byte >= 'a' && byte <= 'z') || is_digit(byte) ||
        static_cast<unsigned char>(byte) >= 0x80) {
      word += byte;
      continue;
    }
    word += byte == '#' ? "no" : "";
    if (!word.empty()) {
      (in_brackets ? words.bracketed : words.outside).push_back(std::exchange(word, ""));
    }
    in_brackets = byte == '(' || byte == '[' || (in_brackets && byte != ')' && byte != ']');
  }
  return words;
}

bool ends_in_unit(const Words& words) {
  return words.outside.size() > 1 && minutes_in(words.outside.back());
}

std::string key_of(std::string_view title) {
  Words words = words_of(title);
  if (ends_in_unit(words)) {
    words.outside.pop_back();
  }
  std::string key;
  for (const std::string& word : words.outside) {
    constexpr std::array<std::string_view, 7> fillers{
        "candidate", "candidates", "alternative", "alternatives", "possible", "allowed", "in"};
    key += std::ranges::count(fillers, word) > 0 ? "" : word;
  }
  key.resize(key.size() - (key.ends_with('s') ? 1 : 0));
  return key;
}

std::optional<Field> field_of(std::string_view title) {
  const std::string key = ' ' + key_of(title) + ' ';
  for (const Titles& titles : known_titles) {
    if (titles.keys.find(key) != std::string_view::npos) {
      return titles.field;
    }
  }
  return std::nullopt;
}

bool provides(const TitleCells& titles, const Required& required) {
  return titles[required.field] ||
         (required.field == Field::operation && titles[Field::operation_number]);
}

const Cell* cell_in(const Row& row, std::size_t column) {
  const auto found = std::ranges::lower_bound(row, column, {}, &Cell::column);
  return found != row.end() && found->column == column ? &*found : nullptr;
}

} // namespace

HeaderRow find_header(const Sheet& sheet) {
  HeaderRow best;
  for (std::size_t index = 0; index < std::min(sheet.rows.size(), header_search_rows); ++index) {
    TitleCells titles;
    std::size_t known = 0;
    constexpr std::size_t most_titles = 1000;
    const Row& row = sheet.rows[index];
    for (const Cell& cell : std::span{row}.first(std::min(row.size(), most_titles))) {
      if (const std::optional<Field> field = field_of(cell.text)) {
        known += std::exchange(titles[*field], &cell) ? 0 : 1;
      }
    }
    if (known > best.known_columns) {
      best = {index, known, std::ranges::all_of(required_fields, [&](const Required& required) {
                return provides(titles, required);
              })};
    }
  }
  return best;
}

std::string unit_in_title(std::string_view title) {
  const Words words = words_of(title);
  if (ends_in_unit(words)) {
    return words.outside.back();
  }
  return words.bracketed.empty() ? "" : words.bracketed.front();
}

Columns::Columns(const Sheet& sheet, DiagnosticSink& sink) : sheet_{sheet}, sink_{sink} {
  const HeaderRow header = find_header(sheet);
  if (header.known_columns < 2) {
    sink.report(codes::missing_column, {sheet.file},
                sheet.rows.empty() ? "the sheet is empty" : "the sheet has no header row")
        .with_help("it needs a row of titles, such as Operation, Machines, Tools and Directions");
    return;
  }
  header_ = header.index;
  const Row& row = sheet.rows[header_];
  std::vector<const Cell*> ignored;
  for (const Cell& cell : row) {
    add(cell, ignored);
  }
  report_ignored(ignored);
  report_untitled();
  for (const Required& required : required_fields) {
    if (!provides(titles_, required)) {
      sink.report(codes::missing_column, row.front().span.to(row.back().span),
                  fmt::format("row {}: the header has no column for {}", row.front().row,
                              required.name))
          .with_help(fmt::format("add one with the title {}", required.titles));
    }
  }
  for (const auto& [number, name] : {std::pair{Field::feature_number, Field::feature},
                                     std::pair{Field::operation_number, Field::operation}}) {
    if (!titles_[number]) {
      titles_[number] = std::exchange(titles_[name], nullptr);
    }
  }
}

void Columns::add(const Cell& title, std::vector<const Cell*>& ignored) {
  std::optional<Field> field = field_of(title.text);
  if (!field) {
    ignored.push_back(&title);
    return;
  }
  // Beside `Operation`, `Op` is its number.
  if (field == Field::operation && titles_[*field] && !titles_[Field::operation_number]) {
    if (key_of(title.text) == "op") {
      field = Field::operation_number;
    } else if (key_of(titles_[*field]->text) == "op") {
      titles_[Field::operation_number] = std::exchange(titles_[*field], nullptr);
    }
  }
  if (const Cell* other = titles_[*field]) {
    report(codes::repeated_column, title,
           fmt::format("this says the same as column {} ({})", column_letters(other->column),
                       in_quotes(other->text)))
        .with_help("remove or rename one of them");
  } else {
    titles_[*field] = &title;
  }
}

void Columns::report_ignored(const std::vector<const Cell*>& ignored) const {
  if (ignored.empty()) {
    return;
  }
  std::vector<std::string> names;
  names.reserve(ignored.size());
  for (const Cell* title : ignored) {
    names.push_back(column_letters(title->column) + " (" + in_quotes(one_line(title->text)) + ")");
  }
  sink_
      .report(codes::ignored_column, ignored.front()->span,
              fmt::format("{} {} {} ignored", names.size() == 1 ? "column" : "columns",
                          some_of(names), names.size() == 1 ? "is" : "are"))
      .with_note({}, "the columns that are read are feature, operation, description, machines, "
                     "tools, directions, time and after");
}

void Columns::report_untitled() const {
  const Row& header = sheet_.rows[header_];
  std::set<std::size_t> seen;
  for (std::size_t index = header_ + 1; index < sheet_.rows.size(); ++index) {
    for (const Cell& cell : sheet_.rows[index]) {
      const bool in_table = sheet_.widths.empty() || cell.column < sheet_.widths[header_];
      if (in_table && cell_in(header, cell.column) == nullptr && seen.insert(cell.column).second) {
        report(codes::ignored_column, cell, "this column has no title, so it is ignored");
      }
    }
  }
}

const Cell* Columns::cell(const Row& row, Field field) const {
  const Cell* top = title(field);
  return top == nullptr ? nullptr : cell_in(row, top->column);
}

Cell Columns::blank(const Row& row, Field field) const {
  return {row.front().row, title(field)->column, "", row.front().span.to(row.back().span)};
}

Diagnostic& Columns::report(const Code& code, const Cell& cell, const std::string& message) const {
  constexpr std::size_t longest_title = 40;
  const Cell* top = cell_in(sheet_.rows[header_], cell.column);
  return sink_.report(
      code, cell.span,
      fmt::format("row {}, column {}{}: {}", cell.row, column_letters(cell.column),
                  top == nullptr ? "" : " (" + clip(one_line(top->text), longest_title) + ")",
                  message));
}

} // namespace ppl::importer
