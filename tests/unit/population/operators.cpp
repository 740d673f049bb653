#include "population/fitness.hpp"
#include "population/fixture_repair.hpp"
#include "population/genetic.hpp"
#include "population/grey_wolf.hpp"
#include "population/order_repair.hpp"
#include "population/setup_repair.hpp"
#include "population/swarm.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

#include <set>

using namespace ppl;
using namespace ppl::population;

namespace {

using Indices = std::vector<std::size_t>;

/// Operations that can each use three machines, three tools and three setups.
Model open_shop(std::size_t operations) {
  Model model;
  std::vector<Mode> modes;
  modes.reserve(27);
  for (std::size_t index = 0; index < 27; ++index) {
    modes.push_back({MachineId{index / 9}, ToolId{index / 3 % 3}, SetupId{index % 3}});
  }
  for (const char* name : {"a", "b", "c"}) {
    model.machines.add({name});
    model.tools.add({name});
    model.setups.add({name});
    model.directions.add({name});
  }
  const FeatureId feature = model.features.add({"f"});
  while (model.operations.size() < operations) {
    model.operations.add({std::to_string(model.operations.size()), "", feature, {}, modes});
  }
  return model;
}

void put_before(Model& model, std::size_t first, std::size_t second) {
  model.hard_rules.add({{{OperationId{first}}, {OperationId{second}}}});
}

Wolf wolf_of(const Indices& order, Rank every_gene = 0, int cost = 0) {
  Wolf wolf{.genes = std::vector<Rank>(3 * order.size(), every_gene),
            .score = {0, Cost::whole(cost)}};
  for (const std::size_t index : order) {
    wolf.order.emplace_back(index);
  }
  return wolf;
}

Indices order_of(const Wolf& wolf) {
  Indices order;
  for (const OperationId id : wolf.order) {
    order.push_back(id.index());
  }
  return order;
}

/// All three repairs, as a run makes them.
std::size_t repair(const Encoding& encoding, Wolf& wolf) {
  OrderRepair{encoding}.repair(wolf);
  UnitOrder units{encoding};
  const std::size_t conflicts = SetupRepair{encoding, units}.repair(wolf);
  return conflicts > 0 ? conflicts : FixtureRepair{encoding, units}.repair(wolf);
}

} // namespace

TEST_CASE("the backward repair swaps a blocked operation with the nearest free one") {
  Model model = open_shop(5);
  put_before(model, 0, 1);
  Wolf wolf = wolf_of({1, 2, 3, 0, 4});
  SECTION("with hard rules alone, any operation may move") {
    const Encoding encoding{model};
    OrderRepair{encoding}.repair(wolf);
    CHECK(order_of(wolf) == Indices{0, 1, 2, 3, 4});
  }
  SECTION("with soft rules, operations in no hard rule keep their places") {
    model.soft_pairs.add({{"2", {OperationId{2}}}, {"3", {OperationId{3}}}});
    const Encoding encoding{model};
    OrderRepair{encoding}.repair(wolf);
    CHECK(order_of(wolf) == Indices{0, 2, 3, 1, 4});
  }
}

TEST_CASE("orders drawn from the graph are all the legal ones") {
  Model model = open_shop(3);
  put_before(model, 0, 1);
  const Encoding encoding{model};
  Random random{1};
  std::set<Indices> drawn;
  for (int round = 0; round < 100; ++round) {
    Wolf wolf = wolf_of({2, 1, 0});
    OrderRepair{encoding}.draw(wolf, random);
    drawn.insert(order_of(wolf));
  }
  CHECK(drawn == std::set<Indices>{{0, 1, 2}, {0, 2, 1}, {2, 0, 1}});
}

TEST_CASE("a same-setup rule takes in what the hard order puts between its operations") {
  Model model = open_shop(4);
  put_before(model, 0, 1);
  put_before(model, 1, 3);
  model.same_setups.add({{OperationId{0}, OperationId{3}}});
  const Encoding encoding{model};
  Wolf wolf = wolf_of({0, 1, 2, 3});
  wolf.genes[encoding.gene(Resource::machine, OperationId{0})] = 2;
  CHECK(repair(encoding, wolf) == 0);
  CHECK(order_of(wolf) == Indices{2, 0, 1, 3});
  CHECK(encoding.mode(wolf, OperationId{1}).machine.index() == 2);
  CHECK(encoding.mode(wolf, OperationId{2}).machine.index() == 0);
}

