#include "search/local/inserter.hpp"

#include <algorithm>

namespace ppl::search {
namespace {

/// Where only transfers have a price, a step may add less than its own cost.
bool may_be_short_cut(const PricedMode& mode) {
  return mode.setup == 0 && mode.tool_change == 0;
}

} // namespace

Price Inserter::penalties_after(Op after) const {
  Price total = 0;
  for (const SoftPairTracker::Threshold& threshold : thresholds_) {
    total += threshold.price_after(sequence_[after].rank);
  }
  return total;
}

Price Inserter::consider(const PricedMode& mode, Op after) {
  // A rank before the window wraps round, and so fails too.
  if (sequence_[after].rank - from_ >= span_) {
    sequence_.spend(3);
    return infinite;
  }
  return consider(mode, after, penalties_after(after));
}

Price Inserter::consider(const PricedMode& mode, Op after, Price penalties) {
  const Price price = sequence_.insertion_price(mode, after) + penalties;
  sequence_.spend(6 + thresholds_.size());
  if (price <= best_.price) {
    // Reservoir sampling: the nth of equal places wins one time in n.
    ties_ = price < best_.price ? 1 : ties_ + 1;
    if (ties_ == 1 || random_.below(ties_) == 0) {
      best_ = {problem_.index_of(mode), after, price};
    }
  }
  return price;
}

/// The gaps that need neither a new tool nor a new setup. One between two steps with the tool is
/// tried only from its left.
[[gnu::flatten]] void Inserter::try_beside_tool(const PricedMode& mode) {
  for (const Op other : sequence_.with_tool_of(mode)) {
    const Sequence::Node& node = sequence_[other];
    const bool same_setup = node.mode.clamping == mode.clamping;
    if (same_setup || sequence_[node.next].mode.clamping == mode.clamping) {
      consider(mode, other);
    }
    const PricedMode& left = sequence_[node.previous].mode;
    if ((same_setup || left.clamping == mode.clamping) && left.tooling != mode.tooling) {
      consider(mode, node.previous);
    }
    sequence_.spend(3);
  }
}

/// Away from its tool a step pays for a tool change, so the first gap that costs no more will do.
[[gnu::flatten]] void Inserter::try_within_setup(const PricedMode& mode) {
  const Ops& others = sequence_.in_clamping(mode.clamping);
  const Price enough = mode.cost + mode.tool_change;
  std::size_t at = random_.below(others.size());
  const std::size_t tries = sequence_.is_long()
                                ? std::min(others.size(), tuning::long_plan::sampled_steps)
                                : others.size();
  for (std::size_t left = tries; left > 0; --left) {
    const Op other = others[at];
    const Op previous = sequence_[other].previous;
    if ((sequence_[previous].mode.clamping != mode.clamping &&
         consider(mode, previous) <= enough) ||
        consider(mode, other) <= enough) {
      return;
    }
    at = at + 1 == others.size() ? 0 : at + 1;
  }
  if (tries < others.size()) {
    try_ends_of_runs(mode);
  }
}

/// Finds the mode's clamping in a long sequence, however little of it the window holds.
void Inserter::try_ends_of_runs(const PricedMode& mode) {
  const std::span<const Sequence::RunEnd> ends = sequence_.run_ends(window_);
  for (const Sequence::RunEnd& end : ends) {
    if (end.clamping == mode.clamping) {
      consider(mode, end.op);
    }
  }
  sequence_.spend(ends.size() / 2);
  if (sequence_[window_.last].mode.clamping == mode.clamping) {
    consider(mode, sequence_[window_.last].previous);
  }
  consider(mode, window_.first);
}

bool Inserter::could_pay_for_setup(const PricedMode& mode) const {
  return may_be_short_cut(mode) ||
         mode.cost + (mode.setup > 0 ? mode.setup : mode.tool_change) <= best_.price;
}

/// Makes `consider` refuse all other places. False if the window is empty.
bool Inserter::look_in(Window window) {
  window_ = window;
  from_ = sequence_[window.first].rank;
  span_ = sequence_[window.last].rank - from_;
  return !sequence_.is_empty(window);
}

/// The part of the operation's window in which the mode's clamping may be used.
Window Inserter::window_of(const PricedMode& mode, Window window) const {
  const Index fixture = problem_.rules.fixtures.at(mode.clamping);
  return fixture == no_index ? window : sequence_.fixtures().confine_use(fixture, window);
}

/// A new setup inside a run would cut it in two. So this tries only the gaps between runs, and the
/// window's ends.
void Inserter::try_new_setups(Window window, std::span<const PricedMode* const> modes) {
  if (modes.empty() || !look_in(window)) {
    return;
  }
  const auto try_after = [&](Op after) {
    const Price penalties = penalties_after(after);
    for (const PricedMode* mode : modes) {
      consider(*mode, after, penalties);
    }
  };
  try_after(window.first);
  if (const Op last = sequence_[window.last].previous; last != window.first) {
    sequence_.for_each_run_end({sequence_[window.first].next, last}, random_, try_after);
    try_after(last);
  }
}

Insertion Inserter::best(Op op, Window window, Price limit) {
  best_ = {.price = limit};
  ties_ = 0;
  const Index required = problem_.rules.same_setups.confine(sequence_, op, window);
  const bool has_fixtures = sequence_.has_fixtures();
  if (has_fixtures) {
    window = sequence_.fixtures().confine(op, window);
  }
  if (!look_in(window)) {
    return best_;
  }
  sequence_.soft_pairs().find_thresholds(sequence_, op, thresholds_);

  // Modes come cheapest first, so the first that cannot win ends the loop.
  seen_.clear();
  openers_.clear();
  for (const PricedMode& mode : problem_.modes_of(op)) {
    if (mode.cost > best_.price && !may_be_short_cut(mode)) {
      break;
    }
    if ((required != no_index && mode.clamping != required) ||
        (has_fixtures && !look_in(window_of(mode, window)))) {
      continue;
    }
    if (mode.tool_change > 0) {
      try_beside_tool(mode);
    }
    if (seen_.mark(mode.clamping)) {
      openers_.push_back(&mode);
      if (mode.cost + mode.tool_change <= best_.price) {
        try_within_setup(mode);
      }
    }
    sequence_.spend(8);
  }
  if (required == no_index) {
    // A fixture with rules has a window of its own. All other clampings share one walk.
    std::erase_if(openers_, [&](const PricedMode* mode) {
      if (!could_pay_for_setup(*mode)) {
        return true;
      }
      if (problem_.rules.fixtures.at(mode->clamping) == no_index) {
        return false;
      }
      try_new_setups(window_of(*mode, window), {&mode, 1});
      return true;
    });
    try_new_setups(window, openers_);
  }
  sequence_.spend(20);
  return best_;
}

} // namespace ppl::search
