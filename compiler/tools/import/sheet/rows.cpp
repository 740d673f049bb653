#include "model/limits.hpp"
#include "source/file_reader.hpp"
#include "support/text.hpp"
#include "syntax/literals.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/draft.hpp"
#include "tools/import/sheet/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace ppl::importer {
namespace {

/// In the order of ResourceKind.
constexpr std::array list_fields{Field::machines, Field::tools, Field::directions};

class RowReader {
public:
  RowReader(const Rows& rows, SheetContext& context)
      : rows_{rows}, context_{context}, columns_{context.columns}, resources_{context.resources} {}

  Draft read() {
    read_info();
    for (std::size_t index = 0; index < rows_.size() && !stopped(); ++index) {
      read_row(*rows_[index]);
    }
    for (const auto& [feature, row] : headings_) {
      if (draft_.features[feature].operations.empty() && !stopped()) {
        report_blank_operation(*row);
      }
    }
    if (draft_.operations.empty() && !columns_.sink().has_errors()) {
      report_blank_operation(*rows_.front());
    }
    read_lot();
    return std::move(draft_);
  }

private:
  [[nodiscard]] bool stopped() const { return too_large_ || columns_.sink().full(); }

  /// A column that says one thing for all rows is of the part, and any other of each operation.
  void read_info() {
    for (const Column* column : columns_.all()) {
      if (column->field != Field::info && column->field != Field::note) {
        continue;
      }
      const Cell* first = column->in(*rows_.front());
      const bool is_of_part =
          column->field == Field::info && first != nullptr &&
          std::ranges::all_of(rows_, [&](const Row* row) {
            const Cell* cell = column->in(*row);
            return cell == nullptr ? !column->is_chosen : cell->text == first->text;
          });
      if (is_of_part) {
        draft_.remarks.push_back(remark(*column, *first));
      } else {
        remark_columns_.push_back(column);
      }
    }
  }

  void read_lot() {
    for (const Row* row : rows_) {
      const std::optional<Lot> lot = context_.times.lot(*row);
      if (lot && draft_.lot && lot != draft_.lot) {
        const Column& column = *columns_[Field::lot];
        columns_
            .report(
                codes::ignored_column, *column.in(*row),
                fmt::format("the part gets no lot, as a row above gives {}", draft_.lot->pieces()))
            .with_help("if this is the number of pieces that the time is for, give " +
                       column.flag("per"));
        draft_.lot.reset();
        return;
      }
      draft_.lot = lot ? lot : draft_.lot;
    }
  }

  void report_blank_operation(const Row& row) const {
    const Column* labels = columns_.labels();
    columns_
        .report(codes::blank_cell,
                Columns::blank(row, labels != nullptr ? *labels : *columns_[Field::machines]),
                "the operation has no name")
        .with_help("name it, or remove the row if it is a total or a remark");
  }

  /// The row's feature: the one that it names, else the one above, else one of its own.
  std::size_t feature_of(const Row& row) {
    const std::string label = columns_.text(row, Field::feature_number);
    if (label.empty() && feature_) {
      return *feature_;
    }
    std::size_t index = draft_.features.size();
    if (!label.empty() && !is_placeholder(label)) {
      index = features_.emplace(label_key(label), index).first->second;
      feature_ = index;
      check_spelling(*columns_.cell(row, Field::feature_number), label, index);
    } else {
      feature_.reset();
    }
    if (index == draft_.features.size()) {
      const std::string alias = columns_.text(row, Field::feature);
      draft_.features.push_back(
          {{feature_ ? label : "", "",
            with_detail(alias, columns_.text(row, Field::feature_description))},
           alias});
    }
    return index;
  }

  void check_spelling(const Cell& cell, const std::string& label, std::size_t feature) {
    if (!spellings_.insert(syntax::normalize_name(label)).second) {
      return;
    }
    const bool is_new = feature == draft_.features.size();
    const std::size_t twin =
        is_new ? near_features_.emplace(near_key(label), feature).first->second : feature;
    if (twin < draft_.features.size()) {
      columns_
          .report(codes::doubtful_label, cell,
                  fmt::format("{} and {} are read as {}", in_quotes(label),
                              in_quotes(draft_.features[twin].label),
                              is_new ? "two features, with no order between them" : "one feature"))
          .with_help(is_new ? "if they are one, spell them alike"
                            : "if they are two, give them names that differ in more than case");
    }
  }

