#include "search/local/inserter.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

/// Where only transfers have a price, a step may add less than its own cost.
bool may_be_short_cut(const PricedMode& mode) {
  return mode.setup == 0 && mode.load == 0;
}

} // namespace

Inserter::Inserter(const Problem& problem, const Sequence& sequence)
    : problem_{&problem}, sequence_{&sequence}, op_seen_(problem.size(), 0),
      clamping_seen_(problem.clampings, 0) {}

template <bool Backward>
Op Inserter::nearest_relative(Op op) {
  const Sequence& sequence = *sequence_;
  Op nearest = Backward ? sequence.head() : sequence.tail();
  ++stamp_;
  for (Op current = op;; stack_.pop_back()) {
    const Rules::Links& links = problem_->rules.ops[current];
    const Ops& relatives = Backward ? links.predecessors : links.successors;
    for (const Op other : relatives) {
      if (sequence.is_placed(other)) {
        nearest = (sequence[other].rank > sequence[nearest].rank) == Backward ? other : nearest;
      } else if (op_seen_[other] != stamp_ && sequence.is_needed(other)) {
        op_seen_[other] = stamp_;
        stack_.push_back(other);
      }
    }
    work_ += 8 + (2 * relatives.size());
    if (stack_.empty()) {
      return nearest;
    }
    current = stack_.back();
  }
}

Window Inserter::window(Op op) {
  return {nearest_relative<true>(op), nearest_relative<false>(op)};
}

/// If a fellow member is placed, narrows the window to its run and gives its clamping.
Index Inserter::join_group(Op op, Window& window) {
  const Sequence& sequence = *sequence_;
  for (const Index group : problem_->rules.ops[op].groups) {
    for (const Op member : problem_->rules.groups[group]) {
      if (!sequence.is_placed(member)) {
        continue;
      }
      const Index clamping = sequence[member].mode.clamping;
      Window run{member, member};
      for (; sequence[run.first].mode.clamping == clamping; work_ += 2) {
        run.first = sequence[run.first].previous;
      }
      for (; sequence[run.last].mode.clamping == clamping; work_ += 2) {
        run.last = sequence[run.last].next;
      }
      const auto rank = [&](Op step) { return sequence[step].rank; };
      window = {std::ranges::max(window.first, run.first, {}, rank),
                std::ranges::min(window.last, run.last, {}, rank)};
      return clamping;
    }
  }
  return no_index;
}

void Inserter::find_thresholds(Op op) {
  const Rules& rules = problem_->rules;
  thresholds_.clear();
  const Sequence& sequence = *sequence_;
  for (const Index soft : rules.ops[op].soft_before) {
    if (const Sequence::SoftState& state = sequence.soft(soft); !state.broken) {
      thresholds_.push_back({sequence[state.first_late].rank, rules.softs[soft].penalty, true});
    }
  }
  for (const Index soft : rules.ops[op].soft_after) {
    if (const Sequence::SoftState& state = sequence.soft(soft); !state.broken) {
      thresholds_.push_back({sequence[state.last_early].rank, rules.softs[soft].penalty, false});
    }
  }
  work_ += 2 * (rules.ops[op].soft_before.size() + rules.ops[op].soft_after.size());
}

inline Price Inserter::consider(const PricedMode& mode, Op after) {
  const Sequence::Rank rank = (*sequence_)[after].rank;
  if (rank - from_ >= span_) {
    work_ += 3;
    return infinite;
  }
  Price price = sequence_->insertion_price(mode, after);
  for (const Threshold& threshold : thresholds_) {
    price += (rank >= threshold.rank) == threshold.if_after ? threshold.penalty : 0;
  }
  work_ += 6 + thresholds_.size();
  if (price <= best_.price) {
    ties_ = price < best_.price ? 1 : ties_ + 1;
    if (ties_ == 1 || random_->below(ties_) == 0) {
      best_ = {problem_->index_of(mode), after, price};
    }
  }
  return price;
}

void Inserter::try_beside_tool(const PricedMode& mode) {
  const Sequence& sequence = *sequence_;
  for (const Op other : sequence.with_tooling(mode.tooling)) {
    const Sequence::Node& node = sequence[other];
    const bool same_setup = node.mode.clamping == mode.clamping;
    if (same_setup || sequence[node.next].mode.clamping == mode.clamping) {
      consider(mode, other);
    }
    const PricedMode& left = sequence[node.previous].mode;
    if ((same_setup || left.clamping == mode.clamping) && left.tooling != mode.tooling) {
      consider(mode, node.previous);
    }
    work_ += 3;
  }
}

void Inserter::try_within_setup(const PricedMode& mode) {
  const Sequence& sequence = *sequence_;
  const Ops& others = sequence.in_clamping(mode.clamping);
  const Price enough = mode.cost + mode.load;
  std::size_t at = random_->below(others.size());
  for (std::size_t left = others.size(); left > 0; --left) {
    const Op other = others[at];
    const Op previous = sequence[other].previous;
    if ((sequence[previous].mode.clamping != mode.clamping && consider(mode, previous) <= enough) ||
        consider(mode, other) <= enough) {
      return;
    }
    at = at + 1 == others.size() ? 0 : at + 1;
  }
}

void Inserter::try_new_setups(Window window) {
  const Sequence& sequence = *sequence_;
  std::erase_if(openers_, [&](const PricedMode* mode) {
    return !may_be_short_cut(*mode) &&
           mode->cost + (mode->setup > 0 ? mode->setup : mode->load) > best_.price;
  });
  if (openers_.empty()) {
    return;
  }
  for (Op after = window.first; after != window.last; after = sequence[after].next) {
    const Op next = sequence[after].next;
    if (sequence[after].mode.clamping != sequence[next].mode.clamping || after == window.first ||
        next == window.last) {
      for (const PricedMode* mode : openers_) {
        consider(*mode, after);
      }
    }
    work_ += 2;
  }
}

Insertion Inserter::best(Op op, Price limit, Random& random) {
  random_ = &random;
  best_ = {.price = limit};
  ties_ = 0;
  Window open = window(op);
  const Index required = join_group(op, open);
  if ((*sequence_)[open.first].rank >= (*sequence_)[open.last].rank) {
    return best_;
  }
  from_ = (*sequence_)[open.first].rank;
  span_ = (*sequence_)[open.last].rank - from_;
  find_thresholds(op);

  openers_.clear();
  for (const PricedMode& mode : problem_->modes_of(op)) {
    if (mode.cost > best_.price && !may_be_short_cut(mode)) {
      break;
    }
    if (required != no_index && mode.clamping != required) {
      continue;
    }
    if (mode.load > 0) {
      try_beside_tool(mode);
    }
    if (std::exchange(clamping_seen_[mode.clamping], stamp_) != stamp_) {
      openers_.push_back(&mode);
      if (mode.cost + mode.load <= best_.price) {
        try_within_setup(mode);
      }
    }
    work_ += 8;
  }
  if (required == no_index) {
    try_new_setups(open);
  }
  work_ += 20;
  return best_;
}

} // namespace ppl::search
