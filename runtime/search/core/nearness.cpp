#include "search/core/nearness.hpp"

#include <algorithm>
#include <numeric>

namespace ppl::search {

Nearness::Nearness(const Model& model, const Problem& problem, const Plan& reference)
    : earlier_{words_for(problem.size()), problem.size()} {
  Ops order = order_of(problem, reference);
  if (reference.steps.empty()) {
    order.resize(problem.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](Op op) { return problem.sources[op]; });
  }
  for (Index place = 1; place < order.size(); ++place) {
    assign(earlier_[order[place]], earlier_[order[place - 1]]);
    add(earlier_[order[place]], order[place - 1]);
  }

  // A changed mode is a changed line of the plan file, as is a step that moves past a few others.
  constexpr Price per_changed_mode = 3 * per_pair;
  std::vector<const Mode*> old_mode(model.operations.size(), nullptr);
  for (const Step& step : reference.steps) {
    old_mode[step.operation.index()] = find_mode(model, step);
  }
  for (ModeIndex index = 0; index < problem.outside(); ++index) {
    const PricedMode& mode = problem.modes[index];
    const OperationId id = problem.sources[mode.op];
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

Price Nearness::of(const Problem& problem, const Solution& solution) const {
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
