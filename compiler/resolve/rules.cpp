#include "resolve/rules.hpp"

#include "resolve/codes.hpp"
#include "resolve/wording.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>

namespace ppl::frontend {
namespace {

/// A second `*` is kept, to be reported.
void drop_repeats(std::vector<Term>& list) {
  if (list.size() > 1) {
    std::unordered_set<std::string_view> seen;
    std::erase_if(list, [&](const Term& term) {
      return !term.is_wildcard() && !seen.insert(term.name).second;
    });
  }
}

} // namespace

RuleResolver::RuleResolver(Resolver& resolver) : resolver_{resolver}, part_{resolver.part()} {
  for (const Rule& written_order : part_.rules) {
    type_of(written_order).count(part_, written_order, tallies_);
  }
}

std::optional<RuleId> RuleResolver::add(const syntax::Rule& written,
                                        std::optional<ScenarioId> scenario) {
  rules_.add(1, written.span);
  Rule rule{.kind = written.kind, .span = written.span, .scenario = scenario};
  if (written.penalty) {
    rule.penalty = Cost::from_micros(written.penalty->micros);
  }
  if (written.because) {
    rule.because = written.because->text;
  }
  bool complete = true;
  rule.lists.reserve(written.lists.size());
  for (const syntax::Names& names : written.lists) {
    std::vector<Term>& list = rule.lists.emplace_back();
    list.reserve(names.size());
    for (const syntax::Name& name : names) {
      if (const std::optional<Term> term = resolve(name)) {
        list.push_back(*term);
      } else {
        complete = false;
      }
    }
    drop_repeats(list);
  }
  if (!has_one_wildcard_at_most(rule) || !has_disjoint_lists(rule) || !complete) {
    return std::nullopt;
  }
  type_of(rule).count(part_, rule, tallies_);
  rule.origin = part_.add_origin(rule.span);
  return part_.rules.add(std::move(rule));
}

std::optional<Term> RuleResolver::resolve(const syntax::Name& name) {
  if (name.is_wildcard()) {
    return Term{name.text, name.span};
  }
  const auto found = resolver_.find(name, {SymbolKind::operation, SymbolKind::feature});
  if (!found) {
    return std::nullopt;
  }
  const Symbol& symbol = part_.symbols[*found];
  return Term{name.text, name.span,
              symbol.kind == SymbolKind::feature
                  ? part_.features[FeatureId{symbol.index}].operations
                  : OperationRange{symbol.index, symbol.index + 1}};
}

bool RuleResolver::has_one_wildcard_at_most(const Rule& rule) {
  const Term* first = nullptr;
  for (const std::vector<Term>& list : rule.lists) {
    for (const Term& term : list) {
      if (term.is_wildcard() && first != nullptr) {
        resolver_.report(
            diagnose(codes::repeated_wildcard, term.span, "a chain may hold '*' only once")
                .with_note(first->span, "this one already stands for every operation "
                                        "that the chain does not name"));
        return false;
      }
      first = term.is_wildcard() ? &term : first;
    }
  }
  return true;
}

bool RuleResolver::has_disjoint_lists(const Rule& rule) {
  struct Placed {
    const Term* term;
    std::size_t list;
  };
  std::vector<Placed> placed;
  for (std::size_t list = 0; list < rule.lists.size(); ++list) {
    for (const Term& term : rule.lists[list]) {
      if (term.operations.size() > 0) {
        placed.push_back({&term, list});
      }
    }
  }
  // Ranges nest or are apart. Sorted with the outer first, each lies in the last outer one or past.
  std::ranges::sort(placed, [](Placed left, Placed right) {
    return std::tuple{left.term->operations.first, right.term->operations.end, left.list} <
           std::tuple{right.term->operations.first, left.term->operations.end, right.list};
  });
  std::optional<Placed> outer;
  for (const Placed inner : placed) {
    if (!outer || inner.term->operations.first >= outer->term->operations.end) {
      outer = inner;
    } else if (inner.list != outer->list) {
      const auto [first, second] = inner.list < outer->list ? std::pair{inner.term, outer->term}
                                                            : std::pair{outer->term, inner.term};
      const auto name = part_.operations[OperationId{inner.term->operations.first}].name;
      resolver_.report(diagnose(codes::chain_overlap, second->span,
                                "operation " + in_quotes(name) + " is in two lists of one chain")
                           .with_label(second->name == name ? "" : "this feature holds it")
                           .with_note(first->span, first->name == name
                                                       ? "first named here"
                                                       : "first named here, by its feature")
                           .with_help("an operation cannot come before itself"));
      return false;
    }
  }
  return true;
}

} // namespace ppl::frontend
