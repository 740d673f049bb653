#include "bracket.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

using namespace ppl;
using namespace ppl::testing::bracket;

namespace {

std::vector<FaultKind> kinds(const Plan& plan) {
  std::vector<FaultKind> found;
  for (const Fault& fault : verify(model(), plan).faults) {
    found.push_back(fault.kind);
  }
  return found;
}

} // namespace

TEST_CASE("each of the six terms is charged as the language says") {
  const Evaluation bill = verify(model(), plan());
  REQUIRE(bill.legal());
  CHECK(to_string(bill.breakdown.machine) == "50");
  CHECK(to_string(bill.breakdown.tool) == "2");
  CHECK(to_string(bill.breakdown.machine_change) == "250"); // 160 out, 90 back.
  // None for the first step or for `none`; one on each new machine, and one after `none`.
  CHECK(to_string(bill.breakdown.tool_change) == "45");
  CHECK(to_string(bill.breakdown.setup) == "250");
  CHECK(to_string(bill.cost()) == "597");
  CHECK(bill.counts.machine_changes == 2);
  CHECK(bill.counts.tool_changes == 3);
  CHECK(bill.counts.setups == 3);
  CHECK(bill.violations.empty());
}

TEST_CASE("first_setup replaces only the first setup") {
  Model free_start = model();
  free_start.first_setup = Cost{};
  CHECK(to_string(verify(free_start, plan()).breakdown.setup) == "150");
}

TEST_CASE("a soft pair is paid once, however many operations break it") {
  Plan early = plan();
  std::rotate(early.steps.begin(), early.steps.begin() + 3, early.steps.begin() + 4);
  const Evaluation bill = verify(model(), early);
  CHECK(to_string(bill.breakdown.violation) == "7");
  CHECK(bill.violations.size() == 1);
}

TEST_CASE("a chain binds across a list that is not in the plan") {
  Plan swapped = plan();
  std::swap(swapped.steps[0], swapped.steps[1]);
  const std::vector<Fault> faults = verify(model(), swapped).faults;
  REQUIRE(faults.size() == 1);
  CHECK(faults[0].message == "'drill' must come after 'face'");
  CHECK(faults[0].step == 0U);
  CHECK(faults[0].other_step == 1U);
  CHECK(faults[0].because == "datum");
}

TEST_CASE("each kind of fault is found") {
  Plan broken = plan();
  auto& steps = broken.steps;
  SECTION("ids") {
    steps[1].tool = ToolId{9};
    steps.push_back({OperationId{99}, mill, none, top});
    CHECK(kinds(broken) == std::vector{FaultKind::unknown_id, FaultKind::unknown_id});
  }
  SECTION("missing operations") {
    steps.resize(3);
    CHECK(kinds(broken) == std::vector{FaultKind::missing_operation, FaultKind::missing_operation});
  }
  SECTION("no route") {
    steps = {steps[0], steps[1], steps[3]};
    CHECK(kinds(broken) == std::vector{FaultKind::missing_route});
  }
  SECTION("a repeat, and a second route out of order") {
    steps.push_back(steps[3]);
    steps.push_back({helix, mill, cutter, side});
    CHECK(kinds(broken) == std::vector{FaultKind::repeated_operation, FaultKind::mixed_routes,
                                       FaultKind::broken_order});
  }
  SECTION("a mode") {
    steps[0].setup = side;
    CHECK(verify(model(), broken).faults.at(0).message ==
          "'face' cannot be cut on machine 'mill' in setup 'side'");
  }
  SECTION("a setup that is left and taken again") {
    steps[3].setup = top;
    CHECK(kinds(broken) == std::vector{FaultKind::split_setup});
  }
}

TEST_CASE("the oracle's shortcuts lose no plan") {
  int unsolvable = 0;
  for (std::uint64_t seed = 1; seed <= testing::trials(300); ++seed) {
    CAPTURE(seed);
    const Model tiny = testing::random_model(seed, {.operations = 4, .modes = 2});
    // Every sequence of distinct operations in every mode, with nothing cut off.
    std::optional<Cost> cheapest;
    std::size_t plans = 0;
    Plan partial;
    const std::function<void()> extend = [&] {
      if (const Evaluation bill = verify(tiny, partial); bill.legal()) {
        cheapest = std::min(cheapest.value_or(bill.cost()), bill.cost());
        ++plans;
      }
      for (const OperationId id : tiny.operations.ids()) {
        for (const Mode& mode : tiny.operations[id].modes) {
          if (std::ranges::count(partial.steps, id, &Step::operation) == 0) {
            partial.steps.push_back({id, mode.machine, mode.tool, mode.setup});
            extend();
            partial.steps.pop_back();
          }
        }
      }
    };
    extend();
    std::size_t visited = 0;
    testing::for_each_plan(tiny, [&](const Plan&, Cost) { ++visited; });
    REQUIRE(visited == plans);
    REQUIRE((testing::cheapest_cost(tiny) == cheapest));
    unsolvable += cheapest ? 0 : 1;
  }
  CHECK(unsolvable > 0);
  CHECK(unsolvable < static_cast<int>(testing::trials(120)));
}

TEST_CASE("a dangling id is an exception, not a crash") {
  const auto refused = [](void (*damage)(Model&)) {
    Model broken = model();
    damage(broken);
    CHECK_THROWS_AS(to_json(broken), ModelError);
    CHECK_THROWS_AS(verify(broken, plan()), ModelError);
  };
  refused([](Model& one) { one.features = {}; });
  refused([](Model& one) { one.routes = {}; });
  refused([](Model& one) { one.operations = {}; });
  refused([](Model& one) { one.soft_pairs.add({{"lost", {OperationId{99}}}, {}, {}}); });
  refused([](Model& one) { one.fixture_rules.add({.machine = MachineId{99}}); });
}

TEST_CASE("a model with any other defect is still saved and verified") {
  Model odd = model();
  odd.machines[press].name = "mill";
  odd.hard_rules.add({{{inspect, inspect}, {face}}});
  CHECK_THROWS_AS(validate(odd), ModelError);
  CHECK_NOTHROW(to_json(odd));
  CHECK_FALSE(verify(odd, plan()).legal());
}
