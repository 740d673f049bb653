#include "tools/diff/forced_order.hpp"

#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

#include <set>

using namespace ppl;

TEST_CASE("an order is forced exactly if no plan has it the other way round") {
  int forced = 0;
  for (std::uint64_t seed = 1; seed <= testing::trials(400); ++seed) {
    const Model model = testing::random_model(seed, {.min_operations = 5,
                                                     .modes = 1,
                                                     .soft_pairs = false,
                                                     .same_setups = false,
                                                     .missing_modes = false});
    std::set<std::pair<OperationId, OperationId>> seen;
    testing::for_each_plan(model, [&](const Plan& plan, Cost) {
      for (std::size_t late = 1; late < plan.steps.size(); ++late) {
        for (std::size_t early = 0; early < late; ++early) {
          seen.emplace(plan.steps[early].operation, plan.steps[late].operation);
        }
      }
    });
    const diff::ForcedOrder order{model};
    for (const OperationId first : model.operations.ids()) {
      for (const OperationId second : model.operations.ids()) {
        CAPTURE(seed, first.index(), second.index());
        const bool never_reversed = first != second && !seen.contains({second, first});
        REQUIRE(order.forces(first, second) == never_reversed);
        forced += never_reversed ? 1 : 0;
      }
    }
  }
  CHECK(forced > 400);
}
