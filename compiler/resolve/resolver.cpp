#include "resolve/resolver.hpp"

#include "resolve/codes.hpp"
#include "resolve/full_names.hpp"
#include "resolve/wording.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cassert>

namespace ppl::frontend {
namespace {

/// A declaration with this name in a namespace that was not searched.
const Symbol* namesake(const Part& part, std::string_view name) {
  const auto found = std::ranges::find(part.symbols.all(), name, &Symbol::name);
  return found == part.symbols.all().end() ? nullptr : &*found;
}

std::string how_to_declare(SymbolKind kind, std::string_view name) {
  if (kind == SymbolKind::template_) {
    return "a feature extends a block that starts with 'template', here or in an imported file";
  }
  const bool needs_only_a_name =
      namespace_of(kind) == Namespace::resources || kind == SymbolKind::tag;
  if (!needs_only_a_name || name.ends_with('+') || name.ends_with('-')) {
    return "";
  }
  return "declare it with " + in_quotes(std::string{to_string(kind)} + " " + std::string{name}) +
         ", or import the file that does";
}

} // namespace

Declared declared_by(const syntax::Declaration& declaration) {
  return {.name = declaration.name.text,
          .description = declaration.description ? declaration.description->text : "",
          .span = declaration.span,
          .name_span = declaration.name.span,
          .remarks = declaration.remarks};
}

Resolver::Resolver(Compilation& compilation, const Imports& imports)
    : compilation_{compilation}, imports_{imports} {
  for (const syntax::PartTree& tree : compilation.trees) {
    for (const syntax::Feature& written : tree.templates) {
      templates_.push_back(written.span);
    }
  }
  assert(std::ranges::is_sorted(templates_));
}

bool Resolver::is_read_again(const Code* fault, Span place) {
  const auto after = std::ranges::upper_bound(templates_, place);
  return after != templates_.begin() && after[-1].contains(place) &&
         !read_in_templates_.emplace(place, fault).second;
}

void Resolver::report(Diagnostic diagnostic) {
  if (!is_read_again(diagnostic.code, diagnostic.span)) {
    compilation_.report(std::move(diagnostic));
  }
}

void Resolver::report(Diagnostic diagnostic, const OperationDecl& operation) {
  note_template_use(diagnostic, part(), operation);
  report(std::move(diagnostic));
}

std::string_view Resolver::full_name(const OperationDecl& operation) {
  const FeatureDecl& feature = part().features[operation.feature];
  count_copied_text(feature.name.size() + operation.short_name.size(), feature.name_span);
  return compilation_.full_names.emplace_front(full_name_of(part(), operation));
}

std::optional<SymbolId> Resolver::declare(const Symbol& symbol) {
  Symbols& symbols = part().symbols;
  const SymbolKind kind = symbol.kind;
  const auto taken = symbols.declared_as(*namespace_of(kind), symbol.name);
  if (!taken) {
    return symbols.declare(symbol);
  }
  declared_twice_.insert(symbol.name);
  const Symbol& other = symbols[*taken];
  if (!other.definition.has_place()) {
    report(diagnose(codes::duplicate_name, symbol.definition,
                    in_quotes(symbol.name) + " is the name of a built-in " +
                        std::string{to_string(other.kind)})
               .with_help(kind == other.kind ? "it needs no declaration" : "choose another name"));
    return std::nullopt;
  }
  // Kinds are declared in turn, so the one that is met second may be written first.
  const bool swapped =
      other.definition.file == symbol.definition.file && other.definition > symbol.definition;
  Diagnostic error = diagnose(codes::duplicate_name, swapped ? other.definition : symbol.definition,
                              in_quotes(symbol.name) + " is declared twice");
  error.with_note(swapped ? symbol.definition : other.definition,
                  "first declared here, as " + with_article(swapped ? kind : other.kind));
  if (kind != other.kind) {
    error.with_help(namespace_of(kind) == Namespace::work
                        ? "features, operations and tags share one set of names"
                        : "machines, tools, directions and groups share one set of names");
  } else if (kind == SymbolKind::operation && symbol.feature == other.feature &&
             part().operations[OperationId{other.index}].is_from_template &&
             !part().operations[OperationId{symbol.index}].is_from_template) {
    error.with_help("a feature adds to its template's operations, and cannot replace one; "
                    "choose another name, or write the feature without the template");
  } else if (other.definition.file != symbol.definition.file) {
    error.with_help(
        "another file's declaration cannot be replaced: use it, or choose another name");
  }
  report(std::move(error));
  return std::nullopt;
}

void Resolver::declare_locally(SymbolKind kind, const syntax::Name& name, NameSpans& siblings) {
  if (const auto [first, is_new] = siblings.emplace(name.text, name.span); !is_new) {
    report_repeat(codes::duplicate_name, std::string{to_string(kind)} + " " + in_quotes(name.text),
                  name.span, first->second);
  }
}

void Resolver::declare_route(const syntax::Route& route, NameSpans& siblings) {
  declare_locally(SymbolKind::route, route.name, siblings);
  if (route.operations.empty() && !route.damaged) {
    report(diagnose(codes::empty_route, route.name.span,
                    "route " + in_quotes(route.name.text) + " has no operation"));
  }
}

void Resolver::report_repeat(const Code& code, const std::string& what, Span again, Span first) {
  const std::string verb = &code == &codes::duplicate_name ? "declared" : "given";
  report(diagnose(code, again, what + " is " + verb + " twice")
             .with_note(first, "first " + verb + " here"));
}

std::optional<SymbolId> Resolver::find(const syntax::Name& name, Kinds kinds) {
  const auto found = part().symbols.find(*namespace_of(*kinds.begin()), name.text);
  if (!found) {
    report_unknown(name, kinds);
    return std::nullopt;
  }
  refer(*found, name);
  const Symbol& symbol = part().symbols[*found];
  if (is_one_of(part(), symbol, kinds)) {
    return found;
  }
  if (!declared_twice_.contains(name.text)) {
    Diagnostic error = diagnose(codes::wrong_kind, name.span,
                                in_quotes(name.text) + " is " + describe(part(), symbol) +
                                    ", not a " + describe(kinds));
    if (symbol.definition.has_place()) {
      error.with_note(symbol.definition, "declared here");
    }
    report(std::move(error));
  }
  return std::nullopt;
}

void Resolver::refer(SymbolId symbol, const syntax::Name& name) {
  if (!templates_.empty() && is_read_again(nullptr, name.span)) {
    return;
  }
  Symbols& symbols = part().symbols;
  Span rest = name.span;
  const std::optional<SymbolId> feature = symbols[symbol].feature;
  if (feature && name.text != part().operations[OperationId{symbols[symbol].index}].short_name) {
    const auto [front, back] =
        split_full_name(name.span, compilation_.sources.text(name.span), symbols[*feature].name);
    symbols.refer(*feature, front);
    rest = back;
  }
  symbols.refer(symbol, rest);
}

bool Resolver::may_be_lost(std::string_view name) {
  if (!lost_) {
    lost_.emplace(compilation_);
  }
  return excused_.contains(name) || lost_->may_hold(name);
}

void Resolver::report_unknown(const syntax::Name& name, Kinds kinds) {
  if (!imports_.complete || is_read_again(nullptr, name.span) ||
      (!compilation_.diagnostics.full() && may_be_lost(name.text))) {
    return;
  }
  Diagnostic error = diagnose(codes::unknown_name, name.span,
                              "unknown " + describe(kinds) + " " + in_quotes(name.text));
  if (compilation_.diagnostics.full()) {
    require_within(limits::errors, compilation_.diagnostics.error_count(), name.span);
    report(std::move(error)); // Only to be counted, so it is not worth a search.
    return;
  }
  if (*kinds.begin() == SymbolKind::operation) {
    if (auto ambiguous = explain_ambiguous(part(), name)) {
      report(std::move(*ambiguous));
      return;
    }
    if (const FeatureDecl* feature = feature_in_front(part(), name.text)) {
      if (!feature->has_error) {
        report(explain_not_in_feature(part(), *feature, name));
      }
      return;
    }
  }
  const Symbol* other = namesake(part(), name.text);
  if (other != nullptr) {
    error.with_note(other->definition, in_quotes(name.text) + " is " + describe(part(), *other) +
                                           ", which cannot stand here");
  }
  if (other != nullptr && other->kind == SymbolKind::route) {
    error.with_help("name the route's operations, or its feature");
  } else if (const auto nearest = suggest(part(), name.text, kinds)) {
    error.with_suggestion(*nearest);
  } else if (kinds.size() == 1) {
    error.with_help(how_to_declare(*kinds.begin(), name.text));
  }
  report(std::move(error));
}

Resolved Resolver::resolve(const syntax::Names& names, Kinds kinds) {
  Resolved list;
  if (*kinds.begin() == SymbolKind::fixture && names.size() == 1 && names.front().text == "any" &&
      !part().symbols.find(Namespace::fixtures, "any")) {
    return list;
  }
  named_.clear();
  for (const syntax::Name& name : names) {
    const std::optional<SymbolId> found = find(name, kinds);
    if (found) {
      named_.push_back(*found);
    }
    const bool faulty = !found || (part().symbols[*found].kind == SymbolKind::group &&
                                   !part().groups[GroupId{part().symbols[*found].index}].kind);
    list.complete = list.complete && !faulty;
  }
  if (!names.empty()) {
    list.symbols = flatten(named_, names.front().span.to(names.back().span));
  }
  return list;
}

const std::vector<SymbolId>& Resolver::flatten(const std::vector<SymbolId>& symbols, Span place) {
  seen_in_.resize(part().symbols.all().size());
  ++lists_;
  const auto is_new = [&](SymbolId id) { return std::exchange(seen_in_[id], lists_) != lists_; };
  flat_.clear();
  list_entries_.add(symbols.size(), place);
  for (const SymbolId id : symbols) {
    const Symbol& symbol = part().symbols[id];
    if (!is_new(id)) {
      continue;
    }
    if (symbol.kind != SymbolKind::group) {
      flat_.push_back(id);
      continue;
    }
    const std::vector<SymbolId>& members = part().groups[GroupId{symbol.index}].members;
    list_entries_.add(members.size(), place);
    for (const SymbolId member : members) {
      if (is_new(member)) {
        flat_.push_back(member);
      }
    }
  }
  return flat_;
}

Resolved Resolver::only(const std::vector<syntax::ListStatement>& statements, SymbolKind kind) {
  if (statements.empty()) {
    return {};
  }
  for (std::size_t index = 1; index < statements.size(); ++index) {
    report(diagnose(codes::duplicate_key, statements[index].span,
                    in_quotes(std::string{to_string(kind)} + "s") + " is given twice")
               .with_note(statements.front().span, "first given here")
               .with_help("join the lists with a comma"));
  }
  Resolved list = resolve(statements.front().names, {kind});
  list.complete = list.complete && statements.size() == 1;
  return list;
}

void Resolver::check_overrides(const std::string& what, const std::vector<Span>& given) {
  for (std::size_t index = 0; index + 1 < given.size(); ++index) {
    const Span loser = given[index];
    if (loser.file == given[index + 1].file) {
      report_repeat(codes::duplicate_key, what, given[index + 1], loser);
    } else if (!imports_.imports(given.back().file, loser.file)) {
      report(diagnose(codes::duplicate_key, given.back(),
                      what + " is given in two files, and neither imports the other")
                 .with_note(loser, "also given here")
                 .with_help("to choose, give it once more in a file that imports both"));
    }
  }
}

Settings Resolver::settings(const std::vector<syntax::Setting>& written) {
  Settings result;
  for (const syntax::Setting& setting : written) {
    if (const syntax::Setting* first = result.find(setting.key)) {
      report_repeat(codes::duplicate_key, in_quotes(to_string(setting.key)), setting.span,
                    first->span);
    } else {
      result.set(setting);
    }
  }
  return result;
}

} // namespace ppl::frontend
