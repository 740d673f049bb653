#include "report/summary.hpp"

#include "report/escape.hpp"
#include "report/wording.hpp"
#include "search/rules/routes.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <array>

namespace ppl::report {
namespace {

using Row = std::vector<std::string>;

/// The columns that give the status and the cost of several results.
class StatusColumns {
public:
  explicit StatusColumns(Reader reader) : reader_{reader} {}

  /// Call it for each row first.
  void include(const CostStyle& style) {
    if (reader_ == Reader::person) {
      lots_ = lots_ || style.lot != Lot{};
      penalties_ = penalties_ || style.has_penalties;
    }
  }

  /// One table has one meaning of cost, even for a part that would not keep penalties apart.
  [[nodiscard]] CostStyle adjusted(CostStyle style) const {
    style.apart = penalties_;
    return reader_ == Reader::person ? style : CostStyle{};
  }

  [[nodiscard]] bool has_penalties() const { return penalties_; }

  void add_to(Grid& grid) const {
    grid.columns.push_back({"Status"});
    for (const auto& [title, shown] : columns()) {
      if (shown) {
        grid.columns.push_back({title, Align::right});
      }
    }
  }

  void add_to(Row& row, const CostStyle& own, const Result& result) const {
    const CostStyle style = adjusted(own);
    const Cost price = style.price(result.evaluation);
    const std::array cells{std::to_string(style.lot.pieces()), style.amount(price),
                           style.each(price), to_string(style.penalties(result.evaluation)),
                           style.bound(result)};
    row.emplace_back(to_string(result.status));
    for (std::size_t index = 0; index < cells.size(); ++index) {
      if (columns()[index].second) {
        row.push_back(result.has_plan() ? cells[index] : "");
      }
    }
  }

private:
  [[nodiscard]] std::array<std::pair<const char*, bool>, 5> columns() const {
    return {{{"Lot", lots_},
             {"Cost", true},
             {"A piece", lots_},
             {"Penalties", penalties_},
             {penalties_ ? "Bound with penalties" : "Bound", true}}};
  }

  Reader reader_;
  bool lots_ = false;
  bool penalties_ = false;
};

std::string outage_remark(const CostStyle& style, const Outage& outage) {
  if (!outage.impossible.empty()) {
    return "cannot make " + some_of(outage.impossible);
  }
  return outage.result.status == Status::optimal ? "" : proof(style, outage.result);
}

} // namespace

Grid scenario_grid(std::span<const Solved> scenarios, Reader reader) {
  StatusColumns status{reader};
  for (const Solved& solved : scenarios) {
    status.include(CostStyle{solved.model});
  }
  Grid grid{{{"Scenario"}}};
  status.add_to(grid);
  const auto terms =
      std::span{cost_terms}.first(cost_terms.size() - (status.has_penalties() ? 1 : 0));
  for (const CostTerm& term : terms) {
    std::string title = capitalized(term.key);
    std::ranges::replace(title, '_', ' ');
    grid.columns.push_back({title, Align::right});
  }
  for (const auto& [model, result] : scenarios) {
    const CostStyle style = status.adjusted(CostStyle{model});
    Row& row = grid.rows.emplace_back(Row{scenario_label(model.scenario)});
    status.add_to(row, style, result);
    for (const CostTerm& term : terms) {
      row.push_back(result.has_plan() ? style.term(term, result.evaluation) : "");
    }
  }
  return grid;
}

std::string scenario_sheet(std::span<const Solved> scenarios) {
  const std::string table = to_text(scenario_grid(scenarios, Reader::person));
  return scenarios.empty() ? table : title_lines(scenarios.front().model) + '\n' + table;
}

Grid catalogue_grid(std::span<const CatalogueRow> rows, Reader reader) {
  StatusColumns status{reader};
  for (const CatalogueRow& row : rows) {
    status.include(row.style);
  }
  const bool has_scenarios =
      std::ranges::any_of(rows, [](const CatalogueRow& row) { return row.scenario.has_value(); });
  Grid grid{{{"File"}, {"Part"}}};
  if (has_scenarios) {
    grid.columns.push_back({"Scenario"});
  }
  status.add_to(grid);
  grid.columns.insert(grid.columns.end(),
                      {{"Gap", Align::right}, {"Steps", Align::right}, {"Setups", Align::right}});
  for (const CatalogueRow& entry : rows) {
    Row& row = grid.rows.emplace_back(Row{entry.file, entry.part});
    if (has_scenarios) {
      row.push_back(entry.result ? scenario_label(entry.scenario) : entry.scenario.value_or(""));
    }
    if (!entry.result) {
      row.emplace_back("error");
      continue;
    }
    status.add_to(row, entry.style, *entry.result);
    if (entry.result->has_plan()) {
      row.insert(row.end(), {gap(*entry.result), std::to_string(entry.result->plan.steps.size()),
                             std::to_string(entry.result->evaluation.counts.setups)});
    }
  }
  return grid;
}

std::vector<std::string> impossible_operations(const Model& model) {
  const std::vector<bool> usable = search::usable_routes(model);
  std::vector<bool> has_open_route(model.features.size());
  for (const RouteId route : model.routes.ids()) {
    if (usable[route.index()]) {
      has_open_route[model.routes[route].feature.index()] = true;
    }
  }
  std::vector<std::string> names;
  for (const Operation& operation : model.operations) {
    if (operation.modes.empty() &&
        !(operation.route && has_open_route[operation.feature.index()])) {
      names.push_back(operation.name);
    }
  }
  return names;
}

Grid outage_grid(const Solved& base, std::span<const Outage> outages, Reader reader) {
  const CostStyle style = reader == Reader::person ? CostStyle{base.model} : CostStyle{};
  Grid grid{{{"Without"},
             {"Description"},
             {"Status"},
             {"Cost", Align::right},
             {"Extra cost", Align::right}}};
  if (style.lot != Lot{}) {
    grid.columns.push_back({"A piece", Align::right});
  }
  if (style.has_penalties) {
    grid.columns.push_back({"Penalties", Align::right});
  }
  grid.columns.push_back({"Remark"});
  for (const Outage& outage : outages) {
    const Result& result = outage.result;
    Row& row = grid.rows.emplace_back(
        Row{outage.resource, outage.description, std::string{to_string(result.status)}});
    if (result.has_plan()) {
      // The difference is proved only if both of its sides are.
      const auto marked = [&](Cost cost, bool proved) {
        return style.amount(cost) + (proved ? "" : " (unproved)");
      };
      const bool proved = result.status == Status::optimal;
      const Cost price = style.price(result.evaluation);
      row.push_back(marked(price, proved));
      row.push_back(marked(price - style.price(base.result.evaluation),
                           proved && base.result.status == Status::optimal));
      if (style.lot != Lot{}) {
        row.push_back(style.each(price));
      }
      if (style.has_penalties) {
        row.push_back(to_string(style.penalties(result.evaluation)));
      }
    }
    row.resize(grid.columns.size());
    row.back() = outage_remark(style, outage);
  }
  return grid;
}

std::string outage_sheet(const Solved& base, std::span<const Outage> outages) {
  Grid grid = outage_grid(base, outages, Reader::person);
  grid.drop_empty_columns();
  return title_lines(base.model) + printable(verdict(base.model, base.result)) + '\n' +
         (outages.empty() ? "" : '\n' + to_text(grid));
}

} // namespace ppl::report