  /// Where no column names the operations, they are numbered by tens.
  [[nodiscard]] std::string label_of(const Row& row) const {
    const Column* labels = columns_.labels();
    if (labels == nullptr) {
      return std::to_string(10 * (draft_.operations.size() + 1));
    }
    const Cell* cell = labels->in(row);
    return cell == nullptr ? "" : one_line(cell->text);
  }

  void read_row(const Row& row) {
    const auto has_cell_from = [&](Field first) {
      return std::ranges::any_of(columns_.all(), [&](const Column* column) {
        return column->field >= first && column->in(row) != nullptr;
      });
    };
    if (!has_cell_from(Field::feature_number)) {
      return; // It only names the part.
    }
    const std::size_t feature = feature_of(row);
    if (!has_cell_from(Field::step)) {
      headings_.emplace_back(feature, &row);
      return;
    }
    DraftOperation operation{{label_of(row)}, feature};
    if (operation.label.empty()) {
      report_blank_operation(row);
      return;
    }
    for (const Field field : {Field::description, Field::operation, Field::operation_number}) {
      if (const std::string text = columns_.text(row, field);
          !text.empty() && columns_[field] != columns_.labels()) {
        operation.aliases.insert(operation.aliases.end(), field == Field::description ? 0 : 1,
                                 text);
        if (field != Field::operation_number || operation.description.empty()) {
          operation.description = with_detail(text, operation.description);
        }
      }
    }
    for (const Column* column : remark_columns_) {
      if (const Cell* cell = column->in(row)) {
        operation.remarks.push_back(remark(*column, *cell));
      }
    }
    operation.ways.push_back(read_way(row, operation));
    add(std::move(operation));
    check_size(row);
  }

  /// A word such as `Drill` may come again in another feature, or later in a routing. A number or
  /// a code stands for one operation.
  void add(DraftOperation operation) {
    const Column* labels = columns_.labels();
    const bool is_routing = columns_.layout() == Layout::routing;
    const bool stands_alone = draft_.features[operation.feature].label.empty();
    const bool is_code = is_routing && labels != nullptr && labels->field >= Field::operation
                             ? is_step_number(operation.label)
                             : !step_key(operation.label).empty() || (stands_alone && !is_routing);
    const std::string key =
        (is_routing && is_step_number(operation.label) ? step_key(operation.label)
                                                       : syntax::normalize_name(operation.label)) +
        (is_code || stands_alone ? "" : '\n' + std::to_string(operation.feature));
    std::size_t& index = operations_.emplace(key, draft_.operations.size()).first->second;
    if (index < draft_.operations.size() && !is_code && is_routing &&
        (index + 1 < draft_.operations.size() ||
         draft_.operations[index].ways.back().machines() == operation.ways[0].machines())) {
      index = draft_.operations.size();
    }
    const std::size_t previous = std::exchange(last_operation_, index);
    if (index == draft_.operations.size()) {
      draft_.features[operation.feature].operations.push_back(index);
      draft_.operations.push_back(std::move(operation));
      return;
    }
    if (stands_alone) {
      draft_.features.pop_back();
      operation.feature = draft_.features[draft_.operations[index].feature].label.empty()
                              ? draft_.operations[index].feature
                              : draft_.features.size();
    }
    add_alternative(draft_.operations[index], operation, stands_alone, is_code && index == previous,
                    context_);
  }

  Way read_way(const Row& row, const DraftOperation& operation) {
    Way way{&row};
    const std::vector<std::size_t>& earlier = draft_.features[operation.feature].operations;
    for (std::size_t kind = 0; kind < list_fields.size(); ++kind) {
      const Column* column = columns_[list_fields[kind]];
      const Cell* cell = column == nullptr ? nullptr : column->in(row);
      for (const Column* other : columns_.all()) {
        if (cell == nullptr && other->is_fallback && other->field == list_fields[kind]) {
          cell = other->in(row);
        }
      }
      if (cell != nullptr) {
        way.candidates[kind] = resources_.read(*cell, static_cast<ResourceKind>(kind));
      } else if (!earlier.empty() && column != nullptr) {
        way.candidates[kind] = draft_.operations[earlier.back()].ways.back().candidates[kind];
      } else if (kind == 0 || columns_.layout() == Layout::features) {
        columns_.report(codes::blank_cell, Columns::blank(row, *column),
                        columns_[Field::feature_number] == nullptr
                            ? "the cell is blank, and " + in_quotes(operation.label) + " needs one"
                            : "the cell is blank, and " + in_quotes(operation.label) +
                                  " has no row above it in its feature to inherit from");
      }
      for (const std::size_t resource : way.candidates[kind]) {
        list_bytes_ += resources_.all()[resource].label.size() + 2;
      }
    }
    describe_resources(way);
    add_more_machines(way);
    read_fixture(way);
    way.times = context_.times.read(row);
    way.cost = context_.prices.read(row, Field::cost);
    return way;
  }

