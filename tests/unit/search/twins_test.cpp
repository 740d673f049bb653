#include "cases.hpp"
#include "ppl/solve.hpp"
#include "search/feasibility.hpp"
#include "search/local/best_modes.hpp"
#include "search/twins/merged_twins.hpp"
#include "support/random.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

namespace {

/// Copies some operations of a model, with their rules. With a chance of `flaws` at each turn, it
/// gets something slightly wrong.
class TwinPlanter {
public:
  TwinPlanter(Model& model, Random& random, double flaws)
      : model_{model}, random_{random}, flaws_{flaws}, factor_{random.between(1, 3)},
        copy_of_(model.operations.size()) {}

  void plant(const std::vector<OperationId>& group, bool with_own_routes) {
    copy_operations(group, with_own_routes);
    for (const HardRuleId id : model_.hard_rules.ids()) {
      HardRule rule = model_.hard_rules[id];
      std::vector<Ids*> lists;
      lists.reserve(rule.chain.size());
      for (Ids& list : rule.chain) {
        lists.push_back(&list);
      }
      if (translate(lists, false)) {
        model_.hard_rules.add(rule);
      }
    }
    copy_rules(model_.same_setups, [](SameSetup& rule) { return std::vector{&rule.operations}; });
    const std::size_t fixture_rules = model_.fixture_rules.size();
    copy_rules(model_.fixture_rules,
               [](FixtureRule& rule) { return std::vector{&rule.subject.operations}; });
    confuse_fixtures(fixture_rules);
    const std::size_t pairs = model_.soft_pairs.size();
    copy_rules(model_.soft_pairs, [](SoftPair& pair) {
      return std::vector{&pair.before.operations, &pair.after.operations};
    });
    for (std::size_t index = pairs; index < model_.soft_pairs.size(); ++index) {
      scale(model_.soft_pairs[SoftPairId{index}].penalty);
    }
    if (group.size() == 1 && random_.chance(0.3)) {
      model_.hard_rules.add({{group, {*copy_of_[group.front().index()]}}});
    }
  }

private:
  using Ids = std::vector<OperationId>;

  bool errs() { return random_.chance(flaws_); }

  void scale(Cost& cost) { cost = Lot{errs() ? random_.between(0, 9) : factor_} * cost; }

  void copy_operations(const Ids& group, bool with_own_routes) {
    const FeatureId feature = model_.features.add({fmt::format("g{}", model_.features.size())});
    const bool as_alternative = errs();
    std::vector<std::optional<RouteId>> routes(model_.routes.size());
    for (const OperationId id : group) {
      Operation copy = model_.operations[id];
      copy.name = fmt::format("o{}", model_.operations.size());
      if (copy.route && with_own_routes) {
        copy.feature = as_alternative ? copy.feature : feature;
        std::optional<RouteId>& route = routes[copy.route->index()];
        copy.route = route = route ? *route : model_.routes.add({copy.name, "", copy.feature});
      }
      const Cost constant = Cost::whole(!copy.route || errs() ? random_.below(200) : 0);
      const std::int64_t usual = std::exchange(factor_, errs() ? 9 : factor_);
      for (Mode& mode : copy.modes) {
        scale(mode.machine_cost);
        mode.tool_cost = (Lot{factor_} * mode.tool_cost) + constant;
      }
      for (Preparation& preparation : copy.preparations) {
        scale(preparation.cost);
      }
      factor_ = usual;
      random_.shuffle(copy.modes);
      if (copy.modes.size() > 1 && errs()) {
        copy.modes.pop_back();
      }
      copy_of_[id.index()] = model_.operations.add(copy);
    }
  }

  /// Puts the copies beside their originals, or in their place. Says whether there were any.
  bool translate(const std::vector<Ids*>& lists, bool beside) {
    bool found = false;
    for (Ids* list : lists) {
      for (std::size_t at = list->size(); at-- > 0;) {
        if (const auto copy = copy_of_[(*list)[at].index()]; copy && !errs()) {
          (beside ? list->emplace_back() : (*list)[at]) = *copy;
          found = true;
        }
      }
    }
    return found;
  }

  /// The copies share a rule with their originals, or get one of their own.
  template <class Rule, class Lists>
  void copy_rules(Table<Rule>& rules, Lists lists_of) {
    for (const Id<Rule> id : rules.ids()) {
      if (random_.chance(0.5)) {
        translate(lists_of(rules[id]), true);
      } else if (Rule own = rules[id]; translate(lists_of(own), false)) {
        rules.add(own);
      }
    }
  }

  /// Sends a copy's rule to the fixture of another.
  void confuse_fixtures(std::size_t originals) {
    for (std::size_t index = originals; index < model_.fixture_rules.size(); ++index) {
      FixtureRule& rule = model_.fixture_rules[FixtureRuleId{index}];
      const FixtureRule& other = model_.fixture_rules[FixtureRuleId{random_.below(originals)}];
      if (flaws_ > 0 && rule.kind != FixtureRuleKind::hides) {
        rule.machine = other.machine;
        rule.setup = other.setup;
      }
    }
  }

