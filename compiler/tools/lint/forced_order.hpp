// Proves that the hard rules force an order, whichever routes are chosen.
//
// A rule binds only operations that are in the plan, so an order carries through an operation of a
// route only if that route is chosen. A proof tries each route of each feature that it leans on.
#pragma once

#include "explain/cycles.hpp"
#include "explain/order_graph.hpp"
#include "tools/lint/effort.hpp"
#include "tools/lint/reach.hpp"

#include <optional>
#include <vector>

namespace ppl::lint {

using Operations = std::vector<OperationId>;

/// One edge of each rule that a proof uses.
using Proof = std::vector<frontend::OrderEdge>;

/// Every answer of true is proved. Once the effort is spent, every answer is false.
class ForcedOrder {
public:
  /// The graph must have no cycle.
  ForcedOrder(const frontend::Part& part, const frontend::OrderGraph& graph, Effort& effort);

  /// Later proofs will not use this rule, which the others must imply.
  void retire(frontend::RuleId rule) { retired_[rule] = true; }

  /// Whether the other rules put every pair of this one in order.
  bool implies(frontend::RuleId rule, Proof& proof);

  /// Whether each of `earlier` comes before each of `later`, in every plan that holds both.
  bool puts_all_before(const Operations& earlier, const Operations& later, Proof& proof);

  /// Whether one of `earlier` comes before one of `later`, in every plan that holds some of each.
  bool puts_one_before(const Operations& earlier, const Operations& later, Proof& proof);

private:
  struct Question {
    const Operations& sources;
    const Operations& targets;
    bool one_is_enough = false;
    std::optional<frontend::RuleId> doubted; ///< No path may start with this rule.
  };

  /// What one search found under the routes chosen so far.
  struct Outcome {
    bool proved = false;
    std::optional<FeatureId> depends_on; ///< If not, a feature whose route may decide it.
  };

  enum class Presence : std::uint8_t { in_plan, left_out, open };

  [[nodiscard]] Presence presence(OperationId id) const;
  bool precedes(OperationId source, const Operations& targets,
                std::optional<frontend::RuleId> doubted, Proof& proof);
  bool ask(const Question& question, Proof& proof);
  bool prove(const Question& question, Proof& proof);
  Outcome search(const Question& question, Proof& proof);
  void visit(const Question& question, frontend::Node node, bool is_source, Outcome& outcome);
  bool leads_to_goal(frontend::Node operation);
  void add_path(frontend::Node goal, const Question& question, Proof& proof);

  const frontend::Part& part_;
  const frontend::OrderGraph& graph_;
  Effort& effort_;
  Reach reach_;
  frontend::ById<frontend::RuleId, bool> retired_;
  frontend::ById<FeatureId, std::optional<RouteId>> chosen_;
  std::size_t searches_left_ = 0; ///< For the question in hand.

  // The state of one search. A mark counts only if it equals `stamp_`.
  std::size_t stamp_ = 0;
  std::vector<std::size_t> seen_;
  std::vector<std::size_t> wanted_;
  std::vector<std::optional<frontend::OrderEdge>> arrival_;
  std::vector<frontend::Node> goals_;
  std::vector<frontend::Node> found_;
  std::vector<frontend::Node> queue_;
};

} // namespace ppl::lint
