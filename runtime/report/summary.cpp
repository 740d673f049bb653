#include "report/summary.hpp"

#include "report/escape.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::report {
namespace {

using Row = std::vector<std::string>;

void add_status_columns(Grid& grid) {
  grid.columns.insert(grid.columns.end(),
                      {{"Status"}, {"Cost", Align::right}, {"Bound", Align::right}});
}

void add_status(Row& row, const Result& result) {
  row.emplace_back(to_string(result.status));
  row.push_back(result.has_plan() ? to_string(result.cost()) : "");
  row.push_back(result.has_plan() ? to_string(result.bound) : "");
}

std::string outage_remark(const Outage& outage) {
  if (!outage.impossible.empty()) {
    return "cannot make " + some_of(outage.impossible);
  }
  return outage.result.status == Status::optimal ? "" : proof(outage.result);
}

} // namespace

Grid scenario_grid(std::span<const Solved> scenarios) {
  Grid grid{{{"Scenario"}}};
  add_status_columns(grid);
  for (const CostTerm& term : cost_terms) {
    std::string title = capitalized(term.key);
    std::ranges::replace(title, '_', ' ');
    grid.columns.push_back({title, Align::right});
  }
  for (const auto& [model, result] : scenarios) {
    Row& row = grid.rows.emplace_back(Row{scenario_label(model.scenario)});
    add_status(row, result);
    for (const CostTerm& term : cost_terms) {
      row.push_back(result.has_plan() ? to_string(result.evaluation.breakdown.*term.cost) : "");
    }
  }
  return grid;
}

std::string scenario_sheet(std::span<const Solved> scenarios) {
  const std::string table = to_text(scenario_grid(scenarios));
  return scenarios.empty() ? table : title_lines(scenarios.front().model) + '\n' + table;
}

Grid catalogue_grid(std::span<const CatalogueRow> rows) {
  const bool has_scenarios =
      std::ranges::any_of(rows, [](const CatalogueRow& row) { return row.scenario.has_value(); });
  Grid grid{{{"File"}, {"Part"}}};
  if (has_scenarios) {
    grid.columns.push_back({"Scenario"});
  }
  add_status_columns(grid);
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
    add_status(row, *entry.result);
    if (entry.result->has_plan()) {
      row.insert(row.end(), {gap(*entry.result), std::to_string(entry.result->plan.steps.size()),
                             std::to_string(entry.result->evaluation.counts.setups)});
    }
  }
  return grid;
}

std::vector<std::string> impossible_operations(const Model& model) {
  std::vector<bool> blocked(model.routes.size());
  for (const Operation& operation : model.operations) {
    if (operation.route && operation.modes.empty()) {
      blocked[operation.route->index()] = true;
    }
  }
  std::vector<bool> has_open_route(model.features.size());
  for (const RouteId route : model.routes.ids()) {
    if (!blocked[route.index()]) {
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

Grid outage_grid(const Result& base, std::span<const Outage> outages) {
  Grid grid{{{"Without"},
             {"Description"},
             {"Status"},
             {"Cost", Align::right},
             {"Extra cost", Align::right},
             {"Remark"}}};
  for (const Outage& outage : outages) {
    const Result& result = outage.result;
    // The difference is proved only if both of its sides are.
    const auto marked = [&](Cost cost, bool proved) {
      return result.has_plan() ? to_string(cost) + (proved ? "" : " (unproved)") : "";
    };
    const bool proved = result.status == Status::optimal;
    grid.rows.push_back(
        {outage.resource, outage.description, std::string{to_string(result.status)},
         marked(result.cost(), proved),
         marked(result.cost() - base.cost(), proved && base.status == Status::optimal),
         outage_remark(outage)});
  }
  return grid;
}

std::string outage_sheet(const Solved& base, std::span<const Outage> outages) {
  Grid grid = outage_grid(base.result, outages);
  grid.drop_empty_columns();
  return title_lines(base.model) + verdict(base.result) + '\n' +
         (outages.empty() ? "" : '\n' + to_text(grid));
}

} // namespace ppl::report
