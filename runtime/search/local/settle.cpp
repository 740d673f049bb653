#include "search/local/settle.hpp"

#include "search/local/moves.hpp"

#include <array>

namespace ppl::search {

Solution settle(const Problem& problem, const Nearness& nearness, const Solution& solution,
                Ticks ticks, const Stop& stop) {
  constexpr Ticks grace = 3'000'000;
  constexpr std::array moves{shift_stretch, ruin_stretches, shift_stretch, convert_setup,
                             shift_stretch, change_tool,    move_run,      close_setup};
  Workbench bench{problem, Random{0}};
  bench.sequence.load(solution);
  Solution best = solution;
  Price distance = nearness.of(problem, best);
  for (std::size_t turn = 0; distance > 0 && bench.work() < ticks; ++turn) {
    if (bench.work() > grace && turn % 64 == 0 && stop.reached()) {
      break;
    }
    bench.threshold = best.cost;
    moves[turn % moves.size()](bench);
    const bool legal = bench.complete();
    Solution tried = legal && bench.sequence.was_edited() ? bench.sequence.solution() : Solution{};
    if (tried.exists()) {
      const Price now = nearness.of(problem, tried);
      bench.spend(problem.size() * (4 + words_for(problem.size())));
      if (tried.cost < best.cost || now < distance) {
        best = std::move(tried);
        distance = now;
        bench.sequence.commit();
      }
    }
    bench.sequence.roll_back();
  }
  return best;
}

} // namespace ppl::search
