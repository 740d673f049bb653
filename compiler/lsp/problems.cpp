#include "lsp/problems.hpp"

#include "support/os/paths.hpp"

#include <algorithm>
#include <utility>

namespace ppl::lsp {
namespace {

void add_once(std::vector<Problem>& problems, Problem problem) {
  if (std::ranges::find(problems, problem) == problems.end()) {
    problems.push_back(std::move(problem));
  }
}

/// Nobody sees an error in a file that is not open, so the import says that there is one.
void point_to_hidden_error(const Workspace& workspace, const Unit& unit,
                           const Diagnostic& diagnostic, Problems& problems) {
  const SourceFile& file = unit.compilation.sources.file(diagnostic.span.file);
  const Location import = workspace.locate(unit, import_leading_to(unit, file.id()));
  const std::string name = os::name_of(file.path());
  add_once(problems[import.uri],
           {.range = import.range,
            .code = diagnostic.code->name,
            .message = "in " + name + ": " + diagnostic.message,
            .related = {{workspace.locate(unit, diagnostic.span), diagnostic.message}}});
}

void collect(const Workspace& workspace, const View& view, Problems& problems) {
  std::set<FileId> pointed_to;
  for (Diagnostic diagnostic : view.unit.diagnostics().diagnostics()) {
    if (!diagnostic.span.has_place()) {
      diagnostic.span = {view.file.id()};
    }
    const std::string uri = workspace.locate(view.unit, diagnostic.span).uri;
    add_once(problems[uri], to_problem(workspace, view.unit, diagnostic));
    if (diagnostic.severity == Severity::error && workspace.document(uri) == nullptr &&
        pointed_to.insert(diagnostic.span.file).second) {
      point_to_hidden_error(workspace, view.unit, diagnostic, problems);
    }
  }
}

} // namespace

Problem to_problem(const Workspace& workspace, const Unit& unit, const Diagnostic& diagnostic) {
  const SourceFile& file = unit.compilation.sources.file(diagnostic.span.file);
  // A declaration can fill a screen, so only its first line is underlined.
  Span span = diagnostic.span;
  span.end = std::min(span.end, file.line(file.line_of(span.begin)).end);
  Problem problem{range_of(file, span), diagnostic.severity, diagnostic.code->name,
                  diagnostic.message};
  for (const Note& note : diagnostic.notes) {
    if (note.span.has_place()) {
      problem.related.push_back({workspace.locate(unit, note.span), note.message});
    } else {
      problem.message += "\nnote: " + note.message;
    }
  }
  if (!diagnostic.help.empty()) {
    problem.message += "\nhelp: " + diagnostic.help;
  } else if (diagnostic.fix) {
    problem.message += "\nhelp: " + diagnostic.fix->title;
  }
  return problem;
}

Problems find_problems(Workspace& workspace) {
  Problems problems;
  std::set<const Unit*> collected;
  for (const auto& [name, document] : workspace.documents()) {
    const View view = workspace.view(document.uri).value();
    if (collected.insert(&view.unit).second) {
      collect(workspace, view, problems);
    }
    // The unit may know the file by another of its links.
    problems.try_emplace(document.uri, problems[workspace.locate(view.unit, {view.file.id()}).uri]);
  }
  return problems;
}

} // namespace ppl::lsp
