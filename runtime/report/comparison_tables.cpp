#include "report/comparison.hpp"
#include "report/costs.hpp"
#include "report/money.hpp"
#include "report/wording.hpp"
#include "support/json_writer.hpp"

#include <fmt/format.h>

#include <cmath>

namespace ppl::report {
namespace {

using population::Series;
using population::Spread;

constexpr std::size_t most_csv_iterations = 10'000;

/// Rounded up, so that only a real hit shows as 0.
std::string percent(std::optional<double> gap) {
  return gap ? fmt::format("{:.2f}%", std::ceil((*gap * 100) - 1e-9) / 100 + 0.0) : "";
}

/// To two places, unless the costs themselves have more.
Cost shown_mean(const Spread& costs) {
  constexpr std::int64_t cent = Cost::scale / 100;
  if (costs.min.micros() % cent != 0 || costs.max.micros() % cent != 0) {
    return costs.mean;
  }
  return Cost::from_micros((costs.mean.micros() + (cent / 2)) / cent * cent);
}

void write_series(const Comparison& comparison, const Series& series, JsonWriter& json) {
  std::vector<std::uint64_t> seeds;
  std::vector<std::optional<Cost>> costs;
  for (const population::Trial& trial : series.trials) {
    seeds.push_back(trial.seed);
    costs.push_back(trial.cost);
  }
  json.begin_object().field("algorithm", to_string(series.algorithm));
  json.field("seeds", seeds).field("costs", costs);
  if (const std::optional<Spread> spread = series.final_costs()) {
    json.field("min", spread->min).field("mean", spread->mean).field("max", spread->max);
    json.field("hits", series.hits(*comparison.best));
    json.field("gap_percent", comparison.gap(spread->mean));
  } else {
    json.key("min").null().key("mean").null().key("max").null();
    json.field("hits", 0).key("gap_percent").null();
  }
  json.field("seconds", series.mean_time().count()).end();
}

} // namespace

Grid summary_grid(const Comparison& comparison, std::string_view currency) {
  Grid grid{{{"Algorithm"}}};
  for (const char* title : {"Runs", "No plan", "Min", "Mean", "Max", "Hits", "Gap", "Seconds"}) {
    grid.columns.push_back({title, Align::right});
  }
  for (const Series& series : comparison.series) {
    std::vector<std::string> row{std::string{to_string(series.algorithm)},
                                 std::to_string(series.trials.size()),
                                 series.failures() > 0 ? std::to_string(series.failures()) : ""};
    if (const std::optional<Spread> costs = series.final_costs()) {
      row.insert(row.end(),
                 {money(costs->min, currency), money(shown_mean(*costs), currency),
                  money(costs->max, currency), std::to_string(series.hits(*comparison.best)),
                  percent(comparison.gap(costs->mean))});
    }
    row.resize(grid.columns.size() - 1);
    row.push_back(series.trials.empty() ? "" : fmt::format("{:.3f}", series.mean_time().count()));
    grid.rows.push_back(std::move(row));
  }
  grid.drop_empty_columns();
  return grid;
}

std::string yardstick(const Model& model, const Comparison& comparison) {
  if (!comparison.best) {
    return "No run found a plan.";
  }
  const std::string best = money(*comparison.best, model.currency);
  const std::string_view sum =
      CostStyle{model}.has_penalties ? " All costs count soft penalties." : "";
  if (comparison.proved()) {
    return fmt::format("Hits and the mean's gap are against the proved optimum, {}.{}", best, sum);
  }
  return fmt::format("The optimum is not proved. Hits are of the best cost found, {}; the mean's "
                     "gap is to the proved bound, {}.{}",
                     best, money_floor(comparison.bound, model.currency), sum);
}

std::string comparison_text(const Model& model, const Comparison& comparison) {
  return fmt::format("{}\n{}\n{}\n", title_lines(model),
                     to_text(summary_grid(comparison, model.currency)),
                     yardstick(model, comparison));
}

std::string comparison_json(const Model& model, const Comparison& comparison) {
  JsonWriter json;
  json.begin_object().field("format", 1).field("part", model.part);
  json.field("scenario", model.scenario).field("without", model.without);
  json.field("best", comparison.best).field("bound", comparison.bound);
  json.field("proved", comparison.proved()).key("results").begin_array();
  for (const Series& series : comparison.series) {
    write_series(comparison, series, json);
  }
  return json.end().end().finish();
}

std::string comparison_csv(const Comparison& comparison) {
  Grid grid{{{"algorithm"}, {"iteration"}, {"min"}, {"mean"}, {"max"}}};
  for (const Series& series : comparison.series) {
    for (const std::size_t iteration : comparison.sampled_iterations(most_csv_iterations)) {
      if (const std::optional<Spread> costs = series.costs_after(iteration)) {
        grid.rows.push_back({std::string{to_string(series.algorithm)}, std::to_string(iteration),
                             to_string(costs->min), to_string(costs->mean), to_string(costs->max)});
      }
    }
  }
  return to_csv(grid);
}

} // namespace ppl::report
