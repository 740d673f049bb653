#include "resolve/rules.hpp"

#include "resolve/codes.hpp"
#include "resolve/full_names.hpp"
#include "resolve/wording.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>
#include <utility>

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
  Rule rule = begin(written);
  rule.scenario = scenario;
  const bool complete = resolve_lists(written, rule);
  if (!has_one_wildcard_at_most(rule) || !has_disjoint_lists(rule) || !complete) {
    return std::nullopt;
  }
  return keep(std::move(rule));
}

std::optional<RuleId> RuleResolver::add_in_feature(const syntax::Rule& written,
                                                   const FeatureDecl& feature,
                                                   OperationRange block) {
  Rule rule = begin(written);
  std::vector<Term>& list = rule.lists.emplace_back();
  const auto add_term = [&](const OperationDecl& operation, Span place) {
    list.push_back({operation.name, place, {operation.id.index(), operation.id.index() + 1}});
  };
  if (!written.lists.empty()) {
    for (const syntax::Name& name : written.lists.front()) {
      if (const OperationDecl* operation = find_in(feature, name)) {
        add_term(*operation, name.span);
      }
    }
    if (list.size() < written.lists.front().size()) {
      return std::nullopt;
    }
    drop_repeats(list);
  } else if (block.size() == feature.operations.size()) {
    list.push_back({feature.name, written.span, block});
  } else {
    // Routes of several features may have one name, so a route is no term.
    for (std::size_t index = block.first; index < block.end; ++index) {
      add_term(part_.operations[OperationId{index}], written.span);
    }
  }
  return keep(std::move(rule));
}

std::optional<RuleId> RuleResolver::add_in_fixture(const syntax::Rule& written,
                                                   std::string_view fixture,
                                                   const std::vector<MachineId>& machines) {
  Rule rule = begin(written);
  rule.owner = fixture;
  rule.machines = machines;
  if (!resolve_lists(written, rule) || machines.empty()) {
    return std::nullopt;
  }
  return keep(std::move(rule));
}

const OperationDecl* RuleResolver::find_in(const FeatureDecl& feature, const syntax::Name& name) {
  if (std::exchange(indexed_, &feature) != &feature) {
    short_names_ = {};
    for (std::size_t index = feature.operations.first; index < feature.operations.end; ++index) {
      short_names_.emplace(part_.operations[OperationId{index}].short_name, index);
    }
  }
  auto found = short_names_.find(name.text);
  if (found == short_names_.end()) {
    found = short_names_.find(without_feature(name.text, feature));
  }
  if (found == short_names_.end()) {
    if (!feature.has_error && !resolver_.would_drop(codes::unknown_name, name.span)) {
      Diagnostic error = explain_not_in_feature(part_, feature, name);
      if (part_.symbols.find(Namespace::work, name.text)) {
        error.fix.reset();
        error.with_help("a rule for more than this feature's operations goes at the top level");
      }
      resolver_.report(std::move(error));
    }
    return nullptr;
  }
  const OperationDecl& operation = part_.operations[found->second];
  if (operation.symbol) {
    resolver_.refer(*operation.symbol, name);
  }
  return &operation;
}

Rule RuleResolver::begin(const syntax::Rule& written) {
  rules_.add(1, written.span);
  Rule rule{.kind = written.kind, .span = written.span};
  if (written.penalty) {
    rule.penalty = Cost::from_micros(written.penalty->micros);
  }
  if (written.because) {
    rule.because = written.because->text;
  }
  return rule;
}

bool RuleResolver::resolve_lists(const syntax::Rule& written, Rule& rule) {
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
  return complete;
}

RuleId RuleResolver::keep(Rule rule) {
  type_of(rule).count(part_, rule, tallies_);
  rule.origin = part_.add_origin(rule.span);
  return part_.rules.add(std::move(rule));
}

std::optional<Term> RuleResolver::resolve(const syntax::Name& name) {
  if (name.is_wildcard()) {
    return Term{name.text, name.span};
  }
  const auto found =
      resolver_.find(name, {SymbolKind::operation, SymbolKind::feature, SymbolKind::tag});
  if (!found) {
    return std::nullopt;
  }
  const Symbol& symbol = part_.symbols[*found];
  if (symbol.kind == SymbolKind::tag) {
    const TagId tag{symbol.index};
    resolver_.count_list_entries(part_.tags[tag].operations.size(), name.span);
    return Term{symbol.name, name.span, {}, tag};
  }
  return Term{symbol.name, name.span,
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
    OperationRange range;
    std::size_t list;
    const Term* term;
  };
  std::vector<Placed> placed;
  placed.reserve(rule.lists.size());
  for (std::size_t list = 0; list < rule.lists.size(); ++list) {
    for (const Term& term : rule.lists[list]) {
      for (const OperationRange range : term.ranges(part_)) {
        placed.push_back({range, list, &term});
      }
    }
  }
  // In this order, a range that overlaps any earlier one overlaps the one that reaches furthest.
  std::ranges::sort(placed, [](const Placed& left, const Placed& right) {
    return std::tuple{left.range.first, right.range.end, left.list} <
           std::tuple{right.range.first, left.range.end, right.list};
  });
  const Placed* outer = nullptr;
  for (const Placed& inner : placed) {
    if (outer != nullptr && inner.range.first < outer->range.end && inner.list != outer->list) {
      const auto [first, second] = inner.list < outer->list ? std::pair{inner.term, outer->term}
                                                            : std::pair{outer->term, inner.term};
      const OperationDecl& operation = part_.operations[OperationId{inner.range.first}];
      const std::string_view name = operation.name;
      const auto holder = [](const Term* term) {
        return std::string{term->tag ? "tag" : "feature"};
      };
      Diagnostic error =
          diagnose(codes::chain_overlap, second->span,
                   "operation " + in_quotes(name) + " is in two lists of one chain")
              .with_label(second->name == name ? "" : "this " + holder(second) + " holds it")
              .with_note(first->span, first->name == name
                                          ? "first named here"
                                          : "first named here, by its " + holder(first))
              .with_help("an operation cannot come before itself");
      // The rule is often the shop's, and the slip is then in the part's tags.
      if (first->tag || second->tag) {
        note_template_use(error.with_note(operation.name_span, "it is declared here"), part_,
                          operation);
      }
      resolver_.report(std::move(error));
      return false;
    }
    if (outer == nullptr || inner.range.end > outer->range.end) {
      outer = &inner;
    }
  }
  return true;
}

} // namespace ppl::frontend
