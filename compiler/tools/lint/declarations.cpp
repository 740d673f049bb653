// Finds what is declared or written, and has no effect.
#include "resolve/wording.hpp"
#include "support/text.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/lints.hpp"
#include "tools/lint/removal.hpp"

#include <algorithm>
#include <map>

namespace ppl::lint {
namespace {

using namespace frontend;

Fix removal_of(const Compilation& compilation, const Symbol& symbol) {
  const std::string title = "remove the " + std::string{to_string(symbol.kind)};
  if (symbol.kind == SymbolKind::direction || symbol.kind == SymbolKind::tag) {
    const syntax::PartTree& root = compilation.trees.front();
    const std::vector<syntax::Name>& names =
        std::ranges::lower_bound(symbol.kind == SymbolKind::tag ? root.tags : root.directions,
                                 symbol.statement, {}, &syntax::ListStatement::span)
            ->names;
    if (names.size() > 1) {
      const auto name = std::ranges::lower_bound(names, symbol.definition, {}, &syntax::Name::span);
      return remove(compilation, names, static_cast<std::size_t>(name - names.begin()));
    }
  }
  // These hold prices and times that somebody looked up, and `--without` may name a machine.
  const bool is_priced = symbol.kind == SymbolKind::machine || symbol.kind == SymbolKind::tool ||
                         symbol.kind == SymbolKind::template_;
  return remove(compilation, symbol.statement, title,
                is_priced ? FixSafety::guess : FixSafety::keeps_meaning);
}

void lint_names(Context& context) {
  const Part& part = context.part;
  const Symbols& symbols = part.symbols;
  ById<SymbolId, bool> used(symbols.all().size());
  for (const Reference& reference : symbols.references()) {
    used[reference.symbol] = true;
  }
  ById<TagId, bool> in_rule(part.tags.size());
  for (const Rule& rule : part.tags.empty() ? std::span<const Rule>{} : part.rules) {
    for (const TagId tag : tags_in(rule)) {
      in_rule[tag] = true;
    }
  }
  const bool uses_any = used[*symbols.find(Namespace::resources, "any")];
  for (const SymbolId id : symbols.all().ids()) {
    const Symbol& symbol = symbols[id];
    const bool is_tag = symbol.kind == SymbolKind::tag;
    const bool is_only_for_use = is_tag || symbol.kind == SymbolKind::template_ ||
                                 namespace_of(symbol.kind) == Namespace::resources;
    if (!is_only_for_use || !context.in_root(symbol.definition) ||
        (uses_any && symbol.kind == SymbolKind::direction)) {
      continue;
    }
    if (used[id] && !is_tag) {
      continue;
    }
    if (!used[id] && context.compilation.diagnostics.full_of_warnings()) {
      context.report(diagnose(codes::unused_declaration, symbol.definition, ""));
      continue;
    }
    const std::string name = std::string{to_string(symbol.kind)} + " " + in_quotes(symbol.name);
    if (!used[id]) {
      Diagnostic warning =
          diagnose(codes::unused_declaration, symbol.definition, name + " is never used");
      warning.fix = removal_of(context.compilation, symbol);
      context.report(std::move(warning));
    } else if (part.tags[TagId{symbol.index}].operations.empty()) {
      context.report(diagnose(codes::idle_tag, symbol.definition, "no operation has " + name)
                         .with_help("give it to them with 'tags'"));
    } else if (!in_rule[TagId{symbol.index}]) {
      context.report(diagnose(codes::idle_tag, symbol.definition, "no rule names " + name)
                         .with_help("a tag changes no plan until a rule or a fixture names it"));
    }
  }
}

/// Whether a `time` or `prepare` line fits, or would but for another fault.
bool may_fit(const Part& part, const OperationDecl& operation, const TimeLine& line) {
  // With no pairing at all, the operation's lack of a mode is the fault.
  if (line.fits || operation.pairings.empty()) {
    return true;
  }
  // A listed machine is still a candidate if no fixture of today's reaches the operation.
  return std::ranges::any_of(line.on, [&](MachineId id) {
    return std::ranges::count(operation.machines.items, id) > 0 &&
           clampings(part.machines[id], operation).empty();
  });
}

void warn_unfit(Context& context, const OperationDecl& operation, const TimeLine& line) {
  Diagnostic warning = diagnose(codes::unused_time, line.span,
                                "this time fits no machine and tool of " +
                                    (operation.is_from_template ? in_quotes(operation.short_name) +
                                                                      ", in any use of the template"
                                                                : in_quotes(operation.name)));
  if (!line.on.empty()) {
    warning.with_note(operation.machines.span, "its machines are listed here");
  }
  if (!line.with.empty()) {
    warning.with_note(operation.tools.span, "its tools are listed here");
  }
  // The next use of a template may bring the candidate.
  warning.fix =
      remove(context.compilation, line.span, "remove the line, or list its machine or tool",
             operation.is_from_template ? FixSafety::guess : FixSafety::keeps_meaning);
  context.report(std::move(warning));
}

void lint_times(Context& context) {
  const Part& part = context.part;
  std::map<Span, std::size_t> unfit_uses; // By line.
  for (const OperationDecl& operation : part.operations) {
    const std::size_t uses =
        operation.is_from_template
            ? part.templates[*part.features[operation.feature].extends].uses.size()
            : 1;
    for (const auto* lines : {&operation.times, &operation.prepares}) {
      for (const TimeLine& line : *lines) {
        if (context.in_root(line.span) && !may_fit(part, operation, line) &&
            ++unfit_uses[line.span] == uses) {
          warn_unfit(context, operation, line);
        }
      }
    }
  }
}

/// It looks like an override, but the lists inside the template's operations and routes win.
template <class Item>
void lint_list(Context& context, const FeatureDecl& feature,
               const std::vector<syntax::ListStatement>& written,
               Listed<Item> OperationDecl::* list) {
  const std::span operations = std::span{context.part.operations}.subspan(
      feature.operations.first, feature.operations.size());
  if (written.empty() || operations.empty() ||
      std::ranges::any_of(operations, [&](const OperationDecl& operation) {
        // `fixtures any` leaves no place.
        return (operation.*list).span == written.front().span ||
               !(operation.*list).span.has_place();
      })) {
    return;
  }
  Diagnostic warning = diagnose(codes::unused_list, written.front().span,
                                "no operation of " + in_quotes(feature.name) + " takes this list");
  for (const OperationDecl& operation : operations) {
    warning.with_note((operation.*list).span, in_quotes(operation.name) + " keeps this one");
  }
  clip_notes(warning, most_notes);
  context.report(std::move(warning.with_help(
      "a feature replaces only the lists at the top of its template, not those further in")));
}

} // namespace

std::vector<TagId> tags_in(const Rule& rule) {
  std::vector<TagId> tags;
  for (const std::vector<Term>& list : rule.lists) {
    for (const Term& term : list) {
      if (term.tag) {
        tags.push_back(*term.tag);
      }
    }
  }
  return tags;
}

void lint_unused(Context& context) {
  lint_names(context);
  lint_times(context);
  for (const FeatureDecl& feature : context.part.features) {
    if (feature.operations.size() == 0 && context.in_root(feature.span)) {
      context.report(diagnose(codes::empty_feature, feature.name_span,
                              "feature " + in_quotes(feature.name) + " has no operation"));
    }
    if (feature.extends && context.in_root(feature.span)) {
      const syntax::Candidates& own = feature.written->candidates;
      lint_list(context, feature, own.machines, &OperationDecl::machines);
      lint_list(context, feature, own.tools, &OperationDecl::tools);
      lint_list(context, feature, own.directions, &OperationDecl::directions);
      lint_list(context, feature, own.fixtures, &OperationDecl::fixtures);
    }
  }
}

} // namespace ppl::lint
