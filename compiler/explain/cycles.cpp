#include "explain/cycles.hpp"

#include "resolve/codes.hpp"
#include "resolve/wording.hpp"
#include "support/unicode.hpp"

#include <algorithm>
#include <array>

namespace ppl::frontend {
namespace {

std::string spell_out(const Part& part, const Cycle& cycle) {
  constexpr std::size_t most_named = 12;
  const auto name = [&](OperationId id) { return clip(part.operations[id].name, 40); };
  std::string text;
  for (std::size_t index = 0; index < std::min(cycle.size(), most_named); ++index) {
    text += name(cycle[index].before) + " -> ";
  }
  return text + (cycle.size() > most_named ? "... -> " : "") + name(cycle.front().before);
}

} // namespace

ChainGraph order_graph(const Part& part, const std::vector<RuleId>& rules,
                       std::span<const SoftPair> soft_pairs) {
  Chains chains{part.operations.size()};
  std::vector<std::array<std::size_t, 1>> singles;
  for (const RuleId id : rules) {
    const Rule& rule = part.rules[id];
    if (!rule.is_order()) {
      continue;
    }
    // Most lists name one operation, and those need no memory of their own.
    singles.clear();
    for (const std::vector<Term>& list : rule.lists) {
      if (list.size() == 1 && list.front().operations.size() == 1) {
        singles.push_back({list.front().operations.first});
      }
    }
    if (singles.size() == rule.lists.size()) {
      chains.add_chain(singles, id.index());
    } else {
      chains.add_chain(expand(part, rule), id.index());
    }
  }
  for (std::size_t index = 0; const SoftPair& pair : soft_pairs) {
    chains.add_junction(pair.before.operations, pair.after.operations, index++);
  }
  return ChainGraph{chains};
}

std::vector<Cycle> find_cycles(const Part& part, const Selection& selection) {
  const ChainGraph graph = order_graph(part, rules_in(part, selection));
  if (topological_order(graph).size() == graph.size()) {
    return {};
  }
  std::vector<Cycle> cycles;
  for (const std::vector<Node>& nodes : shortest_cycles(graph, graph.item_count())) {
    Cycle& cycle = cycles.emplace_back();
    OperationId before{nodes.front()};
    for (std::size_t at = 1; at <= nodes.size(); ++at) {
      if (const Node node = nodes[at % nodes.size()]; !graph.is_junction(node)) {
        cycle.push_back({before, OperationId{node}, RuleId{graph.label_of(nodes[at - 1])}});
        before = OperationId{node};
      }
    }
  }
  return cycles;
}

Diagnostic describe_cycle(const Part& part, const Cycle& cycle) {
  // The rule that is written last is the likeliest to be new, and a scenario's always is.
  const Rule& last = part.rules[std::ranges::max(cycle, {}, &OrderEdge::rule).rule];
  Diagnostic error = diagnose(codes::precedence_cycle, last.span,
                              "precedence cycle" + in_scenario(part, last.scenario) + ": " +
                                  spell_out(part, cycle));
  error.with_label("this rule closes the loop");
  bool has_written_order = false;
  for (const OrderEdge& edge : cycle) {
    const Rule& rule = part.rules[edge.rule];
    has_written_order = has_written_order || rule.kind == RuleKind::written_order;
    error.with_note(rule.span, order_phrase(part, rule, edge.before, edge.after));
  }
  clip_notes(error, 40);
  error.with_help(
      has_written_order
          ? "remove one rule, make it 'soft', or reorder the feature or mark it 'unordered'"
          : "remove one rule, or make it 'soft'");
  return error;
}

} // namespace ppl::frontend
