// Rows that share a step number, each with its own machine and times.
#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace ppl::importer {
namespace {

constexpr std::size_t most_ways = 200;

/// `Turn (manual)` and `CNC turning` may be the same work. `Drill` and `Tap` are not, nor are
/// `Rough turn` and `Finish turn`.
bool may_be_same_work(const std::string& one, const std::string& other) {
  const Words words = words_of(one);
  const Words others = words_of(other);
  const auto stage = [](const Words& list) {
    const auto found = std::ranges::find_if(list, [](const std::string& word) {
      return is_among(word, " rough roughing finish finishing setup run load unload ");
    });
    return found == list.end() ? "" : found->substr(0, 3);
  };
  const auto is_shared = [&](const std::string& word) {
    return word.size() >= 3 && !all_digits(word) && !is_among(word, " the and for with ") &&
           !is_among(word, " rough finish cnc ") &&
           std::ranges::any_of(others, [&](const std::string& second) {
             return second.size() >= 3 && (second.starts_with(word) || word.starts_with(second));
           });
  };
  return stage(words) == stage(others) && std::ranges::any_of(words, is_shared);
}

/// The name of the work, which an operation's ID, being another for each row, is not.
std::string work_in(const Row& row, const Columns& columns) {
  const Column* number = columns[Field::operation_number];
  for (const Field field : {Field::operation, Field::description, Field::operation_number}) {
    if (columns[field] != columns.labels() && columns.cell(row, field) != nullptr &&
        (columns[field] != number || number->form != TitleForm::id)) {
      return columns.text(row, field);
    }
  }
  return "";
}

bool is_labour(const Row& row) {
  return std::ranges::any_of(row, [](const Cell& cell) {
    return is_among(ascii_lower(cell.text), " labor labour person operator ");
  });
}

/// Completes "operation 20 is already in row 3, ". Empty if the row may be an alternative.
std::string why_no_alternative(const DraftOperation& operation, const DraftOperation& added,
                               bool stands_alone, const SheetContext& context) {
  const Columns& columns = context.columns;
  const Way& way = added.ways.front();
  if (added.feature != operation.feature) {
    return "in another feature";
  }
  if (operation.ways.size() >= most_ways) {
    return fmt::format("and may have at most {} rows", most_ways);
  }
  const Places machines = context.resources.machines_in(way.machines());
  const std::set<std::size_t> own{machines.begin(), machines.end()};
  for (const Way& other : operation.ways) {
    for (const std::size_t machine : context.resources.machines_in(other.machines())) {
      if (own.contains(machine)) {
        return "also on " + in_quotes(context.resources.all()[machine].label);
      }
    }
  }
  const std::string work = work_in(operation.row(), columns);
  const std::string new_work = work_in(*way.row, columns);
  if (!work.empty() && !new_work.empty() && near_key(work) != near_key(new_work) &&
      !may_be_same_work(work, new_work)) {
    return fmt::format("where it is {}, not {}", in_quotes(work), in_quotes(new_work));
  }
  if (columns.text(operation.row(), Field::resource_step) !=
          columns.text(*way.row, Field::resource_step) ||
      is_labour(operation.row()) != is_labour(*way.row)) {
    return "with a resource that it needs as well as this one";
  }
  return stands_alone || way.is_like(operation.ways.front())
             ? ""
             : "with other tools, directions or waits, which a step of a feature cannot have";
}

} // namespace

bool Way::is_like(const Way& other) const {
  return candidates[1] == other.candidates[1] && candidates[2] == other.candidates[2] &&
         fixture == other.fixture && times.wait == other.times.wait && cost == other.cost;
}

bool DraftOperation::needs_routes() const {
  return std::ranges::any_of(ways, [&](const Way& way) { return !way.is_like(ways.front()); });
}

void add_alternative(DraftOperation& operation, const DraftOperation& row, bool stands_alone,
                     bool is_plain, const SheetContext& context) {
  const Columns& columns = context.columns;
  const Column& labels = *columns.labels();
  const Way& way = row.ways.front();
  const Cell& cell = *labels.in(*way.row);
  const Cell& first = *labels.in(operation.row());
  if (const std::string why = why_no_alternative(operation, row, stands_alone, context);
      !why.empty()) {
    columns
        .report(codes::repeated_operation_row, cell,
                fmt::format("operation {} is already in row {}, {}", in_quotes(row.label),
                            first.row, why))
        .with_note(first.span, "it is first here")
        .with_help("rows that share a number are alternative machines for the same work: give each "
                   "step its own number, or follow the rows with " +
                   labels.flag("ignore"));
    return;
  }
  const std::string work = work_in(*way.row, columns);
  // Numbers that start again may be those of another part, under a heading that is not known.
  if (!is_plain || std::ranges::none_of(row.label, is_digit) ||
      (work.empty() && row.aliases != operation.aliases) ||
      (!work.empty() && near_key(work) != near_key(work_in(operation.row(), columns)))) {
    columns
        .report(codes::doubtful_label, cell,
                fmt::format("this is read as an alternative to row {}, so a plan has only one of "
                            "the two",
                            first.row))
        .with_help("if both are needed, give each its own step number");
  }
  // Either would make a machine look faster than it is.
  const Times& others = operation.ways.front().times;
  if (way.times.run.has_value() != others.run.has_value() && !columns.sink().has_errors()) {
    columns.report(
        codes::blank_cell,
        Columns::blank(way.times.run ? operation.row() : *way.row, *columns[Field::time]),
        "the cell is blank, but another machine for this step has a time");
  } else if (const Column* setup = columns[Field::setup];
             setup != nullptr && way.times.prepare.has_value() != others.prepare.has_value()) {
    columns.report(codes::missing_amount,
                   Columns::blank(way.times.prepare ? operation.row() : *way.row, *setup),
                   "the blank cell is read as 0, though another machine for this step has a time");
  }
  operation.ways.push_back(way);
  for (const std::string& text : row.remarks) {
    if (std::ranges::count(operation.remarks, text) == 0) {
      operation.remarks.push_back(text);
    }
  }
}

} // namespace ppl::importer
