#include "explain/cycles.hpp"

#include "explain/order_graph.hpp"
#include "resolve/codes.hpp"
#include "resolve/compilation.hpp"
#include "resolve/wording.hpp"
#include "support/unicode.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

/// Edges followed, after which each knot keeps the shortest loop found so far.
constexpr std::size_t most_cycle_work = 100'000'000;

/// Searches breadth first from each operation in turn. No later loop needs an operation that has
/// had its turn, so it is removed, along with all that only it kept in a loop.
class LoopFinder {
public:
  explicit LoopFinder(const OrderGraph& graph)
      : graph_{graph}, knot_{graph.components()}, entries_(graph.size()), seen_from_(graph.size()),
        arrival_(graph.operation_count()) {
    for (Node node = 0; node < graph.size(); ++node) {
      for (const Node next : graph.successors(node)) {
        entries_[next] += knot_[next] == knot_[node] ? 1 : 0;
      }
    }
  }

  std::vector<Cycle> run() {
    std::vector<Cycle> loops;
    std::map<std::uint32_t, std::size_t> loop_of_knot;
    for (Node start = 0; start < graph_.operation_count(); ++start) {
      if (entries_[start] == 0) {
        continue;
      }
      const auto [entry, is_new] = loop_of_knot.emplace(knot_[start], loops.size());
      Cycle& best = is_new ? loops.emplace_back() : loops[entry->second];
      if (is_new || (best.size() > 2 && work_ < most_cycle_work)) {
        shorten(best, start);
      }
      remove(start);
    }
    return loops;
  }

private:
  void shorten(Cycle& best, Node start) {
    std::vector<Node> level{start};
    for (std::size_t length = 1; !level.empty() && (best.empty() || length < best.size());
         ++length) {
      std::vector<Node> next_level;
      for (const Node operation : level) {
        step(start, operation, next_level);
      }
      if (seen_from_[start] == start + 1) {
        best = trace(start);
        return;
      }
      level = std::move(next_level);
    }
  }

  void step(Node start, Node operation, std::vector<Node>& reached) {
    passing_.assign(1, operation);
    for (std::size_t index = 0; index < passing_.size(); ++index) {
      const Node node = passing_[index];
      for (const Node next : graph_.successors(node)) {
        ++work_;
        if (knot_[next] != knot_[start] || entries_[next] == 0 ||
            std::exchange(seen_from_[next], start + 1) == start + 1) {
          continue;
        }
        if (graph_.is_gate(next)) {
          passing_.push_back(next);
        } else {
          arrival_[next] = {OperationId{operation}, OperationId{next}, graph_.rule_of(node)};
          reached.push_back(next);
        }
      }
    }
  }

  [[nodiscard]] Cycle trace(Node start) const {
    Cycle loop{arrival_[start]};
    while (node_of(loop.back().before) != start) {
      loop.push_back(arrival_[node_of(loop.back().before)]);
    }
    std::ranges::reverse(loop);
    return loop;
  }

  void remove(Node start) {
    entries_[start] = 0;
    passing_.assign(1, start);
    for (std::size_t index = 0; index < passing_.size(); ++index) {
      for (const Node next : graph_.successors(passing_[index])) {
        if (knot_[next] != knot_[start] || entries_[next] == 0) {
          continue;
        }
        if (--entries_[next] == 0) {
          passing_.push_back(next);
        }
      }
    }
  }

  const OrderGraph& graph_;
  std::vector<std::uint32_t> knot_;
  std::vector<std::uint32_t> entries_; ///< Edges from inside the knot; 0 once a node is removed.
  std::vector<Node> seen_from_;        ///< One more than the last start that reached the node.
  std::vector<OrderEdge> arrival_;
  std::vector<Node> passing_;
  std::size_t work_ = 0;
};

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

std::vector<Cycle> find_cycles(const Part& part, const Selection& selection) {
  const OrderGraph graph{part, rules_in(part, selection)};
  if (graph.topological_order().size() == graph.size()) {
    return {};
  }
  return LoopFinder{graph}.run();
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
