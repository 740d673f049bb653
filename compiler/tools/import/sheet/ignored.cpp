// Columns that are not read, and what their titles suggest that they may bear on.
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/columns.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <array>

namespace ppl::importer {
namespace {

struct Hint {
  std::string_view words;
  std::string_view subject;     ///< Empty if it bears on nothing.
  Field field = Field::ignored; ///< What it may be read as, if anything.
};

constexpr std::array<Hint, 15> hints{{
    {" obsolete obs expiry expiration expires disable ", "which rows apply", Field::obsolete},
    {" effective effectivity valid validity datuv datub ", "which rows apply"},
    {" cost price date created modified updated description ", ""},
    {" status inactive deleted ", "which rows apply", Field::status},
    // Read as `after`, these would turn the order round.
    {" next before successor successors parallel ", "the order"},
    {" after previous prev predecessor predecessors depends dependency blocked ", "the order",
     Field::after},
    {" efficiency utilization utilisation scrap yield overlap lag factor ", "the times"},
    {" setup changeover teardown fixed ", "the times", Field::setup},
    {" lead wait queue delay ", "the times", Field::wait},
    {" time times duration cycle hours hrs minutes mins seconds secs days rate labor labour ",
     "the times", Field::time},
    {" qty quantity batch base per uom ", "the times", Field::per},
    {" seq sequence step order priority rank stage ", "the order", Field::step},
    {" machine machines resource resources workstation workcenter workcentre center centre station "
     "equipment department dept location alt alternate ",
     "the machines", Field::machines},
    {" tool tools cutter fixture ", "the tools or fixtures", Field::tools},
    {" direction side orientation axis ", "the directions", Field::directions},
}};

Hint hint_in(std::string_view title) {
  // As in `In/Out`, a slash need not mean `per`.
  Words words = words_of(substituted(clip(title, 100), {{'/', " "}}));
  // Some systems run their words together: `NEXTOPERATIONNUMBER`.
  if (const std::string run = words.size() == 1 ? words.front() : ""; run.size() > 12) {
    for (std::size_t size = 4; size < 12; ++size) {
      words.insert(words.end(), {run.substr(0, size), run.substr(run.size() - size)});
    }
  }
  for (const Hint& hint : hints) {
    for (const std::string& word : words) {
      if (is_among(word, hint.words)) {
        return hint;
      }
    }
  }
  return {};
}

std::string advice(const Column& column, const Hint& hint) {
  const std::string ignore = column.flag("ignore");
  if (hint.field == Field::obsolete) {
    return fmt::format("to skip each row that has a value here, give {}; if not, {}",
                       column.flag("obsolete"), ignore);
  }
  if (hint.field != Field::ignored &&
      (!is_amount(hint.field) || mostly(column, starts_with_digit))) {
    return fmt::format("to read it, give a flag such as {}; if not, {}",
                       column.flag(kind_name(hint.field)), ignore);
  }
  return hint.subject == "the order" ? "if the steps' numbers give the same order, give " + ignore +
                                           "; if not, add an After column"
                                     : "if it does, allow for it in the sheet; then give " + ignore;
}

} // namespace

Field resembled_field(std::string_view title) {
  return hint_in(title).field;
}

void Columns::report_ignored() const {
  const Column* first = nullptr;
  std::vector<std::string> names;
  for (const Column& column : columns_) {
    if (column.field != Field::ignored || column.is_chosen || column.is_reported) {
      continue;
    }
    const Hint hint =
        layout_ == Layout::shop || column.cells.empty() ? Hint{} : hint_in(column.title->text);
    if (hint.subject.empty()) {
      first = names.empty() ? &column : first;
      names.push_back(column.named());
      continue;
    }
    sink_
        .report(
            codes::ignored_column, column.title->span,
            fmt::format("column {} is ignored, but may bear on {}", column.named(), hint.subject))
        .with_help(advice(column, hint));
  }
  if (first != nullptr) {
    sink_
        .report(codes::ignored_column, first->title->span,
                fmt::format("{} {} {} ignored", names.size() == 1 ? "column" : "columns",
                            some_of(names), names.size() == 1 ? "is" : "are"))
        .with_help(fmt::format("--column says what one holds: {} keeps it for the paperwork",
                               first->flag("info")));
  }
}

} // namespace ppl::importer
