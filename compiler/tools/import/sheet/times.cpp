#include "model/limits.hpp"
#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/amounts.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace ppl::importer {

TimeReader::TimeReader(const Columns& columns) : columns_{columns} {
  for (const Column* column : columns.all()) {
    if (is_one_of(column->field, {Field::time, Field::setup, Field::wait})) {
      times_.emplace_back(columns, *column);
    } else if (column->field == Field::per) {
      per_.emplace(columns, *column);
    } else if (column->field == Field::lot && mostly(*column, starts_with_digit)) {
      lot_.emplace(columns, *column);
    } else if (column->field == Field::lot && !column->cells.empty()) {
      columns.report(codes::ignored_column, *column->title,
                     "this is ignored, as it holds no numbers of pieces");
    }
  }
  const Column* run = columns[Field::time];
  if (run != nullptr && run->unit.per_lot && !per_ && !lot_) {
    columns.report(codes::unreadable_unit, *run->title, "no column says how many pieces a lot has")
        .with_help(
            fmt::format("give the number, as in {}; or for time that is spent once a lot, {}",
                        run->flag("time:/50"), run->flag("setup")));
  }
  // JobBOSS and Epicor estimate the hours of a whole job.
  if (run != nullptr && run->is_qualified && is_among(run->key, " run time ") && !per_ &&
      run->units == nullptr && run->unit == Unit{.minutes = 60}) {
    columns.report(codes::assumed_unit, *run->title, "these hours are read as those of one piece")
        .with_help(fmt::format("if they are, give {}; for those of a lot of 50, {}",
                               run->flag("time"), run->flag("time:/50")));
  }
  // To ERPNext and Business Central, it is the number of pieces that the run time is for.
  if (const Column* lot = columns[Field::lot];
      lot_ && run != nullptr && !per_ && !lot->is_chosen && lot->key.ends_with("size") &&
      run->unit.per_pieces == 0 && run->unit.per_minutes == 0 && !run->unit.per_lot &&
      std::ranges::any_of(lot->cells,
                          [](const Cell* cell) { return parse_double(cell->text) > 1.0; })) {
    columns
        .report(codes::assumed_unit, *lot->title,
                fmt::format("this is read as the lot, and {} as the time for one piece",
                            in_quotes(one_line(run->title->text))))
        .with_help(fmt::format("if the time is for this many pieces, give {}; if not, {}",
                               lot->flag("per"), lot->flag("lot")));
  }
}

std::optional<Lot> TimeReader::lot(const Row& row) const {
  const auto size = lot_ ? lot_->amount(row) : std::nullopt;
  if (!size || size->value == 0) {
    return std::nullopt;
  }
  if (size->value != std::floor(size->value) || size->value > static_cast<double>(limits::lot)) {
    columns_.report(
        codes::bad_cell, *size->cell,
        fmt::format("a lot is a whole number of pieces, up to {}", with_commas(limits::lot)));
    return std::nullopt;
  }
  return Lot{std::llround(size->value)};
}

/// How many the time is for. The row's basis may instead make it a fixed time.
std::optional<double> TimeReader::pieces(const Row& row, AmountReader::Amount& time) const {
  const double stated = time.unit.per_pieces;
  const AmountReader* reader = per_ ? &*per_ : (time.unit.per_lot && lot_ ? &*lot_ : nullptr);
  if (reader == nullptr || time.is_fixed || time.value == 0) {
    return std::max(stated, 1.0);
  }
  const Cell* cell = reader->column().in(row);
  if (cell == nullptr || is_placeholder(cell->text)) {
    columns_.report(codes::blank_cell, Columns::blank(row, reader->column()),
                    "the cell is blank, so it is not known how many pieces the time is for");
    return std::nullopt;
  }
  const std::string word = joined(words_of(cell->text), "");
  time.is_fixed = is_among(word, " lot perlot batch perbatch fixed ");
  std::optional<double> count;
  if (time.is_fixed || is_among(word, " e ea each item unit piece perpiece perunit variable ")) {
    count = 1;
  } else if (is_among(word, " c m t ")) { // Epicor's hundred, thousand and ten thousand.
    count = word == "c" ? 100 : (word == "m" ? 1000 : 10'000);
  } else if (const auto amount = reader->amount(row)) {
    count = amount->value;
  }
  const bool clashes = (stated > 0 && count != stated && count != 1.0) ||
                       (time.unit.per_minutes > 0 && count != 1.0);
  if (count && (*count == 0 || clashes)) {
    columns_
        .report(codes::unreadable_unit, *cell,
                *count == 0 ? "no time is for 0 pieces"
                            : "the time's own unit is for another number of pieces")
        .with_help("correct it, or give " + reader->column().flag("ignore"));
    return std::nullopt;
  }
  return count && stated > 0 ? stated : count;
}

Times TimeReader::read(const Row& row) const {
  Times times;
  const bool is_fixed = yes_or_no(columns_.text(row, Field::fixed)).value_or(false);
  std::array<bool, field_count> is_given{};
  for (const bool fallbacks : {false, true}) {
    for (const AmountReader& reader : times_) {
      const Field field = reader.column().field;
      bool& has_time = is_given[static_cast<std::size_t>(field)];
      auto amount = reader.column().is_fallback != fallbacks || (fallbacks && has_time)
                        ? std::nullopt
                        : reader.amount(row);
      if (amount) {
        has_time = amount->value > 0;
        amount->is_fixed |= is_fixed;
      }
      const auto minutes = amount ? reader.minutes(*amount) : std::nullopt;
      const auto count = minutes && field == Field::time ? pieces(row, *amount) : 1.0;
      const auto micros =
          minutes && count ? reader.micros(*minutes / *count, *amount->cell) : std::nullopt;
      if (!micros) {
        continue;
      }
      const Minutes time = Minutes::from_micros(*micros);
      if (field == Field::wait) {
        times.wait += time;
      } else if (field == Field::setup || amount->is_fixed) {
        times.prepare = times.prepare.value_or(Minutes{}) + time;
      }
      if (field == Field::time) {
        times.run = amount->is_fixed ? Minutes{} : time;
      }
    }
  }
  return times;
}

void TimeReader::report_bare_numbers(const Cell* remark) const {
  const bool work_has_other_unit = std::ranges::any_of(times_, [](const AmountReader& reader) {
    const Column& column = reader.column();
    return column.field != Field::wait && (reader.has_other_unit() || column.units != nullptr ||
                                           (column.unit.minutes > 0 && column.unit.minutes != 1));
  });

  for (const AmountReader& reader : times_) {
    const Column& column = reader.column();
    if (!reader.lacks_unit()) {
      continue;
    }

    const bool has_other_unit = work_has_other_unit || reader.has_other_unit();
    if (remark != nullptr || has_other_unit ||
        (reader.looks_like_hours() && columns_.layout() == Layout::routing)) {
      const std::string kind{kind_name(column.field)};
      std::string cause =
          has_other_unit ? "others have a unit of their own" : "they are small enough to be hours";
      bool says_seconds = false;
      if (remark != nullptr) {
        cause = fmt::format("row {} says {}", remark->row, in_quotes(one_line(remark->text)));
        says_seconds = ascii_lower(remark->text).find("sec") != std::string::npos;
      }
      columns_
          .report(codes::assumed_unit, *column.title,
                  fmt::format("with no unit, these times are read as minutes, though {}", cause))
          .with_help(fmt::format("give {} or {}", column.flag(kind + (says_seconds ? ":s" : ":h")),
                                 column.flag(kind + ":min")));
    }
  }
}

} // namespace ppl::importer