  Model& model_;
  Random& random_;
  double flaws_;
  std::int64_t factor_;
  std::vector<std::optional<OperationId>> copy_of_;
};

/// Rules for the fixture of some operation, which is then worth using.
void add_fixture_rules(Model& model, Random& random) {
  const auto any_operation = [&] { return OperationId{random.below(model.operations.size())}; };
  std::vector<Mode>& modes = model.operations[any_operation()].modes;
  const SetupId setup = model.setups.add({fmt::format("s{}", model.setups.size())});
  for (Mode& mode : modes) {
    mode.machine_cost += Cost::whole(500);
  }
  modes.push_back({MachineId{random.below(model.machines.size())}, {}, setup});
  OperationId subject = any_operation();
  for (int tries = 0; tries < 3 && !model.operations[subject].route; ++tries) {
    subject = any_operation();
  }
  model.fixture_rules.add({random.chance(0.6) ? FixtureRuleKind::needs : FixtureRuleKind::until,
                           modes.back().machine,
                           setup,
                           {"", {subject}}});
}

/// Copies features, or any operations, again and again. So there are twins within twins too. Each
/// part has only some kinds of rule, or few would have a plan and twins that could be told apart.
Model with_twins(std::uint64_t seed, int first_operations, std::size_t most_operations) {
  Random random{seed};
  const bool has_fixtures = random.chance(0.4);
  Model model = random_model(seed, {.min_operations = 3,
                                    .operations = first_operations,
                                    .machines = 4,
                                    .tools = 2,
                                    .setups = 2,
                                    .modes = 3,
                                    .same_setups = random.chance(0.4),
                                    .missing_modes = random.chance(0.2),
                                    .transfers = !has_fixtures,
                                    .fixtures = has_fixtures && random.chance(0.4)});
  for (int left = has_fixtures ? random.between(1, 2) : 0; left > 0; --left) {
    add_fixture_rules(model, random);
  }
  // Copies that are not quite alike go different ways only where changes are cheap.
  if (random.chance(0.5)) {
    model.machine_change = Cost::whole(random.below(9));
    for (Machine& machine : model.machines) {
      machine.setup = Cost::whole(random.between(1, 20));
      machine.tool_change = Cost::whole(random.below(5));
    }
  }
  const double flaws = random.chance(0.2) ? 0 : 0.12;
  for (int round = 0; round < 3; ++round) {
    const bool whole_feature = random.chance(0.6);
    const OperationId chosen = random.pick(model.operations.ids());
    std::vector<OperationId> group = model.operations.ids();
    std::erase_if(group, [&](OperationId id) {
      return whole_feature ? model.operations[id].feature != model.operations[chosen].feature
                           : id != chosen && random.chance(0.7);
    });
    if (model.operations.size() + group.size() <= most_operations) {
      TwinPlanter{model, random, flaws}.plant(group, whole_feature);
    }
  }
  return model;
}

/// The number of operations that is left when no more twins merge.
std::size_t merged_size(const Model& model) {
  const std::optional<MergedTwins> twins = merge_twins(model, make_problem(model));
  return twins ? merged_size(twins->model) : model.operations.size();
}

/// A datum face on each of two sides, and holes of three operations after them.
Model plate_with_holes(int holes) {
  Model model = hard_model(5);
  model.hard_rules = {};
  for (int hole = 0; hole < holes; ++hole) {
    HardRule rule{.chain = {{OperationId{static_cast<std::size_t>(hole % 2)}}}};
    for (std::size_t stage = 2; stage < 5; ++stage) {
      Operation copy = model.operations[OperationId{stage}];
      copy.name = fmt::format("h{}_{}", hole, stage);
      for (Mode& mode : copy.modes) {
        mode.machine_cost = (Lot{1 + (hole % 3)} * mode.machine_cost) + Cost::whole(hole);
      }
      rule.chain.push_back({model.operations.add(copy)});
    }
    model.hard_rules.add(rule);
  }
  return model;
}

} // namespace

TEST_CASE("Merging twins keeps the optimum that enumeration finds") {
  std::uint64_t merged = 0;
  const std::uint64_t parts = trials(1500);
  for (std::uint64_t seed = 0; seed < parts; ++seed) {
    CAPTURE(seed);
    const Model model = with_twins(seed, 4, 6);
    const std::optional<Plan> cheapest = cheapest_plan(model);
    const Result result = solve(model);
    REQUIRE(result.status == (cheapest ? Status::optimal : Status::infeasible));
    if (cheapest) {
      REQUIRE(result.cost() == verify(model, *cheapest).cost());
      REQUIRE(solve(model, {.start = cheapest}).plan == *cheapest);
      merged += merged_size(model) < model.operations.size() ? 1 : 0;
    }
  }
  CHECK(5 * merged > parts);
}

