// What `validate` lends to each kind of rule. A check that fails throws ModelError.
#pragma once

#include "ppl/model.hpp"
#include "support/unreachable.hpp"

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

  template <class... Units>
  void require_prices(Decimal<Units>... prices) const {
    require(((prices.micros() >= 0) && ...), "a price or time is negative");
  }

  [[noreturn]] void fail(std::string_view problem) const;
};

/// For code that takes a model as it is, but must not follow an id that leads nowhere.
template <class Item>
void require_id(const Model& model, const Table<Item>& table, Id<Item> id) {
  if (!table.contains(id)) {
    validate(model); // It says where the model is wrong.
    unreachable("a valid model has a dangling id");
  }
}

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
  [[nodiscard]] std::size_t entries() const { return entries_; } ///< Of all the lists so far.

private:
  const Model& model_;
  std::vector<std::size_t> last_rule_;
  std::size_t rule_ = 0;
  std::size_t entries_ = 0;
  ModelPlace place_;
};

} // namespace ppl
