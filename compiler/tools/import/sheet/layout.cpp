// What the header as a whole says: the kind of sheet, and which column serves for each field.
#include "support/text.hpp"
#include "support/unreachable.hpp"
#include "tools/import/sheet/columns.hpp"
#include "tools/import/sheet/labels.hpp"

#include <algorithm>
#include <initializer_list>

namespace ppl::importer {
namespace {

bool names_operations(const Column& column) {
  return column.field == Field::operation_number || column.field == Field::operation;
}

bool is_time_unit(std::string_view text) {
  return unit_in_cell(text).value_or(Unit{}).has_time();
}

bool has_digit(std::string_view text) {
  return std::ranges::any_of(text, is_digit);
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
    settle_rivals(columns_, layout_, reporter_);
    if (layout_ != Layout::shop) {
      promote(Field::feature, Field::feature_number);
      promote(Field::part_description, Field::part);
    }
    return layout_;
  }

private:
  [[nodiscard]] Column* find(Field field) const { return best_column(columns_, field); }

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

  /// A plain `Unit` may be the part's, such as EA. SAP calls its times `Machine` and `Labor`, each
  /// with its unit next.
  void find_unit_columns() {
    for (std::size_t index = 0; index < columns_.size(); ++index) {
      Column& column = columns_[index];
      if (column.field != Field::unit || column.is_chosen || column.unit_for != Field::ignored) {
        continue;
      }
      Column* left = index == 0 ? nullptr : &columns_[index - 1];
      const bool holds_times = mostly(column, is_time_unit);
      if (holds_times && left != nullptr && !left->is_chosen &&
          is_among(left->key, " machine labor labour ") && mostly(*left, starts_with_digit)) {
        left->field = Field::time;
        left->tier = left->key == "machine" ? 0 : 1;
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
      return is_one_of(field, {Field::info, Field::description, Field::note, Field::machines,
                               Field::group, Field::tools, Field::rate, Field::cost, Field::unit,
                               Field::type, Field::status, Field::obsolete}) ||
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
    // ERPNext's `Fixed Time` is a tick box. Elsewhere it may be a time.
    if (field == Field::fixed) {
      return std::ranges::none_of(words_of(column.title->text), minutes_in) &&
             std::ranges::all_of(
                 column.cells, [](const Cell* cell) { return yes_or_no(cell->text).has_value(); });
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
