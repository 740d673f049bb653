// What `validate` lends to each kind of rule. A check that fails throws ModelError.
#pragma once

#include "model/limits.hpp"
#include "ppl/model.hpp"

#include <algorithm>

namespace ppl {

/// An item of a model, named as in its JSON.
struct ModelPlace {
  std::string_view table;
  std::optional<std::size_t> index;

  void require(bool condition, std::string_view problem) const {
    if (!condition) {
      fail(problem);
    }
  }

  template <class Unit>
  void require_price(Decimal<Unit> price) const {
    require(price.micros() >= 0, "a price or time is negative");
  }

  [[noreturn]] void fail(std::string_view problem) const;
};

/// Checks that each rule lists real operations, and each of them once.
class RuleValidator {
public:
  explicit RuleValidator(const Model& model) : model_{model}, last_rule_(model.operations.size()) {}

  /// Starts on the next rule.
  const ModelPlace& begin(ModelPlace place) {
    ++rule_;
    return place_ = place;
  }

  void check(const std::vector<OperationId>& list);

private:
  const Model& model_;
  std::vector<std::size_t> last_rule_;
  std::size_t rule_ = 0;
  ModelPlace place_;
};

/// It stops at the limit, so it cannot overflow.
template <class Unit>
Decimal<Unit> capped_sum(Decimal<Unit> one, Decimal<Unit> other) {
  const auto cap = Decimal<Unit>::from_micros(limits::total_micros);
  return std::min(std::min(one, cap) + std::min(other, cap), cap);
}

} // namespace ppl
