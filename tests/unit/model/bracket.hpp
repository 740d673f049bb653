// A small model with one of everything, and a legal plan for it.
#pragma once

#include "ppl/plan.hpp"

namespace ppl::testing::bracket {

inline constexpr MachineId mill{0}, press{1};
inline constexpr ToolId none{0}, cutter{1}, drill_bit{2};
inline constexpr SetupId top{0}, side{1};
inline constexpr OperationId face{0}, drill{1}, ream{2}, hone{3}, helix{4}, inspect{5};

inline Model model() {
  Model model{.part = "Bracket", .machine_change = Cost::whole(160)};
  model.machines.add({"mill", "3-axis", Cost::whole(100), Cost::whole(20)});
  model.machines.add({"press", "", Cost::whole(50), Cost::whole(5)});
  model.transfers = {{press, mill, Cost::whole(90)}};
  model.tools.add({"none", "", true});
  model.tools.add({"cutter", ""});
  model.tools.add({"drill_bit", ""});
  std::vector<Mode> modes;
  for (const char* name : {"top", "side"}) {
    const SetupId setup = model.setups.add({name});
    const DirectionId direction = model.directions.add({name});
    for (const MachineId machine : model.machines.ids()) {
      for (const ToolId tool : model.tools.ids()) {
        modes.push_back({machine, tool, setup, direction, Cost::whole(10),
                         Cost::from_micros(tool == none ? 0 : 500'000), Minutes::whole(2)});
      }
    }
  }
  const FeatureId base = model.features.add({"base", ""});
  const FeatureId bore = model.features.add({"bore", "Ø20"});
  const RouteId reamed = model.routes.add({"reamed", "", bore});
  const RouteId milled = model.routes.add({"milled", "", bore});
  model.operations.add({"face", "", base, {}, {modes[1]}});
  model.operations.add({"drill", "", bore, {}, modes});
  model.operations.add({"ream", "", bore, reamed, modes});
  model.operations.add({"hone", "", bore, reamed, modes});
  model.operations.add({"helix", "", bore, milled, modes});
  model.operations.add({"inspect", "", base, {}, modes});
  model.hard_rules.add({{{face}, {helix}, {drill, ream}}, "datum"});
  model.soft_pairs.add(
      {{"bore", {drill, ream, helix}}, {"inspect", {inspect}}, Cost::whole(7), "dirt"});
  model.same_setups.add({{ream, hone, helix}, "tolerance"});
  return model;
}

inline Plan plan() {
  return {{{face, mill, cutter, top},
           {drill, press, drill_bit, top},
           {ream, mill, drill_bit, side},
           {inspect, mill, none, side},
           {hone, mill, drill_bit, side}}};
}

} // namespace ppl::testing::bracket
