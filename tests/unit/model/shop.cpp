#include "bracket.hpp"
#include "testing/catch.hpp"

namespace ppl::testing::bracket {
namespace {

/// The plan's steps are: face on top; drill on the press; ream, inspect and hone on the side.
std::vector<Fault> faults_under(FixtureRuleKind kind, SetupId setup, std::vector<OperationId> ids) {
  Model held = model();
  held.fixture_rules.add({kind, mill, setup, {"name", std::move(ids)}, "why", Origin{7}});
  validate(held);
  return verify(held, plan()).faults;
}

Model with_lot() {
  Model shop = model();
  shop.lot = Lot{10};
  shop.machines[mill].load = Cost::whole(2);
  shop.fixtures = {{mill, side, "Soft jaws", {Cost::whole(30), Cost::whole(3)}}};
  shop.operations[drill].preparations = {{mill, Cost::whole(1000)}, {press, Cost::whole(8)}};
  return shop;
}

} // namespace

TEST_CASE("a plan costs so much a lot, and so much a piece") {
  Model shop = with_lot();
  const auto [per_lot, per_piece] = lot_cost(shop, plan());
  CHECK(to_string(per_lot.machine) == "8");
  CHECK(to_string(per_lot.setup) == "180");
  CHECK(to_string(per_lot.total()) == "438");
  CHECK(to_string(per_piece.setup) == "5");
  CHECK(to_string(per_piece.total()) == "102");
  CHECK(to_string(verify(shop, plan()).cost()) == "1458");

  shop.first_setup = Cost{};
  CHECK(to_string(verify(shop, plan()).cost()) == "1358"); // The first setup still loads.
}

TEST_CASE("an illegal plan has no lot cost") {
  Plan edited = plan();
  edited.steps[0].tool = ToolId{99};
  CHECK_THROWS_AS(lot_cost(model(), edited), std::invalid_argument);
  CHECK_THROWS_WITH(lot_cost(model(), {}), ContainsSubstring("the plan lacks operation"));
}

TEST_CASE("a fixture needs one of a name's operations, and all of them earlier") {
  using enum FixtureRuleKind;
  CHECK(faults_under(needs, side, {drill, helix}).empty());

  const Fault late = faults_under(needs, top, {drill}).at(0);
  CHECK(late.message == "'face' is cut in fixture 'top' of 'mill', which needs 'drill' done first");
  CHECK((late.step == 0U && late.other_step == 1U && late.origin == Origin{7}));
  CHECK(late.because == "why");
  CHECK(faults_under(needs, side, {drill, hone}).size() == 1);
  CHECK(faults_under(needs, side, {helix}).at(0).kind == FaultKind::illegal_mode);
  CHECK(faults_under(needs, side, {ream}).size() == 1);
  CHECK(faults_under(needs, side, {}).size() == 1);
}

TEST_CASE("a fixture lasts until an operation, which it may hold") {
  using enum FixtureRuleKind;
  CHECK(faults_under(until, side, {hone, helix}).empty());
  CHECK(faults_under(until, side, {inspect}).at(0).message ==
        "'hone' is cut in fixture 'side' of 'mill', which cannot be used after 'inspect'");
}

TEST_CASE("a hidden operation has one fault, which says why") {
  Model held = model();
  held.fixture_rules.add({FixtureRuleKind::hides, mill, side, {"face", {face}}, "jaws", Origin{7}});
  Plan turned = plan();
  turned.steps[0].setup = side;
  const std::vector<Fault> faults = verify(held, turned).faults;
  REQUIRE(faults.size() == 1);
  CHECK(faults[0].because == "jaws");

  held.fixture_rules[FixtureRuleId{0}].setup = top;
  CHECK_THROWS_WITH(validate(held), ContainsSubstring("that it hides has a mode"));
}

TEST_CASE("only a model that needs format 2 has it") {
  CHECK_THAT(to_json(model()), ContainsSubstring("\"format\": 1,"));
  Model shop = with_lot();
  shop.currency = "€";
  shop.remarks = shop.tools[cutter].remarks = shop.operations[face].remarks =
      shop.machines[mill].remarks = shop.features[FeatureId{0}].remarks =
          shop.fixtures[0].remarks = {{{"Revision", "B"}}, {"Measure cold."}};
  shop.operations[face].wait = Minutes::whole(60);
  shop.operations[face].any_direction = true;
  std::string json = to_json(shop);
  CHECK((model_from_json(json) == shop));

  json.replace(json.find("\"format\": 2"), 11, "\"format\": 1");
  CHECK_THROWS_WITH(model_from_json(json), ContainsSubstring("fields of format 2"));
}

TEST_CASE("a lot is at least one piece, and its costs do not overflow") {
  Model shop = with_lot();
  shop.lot = Lot{0};
  CHECK_THROWS_WITH(validate(shop), ContainsSubstring("lot: it must be from 1"));
  shop.lot = Lot{1'000'000'000};
  CHECK_NOTHROW(validate(shop));
  shop.fixtures[0].prices.load = Cost::whole(1'000'000);
  CHECK_THROWS_WITH(validate(shop), ContainsSubstring("could overflow"));
}

} // namespace ppl::testing::bracket
