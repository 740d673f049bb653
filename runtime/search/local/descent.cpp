#include "search/local/descent.hpp"

#include "search/local/moves.hpp"
#include "search/tuning.hpp"

#include <array>
#include <bit>

namespace ppl::search {

Solution descend(const Problem& problem, const PlanDistance& distance, const Solution& solution,
                 Ticks ticks, const Stop& stop) {
  constexpr std::array moves{shift_segment, ruin_segments, shift_segment, convert_setup,
                             shift_segment, change_tool,   move_run,      close_setup};
  PlanEditor editor{problem, Random{0}};
  editor.sequence.load(solution);
  Solution best = solution;
  Price least = distance.of(problem, best);
  for (std::size_t turn = 0; least > 0 && editor.sequence.work() < ticks; ++turn) {
    if (editor.sequence.work() > tuning::ties::after_stop && turn % 64 == 0 && stop.reached()) {
      break;
    }
    editor.threshold = best.cost;
    moves[turn % moves.size()](editor);
    const bool legal = editor.complete();
    Solution tried =
        legal && editor.sequence.was_edited() ? editor.sequence.solution() : Solution{};
    if (tried.exists()) {
      const Price now = distance.of(problem, tried);
      editor.sequence.spend(problem.size() * 2 *
                            static_cast<Ticks>(std::bit_width(problem.size())));
      if (tried.cost < best.cost || now < least) {
        best = std::move(tried);
        least = now;
        editor.sequence.commit();
      }
    }
    editor.sequence.roll_back();
  }
  return best;
}

} // namespace ppl::search
