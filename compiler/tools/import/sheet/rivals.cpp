// Which column is read, where several could give one field.
#include "tools/import/codes.hpp"
#include "tools/import/sheet/columns.hpp"
#include "tools/import/sheet/labels.hpp"
#include "tools/import/sheet/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <set>

namespace ppl::importer {
namespace {

/// Whether two columns of step numbers rise and fall together.
bool give_one_order(const Column& one, const Column& other) {
  const auto rise = [](const Column& column, std::size_t at) {
    return step_key(column.cells[at]->text) <=> step_key(column.cells[at - 1]->text);
  };
  bool agree = one.cells.size() == other.cells.size();
  for (std::size_t at = 1; agree && at < one.cells.size(); ++at) {
    agree = rise(one, at) == rise(other, at);
  }
  return agree;
}

/// Of the columns for one field, the lowest is read.
std::size_t rank_of(const Column& column) {
  const bool names_things = is_one_of(column.field, {Field::part, Field::machines, Field::tools});
  const bool is_for_a_piece =
      column.unit.per_pieces > 0 || column.unit.counts_pieces || column.units != nullptr;
  std::size_t rank = column.is_chosen ? 0 : (column.cells.empty() ? 2 : 1);
  for (const std::size_t digit : std::initializer_list<std::size_t>{
           column.tier, column.is_qualified, column.field == Field::time && !is_for_a_piece,
           names_things || column.form != TitleForm::bare ? static_cast<std::size_t>(column.form)
                                                          : 0}) {
    rank = (rank * 10) + (column.is_chosen ? 0 : digit);
  }
  return rank;
}

class Rivals {
public:
  Rivals(std::vector<Column>& columns, Layout layout, const Columns& reporter)
      : columns_{columns}, layout_{layout}, reporter_{reporter} {}

  void settle() {
    for (const Column& column : columns_) {
      if (!is_one_of(column.field,
                     {Field::ignored, Field::routing, Field::info, Field::status, Field::obsolete,
                      Field::note, Field::wait, Field::group, Field::unit, Field::more_machines})) {
        keep_one(column.field);
      }
    }
    if (layout_ != Layout::shop) {
      keep_one_order();
    }
  }

private:
  [[nodiscard]] Column* find(Field field) const { return best_column(columns_, field); }

  void keep_one(Field field) {
    Column* best = find(field);
    for (Column& other : columns_) {
      // A machine may be given for only some steps, where each has a work centre.
      if (field == Field::machines && layout_ == Layout::routing && other.field == field &&
          !best->is_chosen && !other.is_qualified && !other.is_fallback &&
          other.cells.size() > best->cells.size()) {
        best = &other;
      }
    }
    const Field describing = field == Field::machines ? Field::machine_description
                             : field == Field::tools  ? Field::tool_description
                                                      : Field::part_description;
    for (Column& other : columns_) {
      if (other.field != field || &other == best || other.is_fallback) {
        continue;
      }
      if (is_one_of(field, {Field::machines, Field::tools, Field::part}) &&
          best->form != TitleForm::bare && other.form == TitleForm::bare && !other.is_qualified &&
          other.tier == best->tier && !other.is_chosen && find(describing) == nullptr) {
        other.field = describing; // Beside `Machine ID`, `Machine` is its name.
      } else if (field == Field::machines && other.is_alternative && layout_ == Layout::routing) {
        other.field = Field::more_machines;
      } else if (other.tier != best->tier && !best->is_chosen && !other.cells.empty() &&
                 layout_ == Layout::routing &&
                 is_one_of(field, {Field::machines, Field::time, Field::setup})) {
        // Bench work has only labour time, and some steps have only a work centre.
        other.is_fallback = true;
        drop(other, *best, false);
      } else {
        const bool is_copy =
            other.unit == best->unit &&
            std::ranges::equal(other.cells, best->cells, {}, &Cell::text, &Cell::text);
        drop(other, *best, rank_of(other) == rank_of(*best) && !is_copy);
      }
    }
  }

  /// A sheet may number its rows as well as its operations, and SAP's `Sequence` is one number for
  /// a whole routing.
  void keep_one_order() const {
    Column* step = find(Field::step);
    Column* number = find(Field::operation_number);
    if (step == nullptr || step->is_chosen) {
      return;
    }
    const Column* rival = number != nullptr ? number : find(Field::operation);
    if (rival == nullptr || !mostly(*rival, is_step_number)) {
      drop_default_sequence(*step);
      return;
    }
    const bool is_constant = distinct_cells(*step) < 2 && distinct_cells(*rival) > 1;
    if (is_constant || (rival->form != TitleForm::id && rival->form != TitleForm::code)) {
      drop(*step, *rival, !is_constant && step->tier < 2 && !give_one_order(*step, *rival));
    }
  }

  /// Odoo gives each operation the sequence 100 until someone reorders them, and others give 0.
  void drop_default_sequence(Column& step) const {
    const Column* names =
        find(Field::operation) != nullptr ? find(Field::operation) : find(Field::description);
    if (step.key != "sequence" || names == nullptr || distinct_cells(*names) < 2 ||
        distinct_cells(step) != 1 || !is_among(step.cells.front()->text, " 0 100 ")) {
      return;
    }
    reporter_
        .report(codes::assumed_order, *step.title,
                "this is the same in every row, so the steps run in the order of the rows")
        .with_help("if the rows are alternatives for one step, give " + step.flag("step"));
    step.field = Field::ignored;
    step.is_reported = true;
  }

  void drop(Column& column, const Column& kept, bool is_tie) const {
    const std::string other = "column " + kept.named();
    const std::string_view kind = kind_name(column.field);
    const bool same_title = label_key(column.title->text) == label_key(kept.title->text);
    const auto flag = [&](const Column& target, std::string_view as) {
      return same_title ? column_flag(column_letters(target.title->column), as) : target.flag(as);
    };
    if (is_tie) {
      reporter_.report(codes::repeated_column, *column.title, "this says the same as " + other)
          .with_help(fmt::format("give {} or {}", flag(column, "ignore"), flag(kept, "ignore")));
    } else if (!kept.is_chosen && !column.cells.empty()) {
      reporter_
          .report(codes::ignored_column, *column.title,
                  fmt::format("this is ignored, as {} is read for '{}'{}", other, kind,
                              column.is_fallback ? ", except in rows where that gives none" : ""))
          .with_help(fmt::format("to read this one instead, give {}", flag(column, kind)));
    }
    column.field = column.is_fallback ? column.field : Field::ignored;
    column.is_reported = true;
  }

  std::vector<Column>& columns_;
  Layout layout_;
  const Columns& reporter_;
};

} // namespace

std::size_t distinct_cells(const Column& column) {
  std::set<std::string> texts;
  for (const Cell* cell : column.cells) {
    texts.insert(cell->text);
  }
  return texts.size();
}

Column* best_column(std::vector<Column>& columns, Field field) {
  Column* best = nullptr;
  for (Column& column : columns) {
    if (column.field == field && !column.is_fallback &&
        (best == nullptr || rank_of(column) < rank_of(*best))) {
      best = &column;
    }
  }
  return best;
}

void settle_rivals(std::vector<Column>& columns, Layout layout, const Columns& reporter) {
  Rivals{columns, layout, reporter}.settle();
}

} // namespace ppl::importer
