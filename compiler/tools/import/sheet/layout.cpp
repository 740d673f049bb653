// What the header as a whole says: the kind of sheet, and which column serves for each field.
#include "support/text.hpp"
#include "support/unreachable.hpp"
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

bool is_one_of(Field field, std::initializer_list<Field> fields) {
  return std::ranges::count(fields, field) > 0;
}

bool names_operations(const Column& column) {
  return column.field == Field::operation_number || column.field == Field::operation;
}

bool is_time_unit(std::string_view text) {
  return unit_in_cell(text).value_or(Unit{}).has_time();
}

bool has_digit(std::string_view text) {
  return std::ranges::any_of(text, is_digit);
}

std::size_t distinct_cells(const Column& column) {
  std::set<std::string> texts;
  for (const Cell* cell : column.cells) {
    texts.insert(cell->text);
  }
  return texts.size();
}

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

class LayoutReader {
public:
  LayoutReader(std::vector<Column>& columns, const Columns& reporter)
      : columns_{columns}, reporter_{reporter} {}

  Layout read(std::string_view file_name, bool has_shop) {
    find_unit_columns();
    promote(Field::machine_description, Field::machines);
    promote(Field::tool_description, Field::tools);
    layout_ = find_layout();
    if (layout_ == Layout::shop) {
      name_resources(file_name);
    } else {
      name_operations();
    }
    for (Column& column : columns_) {
      if (!is_used(column, has_shop)) {
        column.is_chosen = column.is_chosen && column.field == Field::ignored;
        column.field = Field::ignored;
      }
    }
    attach_units();
    for (Column& column : columns_) {
      if (!is_one_of(column.field,
                     {Field::ignored, Field::routing, Field::info, Field::note, Field::wait,
                      Field::group, Field::unit, Field::more_machines})) {
        keep_one(column.field);
      }
    }
    if (layout_ != Layout::shop) {
      keep_one_order();
      promote(Field::feature, Field::feature_number);
      promote(Field::part_description, Field::part);
    }
    return layout_;
  }

private:
  /// The best of the columns for a field, or null.
  [[nodiscard]] Column* find(Field field) const {
    Column* best = nullptr;
    for (Column& column : columns_) {
      if (column.field == field && (best == nullptr || rank_of(column) < rank_of(*best))) {
        best = &column;
      }
    }
    return best;
  }

  [[nodiscard]] const Column* leftmost(std::initializer_list<Field> fields) const {
    const auto found = std::ranges::find_if(
        columns_, [&](const Column& column) { return is_one_of(column.field, fields); });
    return found == columns_.end() ? nullptr : &*found;
  }

  [[nodiscard]] const Column* first_label() const {
    return leftmost({Field::step, Field::operation_number, Field::operation});
  }

  void promote(Field from, Field to) const {
    if (Column* column = find(to) == nullptr ? find(from) : nullptr) {
      column->field = to;
    }
  }

  /// A plain `Unit` may be the part's, such as EA. SAP calls a time `Machine`, with its unit next.
  void find_unit_columns() {
    for (std::size_t index = 0; index < columns_.size(); ++index) {
      Column& column = columns_[index];
      if (column.field != Field::unit || column.is_chosen || column.unit_for != Field::ignored) {
        continue;
      }
      Column* left = index == 0 ? nullptr : &columns_[index - 1];
      const bool holds_times = mostly(column, is_time_unit);
      if (holds_times && left != nullptr && !left->is_chosen && left->key == "machine" &&
          mostly(*left, starts_with_digit)) {
        left->field = Field::time;
      }
      if (!holds_times && (left == nullptr || !is_amount(left->field)) &&
          !column.key.starts_with("time") && !column.key.starts_with("duration")) {
        column.field = Field::ignored;
      }
    }
  }

  [[nodiscard]] Layout find_layout() const {
    if (leftmost({Field::feature_number, Field::feature, Field::after}) != nullptr) {
      return find(Field::tools) != nullptr && find(Field::directions) != nullptr ? Layout::features
                                                                                 : Layout::routing;
    }
    if (leftmost({Field::part, Field::directions}) != nullptr) {
      return Layout::routing;
    }
    if (first_label() == nullptr && leftmost({Field::time, Field::routing}) == nullptr) {
      return Layout::shop;
    }
    // A list of machines may also say what they do, or how fast.
    const Column* first = leftmost({Field::machines, Field::name, Field::step, Field::routing,
                                    Field::operation_number, Field::operation});
    const bool lists_machines =
        first != nullptr && is_one_of(first->field, {Field::machines, Field::name}) &&
        (first->field == Field::machines || find(Field::machines) == nullptr) &&
        find(Field::rate) != nullptr && distinct_cells(*first) == first->cells.size();
    return lists_machines ? Layout::shop : Layout::routing;
  }

