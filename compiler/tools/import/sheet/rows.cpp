#include "model/limits.hpp"
#include "source/file_reader.hpp"
#include "support/text.hpp"
#include "syntax/literals.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/draft.hpp"
#include "tools/import/sheet/labels.hpp"
#include "tools/import/sheet/times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace ppl::importer {
namespace {

/// In the order of ResourceKind.
constexpr std::array list_fields{Field::machines, Field::tools, Field::directions};

/// What a spreadsheet shows for a formula that failed, in any language: `#NAME?`, `#WERT!`.
bool shows_error(std::string_view text) {
  const bool marked = text.ends_with('?') || text.ends_with('!') || text == "#N/A" ||
                      text == "#NV" || text == "#N/D" || (text.size() > 2 && text.ends_with('#'));
  return (text.starts_with('#') && marked && text.find(' ') == std::string_view::npos) ||
         (text.starts_with("Err:") && all_digits(text.substr(4)));
}

std::string with_detail(const std::string& first, const std::string& second) {
  if (first.empty() || second.empty() || first == second) {
    return first.empty() ? second : first;
  }
  return first + ": " + second;
}

class RowReader {
public:
  RowReader(const Sheet& sheet, const Columns& columns, Resources& resources)
      : sheet_{sheet}, columns_{columns}, resources_{resources}, times_{sheet, columns} {}

  Draft read() {
    for (std::size_t index = columns_.header_index() + 1; index < sheet_.rows.size() && !stopped();
         ++index) {
      const Row& row = sheet_.rows[index];
      // A long table repeats its header on each printed page.
      if (!std::ranges::equal(row, header(), {}, &Cell::text, &Cell::text) && has_known_cell(row)) {
        read_row(row);
      }
    }
    for (const auto& [feature, row] : headings_) {
      if (draft_.features[feature].operations.empty() && !stopped()) {
        report_blank_operation(*row);
      }
    }
    if (draft_.operations.empty() && !columns_.sink().has_errors()) {
      columns_.sink().report(
          codes::blank_cell, header().front().span.to(header().back().span),
          fmt::format("row {}: there is no operation below the header", header().front().row));
    }
    return std::move(draft_);
  }

private:
  [[nodiscard]] bool stopped() const { return too_large_ || columns_.sink().full(); }
  [[nodiscard]] const Row& header() const { return sheet_.rows[columns_.header_index()]; }

  [[nodiscard]] std::string text(const Row& row, Field field) const {
    const Cell* cell = columns_.cell(row, field);
    return cell == nullptr ? "" : one_line(cell->text);
  }

  template <class Test>
  [[nodiscard]] std::size_t count_cells(const Row& row, Test test) const {
    std::size_t count = 0;
    for (auto field = Field::feature_number; field <= Field::after;
         field = Field(static_cast<int>(field) + 1)) {
      const Cell* cell = columns_.cell(row, field);
      count += cell != nullptr && test(*cell, field) ? 1 : 0;
    }
    return count;
  }

  [[nodiscard]] bool has_known_cell(const Row& row) const {
    return count_cells(row, [](const Cell&, Field) { return true; }) > 0;
  }

  bool report_if_spoilt(const Cell& cell, Field field) const {
    if (cell.is_error && cell.text.starts_with('=')) {
      columns_
          .report(codes::bad_cell, cell,
                  "the formula " + in_quotes(cell.text) + " has no saved value")
          .with_help("open the workbook in a spreadsheet, and save it again");
    } else if (cell.is_error || shows_error(cell.text)) {
      columns_
          .report(codes::bad_cell, cell,
                  "the cell shows the spreadsheet's error " + in_quotes(cell.text))
          .with_help(field == Field::directions
                         ? "a spreadsheet takes +z or -z for a formula: type Z+ or Z-"
                         : "fix the formula, or type the value");
    } else if (cell.is_date && field != Field::description && field != Field::feature_description) {
      columns_.report(codes::bad_cell, cell, "the cell holds the date " + in_quotes(cell.text))
          .with_help("a spreadsheet takes 1-2 or 1.5 for a date: format the cell as text, and type "
                     "it again");
    } else {
      return false;
    }
    return true;
  }

  /// In CSV, a list with no quotes pushes the cells after it to the right.
  bool report_if_shifted(const Row& row) const {
    if (sheet_.separator == 0 || row.back().column < sheet_.widths[columns_.header_index()]) {
      return false;
    }
    columns_.report(codes::bad_cell, row.back(), "the row has more cells than the header")
        .with_help(
            "put quotes around a cell that holds the separator, or give this column a title");
    return true;
  }

  void report_blank_operation(const Row& row) const {
    columns_
        .report(codes::blank_cell, columns_.blank(row, Field::operation_number),
                "the operation has no name")
        .with_help("name it, or remove the row if it is a total or a remark");
  }