TEST_CASE("Merging twins keeps the optimum that the plain search finds on larger parts") {
  const auto optimum = [](const Problem& problem) {
    return run_beam(problem, zero_heuristic(problem)).best;
  };
  for (std::uint64_t seed = 0; seed < trials(12'000); ++seed) {
    CAPTURE(seed);
    const Model model = with_twins(seed, 5, 8);
    if (decide_feasibility(model).answer != Feasibility::has_plan) {
      continue;
    }
    const Problem problem = make_problem(model);
    if (const std::optional<MergedTwins> twins = merge_twins(model, problem)) {
      const Solution best = optimum(problem);
      REQUIRE(verify(twins->model, twins->shrink(to_plan(model, problem, best))).legal());
      const Problem smaller = make_problem(twins->model);
      const Solution merged = optimum(smaller);
      REQUIRE(smaller.to_cost(merged.cost) == problem.to_cost(best.cost));
      Ticks work = 0;
      const Plan plan = to_plan(twins->model, smaller, merged);
      const Solution parted = best_modes(problem, twins->expand(model, problem, plan, {}), work);
      require_sound(model, problem, parted);
      REQUIRE(parted.cost == best.cost);
    }
  }
}

TEST_CASE("Twins are found however their order is written, and within other twins") {
  Model model = plate_with_holes(40);
  CHECK(merged_size(model) == 11);

  SECTION("a rule that the others imply changes nothing") {
    model.hard_rules.add({{{OperationId{0}}, {OperationId{7}}}});
    CHECK(merged_size(model) == 11);
  }
  SECTION("one hole with a rule of its own stays apart") {
    model.hard_rules.add({{{OperationId{4}}, {OperationId{7}}}});
    CHECK(merged_size(model) == 14);
  }
  SECTION("faces that look alike do not hide their holes") {
    model.operations[OperationId{1}].modes = model.operations[OperationId{0}].modes;
    CHECK(merged_size(model) == 11);
  }
  SECTION("equal operations may come one after another") {
    model = hard_model(1);
    HardRule written{.chain = {{OperationId{0}}}};
    while (model.operations.size() < 30) {
      written.chain.push_back({model.operations.add(model.operations[OperationId{0}])});
    }
    model.hard_rules.add(written);
    CHECK(merged_size(model) == 1);
  }
}

TEST_CASE("Features with routes are twins only if they agree on what each route is worth") {
  // After a datum face, two holes are each reamed or else bored.
  Model model = hard_model(3);
  model.hard_rules = {};
  model.operations[OperationId{2}].feature = FeatureId{1};
  for (const std::size_t index : {1, 2}) {
    Operation copy = model.operations[OperationId{index}];
    copy.feature = FeatureId{2};
    model.operations.add(copy);
  }
  const OperationId face{0};
  const std::array reamed{OperationId{1}, OperationId{3}};
  for (std::size_t index = 1; index < 5; ++index) {
    Operation& operation = model.operations[OperationId{index}];
    operation.route = model.routes.add({.feature = operation.feature});
  }
  const auto add_to_reaming = [&](std::size_t hole, int cost) {
    for (Mode& mode : model.operations[reamed[hole]].modes) {
      mode.tool_cost += Cost::whole(cost);
    }
  };
  add_to_reaming(0, 100);
  add_to_reaming(1, 100);
  REQUIRE(merged_size(model) == 3);

  SECTION("reaming costs more in one") {
    add_to_reaming(1, 1);
  }
  SECTION("each has a fixture that only its own reaming opens") {
    for (const std::size_t hole : {0, 1}) {
      Operation user{.modes = {model.operations[face].modes[hole]}};
      user.modes.push_back(user.modes.front());
      user.modes.back().setup = model.setups.add({});
      const Mode& mode = user.modes.back();
      for (const auto& subject : {std::vector{reamed[hole]}, {reamed[1 - hole], face}}) {
        model.fixture_rules.add({FixtureRuleKind::needs, mode.machine, mode.setup, {"", subject}});
      }
      user.modes.back().machine_cost = {};
      model.operations.add(user);
    }
  }
  CHECK(merged_size(model) == model.operations.size());
}

TEST_CASE("With twins, progress only improves, and a start keeps its order of them") {
  const Model model = plate_with_holes(40);
  std::vector<Progress> seen;
  const Result first =
      solve(model, {.on_progress = [&](const Progress& now) { seen.push_back(now); }});
  REQUIRE(first.status == Status::optimal);
  CHECK(std::ranges::is_sorted(seen, {}, &Progress::bound));
  CHECK(std::ranges::is_sorted(seen, std::greater{}, &Progress::cost));
  CHECK(seen.back().cost == first.cost());
  CHECK(seen.back().bound == first.cost());

  // The last hole on each side changes places with the first, and then a step is missing.
  Plan start = first.plan;
  for (Step& step : start.steps) {
    const std::size_t index = step.operation.index();
    step.operation = OperationId{index >= 119               ? index - 114
                                 : index >= 5 && index < 11 ? index + 114
                                                            : index};
  }
  const OperationId missing = start.steps.back().operation;
  start.steps.pop_back();
  Result repaired = solve(model, {.start = start});
  REQUIRE(repaired.cost() == first.cost());
  std::erase_if(repaired.plan.steps, [&](const Step& step) { return step.operation == missing; });
  CHECK(repaired.plan == start);
}
