#include "resolve/compilation.hpp"

#include "diagnostics/codes.hpp"
#include "explain/cycles.hpp"
#include "lower/lower.hpp"
#include "lower/overflow.hpp"
#include "resolve/codes.hpp"
#include "resolve/phases.hpp"
#include "support/os/paths.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

/// The titles and remarks of imported files are theirs alone.
void set_title(Compilation& compilation, Resolver& resolver) {
  for (const syntax::PartTree& tree : compilation.trees) {
    for (std::size_t index = 1; index < tree.titles.size(); ++index) {
      resolver.report_repeat(codes::duplicate_key, "'part'", tree.titles[index].span,
                             tree.titles.front().span);
    }
  }
  Part& part = compilation.part;
  part.remarks = compilation.trees.front().remarks;
  if (const auto& titles = compilation.trees.front().titles; !titles.empty()) {
    part.title = titles.front().value.text;
    part.title_span = titles.front().span;
    return;
  }
  // A path may hold any bytes, but a title is UTF-8.
  part.title = decode(os::stem_of(compilation.sources.file(compilation.root).path())).text;
}

void resolve(Compilation& compilation, const Imports& imports) {
  Resolver resolver{compilation, imports};
  set_title(compilation, resolver);
  declare_resources(resolver);
  declare_tags(resolver);
  declare_templates(resolver);
  declare_features(resolver);
  declare_scenarios(resolver);
  expand_groups(resolver);
  define_resources(resolver);
  const std::vector<PlacedFixture> fixtures = define_fixtures(resolver);
  check_templates(resolver);
  RuleResolver rules{resolver};
  define_operations(resolver, rules);
  define_fixture_rules(compilation.part, fixtures, rules);
  pair_operations(resolver);
  define_conditions(resolver, rules);
}

} // namespace

Compilation::Compilation() = default;
Compilation::Compilation(Compilation&&) noexcept = default;
Compilation& Compilation::operator=(Compilation&&) noexcept = default;
Compilation::~Compilation() = default;

void Compilation::report(Diagnostic diagnostic) {
  if (diagnostic.severity == Severity::error ||
      !allowances.silence(*diagnostic.code, diagnostic.span)) {
    diagnostics.report(std::move(diagnostic));
  }
}

Compilation analyze(std::string path, ReadResult file, const FileReader& reader,
                    std::size_t diagnostic_limit) {
  Compilation compilation;
  compilation.diagnostics = DiagnosticSink{diagnostic_limit};
  try {
    const Imports imports = load_files(compilation, std::move(path), std::move(file), reader);
    // What was read of a file that is too large is slow to resolve, and its errors would mislead.
    if (std::ranges::count(compilation.diagnostics.diagnostics(), &codes::file_too_large,
                           &Diagnostic::code) == 0) {
      resolve(compilation, imports);
    }
  } catch (const LimitExceeded& exceeded) {
    compilation.part = {};
    compilation.report(diagnose(codes::limit_exceeded, exceeded.place(), exceeded.what()));
  }
  compilation.diagnostics.sort();
  return compilation;
}

Diagnostic nothing_to_plan(const Compilation& compilation) {
  return diagnose(codes::nothing_to_plan, {compilation.root, 0, 0},
                  "there is nothing to plan: the file has no operations")
      .with_help("if it is a shop file, use a part that imports it");
}

std::optional<Model> build_model(const Part& part, const Selection& selection,
                                 DiagnosticSink& sink) {
  const std::vector<Cycle> cycles = find_cycles(part, selection);
  for (const Cycle& cycle : cycles) {
    sink.report(describe_cycle(part, cycle));
  }
  const std::optional<Diagnostic> overflow = OverflowCheck{part}.run(selection);
  if (overflow) {
    sink.report(*overflow);
  }
  if (!cycles.empty() || overflow) {
    return std::nullopt;
  }
  return lower(part, selection);
}

} // namespace ppl::frontend
