#include "explain/cycles.hpp"
#include "lower/pricing.hpp"
#include "model/forced_order.hpp"
#include "resolve/wording.hpp"
#include "rules/kinds.hpp"
#include "rules/soft.hpp"
#include "support/text.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/contradictions.hpp"
#include "tools/lint/lints.hpp"
#include "tools/lint/removal.hpp"

#include <algorithm>

namespace ppl::lint {
namespace {

using namespace frontend;

/// For the part and all its scenarios together: under a second.
constexpr std::size_t proof_steps = 60'000'000;
constexpr std::size_t loop_steps = 20'000'000;

std::string pair_phrase(const SoftPair& pair) {
  return in_quotes(pair.before.name) + " before " + in_quotes(pair.after.name);
}

class RuleLinter {
public:
  explicit RuleLinter(Context& context)
      : context_{context}, part_{context.part}, needless_{lint_repeats(context)} {}

  void run() {
    lint({}, part_.conditions);
    for (std::size_t index = 0; index < part_.scenarios.size(); ++index) {
      lint({ScenarioId{index}}, part_.scenarios[ScenarioId{index}].conditions);
    }
    if (proofs_.is_spent()) {
      context_.undecided.insert({&codes::redundant_precedence, &codes::soft_always_kept,
                                 &codes::soft_always_broken, &codes::soft_contradiction});
    }
    if (loops_.is_spent()) {
      context_.undecided.insert(&codes::soft_contradiction);
    }
  }

private:
  /// The soft pairs that the hard order leaves open, and the rule of each.
  struct OpenPairs {
    std::vector<SoftPair> pairs;
    std::vector<RuleId> rules;
  };

  [[nodiscard]] bool is_linted(RuleId id, RuleKind kind, const Selection& selection) const {
    const Rule& rule = part_.rules[id];
    return rule.kind == kind && rule.scenario == selection.scenario && !needless_[id] &&
           context_.in_root(rule.span);
  }

  /// A rule about a tag or `*` also speaks for operations that come later, or in an importer.
  [[nodiscard]] bool may_be_needless(RuleId id) const {
    const Rule& rule = part_.rules[id];
    return tags_in(rule).empty() &&
           std::ranges::none_of(rule.lists, [](const std::vector<Term>& list) {
             return std::ranges::any_of(list, &Term::is_wildcard);
           });
  }

  void lint(const Selection& selection, const Conditions& own) {
    const auto has = [&](RuleKind kind) {
      return std::ranges::any_of(own.rules,
                                 [&](RuleId id) { return is_linted(id, kind, selection); });
    };
    const bool has_soft = has(RuleKind::soft);
    if ((!has_soft && !has(RuleKind::hard)) || proofs_.is_spent()) {
      return;
    }
    std::vector<RuleId> rules = rules_in(part_, selection);
    std::erase_if(rules, [&](RuleId id) { return needless_[id] && part_.rules[id].is_order(); });
    const ChainGraph graph = order_graph(part_, rules);
    ForcedOrder order{graph, part_.rules.size(), routes_, proofs_};

    // Of two rules that imply each other, the later goes and the earlier is then needed.
    std::for_each(own.rules.rbegin(), own.rules.rend(), [&](RuleId id) {
      if (Proof proof; is_linted(id, RuleKind::hard, selection) && may_be_needless(id) &&
                       !proofs_.is_spent() &&
                       order.implies(id.index(), expand(part_, part_.rules[id]), proof)) {
        order.retire(id.index());
        needless_[id] = true;
        report(
            needless(codes::redundant_precedence, id, "other rules already imply this one", proof));
      }
    });
    if (has_soft) {
      lint_contradictions(selection, rules, open_pairs(selection, rules, order));
    }
    proofs_.spend(Reach::work_for(graph));
  }

  OpenPairs open_pairs(const Selection& selection, const std::vector<RuleId>& rules,
                       ForcedOrder& order) {
    const Prices prices{part_, selection};
    OpenPairs open;
    for (const RuleId id : rules) {
      const Rule& rule = part_.rules[id];
      if (rule.kind != RuleKind::soft) {
        continue;
      }
      std::vector<SoftPair> pairs = name_pairs(part_, rule);
      bool may_warn = is_linted(id, RuleKind::soft, selection);
      if (may_warn && may_be_needless(id) && is_always_kept(id, pairs, order)) {
        continue;
      }
      for (SoftPair& pair : pairs) {
        pair.penalty = prices.penalty(rule);
        if (Proof proof;
            !order.puts_one_before(pair.after.operations, pair.before.operations, proof)) {
          open.pairs.push_back(std::move(pair));
          open.rules.push_back(id);
        } else if (std::exchange(may_warn, false)) {
          warn_broken(rule, pair, proof);
        }
      }
    }
    return open;
  }

