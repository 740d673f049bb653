#include "search/rules/hard_order.hpp"

#include "search/local/sequence.hpp"

#include <cassert>

namespace ppl::search {
namespace {

/// Finds the transitive closure and the direct pairs in one pass. Operations are numbered in a
/// legal order, so the rows of all earlier ones are closed already. Going from the latest
/// predecessor to the earliest, one that a later one covers is not direct.
HardOrder close_order(BitRows pairs, const Routes& routes) {
  const std::vector<Ops> none(routes.route_of.size());
  HardOrder order{std::move(pairs), none, none, none, none};
  std::vector<Word> covered(order.ancestors.width());
  Ops stated;
  for (Op op = 0; op < none.size(); ++op) {
    stated.clear();
    for_each_bit(order.ancestors[op], [&](Op early) { stated.push_back(early); });
    std::ranges::fill(covered, 0);
    for (auto early = stated.rbegin(); early != stated.rend(); ++early) {
      assert(*early < op);
      if (has(covered, *early) || routes.excludes(op, *early)) {
        continue;
      }
      order.predecessors[op].push_back(*early);
      order.successors[*early].push_back(op);
      add(covered, *early);
      if (routes.implies(op, *early)) {
        order.required[op].push_back(*early);
        add_all(covered, order.ancestors[*early]);
      } else {
        order.avoidable[op].push_back(*early);
      }
    }
    assign(order.ancestors[op], covered);
  }
  return order;
}

} // namespace

BitRows stated_pairs(const Model& model, const Numbering& numbering) {
  BitRows pairs{words_for(numbering.size()), numbering.size()};
  std::vector<Word> earlier(pairs.width());
  for (const HardRule& rule : model.hard_rules) {
    std::ranges::fill(earlier, 0);
    for (const std::vector<OperationId>& list : rule.chain) {
      const Ops ops = numbering.ops_of(list);
      for (const Op op : ops) {
        add_all(pairs[op], earlier);
      }
      for (const Op op : ops) {
        add(earlier, op);
      }
    }
  }
  return pairs;
}

HardOrder HardOrder::compile(const Model& model, const Numbering& numbering, const Routes& routes) {
  return close_order(stated_pairs(model, numbering), routes);
}

HardOrder HardOrder::restricted_to(const Ops& kept, const Routes& kept_routes) const {
  BitRows pairs{words_for(kept.size()), kept.size()};
  for (Op late = 0; late < kept.size(); ++late) {
    for (Op early = 0; early < late; ++early) {
      if (precedes(kept[early], kept[late])) {
        add(pairs[late], early);
      }
    }
  }
  return close_order(std::move(pairs), kept_routes);
}

OrderChecker::OrderChecker(const HardOrder& order, Sequence& sequence)
    : order_{order}, sequence_{sequence}, seen_{static_cast<Index>(order.successors.size())} {}

/// A depth-first search from `op`. It goes on through each pending operation, and through a placed
/// one only if `visit` says so.
template <class Visit>
void OrderChecker::walk(const std::vector<Ops>& relatives, Op op, Visit visit) {
  seen_.clear();
  for (;; stack_.pop_back()) {
    for (const Op other : relatives[op]) {
      if ((sequence_.is_placed(other) ? visit(other) : sequence_.is_needed(other)) &&
          seen_.mark(other)) {
        stack_.push_back(other);
      }
    }
    sequence_.spend(8 + (2 * relatives[op].size()));
    if (stack_.empty()) {
      return;
    }
    op = stack_.back();
  }
}

[[gnu::flatten]] Window OrderChecker::window(Op op) {
  Window window{sequence_.head(), sequence_.tail()};
  walk(order_.predecessors, op, [&](Op other) {
    window.first = sequence_.is_before(window.first, other) ? other : window.first;
    return false;
  });
  walk(order_.successors, op, [&](Op other) {
    window.last = sequence_.is_before(other, window.last) ? other : window.last;
    return false;
  });
  return window;
}

Window OrderChecker::window(Segment segment) const {
  assert(sequence_.pending().empty());
  Window window{sequence_.head(), sequence_.tail()};
  for (Op op = segment.first; !sequence_.is_before(segment.last, op); op = sequence_[op].next) {
    for (const Op other : order_.predecessors[op]) {
      if (sequence_.is_placed(other) &&
          sequence_.lies_between(window.first, other, segment.first)) {
        window.first = other;
      }
    }
    for (const Op other : order_.successors[op]) {
      if (sequence_.is_placed(other) && sequence_.lies_between(segment.last, other, window.last)) {
        window.last = other;
      }
    }
    sequence_.spend(10 + (2 * order_.degree(op)));
  }
  return window;
}

void OrderChecker::clear_way_for(Op op) {
  assert(sequence_.is_placed(op));
  walk(order_.predecessors, op,
       [&](Op other) { return sequence_.is_before(op, other) && sequence_.take_out(other); });
  walk(order_.successors, op,
       [&](Op other) { return sequence_.is_before(other, op) && sequence_.take_out(other); });
}

} // namespace ppl::search
