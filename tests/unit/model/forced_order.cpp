#include "model/forced_order.hpp"

#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

using namespace ppl;

namespace {

Model ordered_model(std::uint64_t seed) {
  return testing::random_model(seed, {.min_operations = 5,
                                      .modes = 1,
                                      .soft_pairs = false,
                                      .same_setups = false,
                                      .missing_modes = false,
                                      .fixtures = false});
}

/// Row i holds what some plan puts after operation i.
Adjacency seen_orders(const Model& model) {
  Adjacency seen{model.operations.size()};
  testing::for_each_plan(model, [&](const Plan& plan, Cost) {
    for (std::size_t late = 1; late < plan.steps.size(); ++late) {
      for (std::size_t early = 0; early < late; ++early) {
        seen[plan.steps[early].operation.index()].insert(plan.steps[late].operation);
      }
    }
  });
  return seen;
}

struct Prover {
  const Model& model;
  ChainGraph graph = hard_order(model);
  RouteChoice routes{model};
  Effort effort{1'000'000};
  ForcedOrder order{graph, model.hard_rules.size(), routes, effort};
  Proof proof;
};

} // namespace

TEST_CASE("an order is forced exactly if no plan has it the other way round") {
  int forced = 0;
  for (std::uint64_t seed = 1; seed <= testing::trials(400); ++seed) {
    const Model model = ordered_model(seed);
    const Adjacency seen = seen_orders(model);
    Prover prover{model};
    for (const OperationId first : model.operations.ids()) {
      for (const OperationId second : model.operations.ids()) {
        CAPTURE(seed, first.index(), second.index());
        const bool never_reversed = first != second && !seen[second.index()].contains(first);
        REQUIRE(prover.order.puts_all_before({first}, {second}, prover.proof) == never_reversed);
        forced += never_reversed ? 1 : 0;
      }
    }
  }
  CHECK(forced > 400);
}

TEST_CASE("a rule that the others imply allows no new order when it is taken away") {
  int implied = 0;
  for (std::uint64_t seed = 1; seed <= testing::trials(400); ++seed) {
    const Model model = ordered_model(seed);
    Prover prover{model};
    Model rest = model;
    for (const HardRuleId id : model.hard_rules.ids()) {
      if (prover.order.implies(id.index(), model.hard_rules[id].chain, prover.proof)) {
        prover.order.retire(id.index());
        rest.hard_rules[id].chain.clear();
        ++implied;
      }
    }
    CAPTURE(seed);
    REQUIRE((rest == model || seen_orders(rest) == seen_orders(model)));
  }
  CHECK(implied > 0);
}

TEST_CASE("the pairs that are left when the forced ones go allow no new order") {
  int reduced = 0;
  for (std::uint64_t seed = 1; seed <= testing::trials(400); ++seed) {
    const Model model = ordered_model(seed);
    const Adjacency pairs = successors(model);
    std::vector<std::size_t> rank(pairs.size());
    for (std::size_t place = 0; const Node node : topological_order(pairs)) {
      rank[node] = place++;
    }
    const Adjacency left = without_forced(model, pairs, rank);
    Model rest = model;
    rest.hard_rules = {};
    for (const OperationId id : model.operations.ids()) {
      rest.hard_rules.add({{{id}, left[id.index()].members()}});
    }
    CAPTURE(seed);
    REQUIRE((left == pairs || seen_orders(rest) == seen_orders(model)));
    reduced += left == pairs ? 0 : 1;
  }
  CHECK(reduced > 0);
}
