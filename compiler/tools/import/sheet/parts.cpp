#include "tools/import/sheet/parts.hpp"

#include "resolve/part.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/literals.hpp"
#include "tools/format/format.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/draft.hpp"
#include "tools/import/sheet/title_block.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>

namespace ppl::importer {
namespace {

constexpr std::string_view version_line = "ppl 1\n";

/// Letter case does not tell names apart on Windows and macOS, and Windows keeps some for devices.
void name_files(std::vector<ImportedFile>& files) {
  std::map<std::string, std::size_t> taken;
  for (const bool as_written : {true, false}) {
    for (ImportedFile& file : files) {
      std::string stem = name_from(file.part);
      const std::string word = ascii_lower(stem.substr(0, stem.find('.')));
      const bool is_device =
          is_among(word, " con prn aux nul ") ||
          (word.size() == 4 && is_digit(word[3]) && is_among(word.substr(0, 3), " com lpt "));
      stem.insert(0, stem.empty() ? "part" : (is_device ? "part_" : ""));
      if (as_written && stem == file.part && taken.emplace(fold_case(stem), 1).second) {
        file.name = stem + ".ppl";
      } else if (!as_written && file.name.empty()) {
        std::string name = stem;
        while (!taken.emplace(fold_case(name), 1).second) {
          name = fmt::format("{}_{}", stem, ++taken[fold_case(stem)]);
        }
        file.name = name + ".ppl";
      }
    }
  }
}

void keep_part(std::vector<PartRows>& parts, const std::string& wanted, const Columns& columns) {
  auto found = std::ranges::find(parts, wanted, &PartRows::label);
  if (found == parts.end()) {
    found = std::ranges::find(parts, label_key(wanted),
                              [](const PartRows& part) { return label_key(part.label); });
  }
  if (found != parts.end()) {
    parts = {*found};
    return;
  }
  std::vector<std::string> labels;
  labels.reserve(parts.size());
  for (const PartRows& part : parts) {
    labels.push_back(in_quotes(part.label));
  }
  columns.sink()
      .report(codes::unknown_label, columns.header().front().span,
              "--part names " + in_quotes(wanted) + ", but the sheet has no such part")
      .with_help(parts.front().label.empty() ? "no column names a part"
                                             : "it has " + some_of(labels));
}

/// A step that only waits, or has a price of its own, is work that is sent out.
void report_untimed(const std::vector<Draft>& drafts, const Columns& columns) {
  const Column* column = columns[Field::time];
  if (column == nullptr || columns.layout() != Layout::routing) {
    return;
  }
  const Row* first = nullptr;
  std::size_t count = 0;
  for (const Draft& draft : drafts) {
    for (const DraftOperation& operation : draft.operations) {
      const Way& way = operation.ways.front();
      if (!way.times.run && way.times.wait == Minutes{} && way.cost.empty() && count++ == 0) {
        first = way.row;
      }
    }
  }
  if (first != nullptr) {
    columns
        .report(codes::missing_amount, Columns::blank(*first, *column),
                fmt::format("{} no time, and will take 0 minutes",
                            count == 1 ? "this step has"
                                       : "this step and " + counted(count - 1, "other") + " have"))
        .with_help("give the time, or write 0");
  }
}

/// Says what a plan's cost will mean. True if it is to be the plan's minutes.
bool settle_prices(const std::vector<Draft>& drafts, const SheetContext& context) {
  const Columns& columns = context.columns;
  const Resources& resources = context.resources;
  std::set<std::size_t> timed;
  for (const Draft& draft : drafts) {
    for (const DraftOperation& operation : draft.operations) {
      for (const Way& way : operation.ways) {
        const Places machines = way.times.run > Minutes{} || way.times.prepare > Minutes{}
                                    ? resources.machines_in(way.machines())
                                    : Places{};
        timed.insert(machines.begin(), machines.end());
      }
    }
  }
  std::vector<std::string> unrated;
  for (const std::size_t machine : timed) {
    if (!resources.has_rate(machine)) {
      unrated.push_back(in_quotes(resources.all()[machine].label));
    }
  }
  const Span place = columns[Field::machines]->title->span;
  const bool has_rates = unrated.size() < timed.size();
  const bool is_routing = columns.layout() == Layout::routing;
  if (resources.has_shop() ? is_routing && !unrated.empty() && !has_rates
                           : has_rates && !unrated.empty()) {
    columns.sink()
        .report(
            codes::unpriced_import, place,
            fmt::format("no rate is given for {}, so time there costs nothing", some_of(unrated)))
        .with_help("give each machine a 'rate'");
  }
  if (resources.has_shop() || has_rates) {
    return false;
  }
  const bool prices_time = is_routing && !timed.empty() && columns[Field::cost] == nullptr;
  columns.sink()
      .report(codes::unpriced_import, place,
              prices_time ? "the sheet has no prices, so each machine gets rate 1, and a plan's "
                            "cost is its minutes"
              : columns[Field::cost] != nullptr
                  ? "the machines are declared with no rate, so their time costs nothing"
                  : "the machines and tools are declared with no cost, so every plan costs 0")
      .with_help(prices_time ? "put in your own rates, or import again with --shop"
                             : "price them and add a 'costs' block, or import again with --shop");
  return prices_time;
}

Namer names_of(const frontend::Part* shop) {
  Namer namer;
  if (shop != nullptr) {
    for (const frontend::Symbol& symbol : shop->symbols.all()) {
      if (namespace_of(symbol.kind) == frontend::Namespace::work) {
        namer.reserve(symbol.name);
      }
    }
  }
  return namer;
}

std::vector<ImportedFile> import_parts(const Sheet& sheet, const Rows& rows, const Columns& columns,
                                       const SheetOptions& options) {
  DiagnosticSink& sink = columns.sink();
  const std::size_t row_errors = sink.error_count();
  SheetContext context{columns, {columns, options.shop}, TimeReader{columns}, PriceReader{columns}};
  std::vector<PartRows> parts =
      apply_title_blocks(split_parts(rows, columns), sheet, rows, columns);
  skip_obsolete_rows(parts, columns);
  if (options.part && !parts.empty()) {
    keep_part(parts, *options.part, columns);
  }
  // A faulty unit in a title would be reported again in every row.
  if (sink.error_count() > row_errors) {
    return {};
  }
  std::vector<Draft> drafts;
  for (std::size_t index = 0; index < parts.size() && !sink.full(); ++index) {
    Draft& draft = drafts.emplace_back(read_rows(parts[index].rows, context));
    draft.lot = draft.lot ? draft.lot : parts[index].lot;
    // After a faulty row, names that it should have defined would be reported too.
    if (!sink.has_errors()) {
      read_order(draft, columns);
    }
    if (!sink.has_errors() && !options.unordered) {
      imply_order(draft, columns);
    }
  }
  if (sink.has_errors()) {
    return {};
  }
  if (options.shop != nullptr) {
    fit_to_shop(drafts, context);
  }
  context.resources.name_new_ones();
  context.prices.report_bare_numbers();
  context.times.report_bare_numbers(unit_remark(sheet, rows, columns));
  report_untimed(drafts, columns);
  const WriteOptions write{
      settle_prices(drafts, context), context.prices.currency(),
      columns.layout() == Layout::routing &&
          (columns[Field::time] != nullptr || columns[Field::setup] != nullptr)};
  const Namer namer = names_of(options.shop);
  std::vector<ImportedFile> files;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    name_work(drafts[index], context.resources, namer);
    const std::string title = with_detail(parts[index].label, parts[index].description);
    files.push_back({parts[index].label, "",
                     fmt::format("{}{}", version_line,
                                 title.empty() ? "" : "part " + syntax::quote(title) + '\n'),
                     part_text(drafts[index], context.resources, write)});
  }
  name_files(files);
  return files;
}

std::vector<ImportedFile> import_shop(const Rows& rows, const Columns& columns,
                                      const SheetOptions& options) {
  std::vector<PartRows> all{{.rows = rows}};
  skip_obsolete_rows(all, columns);
  return {{"", "shop.ppl", std::string{version_line},
           all.empty() ? "" : shop_text(all.front().rows, columns, options.shop)}};
}

} // namespace

std::vector<ImportedFile> import_sheet(Sheet& sheet, std::string_view name,
                                       const SheetOptions& options, DiagnosticSink& sink) {
  const Columns columns{sheet, name, options.shop != nullptr, sink};
  if (sink.has_errors()) {
    return {};
  }
  const Rows rows = read_body(sheet, columns);
  if (rows.empty()) {
    if (const Row& header = columns.header(); !sink.has_errors()) {
      sink.report(
          codes::blank_cell, span_of(header),
          fmt::format("row {}: there is no operation below the header", header.front().row));
    }
    return {};
  }
  std::vector<ImportedFile> files = columns.layout() == Layout::shop
                                        ? import_shop(rows, columns, options)
                                        : import_parts(sheet, rows, columns, options);
  try {
    for (ImportedFile& file : files) {
      file.body = sink.has_errors() ? "" : '\n' + format::format_text(std::move(file.body));
    }
  } catch (const std::invalid_argument&) {
    sink.report(codes::import_too_large, {sheet.file},
                "the result is past the limits of a .ppl file");
  }
  sink.sort();
  files.resize(sink.has_errors() ? 0 : files.size());
  return files;
}

} // namespace ppl::importer
