// Proves that the hard rules force an order, whichever routes are chosen.
//
// A rule binds only operations that are in the plan, so an order carries through an operation of a
// route only if that route is chosen. A proof tries each route of each feature that it leans on.
#pragma once

#include "model/adjacency.hpp"
#include "model/route_choice.hpp"
#include "support/effort.hpp"

#include <optional>
#include <vector>

namespace ppl {

/// Two operations that one rule puts in order.
struct ProofStep {
  OperationId before;
  OperationId after;
  std::size_t rule; ///< The label of its junctions.
};

/// One step for each rule that a proof uses.
using Proof = std::vector<ProofStep>;

/// Every answer of true is proved. Once the effort is spent, every answer is false.
class ForcedOrder {
public:
  using Operations = std::vector<OperationId>;

  /// The graph must have no cycle. The labels of its junctions are below `rules`. Each question
  /// finds no route chosen, and leaves none.
  ForcedOrder(const ChainGraph& graph, std::size_t rules, RouteChoice& routes, Effort& effort);

  /// Later proofs will not use this rule, which the others must imply.
  void retire(std::size_t rule) { retired_[rule] = true; }

  /// Whether the other rules put every pair of this one, whose chain is `lists`, in order.
  bool implies(std::size_t rule, const std::vector<Operations>& lists, Proof& proof);

  /// Whether each of `earlier` comes before each of `later`, in every plan that holds both.
  bool puts_all_before(const Operations& earlier, const Operations& later, Proof& proof);

  /// Whether one of `earlier` comes before one of `later`, in every plan that holds some of each.
  bool puts_one_before(const Operations& earlier, const Operations& later, Proof& proof);

private:
  struct Question {
    const Operations& sources;
    const Operations& targets;
    bool one_is_enough = false;
    std::optional<std::size_t> doubted; ///< No path may start with this rule.
  };

  /// What one search found under the routes chosen so far.
  struct Finding {
    bool proved = false;
    std::optional<FeatureId> depends_on; ///< If not, a feature whose route may decide it.
  };

  bool precedes(OperationId source, const Operations& targets, std::optional<std::size_t> doubted,
                Proof& proof);
  bool ask(const Question& question, Proof& proof);
  bool prove(const Question& question, Proof& proof);
  Finding search(const Question& question, Proof& proof);
  void visit(const Question& question, Node node, bool is_source, Finding& finding);
  bool leads_to_goal(Node operation);
  void add_path(Node goal, const Question& question, Proof& proof);

  const ChainGraph& graph_;
  RouteChoice& routes_;
  Effort& effort_;
  Reach reach_;
  std::vector<bool> retired_;
  std::size_t searches_left_ = 0; ///< For the question in hand.

  // The state of one search. A mark counts only if it equals `stamp_`.
  std::size_t stamp_ = 0;
  std::vector<std::size_t> seen_;
  std::vector<std::size_t> wanted_;
  std::vector<std::optional<ProofStep>> arrival_;
  std::vector<Node> goals_;
  std::vector<Node> found_;
  std::vector<Node> queue_;
};

/// Asks of all pairs at once, and leaves out those that the others force. It tries the routes of
/// only one feature at a time, so it may keep a pair that ForcedOrder could prove. `rank` gives the
/// operations distinct places; a pair that runs against it stays, and forces nothing.
[[nodiscard]] Adjacency without_forced(const Model& model, Adjacency pairs,
                                       const std::vector<std::size_t>& rank);

} // namespace ppl
