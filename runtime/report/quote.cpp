#include "report/quote.hpp"

#include "report/escape.hpp"
#include "report/html.hpp"
#include "report/json_fields.hpp"
#include "report/quote_sheet.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

namespace ppl::report {
namespace {

constexpr std::size_t quote_text_width = 100;
constexpr const char* no_margin = "These are costs, with no margin.";

constexpr std::string_view quote_style = R"css(
figure, .change { break-inside: avoid; }
.prices table { width: auto; min-width: 50%; }
.prices td:nth-child(2) { font-weight: 700; }
.plans, .prices { overflow-x: auto; }
.plans td:not(:last-child) { white-space: nowrap; }
.plans td { overflow-wrap: normal; }
.change ul { margin: 0; padding-left: 20px; }
.quote { width: 100%; font-size: 13px; }
.quote text { fill: var(--muted); }
.quote text.plan, .quote text.even { fill: var(--ink); font-weight: 600; text-anchor: middle; }
.quote .plan { stroke: #fff; stroke-width: 4; paint-order: stroke; }
.quote .band { fill: var(--accent); opacity: .06; }
.quote .grid { stroke: var(--line); }
.quote polyline { fill: none; stroke-linejoin: round; }
.quote .best { stroke: var(--accent); stroke-width: 2.5; }
.quote .unproved { stroke-dasharray: 7 4; }
.quote .other { stroke: #a9b2bd; }
.quote .lead { stroke: #d9480f; }
.quote circle.even { fill: #d9480f; }
.quote .asked { fill: #fff; stroke: var(--accent); stroke-width: 2; }
)css";

std::string chart_figure(const Model& model, const Quote& quote) {
  const std::string chart = quote_chart(model, quote);
  if (chart.empty()) {
    return {};
  }
  return fmt::format("<figure>\n{}<figcaption>The best plan's cost, on logarithmic axes. The rings "
                     "are the lots above.{}{}"
                     "</figcaption></figure>\n",
                     chart,
                     quote.ranges.size() > 1 ? " A red mark is the first lot of a new plan, and "
                                               "any grey line is a plan outside its range."
                                             : "",
                     quote.status == Status::optimal ? "" : " A dashed line is not proved.");
}

/// A price holds for one drawing and revision. The part's notes are for the shop.
std::vector<std::string> info_lines(const Model& model) {
  std::vector<std::string> lines;
  lines.reserve(model.remarks.info.size());
  for (const auto& [key, text] : model.remarks.info) {
    lines.push_back(fmt::format("{}: {}", key, text));
  }
  return lines;
}

std::string changes_html(const QuoteSheet& sheet) {
  std::string html;
  for (const auto& [heading, reasons] : sheet.changes()) {
    html += fmt::format("<div class=\"change\"><h3>{}</h3><ul>\n", escape_html(heading));
    for (const std::string& reason : reasons) {
      html += fmt::format("<li>{}</li>\n", escape_html(reason));
    }
    html += "</ul></div>\n";
  }
  return html;
}

} // namespace

std::string quote_text(const Model& model, const Quote& quote) {
  const QuoteSheet sheet{model, quote};
  std::string text = title_lines(model);
  for (const std::string& line : info_lines(model)) {
    text += printable(line) + '\n';
  }
  text += sheet.verdict() + '\n';
  if (quote.ranges.empty()) {
    return text;
  }
  text += '\n' + to_text(sheet.lot_grid()) + no_margin + "\n\n" + to_text(sheet.plan_grid());
  for (const auto& [heading, reasons] : sheet.changes()) {
    text += '\n' + heading + ":\n";
    for (const std::string& reason : reasons) {
      text += wrapped(printable(reason), quote_text_width, 4).substr(2);
    }
  }
  for (const std::string& note : sheet.notes()) {
    text += '\n' + wrapped(note, quote_text_width);
  }
  return text;
}

std::string quote_json(const Model& model, const Quote& quote) {
  JsonWriter json = begin_record();
  write_part(json, model);
  json.field("currency", model.currency).field("status", to_string(quote.status));
  json.field("seconds", quote.elapsed.count()).field("solves", quote.solves);
  json.key("ranges").begin_array();
  for (const LotRange& range : quote.ranges) {
    json.begin_object().field("from", range.from.pieces()).field("to", range.to.pieces());
    json.field("per_lot", range.cost.per_lot.total());
    json.field("per_piece", range.cost.per_piece.total());
    json.field("penalty_per_piece", range.cost.per_piece.violation);
    json.field("status", to_string(range.status));
    json.field("bound_from", range.bound_from).field("bound_to", range.bound_to);
    write_steps(json, model, range.plan);
    json.end();
  }
  json.end().key("lots").begin_array();
  for (const LotRange& lot : quote.lots) {
    const Cost cost = lot.cost.at(lot.from).total();
    json.begin_object().field("lot", lot.from.pieces()).field("cost", cost);
    json.field("cost_per_piece", cost / lot.from);
    json.field("penalty_per_piece", lot.cost.per_piece.violation);
    json.field("status", to_string(lot.status)).field("bound", lot.bound_from);
    if (lot.from > quote.ranges.back().to) {
      write_steps(json, model, lot.plan);
    }
    json.end();
  }
  return json.end().end().finish();
}

std::string quote_csv(const Model& model, const Quote& quote) {
  const QuoteSheet sheet{model, quote};
  Grid grid{{{"Row"},
             {"From"},
             {"To"},
             {"Cost per piece"},
             {"Cost of the lot"},
             {"Once a lot"},
             {"Plus each piece"},
             {"Currency"},
             {"Penalty a piece"},
             {"Status"},
             {"Plan"},
             {"Machines and setups"}}};
  const auto add_row = [&](const LotRange& range, bool is_lot) {
    const Cost whole = money_for(range.cost, range.from);
    grid.rows.push_back(
        {is_lot ? "lot" : "range", std::to_string(range.from.pieces()),
         std::to_string(range.to.pieces()), is_lot ? to_string(whole / range.from) : "",
         is_lot ? to_string(whole) : "", to_string(range.cost.per_lot.total()),
         to_string(money_per_piece(range.cost)), model.currency,
         to_string(range.cost.per_piece.violation), std::string{to_string(range.status)},
         sheet.letter_of(range), setups_line(model, range.plan)});
  };
  for (const LotRange& lot : quote.lots) {
    add_row(lot, true);
  }
  for (const LotRange& range : quote.ranges) {
    add_row(range, false);
  }
  return to_csv(grid);
}

std::string quote_html(const Model& model, const Quote& quote) {
  const QuoteSheet sheet{model, quote};
  const std::string scenario = conditions(model);
  std::string body =
      fmt::format("<header class=\"top\"><h1>{}</h1><p class=\"sub\">Quote. {}{}.</p></header>\n",
                  escape_html(model.part), escape_html(scenario.empty() ? "" : scenario + ". "),
                  sheet.verdict());
  if (!model.remarks.info.empty()) {
    body += "<p>" + escape_html(joined(info_lines(model), " · ")) + "</p>\n";
  }
  if (!quote.ranges.empty()) {
    std::string plans = to_html(sheet.plan_grid());
    for (const std::string& note : sheet.notes()) {
      plans += "<p class=\"sub\">" + escape_html(note) + "</p>\n";
    }
    body += html_section("prices", "What a lot costs",
                         to_html(sheet.lot_grid()) + "<p class=\"sub\">" + no_margin + "</p>\n");
    body += html_section("chart", "Cost per piece", chart_figure(model, quote));
    body += html_section("plans", "Plans", plans);
    body += html_section("changes", "Why the plan changes", changes_html(sheet));
  }
  return html_page(model.part + ": quote", body, quote_style);
}

} // namespace ppl::report
