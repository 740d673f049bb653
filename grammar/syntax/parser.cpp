#include "syntax/parser.hpp"

#include "support/unicode.hpp"
#include "syntax/rules/grammar.hpp"
#include "syntax/scanner.hpp"

namespace ppl::syntax {
namespace {

/// Returns what was expected at the last syntax error.
std::optional<Expectation> run(const SourceFile& file, Scope top, TreeBase& tree,
                               TreeBuilder& builder, DiagnosticSink& sink) {
  ParseState state{file, top, tree, builder, sink};
  if (file.is_text()) {
    rules::Input in{file.text().data(), file.text().size(), ""};
    try {
      state.check_header();
      rules::take<rules::whole_file>(in, state);
    } catch (const StopParsing&) { // NOLINT(bugprone-empty-catch): the sink has the reason.
    }
  }
  state.finish_file();
  return state.last_failure();
}

} // namespace

bool is_plan(const SourceFile& file) {
  const std::string path = fold_case(file.path());
  return path.ends_with(".plan") ||
         (!path.ends_with(".ppl") && Scanner{file.text(), 0}.next_statement().text == "plan");
}

PartTree parse_part(const SourceFile& file, DiagnosticSink& sink) {
  PartTree tree;
  run(file, Scope::part, tree, *make_builder(tree), sink);
  return tree;
}

PlanTree parse_plan(const SourceFile& file, DiagnosticSink& sink) {
  PlanTree tree;
  run(file, Scope::plan, tree, *make_builder(tree, sink), sink);
  return tree;
}

std::optional<Expectation> expected_after(std::string_view text, Scope top) {
  // No rule accepts the `?`, so the parse fails there and says what it would have taken.
  const SourceFile file{FileId{1}, "", {.text = std::string{text} + '?'}};
  DiagnosticSink sink;
  PartTree part;
  PlanTree plan;
  const auto failure = top == Scope::plan ? run(file, top, plan, *make_builder(plan, sink), sink)
                                          : run(file, top, part, *make_builder(part), sink);
  return failure && failure->offset == text.size() ? failure : std::nullopt;
}

} // namespace ppl::syntax
