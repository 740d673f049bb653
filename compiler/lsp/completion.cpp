#include "lsp/completion.hpp"

#include "syntax/expectation.hpp"
#include "syntax/scanner.hpp"
#include "tools/lint/all_codes.hpp"

#include <algorithm>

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
  }
  return std::string{to_string(symbol.kind)} + (description.empty() ? "" : ": ") +
         std::string{description};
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
  for (const Symbol& symbol : view.part().symbols.all()) {
    if (fits(view.part(), symbol, *expected)) {
      items.push_back(
          {std::string{symbol.name}, icon_of(symbol.kind), describe(view.part(), symbol), word});
    }
  }
  return items;
}

} // namespace ppl::lsp
