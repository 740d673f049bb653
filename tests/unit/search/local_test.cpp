#include "cases.hpp"
#include "search/local/best_modes.hpp"
#include "search/local/descent.hpp"
#include "search/local/metropolis.hpp"
#include "search/local/moves.hpp"
#include "search/local/neighbours.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/trials.hpp"

#include <algorithm>

using namespace ppl;
using namespace ppl::search;
using namespace ppl::testing;

namespace {

Neighbours neighbours_of(const Problem& problem) {
  Ticks work = 0;
  return {problem, assignment(problem, {}, work).value()};
}

/// Tries a move again and again, and gives the number of times that it changed the plan.
int exercise(void (*move)(PlanEditor&), const Model& model, std::uint64_t seed) {
  const Problem problem = make_problem(model);
  const Neighbours neighbours = neighbours_of(problem);
  PlanEditor editor{problem, Random{seed}};
  editor.neighbours = &neighbours;
  Solution now = first_solution(model, problem);
  editor.sequence.load(now);
  int changes = 0;
  for (int attempt = 0;
       attempt < 40 && (move != change_route || !problem.rules.routes.choices.empty()); ++attempt) {
    editor.threshold = now.cost + (attempt % 2 == 0 ? now.cost : 0);
    move(editor);
    if (editor.complete()) {
      editor.sequence.commit();
      changes += editor.sequence.solution().steps != now.steps ? 1 : 0;
      now = editor.sequence.solution();
      require_sound(model, problem, now);
    } else {
      editor.sequence.roll_back();
      REQUIRE(editor.sequence.solution().steps == now.steps);
      REQUIRE(editor.sequence.cost() == now.cost);
    }
  }
  return changes;
}

} // namespace

TEST_CASE("Each move keeps the plan legal and its cost exact, or is undone whole") {
  const std::vector moves{ruin_segments, ruin_related,     close_setup,  open_setup,
                          convert_setup, change_tool,      change_route, move_run,
                          shift_segment, exchange_segments};
  for (std::size_t move = 0; move < moves.size(); ++move) {
    int changes = 0;
    for (std::uint64_t seed = 0; seed < testing::trials(250); ++seed) {
      CAPTURE(move, seed);
      changes += exercise(moves[move], larger_model(seed, 1 + static_cast<int>(seed % 16)), seed);
    }
    CAPTURE(move);
    CHECK(changes > 50);
  }
}

TEST_CASE("The shortest path gives the cheapest modes for an order") {
  for_each_solvable([](const Case& one, const Problem& problem) {
    if (one.seed % 4 != 0) {
      return;
    }
    Ticks work = 0;
    const Solution solution =
        best_modes(problem, order_of(problem, cheapest_plan(one.model).value()), work);
    require_sound(one.model, problem, solution);
    REQUIRE(problem.to_cost(solution.cost) == *one.cheapest);
  });
}

TEST_CASE("Annealing alone reaches the optimum of nearly every tiny part") {
  int parts = 0;
  int hits = 0;
  for_each_solvable([&](const Case& one, const Problem& problem) {
    if (one.seed % 5 != 0) {
      return;
    }
    Metropolis annealer{problem, nullptr, Random{one.seed}};
    annealer.restart(first_solution(one.model, problem));
    annealer.run(static_cast<double>(annealer.best().cost) / 10, 300'000);
    require_sound(one.model, problem, annealer.best());
    REQUIRE(problem.to_cost(annealer.best().cost) >= *one.cheapest);
    ++parts;
    hits += problem.to_cost(annealer.best().cost) == *one.cheapest ? 1 : 0;
  });
  CHECK(100 * hits >= 98 * parts);
}

TEST_CASE("The descent keeps an optimal plan's cost, and never moves away from the reference") {
  int nearer = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(100); ++seed) {
    CAPTURE(seed);
    const Model model = larger_model(seed, 10);
    const Problem problem = make_problem(model);
    const PlanDistance distance{model, problem, {}};
    const Solution optimum = run_beam(problem, {cheapest_use(problem)}).best;
    const Solution result = descend(problem, distance, optimum, 300'000, {});
    require_sound(model, problem, result);
    REQUIRE(result.cost == optimum.cost);
    REQUIRE(distance.of(problem, result) <= distance.of(problem, optimum));
    nearer += distance.of(problem, result) < distance.of(problem, optimum) ? 1 : 0;
  }
  CHECK(nearer > 20);
}
