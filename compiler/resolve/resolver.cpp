#include "resolve/resolver.hpp"

#include "resolve/codes.hpp"
#include "resolve/wording.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

/// A declaration with this name in a namespace that was not searched.
const Symbol* namesake(const Part& part, std::string_view name) {
  const auto found = std::ranges::find(part.symbols.all(), name, &Symbol::name);
  return found == part.symbols.all().end() ? nullptr : &*found;
}

std::string how_to_declare(SymbolKind kind, std::string_view name) {
  if (namespace_of(kind) != Namespace::resources || name.ends_with('+') || name.ends_with('-')) {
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
          .name_span = declaration.name.span};
}

Resolver::Resolver(Compilation& compilation, const Imports& imports)
    : compilation_{compilation}, imports_{imports} {}

void Resolver::declare(SymbolKind kind, const Declared& declared, std::size_t index) {
  Symbols& symbols = part().symbols;
  const auto taken = symbols.find(*namespace_of(kind), declared.name);
  if (!taken) {
    symbols.declare({kind, declared.name, declared.name_span, declared.span, index});
    return;
  }
  declared_twice_.insert(declared.name);
  const Symbol& other = symbols[*taken];
  if (!other.definition.has_place()) {
    report(diagnose(codes::duplicate_name, declared.name_span,
                    in_quotes(declared.name) + " is the name of a built-in " +
                        std::string{to_string(other.kind)})
               .with_help(kind == other.kind ? "it needs no declaration" : "choose another name"));
    return;
  }
  // Kinds are declared in turn, so the one that is met second may be written first.
  const bool swapped =
      other.definition.file == declared.name_span.file && other.definition > declared.name_span;
  Diagnostic error =
      diagnose(codes::duplicate_name, swapped ? other.definition : declared.name_span,
               in_quotes(declared.name) + " is declared twice");
  error.with_note(swapped ? declared.name_span : other.definition,
                  "first declared here, as " + with_article(swapped ? kind : other.kind));
  if (kind != other.kind) {
    error.with_help(namespace_of(kind) == Namespace::work
                        ? "features and operations share one set of names"
                        : "machines, tools, directions and groups share one set of names");
  }
  report(std::move(error));
}

void Resolver::declare_locally(SymbolKind kind, const syntax::Name& name, NameSpans& siblings) {
  if (const auto [first, is_new] = siblings.emplace(name.text, name.span); !is_new) {
    report_repeat(codes::duplicate_name, std::string{to_string(kind)} + " " + in_quotes(name.text),
                  name.span, first->second);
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
  part().symbols.refer(*found, name.span);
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

bool Resolver::may_be_lost(std::string_view name) {
  if (!lost_) {
    lost_.emplace(compilation_);
  }
  return lost_->may_hold(name);
}

void Resolver::report_unknown(const syntax::Name& name, Kinds kinds) {
  if (!imports_.complete) {
    return;
  }
  Diagnostic error = diagnose(codes::unknown_name, name.span,
                              "unknown " + describe(kinds) + " " + in_quotes(name.text));
  if (compilation_.diagnostics.full()) {
    report(std::move(error)); // Only to be counted, so it is not worth a search.
    return;
  }
  if (may_be_lost(name.text)) {
    return;
  }
  const Symbol* other = namesake(part(), name.text);
  if (other != nullptr) {
    error.with_note(other->definition, in_quotes(name.text) + " is " + describe(part(), *other) +
                                           ", which cannot stand here");
  }
  if (other != nullptr && other->kind == SymbolKind::route) {
    error.with_help("name the route's operations, or its feature");
  } else if (const auto nearest = suggest(part(), name.text, kinds)) {
    error.with_fix("did you mean " + in_quotes(*nearest) + "?",
                   {{name.span, std::string{*nearest}}}, FixSafety::guess);
  } else if (kinds.size() == 1) {
    error.with_help(how_to_declare(*kinds.begin(), name.text));
  }
  report(std::move(error));
}

Resolved Resolver::resolve(const syntax::Names& names, Kinds kinds) {
  Resolved list;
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

std::vector<SymbolId> Resolver::flatten(const std::vector<SymbolId>& symbols, Span place) {
  seen_in_.resize(part().symbols.all().size());
  ++lists_;
  const auto is_new = [&](SymbolId id) { return std::exchange(seen_in_[id], lists_) != lists_; };
  std::vector<SymbolId> flat;
  flat.reserve(symbols.size());
  list_entries_.add(symbols.size(), place);
  for (const SymbolId id : symbols) {
    const Symbol& symbol = part().symbols[id];
    if (!is_new(id)) {
      continue;
    }
    if (symbol.kind != SymbolKind::group) {
      flat.push_back(id);
      continue;
    }
    const std::vector<SymbolId>& members = part().groups[GroupId{symbol.index}].members;
    list_entries_.add(members.size(), place);
    for (const SymbolId member : members) {
      if (is_new(member)) {
        flat.push_back(member);
      }
    }
  }
  return flat;
}

const syntax::ListStatement* Resolver::only(const std::vector<syntax::ListStatement>& statements,
                                            std::string_view keyword) {
  for (std::size_t index = 1; index < statements.size(); ++index) {
    report(diagnose(codes::duplicate_key, statements[index].span,
                    in_quotes(keyword) + " is given twice")
               .with_note(statements.front().span, "first given here")
               .with_help("join the lists with a comma"));
  }
  return statements.empty() ? nullptr : &statements.front();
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