TEST_CASE("a fixture's rules move operations, and change the fixture only if no order helps") {
  Model model = open_shop(4);
  const auto add_rule = [&](FixtureRuleKind kind, std::size_t subject) {
    model.fixture_rules.add({kind, MachineId{1}, SetupId{0}, {"x", {OperationId{subject}}}});
  };
  Indices order;
  std::size_t machine = 1;
  SECTION("needs") {
    add_rule(FixtureRuleKind::needs, 3);
    order = {0, 3, 1, 2};
  }
  SECTION("until") {
    add_rule(FixtureRuleKind::until, 0);
    order = {1, 0, 2, 3};
  }
  SECTION("needs what must come later") {
    add_rule(FixtureRuleKind::needs, 3);
    put_before(model, 1, 3);
    order = {1, 3, 0, 2};
    machine = 0;
  }
  const Encoding encoding{model};
  Wolf wolf = wolf_of({0, 1, 2, 3});
  wolf.genes[encoding.gene(Resource::machine, OperationId{1})] = 1;
  CHECK(repair(encoding, wolf) == 0);
  CHECK(order_of(wolf) == order);
  CHECK(encoding.mode(wolf, OperationId{1}).machine.index() == machine);
}

TEST_CASE("a repaired wolf is legal, and its fitness is the evaluator's cost") {
  for (std::uint64_t seed = 1; seed <= testing::trials(600); ++seed) {
    CAPTURE(seed);
    const Model model = testing::random_model(seed, {.operations = seed % 20 == 0 ? 150 : 12});
    const Encoding encoding{model};
    OrderRepair order_repair{encoding};
    UnitOrder units{encoding};
    SetupRepair setup_repair{encoding, units};
    FixtureRepair fixture_repair{encoding, units};
    Fitness fitness{encoding};
    Random random{seed};
    for (int round = 0; round < 10 && encoding.can_be_cut(); ++round) {
      Wolf wolf = encoding.random_wolf(random);
      order_repair.repair(wolf);
      std::size_t conflicts = setup_repair.repair(wolf);
      conflicts = conflicts > 0 ? conflicts : fixture_repair.repair(wolf);
      const Evaluation evaluation = verify(model, encoding.decode(wolf));
      REQUIRE((evaluation.legal() || conflicts > 0));
      REQUIRE((!evaluation.legal() || conflicts == 0 || !model.fixture_rules.empty()));
      REQUIRE((!evaluation.legal() || fitness.cost(wolf) == evaluation.cost()));
    }
  }
}

TEST_CASE("every legal plan is a wolf that the repairs leave alone") {
  for (std::uint64_t seed = 1; seed <= testing::trials(300); ++seed) {
    CAPTURE(seed);
    const Model model = testing::random_model(seed, {.operations = 5, .modes = 2});
    const Encoding encoding{model};
    Random random{seed};
    testing::for_each_plan(model, [&](const Plan& plan, Cost) {
      Wolf wolf = encoding.random_wolf(random);
      encoding.encode(plan, wolf);
      REQUIRE(repair(encoding, wolf) == 0);
      REQUIRE((encoding.decode(wolf) == plan));
    });
  }
}

TEST_CASE("a tournament of k picks the better of two wolves unless all k draws miss it") {
  const Pack pack{wolf_of({0}, 0, 9), wolf_of({0}, 0, 1)};
  Random random{1};
  const std::size_t size = GENERATE(1U, 2U, 5U);
  int wins = 0;
  for (int round = 0; round < 4000; ++round) {
    wins += &tournament(pack, size, random) == &pack[1] ? 1 : 0;
  }
  CHECK(wins / 4000.0 == Approx(1 - std::pow(0.5, size)).margin(0.025));
}

TEST_CASE("crossover takes one parent's head, and the rest as the other has it") {
  const Model model = open_shop(5);
  const Encoding encoding{model};
  Wolf child;
  Crossover{encoding}.cross(wolf_of({3, 1, 0, 2, 4}, 1), wolf_of({4, 3, 2, 1, 0}, 2), 2, child);
  CHECK(order_of(child) == Indices{3, 1, 4, 2, 0});
  CHECK(child.genes == std::vector<Rank>{2, 1, 2, 1, 2, 2, 1, 2, 1, 2, 2, 1, 2, 1, 2});
}

TEST_CASE("shift mutation exchanges exactly two operations") {
  Random random{1};
  std::set<Indices> made;
  for (int round = 0; round < 100; ++round) {
    Wolf wolf = wolf_of({0, 1, 2});
    shift_mutation(wolf, random);
    made.insert(order_of(wolf));
  }
  CHECK(made == std::set<Indices>{{1, 0, 2}, {2, 1, 0}, {0, 2, 1}});
}

