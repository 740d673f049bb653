// `hard A -> B`: an order that every plan keeps.
#include "resolve/wording.hpp"
#include "rules/kinds.hpp"

namespace ppl::frontend {
namespace {

struct HardType final : Ordering {
  void lower(const Part& part, const Rule& rule, const Prices&, Model& model) const override {
    add_chain(part, rule, false, model);
  }

  std::string demand(const Rule& rule) const override {
    if (rule.lists.size() > 2) {
      return "these must run in this order" + reason_of(rule);
    }
    return listed(rule.lists[0]) + " must come before " + listed(rule.lists[1]) + reason_of(rule);
  }

  std::string cause(const Rule& rule) const override { return "this rule" + reason_of(rule); }

  std::string closes_loop(const Rule& rule) const override {
    return "this hard rule closes the loop" + reason_of(rule);
  }
};

} // namespace

const RuleType& hard_type() {
  static constexpr HardType type;
  return type;
}

} // namespace ppl::frontend