  void name_resources(std::string_view file_name) {
    const Column* type = find(Field::type);
    const bool is_mixed = type != nullptr && mostly(*type, [](std::string_view text) {
                            return is_among(ascii_lower(text), " machine tool ");
                          });
    const std::string name = ascii_lower(file_name);
    const auto says = [&](std::string_view word) { return name.find(word) != std::string::npos; };
    const bool says_machines = says("machine") || says("work") || says("resource");
    const Column* named = leftmost({Field::machines, Field::tools});
    const Column* plain = leftmost({Field::name, Field::code});
    Field subject = Field::name;
    if (named != nullptr && (plain == nullptr || named < plain || named->is_chosen)) {
      subject = named->field;
    } else if (is_mixed || says_machines || says("tool") || says("cutter")) {
      subject = is_mixed || says_machines ? Field::machines : Field::tools;
    } else if (named != nullptr) {
      subject = named->field == Field::tools && named->form == TitleForm::bare ? Field::machines
                                                                               : named->field;
    }
    const Column* code = find(Field::code);
    const bool is_serial = code != nullptr && mostly(*code, all_digits);
    for (Column& column : columns_) {
      const bool is_wider =
          column.field == Field::machines && column.tier >= 2 && !column.is_chosen;
      if ((is_wider &&
           (&column != find(Field::machines) || (column.tier > 2 && plain != nullptr))) ||
          (column.field == Field::type && !is_mixed)) {
        column.field = column.field == Field::type ? Field::ignored : Field::group;
      } else if (column.field == Field::machines && subject == Field::tools) {
        column.field = Field::ignored;
      }
    }
    promote(is_serial ? Field::name : Field::code, subject);
    promote(Field::name, subject);
    promote(Field::code, subject);
    if (subject != Field::name) {
      promote(Field::name,
              subject == Field::tools ? Field::tool_description : Field::machine_description);
    }
  }

  void name_operations() {
    const bool has_number = find(Field::operation_number) != nullptr;
    for (Column& column : columns_) {
      const bool has_rival = std::ranges::count(columns_, column.field, &Column::field) > 1;
      if (column.field == Field::step && !column.is_chosen && !mostly(column, has_digit) &&
          (has_rival || first_label() != &column || has_number)) {
        column.field = find(Field::operation) == nullptr ? Field::operation : Field::ignored;
      } else if (column.field == Field::operation && has_rival && !has_number &&
                 (column.key == "op" || mostly(column, all_digits))) {
        column.field = Field::operation_number; // Beside `Operation`, `Op` is its number.
      }
    }
    if (layout_ == Layout::features) {
      return;
    }
    promote(Field::name, Field::operation);
    promote(Field::name, Field::description);
    Column* code = find(Field::code);
    if (code != nullptr && has_number && code->key == "no") {
      promote(Field::code, Field::machines); // As Business Central has it.
    } else if (code != nullptr && !has_number && find(Field::step) == nullptr &&
               (code->key != "id" || find(Field::after) != nullptr)) {
      code->field = Field::operation_number;
      code->form = TitleForm::id;
    }
    for (Column& column : columns_) {
      // Where nothing else says where a step is done, its department does.
      if (column.field == Field::ignored && !column.is_chosen &&
          is_among(column.key, " department dept ") && find(Field::machines) == nullptr) {
        column.field = Field::machines;
      }
    }
  }