TEST_CASE("resource mutation gives one machine to every operation that can use it") {
  Model model = open_shop(3);
  std::erase_if(model.operations[OperationId{2}].modes,
                [](const Mode& mode) { return mode.machine.index() == 1; });
  const Encoding encoding{model};
  Random random{1};
  std::set<Indices> made;
  for (int round = 0; round < 100; ++round) {
    Wolf wolf = wolf_of({0, 1, 2});
    resource_mutation(encoding, wolf, random);
    const std::vector<Step> steps = encoding.decode(wolf).steps;
    made.insert({steps[0].machine.index(), steps[1].machine.index(), steps[2].machine.index()});
    CHECK((steps[0].tool == steps[2].tool && steps[0].setup == steps[2].setup));
  }
  CHECK(made == std::set<Indices>{{0, 0, 0}, {1, 1, 0}, {2, 2, 2}});
}

TEST_CASE("point mutation changes one operation") {
  const Model model = open_shop(4);
  const Encoding encoding{model};
  Random random{1};
  std::set<long> changed;
  for (int round = 0; round < 200; ++round) {
    Wolf wolf = wolf_of({0, 1, 2, 3});
    point_mutation(encoding, wolf, random);
    changed.insert(std::ranges::count_if(encoding.decode(wolf).steps, [](const Step& step) {
      return step != Step{step.operation};
    }));
  }
  CHECK(changed == std::set<long>{0, 1});
}

TEST_CASE("the leaders are the three best costs so far") {
  Leaders leaders;
  std::vector<bool> improved;
  for (const int cost : {5, 7, 5, 2, 9, 6}) {
    improved.push_back(leaders.consider(wolf_of({0}, 0, cost)));
  }
  CHECK(improved == std::vector{true, false, false, true, false, false});
  CHECK(to_string(leaders[0].score.cost) == "2");
  CHECK(to_string(leaders[1].score.cost) == "5");
  CHECK(to_string(leaders[2].score.cost) == "6");
}

TEST_CASE("the grey wolf equations") {
  CHECK(coefficients_at(0, 700, 1.2, 0.2).spread == Approx(2));
  CHECK(coefficients_at(0, 700, 1.2, 0.2).inertia == Approx(1.2));
  CHECK(coefficients_at(350, 700, 1.2, 0.2).inertia == Approx(0.7));
  CHECK(coefficients_at(700, 700, 1.2, 0.2).spread == Approx(0));
  // A = 0.5, C = 0.5, and D = |0.5 * 2 - 1.2 * 3| = 2.6.
  CHECK(encircle(2, 3, {.spread = 1, .inertia = 1.2F}, 0.75F, 0.25F) == Approx(0.7));
  CHECK(nearest_rank(-3.0F, 3) == 0);
  CHECK(nearest_rank(1.4F, 3) == 1);
  CHECK(nearest_rank(1.6F, 3) == 2);
  CHECK(nearest_rank(40.0F, 3) == 2);
}

TEST_CASE("the position update scatters at first, and ends at the mean of the leaders") {
  const Model model = open_shop(4);
  const Encoding encoding{model};
  Leaders leaders;
  for (const int rank : {0, 1, 2}) {
    leaders.consider(wolf_of({3, 2, 1, 0}, rank, rank));
  }
  Random random{1};
  Wolf wolf = wolf_of({0, 1, 2, 3});
  update_genes(encoding, leaders, {.spread = 2}, wolf, random);
  CHECK(std::set<Rank>(wolf.genes.begin(), wolf.genes.end()) == std::set<Rank>{0, 1, 2});
  update_genes(encoding, leaders, {.spread = 0}, wolf, random);
  CHECK(wolf.genes == leaders[1].genes);
  CHECK(order_of(wolf) == Indices{0, 1, 2, 3});
  update_order(leaders, {.spread = 0}, wolf, random);
  CHECK(order_of(wolf) == Indices{3, 2, 1, 0});
}

TEST_CASE("a particle is drawn to the best plan, and rests there") {
  const Model model = open_shop(4);
  const Encoding encoding{model};
  Random random{1};
  RandomFactors factors{random, GENERATE(false, true)};
  const Wolf best = wolf_of({2, 0, 3, 1}, 2);
  ParticleState state{.own_best = best};
  Wolf particle = wolf_of({0, 1, 2, 3});
  for (int round = 0; round < 500; ++round) {
    update_particle(encoding, best, 0.2F, factors, state, particle);
  }
  CHECK(particle.genes == best.genes);
  CHECK(order_of(particle) == order_of(best));
}

TEST_CASE("chaotic factors follow the logistic map") {
  Random random{1};
  RandomFactors factors{random, true};
  const float first = factors.next();
  CHECK(factors.next() == Approx(4 * first * (1 - first)).margin(1e-5));
}