  /// The row's feature: the one that it names, else the one above, else one of its own.
  std::size_t feature_of(const Row& row) {
    const std::string label = text(row, Field::feature_number);
    if (label.empty() && feature_) {
      return *feature_;
    }
    std::size_t index = draft_.features.size();
    if (!label.empty() && !is_placeholder(label)) {
      index = features_.emplace(syntax::normalize_name(label), index).first->second;
      feature_ = index;
    } else {
      feature_.reset();
    }
    if (index == draft_.features.size()) {
      const std::string alias = text(row, Field::feature);
      draft_.features.push_back(
          {{feature_ ? label : "", "", with_detail(alias, text(row, Field::feature_description))},
           alias});
    }
    return index;
  }

  void read_row(const Row& row) {
    const bool spoilt =
        report_if_shifted(row) || count_cells(row, [&](const Cell& cell, Field field) {
                                    return report_if_spoilt(cell, field);
                                  }) > 0;
    const std::size_t feature = feature_of(row);
    const std::string label = text(row, Field::operation_number);
    if (label.empty()) {
      const bool is_heading = count_cells(row, [](const Cell&, Field field) {
                                return field >= Field::operation_number;
                              }) == 0;
      if (is_heading) {
        headings_.emplace(feature, &row);
      } else if (!spoilt) {
        report_blank_operation(row);
      }
      return;
    }
    const std::string alias = text(row, Field::operation);
    DraftOperation operation{
        {label, "", with_detail(alias, text(row, Field::description))}, &row, feature, alias};
    if (!spoilt) {
      check_unique(operation);
      read_lists(operation);
      if (const Cell* cell = columns_.cell(row, Field::time);
          cell != nullptr && !is_placeholder(cell->text)) {
        operation.time = times_.read(*cell);
      }
    }
    draft_.features[feature].operations.push_back(draft_.operations.size());
    draft_.operations.push_back(std::move(operation));
    check_size(row);
  }

  /// A word such as `Drill` may come again in another feature. A number or a code may not.
  void check_unique(const DraftOperation& operation) {
    const bool is_code = std::ranges::any_of(operation.label, is_digit) ||
                         draft_.features[operation.feature].label.empty();
    const std::string key = syntax::normalize_name(operation.label) +
                            (is_code ? "" : '\n' + std::to_string(operation.feature));
    const Cell* cell = columns_.cell(*operation.row, Field::operation_number);
    if (const auto [first, added] = operations_.emplace(key, cell); !added) {
      columns_
          .report(codes::repeated_operation_row, *cell,
                  fmt::format("operation {} is already in row {}", in_quotes(operation.label),
                              first->second->row))
          .with_note(first->second->span, "it is first here")
          .with_help("give each operation one row, and list its choices in the cells");
    }
  }

  void read_lists(DraftOperation& operation) {
    const std::vector<std::size_t>& earlier = draft_.features[operation.feature].operations;
    for (std::size_t kind = 0; kind < list_fields.size(); ++kind) {
      if (const Cell* cell = columns_.cell(*operation.row, list_fields[kind])) {
        operation.candidates[kind] = resources_.read(*cell, static_cast<ResourceKind>(kind));
      } else if (!earlier.empty()) {
        operation.candidates[kind] = draft_.operations[earlier.back()].candidates[kind];
      } else {
        columns_.report(codes::blank_cell, columns_.blank(*operation.row, list_fields[kind]),
                        "the cell is blank, and " + in_quotes(operation.label) +
                            " has no row above it in its feature to inherit from");
      }
      for (const std::size_t resource : operation.candidates[kind]) {
        list_bytes_ += resources_.all()[resource].label.size() + 2;
      }
    }
  }

  void check_size(const Row& row) {
    too_large_ = draft_.operations.size() > limits::operations || list_bytes_ > max_source_bytes;
    if (too_large_) {
      columns_.report(codes::import_too_large, row.front(),
                      fmt::format("the part is past the limit of {} operations, or {} MB of source",
                                  limits::operations, max_source_bytes >> 20U));
    }
  }

  const Sheet& sheet_;
  const Columns& columns_;
  Resources& resources_;
  TimeReader times_;
  Draft draft_;
  std::optional<std::size_t> feature_; ///< The one that a blank cell continues.
  std::map<std::string, std::size_t> features_;
  std::map<std::string, const Cell*> operations_;
  std::map<std::size_t, const Row*> headings_; ///< Rows that only name a feature.
  std::size_t list_bytes_ = 0;
  bool too_large_ = false;
};

} // namespace

Draft read_rows(const Sheet& sheet, const Columns& columns, Resources& resources) {
  return RowReader{sheet, columns, resources}.read();
}

} // namespace ppl::importer
