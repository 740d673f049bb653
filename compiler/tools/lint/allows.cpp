#include "source/spelling.hpp"
#include "support/text.hpp"
#include "tools/lint/all_codes.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/lints.hpp"
#include "tools/lint/removal.hpp"

#include <algorithm>

namespace ppl::lint {
namespace {

Diagnostic unknown_code(const syntax::Name& name, bool is_worth_a_guess) {
  Diagnostic warning =
      diagnose(codes::unused_allow, name.span, "there is no warning " + in_quotes(name.text));
  std::vector<std::string_view> names;
  for (const Code* code : all_codes()) {
    if (is_worth_a_guess && code->severity == Severity::warning) {
      names.push_back(code->name);
    }
  }
  if (const auto nearest = nearest_word(name.text, names)) {
    return warning.with_suggestion(*nearest);
  }
  return warning.with_help("'ppl explain' lists the codes");
}

/// Whether only another file can show if the comment is needed: one that uses this template, or
/// that gives operations to this rule's tags.
bool waits_for_use(const frontend::Part& part, const Code* code, Span statement) {
  if (code == &codes::soft_contradiction) {
    const auto rule = std::ranges::find(part.rules, statement, &frontend::Rule::span);
    if (part.is_library() && rule != part.rules.end()) {
      return true;
    }
  }
  return std::ranges::any_of(part.templates, [&](const frontend::TemplateDecl& declared) {
    return declared.uses.empty() && declared.span.contains(statement);
  });
}

std::optional<Diagnostic> judge(const Context& context, const syntax::Allow& allow,
                                std::size_t index) {
  const frontend::Compilation& compilation = context.compilation;
  const syntax::Name& name = allow.codes[index];
  const Code* code = find_code(name.text);
  if (code == nullptr) {
    return unknown_code(name,
                        compilation.diagnostics.warning_count() < DiagnosticSink::default_limit);
  }
  // A library's scenario can only be judged in the parts that import it.
  if (compilation.allowances.is_used(name) || context.undecided.contains(code) ||
      code == &codes::unused_allow ||
      (code == &codes::infeasible_scenario && context.part.is_library()) ||
      (code->severity == Severity::warning && waits_for_use(context.part, code, allow.statement))) {
    return std::nullopt;
  }
  if (compilation.diagnostics.full_of_warnings()) {
    return diagnose(codes::unused_allow, name.span, "");
  }
  Diagnostic warning =
      diagnose(codes::unused_allow, name.span,
               code->severity == Severity::error
                   ? in_quotes(name.text) + " is an error, and cannot be allowed"
                   : "there is no " + in_quotes(name.text) + " warning to allow here");
  warning.fix =
      allow.codes.size() > 1 ? remove(compilation, allow.codes, index) : remove(compilation, allow);
  return warning;
}

} // namespace

void lint_allows(Context& context) {
  for (const syntax::Allow& allow : context.compilation.trees.front().allows) {
    if (allow.codes.empty()) {
      context.report(diagnose(codes::unused_allow, allow.comment, "this 'allow' names no warning")
                         .with_help("write '# allow: code, code'"));
    }
    for (std::size_t index = 0; index < allow.codes.size(); ++index) {
      std::optional<Diagnostic> warning = judge(context, allow, index);
      if (warning &&
          !context.compilation.allowances.silence(codes::unused_allow, allow.statement)) {
        context.report(std::move(*warning));
      }
    }
  }
}

} // namespace ppl::lint
