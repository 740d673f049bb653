#include "lsp/completion.hpp"

#include "lsp/mentions.hpp"
#include "resolve/full_names.hpp"
#include "syntax/expectation.hpp"
#include "syntax/literals.hpp"
#include "syntax/scanner.hpp"
#include "tools/lint/all_codes.hpp"

#include <algorithm>
#include <set>

namespace ppl::lsp {
namespace {

using frontend::Symbol;
using frontend::SymbolKind;
using syntax::Expect;
using syntax::LexemeKind;

/// Where the word that is being typed starts. A sign or a joiner may be its last character so far.
std::uint32_t word_start(const SourceFile& file, std::uint32_t from, std::uint32_t offset) {
  syntax::Scanner scanner{file.text().substr(0, offset), from};
  std::uint32_t start = offset;
  std::uint32_t end = offset;
  for (auto next = scanner.next(); next.kind != LexemeKind::file_end; next = scanner.next()) {
    if (next.kind == LexemeKind::word || next.text == "+" || next.text == "-" || next.text == ".") {
      start = next.begin == end ? start : next.begin;
      end = next.end;
    }
  }
  return end == offset ? start : offset;
}

CompletionKind icon_of(SymbolKind kind) {
  switch (kind) {
  case SymbolKind::machine:
    return CompletionKind::type;
  case SymbolKind::tool:
    return CompletionKind::field;
  case SymbolKind::group:
  case SymbolKind::tag:
    return CompletionKind::enumeration;
  case SymbolKind::feature:
  case SymbolKind::template_:
    return CompletionKind::structure;
  case SymbolKind::operation:
    return CompletionKind::function;
  case SymbolKind::scenario:
    return CompletionKind::module;
  case SymbolKind::direction:
  case SymbolKind::route:
  case SymbolKind::fixture:
    break;
  }
  return CompletionKind::constant;
}

bool fits(SymbolKind kind, syntax::EnumSet<Expect> wanted) {
  const bool member = wanted.has(Expect::resource);
  switch (kind) {
  case SymbolKind::machine:
    return member || wanted.has(Expect::machine) || wanted.has(Expect::machine_or_tool);
  case SymbolKind::tool:
    return member || wanted.has(Expect::tool) || wanted.has(Expect::machine_or_tool);
  case SymbolKind::direction:
    return member || wanted.has(Expect::direction) || wanted.has(Expect::setup);
  case SymbolKind::feature:
    return wanted.has(Expect::work);
  case SymbolKind::operation:
    return wanted.has(Expect::work) || wanted.has(Expect::operation);
  case SymbolKind::scenario:
    return wanted.has(Expect::scenario);
  case SymbolKind::fixture:
    return wanted.has(Expect::setup) || wanted.has(Expect::fixture);
  case SymbolKind::tag:
    return wanted.has(Expect::work) || wanted.has(Expect::tag);
  case SymbolKind::template_:
    return wanted.has(Expect::template_);
  case SymbolKind::group:
  case SymbolKind::route:
    break;
  }
  return false;
}

/// A group stands for a list, so not where just one name goes.
bool fits(const frontend::Part& part, const Symbol& symbol, const syntax::Expectation& expected) {
  if (symbol.kind != SymbolKind::group) {
    return fits(symbol.kind, expected.things);
  }
  const auto members = part.groups[frontend::GroupId{symbol.index}].kind;
  const bool one_name =
      expected.scope == syntax::Scope::costs || expected.scope == syntax::Scope::steps ||
      (expected.scope == syntax::Scope::plan && !expected.things.has(Expect::machine_or_tool));
  return members && !one_name && fits(*members, expected.things);
}

std::string describe(const frontend::Part& part, const Symbol& symbol) {
  std::string_view description;
  if (symbol.kind == SymbolKind::machine) {
    description = part.machines[MachineId{symbol.index}].description;
  } else if (symbol.kind == SymbolKind::tool) {
    description = part.tools[ToolId{symbol.index}].description;
  } else if (symbol.kind == SymbolKind::feature) {
    description = part.features[FeatureId{symbol.index}].description;
  } else if (symbol.kind == SymbolKind::operation) {
    description = part.operations[OperationId{symbol.index}].description;
  } else if (symbol.kind == SymbolKind::template_) {
    description = part.templates[frontend::TemplateId{symbol.index}].description;
  } else if (symbol.kind == SymbolKind::fixture) {
    description = std::ranges::find(part.machines[MachineId{symbol.index}].fixtures, symbol.name,
                                    &frontend::FixtureDecl::name)
                      ->description;
  }
  return std::string{to_string(symbol.kind)} + (description.empty() ? "" : ": ") +
         std::string{description};
}

/// The short names of the feature or template that was last begun, as its end may be missing.
std::vector<std::string_view> siblings(const View& view, std::uint32_t offset) {
  Span nearest;
  const auto is_nearer = [&](Span span) {
    const bool is_it = span.file == view.file.id() && span.begin < offset && span > nearest;
    nearest = is_it ? span : nearest;
    return is_it;
  };
  const frontend::Part& part = view.part();
  frontend::OperationRange range;
  for (const frontend::FeatureDecl& feature : part.features) {
    range = is_nearer(feature.span) ? feature.operations : range;
  }
  const syntax::Feature* pattern = nullptr;
  for (const frontend::TemplateDecl& declared : part.templates) {
    pattern = is_nearer(declared.span) ? declared.written : pattern;
  }
  std::vector<std::string_view> names;
  if (pattern != nullptr) {
    for (const syntax::Operation* operation : operations_in(*pattern)) {
      names.push_back(operation->name.text);
    }
  }
  for (std::size_t index = range.first; pattern == nullptr && index < range.end; ++index) {
    names.push_back(part.operations[OperationId{index}].short_name);
  }
  return names;
}

/// The machine whose name ends just before `start`, as in a plan's `setup MACHINE SETUP`.
std::optional<MachineId> machine_before(const View& view, std::uint32_t start) {
  const SourceFile& file = view.file;
  const auto end =
      static_cast<std::uint32_t>(file.text().substr(0, start).find_last_not_of(" \t") + 1);
  const Span word{file.id(), word_start(file, file.line(file.line_of(end)).begin, end), end};
  const frontend::Symbols& symbols = view.part().symbols;
  const auto id =
      symbols.find(frontend::Namespace::resources, syntax::normalize_name(file.text(word)));
  if (!id || symbols[*id].kind != SymbolKind::machine) {
    return std::nullopt;
  }
  return MachineId{symbols[*id].index};
}

/// A machine that has any fixture uses only its fixtures.
bool is_setup_of(const frontend::Part& part, MachineId machine, const Symbol& symbol) {
  return symbol.kind == SymbolKind::fixture ? symbol.index == machine.index()
                                            : part.machines[machine].fixtures.empty();
}

void add_names(const View& view, const syntax::Expectation& expected, Span typed,
               std::vector<Completion>& items) {
  const frontend::Part& part = view.part();
  const Range word = range_of(view.file, typed);
  if (expected.things.has(Expect::sibling)) {
    for (const std::string_view name : siblings(view, typed.begin)) {
      items.push_back({std::string{name}, icon_of(SymbolKind::operation), "operation", word});
    }
  }
  const auto machine =
      expected.things.has(Expect::setup) ? machine_before(view, typed.begin) : std::nullopt;
  const bool has_dot = view.file.text(typed).find('.') != std::string_view::npos;
  std::set<std::string_view> fixtures; // Machines may share a name.
  for (const Symbol& symbol : part.symbols.all()) {
    if (!fits(part, symbol, expected) || (machine && !is_setup_of(part, *machine, symbol)) ||
        (symbol.kind == SymbolKind::fixture && !fixtures.insert(symbol.name).second)) {
      continue;
    }
    items.push_back({std::string{symbol.name}, icon_of(symbol.kind), describe(part, symbol), word});
    if (has_dot && symbol.feature && !symbol.is_qualified) {
      items.push_back(Completion{items.back()});
      items.back().label = full_name_of(part, part.operations[OperationId{symbol.index}]);
    }
  }
}

std::vector<Completion> complete_code(const SourceFile& file, Span comment, std::uint32_t offset) {
  const Range word =
      range_of(file, {file.id(), word_start(file, comment.begin + 1, offset), offset});
  std::vector<Completion> items;
  for (const Code* code : all_codes()) {
    if (code->severity == Severity::warning) {
      items.push_back(
          {std::string{code->name}, CompletionKind::constant, std::string{code->summary}, word});
    }
  }
  return items;
}

} // namespace

std::vector<Completion> complete(const View& view, std::uint32_t offset) {
  const SourceFile& file = view.file;
  for (const syntax::Allow& allow : view.tree().allows) {
    if (allow.comment.begin + file.text(allow.comment).find(':') < offset &&
        offset <= allow.comment.end) {
      return complete_code(file, allow.comment, offset);
    }
  }
  const std::uint32_t start = word_start(file, file.line(file.line_of(offset)).begin, offset);
  const auto expected = syntax::expected_after(
      file.text().substr(0, start), view.unit.plan ? syntax::Scope::plan : syntax::Scope::part);
  if (!expected) {
    return {};
  }
  const Range word = range_of(file, {file.id(), start, offset});
  std::vector<Completion> items;
  for (const syntax::StatementForm& form : syntax::statement_forms()) {
    if (expected->things.has(Expect::statement) && form.scopes.has(expected->scope)) {
      items.push_back({std::string{form.fixed_words()}, CompletionKind::keyword,
                       std::string{form.usage}, word});
    }
  }
  for (const std::string_view clause : expected->words()) {
    items.push_back({std::string{clause}, CompletionKind::keyword, "", word});
  }
  using syntax::Unit;
  for (const Unit unit : {Unit::second, Unit::minute, Unit::hour, Unit::day}) {
    if (expected->things.has(Expect::time_unit) ||
        (expected->things.has(Expect::rate_unit) && (unit == Unit::minute || unit == Unit::hour))) {
      items.push_back({std::string{to_string(unit)}, CompletionKind::unit, "unit", word});
    }
  }
  add_names(view, *expected, {file.id(), start, offset}, items);
  return items;
}

} // namespace ppl::lsp
