#include "report/escape.hpp"
#include "report/result.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"

namespace ppl::report {
namespace {

/// `+z` as `Z+` and `-a` as `a-`, because a spreadsheet reads a leading sign as a formula.
std::string sign_last(const std::string& name) {
  if (name.size() < 2 || (name.front() != '+' && name.front() != '-')) {
    return name;
  }
  const std::string axis = name.substr(1);
  return (axis == "x" || axis == "y" || axis == "z" ? ascii_upper(axis) : axis) + name.front();
}

std::vector<std::string> csv_row(const Model& model, const SheetSetup& setup,
                                 const SheetStep& step) {
  const Operation& operation = *step.operation;
  const Mode& mode = *step.mode;
  std::vector<std::string> row{std::to_string(step.number),
                               std::to_string(setup.number),
                               model.machines[mode.machine].name,
                               sign_last(model.setups[mode.setup].name),
                               model.features[operation.feature].name,
                               operation.name,
                               operation.description,
                               model.tools[mode.tool].name,
                               model.tools[mode.tool].description,
                               sign_last(model.directions[mode.direction].name),
                               to_string(mode.time)};
  for (const CostTerm& term : cost_terms) {
    row.push_back(to_string(step.charges.*term.cost));
  }
  row.push_back(to_string(step.charges.total()));
  return row;
}

} // namespace

std::string plan_csv(const Model& model, const Result& result) {
  Grid grid{{{"Step"},
             {"Setup no."},
             {"Machine"},
             {"Setup"},
             {"Feature"},
             {"Operation"},
             {"Description"},
             {"Tool"},
             {"Tool description"},
             {"Direction"},
             {"Time (min)"},
             {"Machine cost"},
             {"Tool cost"},
             {"Machine change cost"},
             {"Tool change cost"},
             {"Setup cost"},
             {"Penalty"},
             {"Cost"}}};
  for (const SheetSetup& setup : setups_of(model, result.plan, result.evaluation.violations)) {
    for (const SheetStep& step : setup.steps) {
      grid.rows.push_back(csv_row(model, setup, step));
    }
  }
  return to_csv(grid);
}

std::string router_csv(const Model& model, const Result& result) {
  constexpr std::size_t most_features = 30;
  Grid grid{{{"Part"},
             {"Lot"},
             {"Seq"},
             {"Machine"},
             {"Fixture"},
             {"Description"},
             {"Setup time (min)"},
             {"Run time (min)"},
             {"Wait time (min)"}}};
  for (const Info& info : model.remarks.info) {
    grid.columns.push_back({"Info: " + info.key});
  }
  for (const SheetSetup& setup : setups_of(model, result.plan)) {
    grid.rows.push_back({model.part, std::to_string(model.lot.pieces()),
                         std::to_string(setup.sequence()), model.machines[setup.machine].name,
                         sign_last(clamping_name(model, setup)),
                         work_summary(model, setup, most_features), to_string(setup.times.setup),
                         to_string(setup.times.run), to_string(setup.times.wait)});
    for (const Info& info : model.remarks.info) {
      grid.rows.back().push_back(info.text);
    }
  }
  return to_csv(grid);
}

} // namespace ppl::report
