#include "search/core/plan_distance.hpp"

#include <algorithm>

namespace ppl::search {

PlanDistance::PlanDistance(const Model& model, const Problem& problem, const Plan& reference)
    : earlier_{words_for(problem.size()), problem.size()}, places_(problem.size(), no_index) {
  using tuning::ties::per_changed_mode, tuning::ties::per_pair;
  const Ops order = reference.steps.empty() ? problem.numbering.ops_of(model.operations.ids())
                                            : order_of(problem, reference);
  for (Index place = 0; place < order.size(); ++place) {
    places_[order[place]] = place;
  }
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
  // A Fenwick tree counts the later steps that the reference has earlier.
  std::vector<Index> later(problem.size() + 1, 0);
  Price distance = 0;
  for (auto step = solution.steps.rbegin(); step != solution.steps.rend(); ++step) {
    distance += of_mode(*step);
    if (const Index place = places_[problem.modes[*step].op]; place != no_index) {
      for (Index at = place; at > 0; at &= at - 1) {
        distance += tuning::ties::per_pair * later[at];
      }
      for (Index at = place + 1; at < later.size(); at += at & (~at + 1)) {
        ++later[at];
      }
    }
  }
  return distance;
}

} // namespace ppl::search
