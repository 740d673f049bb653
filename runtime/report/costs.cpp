#include "report/costs.hpp"

#include "report/money.hpp"
#include "support/text.hpp"
#include "support/unreachable.hpp"

#include <fmt/format.h>

#include <cmath>

namespace ppl::report {

CostStyle::CostStyle(const Model& model)
    : currency{model.currency}, lot{model.lot}, apart{!currency.empty() || lot != Lot{}},
      has_penalties{apart && !model.soft_pairs.empty()} {}

Cost CostStyle::price(const Evaluation& evaluation) const {
  return evaluation.cost() - penalties(evaluation);
}

Cost CostStyle::penalties(const Evaluation& evaluation) const {
  return apart ? evaluation.breakdown.violation : Cost{};
}

std::string CostStyle::amount(Cost cost) const {
  return money(cost, currency);
}

std::string CostStyle::term(const CostTerm& which, const Evaluation& evaluation) const {
  const Cost cost = evaluation.breakdown.*which.cost;
  return which.cost == &Breakdown::violation ? to_string(cost) : amount(cost);
}

std::string CostStyle::bound(const Result& result) const {
  // A bound that meets the cost must read as the cost does.
  return (result.status == Status::optimal ? money : money_floor)(result.bound, currency);
}

std::string CostStyle::phrase(const Evaluation& evaluation) const {
  std::string text = amount(price(evaluation));
  if (lot != Lot{}) {
    text += fmt::format(" for a lot of {} ({} a piece)", lot.pieces(), each(price(evaluation)));
  }
  if (penalties(evaluation) != Cost{}) {
    text += fmt::format(" plus {} in soft penalties", to_string(penalties(evaluation)));
  }
  return text;
}

std::string gap(const Result& result) {
  if (result.cost() <= result.bound) {
    return "0%";
  }
  const double tenths = 1000.0 * static_cast<double>((result.cost() - result.bound).micros()) /
                        static_cast<double>(result.cost().micros());
  return fmt::format("{:.1f}%", std::ceil(tenths) / 10);
}

std::string proof(const CostStyle& style, const Result& result) {
  // A plan that breaks a soft rule may need less money, so the proof is only of the sum.
  const std::string_view sum = style.has_penalties ? ", counting penalties" : "";
  switch (result.status) {
  case Status::optimal:
    return fmt::format("no plan is cheaper{}", sum);
  case Status::feasible:
    return fmt::format("no plan costs less than {}{}, a gap of {}", style.bound(result), sum,
                       gap(result));
  case Status::infeasible:
    return "no plan keeps every rule";
  case Status::unknown:
    return "the search ended before it found a plan";
  }
  unreachable("a status has no proof");
}

std::string verdict(const Model& model, const Result& result) {
  const CostStyle style{model};
  if (!result.has_plan()) {
    return capitalized(proof(style, result));
  }
  // Both statuses with a plan exit with 0, so a script that reads the sheet needs the word.
  return fmt::format("Cost {}, {}: {}", style.phrase(result.evaluation), to_string(result.status),
                     proof(style, result));
}

Grid cost_grid(const Model& model, const Evaluation& evaluation) {
  const CostStyle style{model};
  Grid grid{{{"Item"}, {"Count", Align::right}, {"Cost", Align::right}}};
  if (model.lot != Lot{}) {
    grid.columns.back().title = fmt::format("Lot of {}", model.lot.pieces());
    grid.columns.push_back({"A piece", Align::right});
  }
  for (const CostTerm& term : cost_terms) {
    const Cost cost = evaluation.breakdown.*term.cost;
    if (!style.apart || term.cost != &Breakdown::violation) {
      grid.rows.push_back({std::string{term.title},
                           term.count ? std::to_string(evaluation.counts.*term.count) : "",
                           style.amount(cost), style.each(cost)});
    }
  }
  const Cost price = style.price(evaluation);
  grid.rows.push_back({"Total", "", style.amount(price), style.each(price)});
  if (style.has_penalties) {
    const Cost penalties = style.penalties(evaluation);
    grid.rows.push_back({"Soft penalties", std::to_string(evaluation.counts.violations),
                         to_string(penalties), to_string(penalties / model.lot)});
  }
  for (std::vector<std::string>& row : grid.rows) {
    row.resize(grid.columns.size());
  }
  return grid;
}

Grid violation_grid(const Model& model, const Evaluation& evaluation) {
  Grid grid{{{"Broken soft rule"},
             {model.lot == Lot{} ? "Penalty" : "Penalty a piece", Align::right},
             {"Reason"}}};
  for (const SoftPairId id : evaluation.violations) {
    const SoftPair& pair = model.soft_pairs[id];
    grid.rows.push_back(
        {pair.before.name + " -> " + pair.after.name, to_string(pair.penalty), pair.because});
  }
  grid.drop_empty_columns();
  return grid;
}

} // namespace ppl::report
