#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/amounts.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::importer {

PriceReader::PriceReader(const Columns& columns) : columns_{columns} {
  for (const Column* column : columns.all()) {
    if (column->field == Field::rate || column->field == Field::cost ||
        (columns.layout() == Layout::shop && is_amount(column->field))) {
      readers_.emplace_back(columns, *column);
    }
  }
}

std::string PriceReader::read(const Row& row, Field field) {
  const auto reader = std::ranges::find(readers_, field,
                                        [](const AmountReader& one) { return one.column().field; });
  const auto amount = reader == readers_.end() ? std::nullopt : reader->amount(row);
  if (!amount) {
    return "";
  }
  const Unit& unit = amount->unit;
  currency_ = currency_.empty() ? unit.currency : currency_;
  if (!unit.currency.empty() && unit.currency != currency_) {
    columns_
        .report(codes::unreadable_unit, *amount->cell,
                fmt::format("this is in {}, and other prices are in {}", unit.currency, currency_))
        .with_help("give all prices in one currency");
  }
  double value = amount->value / std::max(unit.per_pieces, 1.0);
  std::string_view suffix;
  if (field == Field::rate) {
    const double minutes = unit.per_minutes > 0 ? unit.per_minutes : unit.minutes;
    value *= minutes > 0 && minutes != 1 ? 60 / minutes : 1;
    suffix = minutes == 0 ? "" : (minutes == 1 ? "/min" : "/h");
  } else if (unit.minutes > 0 || (unit.currency.empty() && reader->column().says_time())) {
    const double minutes = unit.minutes > 0 ? unit.minutes : 1;
    value *= minutes * (minutes < 1 ? 60 : 1);
    suffix = minutes < 1 ? " s" : " min";
  }
  const auto micros = reader->micros(value, *amount->cell);
  return micros ? to_string(Cost::from_micros(*micros)) + std::string{suffix} : "";
}

void PriceReader::report_bare_numbers() const {
  for (const AmountReader& reader : readers_) {
    const Column& column = reader.column();
    const bool is_rate = column.field == Field::rate;
    if (!reader.lacks_unit() || column.field == Field::cost || (!is_rate && column.says_money())) {
      continue;
    }
    const std::string_view kind = kind_name(column.field);
    columns_
        .report(
            codes::assumed_unit, *column.title,
            fmt::format("with no unit, this is read as {}",
                        is_rate ? "money a minute" : (column.says_time() ? "minutes" : "money")))
        .with_help("give the unit, as in " +
                   column.flag(fmt::format("{}:{}", kind, is_rate ? "/h" : "min")));
  }
}

} // namespace ppl::importer
