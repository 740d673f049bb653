// Soft pairs: an order that a plan may break, at a price.
#include "model/overflow.hpp"
#include "model/rules/kind.hpp"

namespace ppl::rules {
namespace {

class SoftKind final : public Kind {
public:
  [[nodiscard]] std::string_view key() const override { return "soft_pairs"; }

  [[nodiscard]] std::size_t entries(const Model& model) const override {
    std::size_t count = 0;
    for (const SoftPair& pair : model.soft_pairs) {
      count += pair.before.operations.size() + pair.after.operations.size();
    }
    return count;
  }

  void validate(const Model& model, RuleValidator& validator) const override {
    for (const SoftPairId id : model.soft_pairs.ids()) {
      const SoftPair& pair = model.soft_pairs[id];
      validator.begin({key(), id.index()}).require_prices(pair.penalty);
      validator.check(pair.before.operations);
      validator.check(pair.after.operations);
    }
  }

  void read(const JsonValue& item, const ModelNames& names, Model& model) const override {
    const auto side = [&](const JsonValue& named) {
      named.allow_only({"name", "operations"});
      return NamedOperations{std::string{named.at("name").string()},
                             names.operations.list(named.at("operations"))};
    };
    item.allow_only({"before", "after", "penalty", "because"});
    SoftPair pair;
    pair.before = side(item.at("before"));
    pair.after = side(item.at("after"));
    pair.penalty = Cost::from_micros(item.at("penalty").micros());
    pair.because = text_of(item, "because");
    model.soft_pairs.add(std::move(pair));
  }

  void write(const Model& model, JsonWriter& json) const override {
    const auto side = [&](std::string_view which, const NamedOperations& named) {
      json.key(which).begin_object().field("name", named.name).key("operations");
      write_names(model.operations, named.operations, json).end();
    };
    for (const SoftPair& pair : model.soft_pairs) {
      json.begin_object(JsonWriter::one_line);
      side("before", pair.before);
      side("after", pair.after);
      json.field("penalty", pair.penalty).field("because", pair.because).end();
    }
  }

  /// Breaking one is no fault.
  void check(const Model& /*model*/, PlanCheck& /*plan*/) const override {}

  void charge(const Model& model, const PlanCheck& plan, Evaluation& bill) const override {
    for (const SoftPairId id : model.soft_pairs.ids()) {
      const SoftPair& pair = model.soft_pairs[id];
      const std::vector<std::size_t> before = plan.steps_of(pair.before.operations);
      const std::vector<std::size_t> after = plan.steps_of(pair.after.operations);
      if (!before.empty() && !after.empty() && after.front() < before.back()) {
        bill.breakdown.violation += pair.penalty;
        ++bill.counts.violations;
        bill.violations.push_back(id);
      }
    }
  }

  [[nodiscard]] Cost most_charged(const Model& model) const override {
    Cost total;
    for (const SoftPair& pair : model.soft_pairs) {
      total = capped_sum(total, pair.penalty);
    }
    return total;
  }
};

} // namespace

const Kind& soft() {
  static const SoftKind kind;
  return kind;
}

} // namespace ppl::rules
