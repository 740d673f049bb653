// A .plan file, through verify, format and a solve that starts from it.
#include "checks.hpp"
#include "ppl/solve.hpp"
#include "syntax/parser.hpp"
#include "tools/plans/check.hpp"

namespace ppl::fuzz {

void test_one(const std::string& bytes) {
  check_format("input.plan", bytes);

  const std::string path = "/fuzz/part.ppl";
  frontend::Compilation part = frontend::analyze(path, sample_files().read(path), sample_files());
  DiagnosticSink sink;
  const syntax::PlanTree tree =
      syntax::parse_plan(part.sources.add("input.plan", bytes, sink), sink);
  if (!tree.has_errors) {
    frontend::Selection selection;
    if (tree.lot) {
      selection.lot = Lot{tree.lot->whole()};
    }
    const Model model = frontend::build_model(part.part, selection, sink).value();
    const plans::BoundPlan bound = plans::bind(tree, model);
    const Evaluation evaluation = plans::check_plan(tree, bound, model, part, sink);
    require(evaluation.legal() != sink.has_errors(), "each illegal plan gets an error");

    const Result best = solve(model, {.threads = 1, .memory_limit_mb = 64, .start = bound.plan});
    require(best.status == Status::optimal, "any start leads to the optimum");
    require(!evaluation.legal() || best.cost() <= evaluation.cost(), "no plan beats the optimum");
  }
  check_diagnostics(sink, part.sources);
}

} // namespace ppl::fuzz
