#include "ppl/solve.hpp"
#include "quote/cost_curve.hpp"
#include "support/random.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

#include <algorithm>
#include <stdexcept>

using namespace ppl;

namespace {

constexpr Lot largest{40};

Model small_model(std::uint64_t seed) {
  return testing::random_model(seed, {.operations = 5, .modes = 3});
}

/// One operation, and a machine for each pair of a setup and a cost for each piece.
Model choice_of(const std::vector<std::pair<int, int>>& machines) {
  Model model;
  Operation operation{"cut", "", model.features.add({"f", ""})};
  const ToolId tool = model.tools.add({"t", ""});
  const SetupId setup = model.setups.add({"z"});
  const DirectionId direction = model.directions.add({"z"});
  for (const auto& [per_lot, per_piece] : machines) {
    const MachineId machine =
        model.machines.add({"m" + std::to_string(model.machines.size()), "", Cost::whole(per_lot)});
    operation.modes.push_back({machine, tool, setup, direction, Cost::whole(per_piece)});
  }
  model.operations.add(operation);
  return model;
}

std::vector<std::int64_t> ends_of(const Quote& quoted) {
  std::vector<std::int64_t> ends;
  ends.reserve(quoted.ranges.size());
  for (const LotRange& range : quoted.ranges) {
    ends.push_back(range.to.pieces());
  }
  return ends;
}

/// All that a range claims, against enumeration for each of its lots.
void check_range(Model model, const LotRange& range) {
  const std::int64_t from = range.from.pieces();
  const std::int64_t to = range.to.pieces();
  REQUIRE(from <= to);
  for (std::int64_t pieces = from; pieces <= to; ++pieces) {
    CAPTURE(pieces);
    model.lot = Lot{pieces};
    const Cost least = *testing::cheapest_cost(model);
    const Evaluation evaluation = verify(model, range.plan);
    REQUIRE(evaluation.legal());
    REQUIRE((evaluation.cost() == range.cost.at(model.lot).total()));
    REQUIRE((range.status != Status::optimal || evaluation.cost() == least));
    REQUIRE((range.bound_from <= least));
    REQUIRE(((Lot{to - pieces} * range.bound_from) + (Lot{pieces - from} * range.bound_to) <=
             Lot{to - from} * least));
  }
}

void check_quote(const Model& model, const QuoteOptions& options, const Quote& quoted) {
  const LotRange* previous = nullptr;
  for (const LotRange& range : quoted.ranges) {
    check_range(model, range);
    REQUIRE(range.from.pieces() == (previous != nullptr ? previous->to.pieces() + 1 : 1));
    if (previous != nullptr) { // Neither neighbour could take the other's place.
      REQUIRE((range.cost.at(range.from).total() < previous->cost.at(range.from).total()));
      REQUIRE((range.cost.at(previous->from).total() > previous->cost.at(previous->from).total()));
    }
    previous = &range;
  }
  REQUIRE((quoted.ranges.back().to == options.up_to));
  REQUIRE(quoted.lots.size() == options.lots.size());
  for (std::size_t index = 0; index < options.lots.size(); ++index) {
    REQUIRE((quoted.lots[index].from == options.lots[index]));
    REQUIRE((quoted.lots[index].to == options.lots[index]));
    check_range(model, quoted.lots[index]);
  }
}

} // namespace

TEST_CASE("a quote has the best plan for every lot, in a few solves") {
  const QuoteOptions options{.up_to = largest, .lots = {Lot{7}, Lot{900}}, .solve = {.threads = 1}};
  std::size_t most_ranges = 0;
  for (std::uint64_t seed = 1; seed <= testing::trials(250); ++seed) {
    CAPTURE(seed);
    const Model model = small_model(seed);
    const Quote quoted = quote(model, options);
    if (!testing::cheapest_cost(model)) {
      REQUIRE(quoted.status == Status::infeasible);
      REQUIRE(quoted.ranges.empty());
      continue;
    }
    REQUIRE(quoted.status == Status::optimal);
    check_quote(model, options, quoted);
    CHECK(quoted.solves <= 4 * quoted.ranges.size());
    most_ranges = std::max(most_ranges, quoted.ranges.size());
  }
  CHECK(most_ranges >= 3);
}

