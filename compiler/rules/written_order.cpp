#include "rules/written_order.hpp"

#include "rules/kinds.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <utility>

namespace ppl::frontend {
namespace {

using Chain = std::vector<std::vector<Term>>;

/// A chain pairs each list with every later one, so routes that an operation parts need chains of
/// their own. That operation is in every plan, and so carries the order past itself.
std::vector<Chain> written_chains(std::vector<Stage> stages) {
  const bool routes_are_parted = std::ranges::count_if(stages, &Stage::is_routes) > 1;
  std::vector<Chain> chains(1);
  for (std::size_t index = 0; index < stages.size(); ++index) {
    if (!stages[index].is_routes || !routes_are_parted) {
      // Where routes are parted, the chain of the next ones needs this stage too.
      std::vector<Term>& terms = stages[index].terms;
      chains.front().push_back(routes_are_parted ? std::vector{terms} : std::move(terms));
      continue;
    }
    Chain& chain = chains.emplace_back();
    const std::size_t end = std::min(index + 2, stages.size());
    for (std::size_t near = index == 0 ? 0 : index - 1; near < end; ++near) {
      chain.push_back(stages[near].terms);
    }
  }
  std::erase_if(chains, [](const Chain& chain) { return chain.size() < 2; });
  return chains;
}

struct WrittenOrderType final : Ordering {
  void lower(const Part& part, const Rule& rule, const Prices&, Model& model) const override {
    add_chain(part, rule, true, model);
  }

  std::string demand(const Rule& rule) const override {
    return "the operations of " + in_quotes(rule.owner) + " run in the order written";
  }

  std::string cause(const Rule& rule) const override {
    return "the written order of " + in_quotes(rule.owner);
  }

  std::string closes_loop(const Rule& rule) const override {
    return cause(rule) + " closes the loop";
  }
};

} // namespace

void add_written_order(Part& part, const syntax::Name& owner, std::vector<Stage> stages) {
  if (stages.size() < 2) {
    return;
  }
  const Origin origin = part.add_origin(owner.span);
  for (Chain& chain : written_chains(std::move(stages))) {
    part.conditions.rules.push_back(part.rules.add({.kind = RuleKind::written_order,
                                                    .span = owner.span,
                                                    .owner = owner.text,
                                                    .lists = std::move(chain),
                                                    .origin = origin}));
  }
}

const RuleType& written_order_type() {
  static constexpr WrittenOrderType type;
  return type;
}

} // namespace ppl::frontend