  [[nodiscard]] bool is_used(const Column& column, bool has_shop) const {
    const Field field = column.field;
    if (layout_ == Layout::shop) {
      const bool of_machines = find(Field::machines) != nullptr;
      return is_one_of(field,
                       {Field::info, Field::description, Field::note, Field::machines, Field::group,
                        Field::tools, Field::rate, Field::cost, Field::unit, Field::type}) ||
             (field == Field::name && !of_machines && find(Field::tools) == nullptr) ||
             (of_machines ? is_one_of(field, {Field::machine_description, Field::setup, Field::load,
                                              Field::tool_change})
                          : field == Field::tool_description);
    }
    if (field >= Field::name || is_one_of(field, {Field::group, Field::load, Field::tool_change}) ||
        (field == Field::setup && column.says_money()) || (field == Field::rate && has_shop) ||
        (field == Field::fixture && find(Field::directions) != nullptr && !has_shop)) {
      return false;
    }
    if (column.is_chosen) {
      return true;
    }
    // A routing's cost is as a rule worked out from its times, and its `Material` may be steel.
    if (field == Field::cost || (field == Field::rate && !column.unit.has_time()) ||
        (field == Field::part && column.tier >= 2 && first_label() != nullptr &&
         first_label() < &column)) {
      return false;
    }
    switch (layout_) {
    case Layout::routing:
      return field != Field::fixture || find(Field::directions) == nullptr;
    case Layout::features:
      return !is_one_of(field, {Field::routing, Field::note, Field::machine_description,
                                Field::tool_description, Field::fixture, Field::rate}) &&
             !(field == Field::step &&
               leftmost({Field::operation_number, Field::operation}) != nullptr) &&
             !(field == Field::setup && !column.says_time()) &&
             !(field == Field::part && column.tier >= 2) &&
             !(names_operations(column) && column.tier > 0 &&
               std::ranges::any_of(columns_, [](const Column& other) {
                 return names_operations(other) && other.tier == 0;
               }));
    case Layout::shop:
      break;
    }
    unreachable("a shop's columns are settled above");
  }

  /// One of several unit columns is for the amount that it names, else for the one on its left.
  /// A lone one is for the main amount, and for the others that have no unit.
  void attach_units() {
    const bool is_lone = std::ranges::count(columns_, Field::unit, &Column::field) == 1;
    const Field main = layout_ == Layout::shop ? Field::rate : Field::time;
    for (Column& units : columns_) {
      if (units.field != Field::unit) {
        continue;
      }
      bool is_attached = false;
      for (Column& amount : columns_) {
        const bool has_twin = std::ranges::count(columns_, amount.field, &Column::field) > 1;
        const bool is_next = &amount + 1 == &units;
        const bool fits =
            units.unit_for != Field::ignored
                ? units.unit_for == amount.field && units.tier == amount.tier &&
                      (!has_twin || is_next || units.key.starts_with(amount.key))
                : (is_lone ? amount.field == main ||
                                 (!amount.unit.has_time() && (is_next || main == Field::time))
                           : is_next || (amount.units == nullptr && amount.field == main &&
                                         units.key.starts_with("time")));
        if (is_amount(amount.field) && fits) {
          amount.units = &units;
          is_attached = true;
        }
      }
      units.field = is_attached ? Field::unit : Field::ignored;
    }
  }

  void keep_one(Field field) {
    Column* best = find(field);
    for (Column& other : columns_) {
      // A machine may be given for only some steps, where each has a work centre.
      if (field == Field::machines && layout_ == Layout::routing && other.field == field &&
          !best->is_chosen && !other.is_qualified && other.cells.size() > best->cells.size()) {
        best = &other;
      }
    }
    const Field describing = field == Field::machines ? Field::machine_description
                             : field == Field::tools  ? Field::tool_description
                                                      : Field::part_description;
    for (Column& other : columns_) {
      if (other.field != field || &other == best) {
        continue;
      }
      if (is_one_of(field, {Field::machines, Field::tools, Field::part}) &&
          best->form != TitleForm::bare && other.form == TitleForm::bare && !other.is_qualified &&
          other.tier == best->tier && !other.is_chosen && find(describing) == nullptr) {
        other.field = describing; // Beside `Machine ID`, `Machine` is its name.
      } else if (field == Field::machines && other.is_alternative && layout_ == Layout::routing) {
        other.field = Field::more_machines;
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
    const std::string other = fmt::format("column {} ({})", column_letters(kept.title->column),
                                          in_quotes(one_line(kept.title->text)));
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
                  fmt::format("this is ignored, as {} is read for '{}'", other, kind))
          .with_help(fmt::format("to read this one instead, give {}", flag(column, kind)));
    }
    column.field = Field::ignored;
    column.is_reported = true;
  }

  std::vector<Column>& columns_;
  const Columns& reporter_;
  Layout layout_ = Layout::routing;
};

} // namespace

Layout settle_columns(std::vector<Column>& columns, std::string_view file_name, bool has_shop,
                      const Columns& reporter) {
  return LayoutReader{columns, reporter}.read(file_name, has_shop);
}

} // namespace ppl::importer
