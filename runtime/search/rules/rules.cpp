#include "search/rules/rules.hpp"

namespace ppl::search {

Numbering number_operations(const Model& model, const OrderGraph& graph, Cost unit) {
  const std::vector<bool> usable = usable_routes(model);
  Numbering numbering{.op_of = Ops(model.operations.size(), no_index), .unit = unit};
  for (const OperationId id : graph.order()) {
    if (const auto route = model.operations[id].route; !route || usable[route->index()]) {
      numbering.op_of[id.index()] = numbering.size();
      numbering.sources.push_back(id);
    }
  }
  return numbering;
}

Rules Rules::compile(const Model& model, const Numbering& numbering, const OrderGraph& graph) {
  Rules rules;
  rules.routes = Routes::compile(model, numbering);
  rules.order = HardOrder::compile(model, numbering, rules.routes);
  rules.same_setups = SameSetups::compile(model, numbering, rules.routes, graph);
  rules.soft_pairs = SoftPairs::compile(model, numbering, rules.routes, rules.order);
  rules.fixtures = Fixtures::compile(model, numbering, rules.routes, rules.order);
  rules.lay_out_states();
  return rules;
}

Rules Rules::restricted_to(const Ops& kept, const Ops& owned) const {
  assert(std::ranges::is_sorted(kept) && std::ranges::includes(kept, owned));
  Rules rules;
  rules.routes = routes.restricted_to(kept);
  rules.order = order.restricted_to(kept, rules.routes);
  rules.same_setups = same_setups.restricted_to(kept, routes);
  rules.soft_pairs = soft_pairs.restricted_to(kept, owned, routes, rules.routes, rules.order);
  rules.fixtures = fixtures.restricted_to(kept, routes);
  rules.lay_out_states();
  return rules;
}

bool Rules::may_go_early(Op op) const {
  return !routes.is_optional(op) && order.avoidable[op].empty() &&
         same_setups.groups_of[op].empty() && soft_pairs.late_in[op].empty();
}

void Rules::lay_out_states() {
  const Index bits = fixtures.place_flags(
      soft_pairs.place_flags(same_setups.flag(same_setups.groups.size()), routes));
  state_words_ = std::max<std::size_t>(words_for(bits), 1);
  for (Op op = 0; op < size(); ++op) {
    is_plain_.push_back(
        may_go_early(op) && soft_pairs.early_in[op].empty() && !fixtures.sets_flags(op) ? 1 : 0);
  }
}

std::optional<Price> Rules::step_with_rules(Bits state, Op op) const {
  routes.choose(state, op);
  if (!order.step(state, op, routes)) {
    return std::nullopt;
  }
  add(state, op);
  if (fixtures.sets_flags(op) && !fixtures.step(state, op, routes)) {
    return std::nullopt;
  }
  same_setups.step(state, op);
  return soft_pairs.step(state, op);
}

} // namespace ppl::search
