#include "search/exact/state_count.hpp"

#include "search/core/portable_math.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <limits>

namespace ppl::search {
namespace {

constexpr double uncounted = std::numeric_limits<double>::infinity();

class IdealCounter {
public:
  using Set = BitSet<Op>;

  IdealCounter(const HardOrder& order, Ticks allowance)
      : before_(order.successors.size(), Set{order.successors.size()}), after_{before_},
        left_{allowance} {
    for (Op op = 0; op < before_.size(); ++op) {
      before_[op].insert(op);
      after_[op].insert(op);
      for_each_bit(order.ancestors[op], [&](Op early) {
        before_[op].insert(early);
        after_[early].insert(op);
      });
    }
  }

  /// Unrelated parts multiply. Otherwise an ideal either holds some operation and all before it,
  /// or lacks it and all after it.
  double count(const Set& ops) {
    const Ops members = ops.members();
    if (members.size() <= 1) {
      return static_cast<double>(members.size() + 1);
    }
    const Ticks work = 300 + (10 * members.size() * ops.words().size());
    if (work > left_) {
      return uncounted;
    }
    left_ -= work;
    if (const Set part = first_component(ops, members); part != ops) {
      return count(part) * count(without(ops, part));
    }
    std::pair<std::size_t, Op> pivot{0, 0};
    for (const Op op : members) {
      const std::size_t before = members.size() - count_outside(ops.words(), before_[op].words());
      const std::size_t after = members.size() - count_outside(ops.words(), after_[op].words());
      pivot = std::max(pivot, {before * after, op});
    }
    return count(without(ops, before_[pivot.second])) + count(without(ops, after_[pivot.second]));
  }

private:
  [[nodiscard]] Set first_component(const Set& ops, const Ops& members) const {
    Set found{before_.size()};
    found.insert(members.front());
    for (Set known; known != found;) {
      known = found;
      for (const Op op : members) {
        if (overlap(after_[op].words(), found.words())) {
          found |= after_[op];
          found &= ops;
        }
      }
    }
    return found;
  }

  static Set without(Set ops, const Set& others) { return ops -= others; }

  std::vector<Set> before_; ///< Each with the operation itself.
  std::vector<Set> after_;
  Ticks left_;
};

} // namespace

double count_ideals(const HardOrder& order, Ticks allowance) {
  const std::size_t size = order.successors.size();
  if (size * size > allowance) {
    return uncounted;
  }
  IdealCounter::Set all{size};
  for (Op op = 0; op < size; ++op) {
    all.insert(op);
  }
  return IdealCounter{order, allowance}.count(all);
}

double plain_pass_ticks(const Problem& problem) {
  const double ideals = count_ideals(problem.rules.order, tuning::passes::counting);
  // The operations that are ready grow with the logarithm of the count.
  const double modes = static_cast<double>(problem.modes.size()) / problem.size();
  return ideals == uncounted ? uncounted : ideals * portable_log(ideals) * (45 + (15 * modes));
}

} // namespace ppl::search
