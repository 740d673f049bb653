#include "search/core/plan_distance.hpp"

#include <algorithm>

namespace ppl::search {

PlanDistance::PlanDistance(const Model& model, const Problem& problem, const Plan& reference)
    : earlier_{words_for(problem.size()), problem.size()} {
  using tuning::ties::per_changed_mode, tuning::ties::per_pair;
  const Ops order = reference.steps.empty() ? problem.numbering.ops_of(model.operations.ids())
                                            : order_of(problem, reference);
  for (Index place = 1; place < order.size(); ++place) {
    assign(earlier_[order[place]], earlier_[order[place - 1]]);
    add(earlier_[order[place]], order[place - 1]);
  }

  std::vector<const Mode*> old_mode(model.operations.size(), nullptr);
  for (const Step& step : reference.steps) {
    old_mode[step.operation.index()] = find_mode(model, step);
  }
  for (ModeIndex index = 0; index < problem.outside(); ++index) {
    const PricedMode& mode = problem.modes[index];
    const OperationId id = problem.numbering.sources[mode.op];
    const Price as_written = std::min<Price>(mode.source, per_pair - 1);
    if (reference.steps.empty()) {
      of_mode_.push_back(as_written);
    } else {
      const bool kept = old_mode[id.index()] == &model.operations[id].modes[mode.source];
      of_mode_.push_back(kept ? 0 : per_changed_mode + as_written);
    }
  }
  const Price size = problem.size();
  span_ += size * ((per_pair * size) + per_changed_mode + per_pair);
}

Price PlanDistance::of(const Problem& problem, const Solution& solution) const {
  std::vector<Word> closed(earlier_.width(), ~Word{0});
  for (const ModeIndex step : solution.steps) {
    drop(closed, problem.modes[step].op);
  }
  Price distance = 0;
  for (const ModeIndex step : solution.steps) {
    add(closed, problem.modes[step].op);
    distance += of_mode(step) + of_jump(problem.modes[step].op, closed);
  }
  return distance;
}

} // namespace ppl::search