  bool is_always_kept(RuleId id, const std::vector<SoftPair>& pairs, ForcedOrder& order) {
    Proof proof;
    const bool kept = !pairs.empty() && std::ranges::all_of(pairs, [&](const SoftPair& pair) {
      return order.puts_all_before(pair.before.operations, pair.after.operations, proof);
    });
    if (kept) {
      report(needless(codes::soft_always_kept, id,
                      proof.empty() ? "no plan holds both sides of this soft rule"
                                    : "the hard order always keeps this soft rule",
                      proof));
    }
    return kept;
  }

  [[nodiscard]] std::string paid(Cost penalty, const Rule& rule) const {
    return to_string(penalty) + (lot_in(part_, {rule.scenario}) == Lot{} ? "" : " a piece");
  }

  void warn_broken(const Rule& rule, const SoftPair& pair, const Proof& proof) {
    Diagnostic warning = diagnose(codes::soft_always_broken, rule.span,
                                  "the hard order always breaks this soft rule");
    warning.with_label("no plan can put " + pair_phrase(pair));
    note_proof(warning, proof);
    warning.with_help("every plan that holds both pays " + paid(pair.penalty, rule) +
                      "; remove the rule, or turn it round");
    report(std::move(warning));
  }

  /// Once no more warnings are shown, further proofs would only raise a count.
  void report(Diagnostic warning) {
    context_.report(std::move(warning));
    if (context_.compilation.diagnostics.dropped_count() > 0) {
      proofs_.spend(proof_steps);
    }
  }

  [[nodiscard]] Diagnostic needless(const Code& code, RuleId id, std::string message,
                                    const Proof& proof) const {
    const Span span = part_.rules[id].span;
    Diagnostic warning = diagnose(code, span, std::move(message));
    note_proof(warning, proof);
    warning.fix = remove(context_.compilation, span, "remove the rule", FixSafety::keeps_meaning);
    return warning;
  }

  void note_proof(Diagnostic& warning, const Proof& proof) const {
    for (std::size_t index = 0; index < std::min(proof.size(), most_notes); ++index) {
      const auto& [before, after, label] = proof[index];
      const Rule& rule = part_.rules[RuleId{label}];
      warning.with_note(rule.span, order_phrase(part_, rule, before, after));
    }
    if (proof.size() > most_notes) {
      warning.with_note({}, "and more rules");
    }
  }

  void lint_contradictions(const Selection& selection, const std::vector<RuleId>& rules,
                           const OpenPairs& open) {
    if (open.pairs.size() < 2 || proofs_.is_spent()) {
      return;
    }
    const ChainGraph graph = order_graph(part_, rules, open.pairs);
    proofs_.spend(graph.edge_count());
    for (const Contradiction& found : find_contradictions(routes_, graph, open.pairs, loops_)) {
      std::optional<std::size_t> last;
      bool is_allowed = false;
      for (const std::size_t pair : found.pairs) {
        const RuleId id = open.rules[pair];
        last = is_linted(id, RuleKind::soft, selection) ? pair : last;
        is_allowed |= context_.compilation.allowances.silence(codes::soft_contradiction,
                                                              part_.rules[id].span);
      }
      if (last && !is_allowed && found.pairs.size() > 1) {
        context_.report(describe(found, open, *last));
      }
    }
  }

  [[nodiscard]] Diagnostic describe(const Contradiction& found, const OpenPairs& open,
                                    std::size_t last) const {
    const auto wants = [&](std::size_t index) {
      const SoftPair& pair = open.pairs[index];
      return "wants " + pair_phrase(pair) + ", at a penalty of " + to_string(pair.penalty) +
             reason_of(part_.rules[open.rules[index]]);
    };
    const Rule& rule = part_.rules[open.rules[last]];
    std::string message = "soft rules contradict each other" + in_scenario(part_, rule.scenario);
    if (found.penalty > Cost{}) {
      message += found.in_every_plan ? ": every plan" : ": every plan that they all apply to";
      message += " pays at least " + paid(found.penalty, rule);
    }
    Diagnostic warning = diagnose(codes::soft_contradiction, rule.span, std::move(message));
    warning.with_label(wants(last));
    for (const std::size_t pair : found.pairs) {
      if (pair != last) {
        warning.with_note(part_.rules[open.rules[pair]].span, "this rule " + wants(pair));
      }
    }
    for (const RuleId id : found.hard_rules) {
      const Rule& hard = part_.rules[id];
      warning.with_note(hard.span, type_of(hard).ordering()->closes_loop(hard));
    }
    clip_notes(warning, most_notes);
    return warning;
  }

  Context& context_;
  const Part& part_;
  ById<RuleId, bool> needless_; ///< Repeated or implied, and so reported already.
  RouteChoice routes_{part_};
  Effort proofs_{proof_steps};
  Effort loops_{loop_steps};
};

} // namespace

void lint_rules(Context& context) {
  RuleLinter{context}.run();
}

} // namespace ppl::lint