  void add_more_machines(Way& way) {
    for (const Column* column : columns_.all()) {
      const Cell* cell = column->field == Field::more_machines ? column->in(*way.row) : nullptr;
      if (cell == nullptr || is_placeholder(cell->text)) {
        continue;
      }
      for (const std::size_t machine : resources_.read(*cell, ResourceKind::machine)) {
        if (std::ranges::count(way.candidates[0], machine) == 0) {
          way.candidates[0].push_back(machine);
        }
      }
    }
  }

  void read_fixture(Way& way) {
    const Cell* cell = columns_.cell(*way.row, Field::fixture);
    if (cell == nullptr || is_placeholder(cell->text)) {
      return;
    }
    const Holding holding = resources_.read_fixture(*cell, way.machines());
    way.fixture = holding.fixture;
    if (way.candidates[2].empty()) {
      way.candidates[2] = holding.directions;
    }
    for (const std::size_t machine : holding.lacking) {
      std::string statement = fmt::format("fixture {} on {} reaches any", holding.fixture,
                                          resources_.all()[machine].name);
      if (fixtures_.insert(statement).second) {
        draft_.fixtures.push_back(std::move(statement));
      }
    }
  }

  void describe_resources(const Way& way) {
    for (const auto& [kind, field] :
         {std::pair{0, Field::machine_description}, std::pair{1, Field::tool_description}}) {
      if (way.candidates[kind].size() == 1) {
        resources_.describe(way.candidates[kind].front(), columns_.text(*way.row, field));
      }
    }
    // An ERP system writes 0 for a rate that nobody has entered.
    const std::string rate = context_.prices.read(*way.row, Field::rate);
    if (!rate.empty() && rate != "0" && !rate.starts_with("0/")) {
      for (const std::size_t machine : way.machines()) {
        resources_.set_rate(machine, rate, *columns_.cell(*way.row, Field::rate));
      }
    }
  }

  void check_size(const Row& row) {
    too_large_ = ++ways_ > limits::operations || list_bytes_ > max_source_bytes;
    if (too_large_) {
      columns_.report(codes::import_too_large, row.front(),
                      fmt::format("the part is past the limit of {} operations, or {} MB of source",
                                  with_commas(limits::operations), max_source_bytes >> 20U));
    }
  }

  const Rows& rows_;
  SheetContext& context_;
  const Columns& columns_;
  Resources& resources_;
  Draft draft_;
  std::vector<const Column*> remark_columns_;
  std::optional<std::size_t> feature_; ///< The one that a blank cell continues.
  std::map<std::string, std::size_t> features_;
  std::map<std::string, std::size_t> near_features_;
  std::map<std::string, std::size_t> operations_;
  std::vector<std::pair<std::size_t, const Row*>> headings_; ///< Rows that only name a feature.
  std::set<std::string> spellings_;
  std::set<std::string> fixtures_;
  std::size_t last_operation_ = 0; ///< That of the row above.
  std::size_t ways_ = 0;
  std::size_t list_bytes_ = 0;
  bool too_large_ = false;
};

} // namespace

std::string remark(const Column& column, const Cell& cell) {
  std::string_view key = column.title->text;
  key.remove_prefix(ascii_lower(key).starts_with("info:") ? 5 : 0);
  return (column.field == Field::note ? "note " : "info " + syntax::quote(trimmed(key)) + ' ') +
         syntax::quote(cell.text);
}

Draft read_rows(const Rows& rows, SheetContext& context) {
  return RowReader{rows, context}.read();
}

} // namespace ppl::importer