TEST_CASE(
    "a quote that is cut short, or has no proofs, still covers every lot and claims no more") {
  QuoteOptions options{.up_to = largest, .lots = {Lot{7}, Lot{900}}, .solve = {.threads = 1}};
  std::stop_source stop;
  std::size_t most_solves = 1;
  SECTION("no time") {
    options.solve.time_limit = Seconds{0};
  }
  SECTION("a stop request in the second solve") {
    options.on_solve = [&](Lot lot) { static_cast<void>(lot > Lot{1} && stop.request_stop()); };
    most_solves = 2;
  }
  SECTION("a poor heuristic") {
    options.solve.algorithm = Algorithm::ga;
    options.solve.population = {.size = 2, .iterations = 1};
    most_solves = 20;
  }
  int unproved = 0;
  for (std::uint64_t seed = 1; seed <= testing::trials(100); ++seed) {
    CAPTURE(seed);
    stop = {};
    options.solve.stop = stop.get_token();
    const Model model = small_model(seed);
    const Quote quoted = quote(model, options);
    CHECK(quoted.solves <= most_solves);
    if (!quoted.ranges.empty()) {
      check_quote(model, options, quoted);
    }
    unproved += quoted.status == Status::feasible ? 1 : 0;
  }
  CHECK(unproved > 10);
}

TEST_CASE("a large part with no proofs takes ten solves at most, the lots asked for among them") {
  const Model model = testing::random_model(3, {.min_operations = 60,
                                                .operations = 60,
                                                .same_setups = false,
                                                .missing_modes = false,
                                                .lots = false,
                                                .fixtures = false});
  std::vector<Lot> solved;
  const Quote quoted = quote(model, {.lots = {Lot{50}},
                                     .solve = {.algorithm = Algorithm::ga, .population = {4, 5}},
                                     .on_solve = [&](Lot lot) { solved.push_back(lot); }});
  CHECK(quoted.status == Status::feasible);
  CHECK(solved.size() <= 10);
  CHECK(std::ranges::count(solved, Lot{50}) == 1);
}

TEST_CASE("a plan that only ties gets no range, and the earlier plan keeps a tie") {
  using Ends = std::vector<std::int64_t>;
  CHECK(ends_of(quote(choice_of({{0, 3}, {10, 2}, {20, 1}}))) == Ends{10, 10'000});
  CHECK(ends_of(quote(choice_of({{0, 3}, {2, 1}}))) == Ends{10'000});
  CHECK(ends_of(quote(choice_of({{0, 3}, {20, 1}}), {.up_to = Lot{10}})) == Ends{10});
  CHECK(ends_of(quote(choice_of({{0, 3}, {20, 1}}), {.up_to = Lot{11}})) == Ends{10, 11});
  CHECK(quote(choice_of({{5, 1}, {5, 1}})).solves == 2);
  CHECK(quote(choice_of({{5, 1}}), {.up_to = Lot{1}}).solves == 1);
}

TEST_CASE("the bound is the best that concavity gives, to within rounding") {
  Random random{1};
  for (std::uint64_t trial = 0; trial < testing::trials(200); ++trial) {
    CostCurve curve;
    std::vector<std::pair<int, int>> points{{0, 0}};
    for (int count = 0; count < 6; ++count) {
      const auto [lot, bound] = points.emplace_back(random.between(1, 20), random.below(100));
      curve.add_bound(Lot{lot}, Cost::whole(bound));
    }
    for (int lot = 1; lot <= 25; ++lot) {
      double best = 0;
      for (const auto& [left, low] : points) {
        for (const auto& [right, high] : points) {
          const double along = right > lot ? 1.0 * (lot - left) / (right - left) : 0;
          best = left <= lot ? std::max(best, low + (along * (high - low))) : best;
        }
      }
      REQUIRE(curve.bound_at(Lot{lot}).approximate() == Approx(best).margin(2e-6));
    }
  }
}

TEST_CASE("a lot that is out of range or would overflow is refused") {
  const Model model = choice_of({{0, 1'000'000}});
  CHECK_THROWS_AS(quote(model, {.up_to = Lot{0}}), std::invalid_argument);
  CHECK_THROWS_AS(quote(model, {.lots = {Lot{-1}}}), std::invalid_argument);
  CHECK_THROWS_WITH(quote(model, {.lots = {Lot{2'000'000}}}),
                    Catch::Matchers::EndsWith("largest lot is 1152921"));
  CHECK(quote(model, {.up_to = Lot{1'152'921}}).status == Status::optimal);
}
