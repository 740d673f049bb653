// `ppl graph`: draws the operation precedence graph.
#include "report/graph.hpp"
#include "cli/graphviz.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "explain/cycles.hpp"
#include "jobs/plan.hpp"
#include "lower/lower.hpp"

namespace ppl::cli {
namespace {

class Graph final : public Command {
public:
  Usage usage() override {
    return {
        .name = "graph",
        .summary = "Draw which operations must come before which.",
        .details =
            "Operations are grouped by feature and route. Hard rules are solid arrows, soft ones "
            "dashed and same-setup rules dotted; those that others imply are left out. A fixture "
            "is an octagon, joined to what it needs and to what ends its use. A cycle is drawn in "
            "red, and the exit code is then 1. The matrix has 1 where a row's operation must come "
            "before a column's, and 2 where it should. SVG needs Graphviz.",
        .parameters = {argument("FILE", "A part or a compiled model.", path_),
                       text_option("--plan", "PLAN",
                                   "Colour the operations by their setups in this plan, and mark "
                                   "the soft rules that it breaks.",
                                   plan_)},
        .examples = {{"ppl graph part.ppl -o part.svg", "Draw a picture."},
                     {"ppl graph part.ppl --plan part.plan -o part.svg",
                      "Show which operations share a setup."},
                     {"ppl graph part.ppl --format mermaid",
                      "Write a diagram for a Markdown page."}},
        .output = &output_,
        .selection = &selection_};
  }

  ExitCode run() override {
    jobs::read_standard_input_once({path_, plan_.value_or("")});
    const jobs::PartFile part{path_};
    print_error(rendered(part.warnings()));
    if (draw_cycles(part)) {
      return ExitCode::rejected;
    }
    if (plan_) {
      draw_plan(part);
    } else {
      write(part.model(selection_), {});
    }
    return ExitCode::done;
  }

private:
  bool draw_cycles(const jobs::PartFile& input) const {
    if (input.is_compiled()) {
      return false;
    }
    const frontend::Part& part = input.compilation().part;
    const frontend::Selection selection = input.select(selection_);
    jobs::Message errors = input.new_message();
    DiagnosticSink& sink = errors.diagnostics;
    report::DrawingOptions options;
    for (const frontend::Cycle& cycle : frontend::find_cycles(part, selection)) {
      sink.report(frontend::describe_cycle(part, cycle));
      for (const frontend::OrderEdge& edge : cycle) {
        options.cycle.emplace_back(edge.before, edge.after);
      }
    }
    if (sink.has_errors()) {
      print_error(rendered(errors));
      write(frontend::lower(part, selection), options);
    }
    return sink.has_errors();
  }

  void draw_plan(const jobs::PartFile& part) const {
    jobs::PlanFile plan{*plan_, part};
    const jobs::Verdict verdict = plan.verify(selection_);
    jobs::fail_on_errors(plan.message());
    print_error(rendered(plan.message()));
    write(verdict.model, {.plan = &verdict.plan});
  }

  void write(const Model& model, const report::DrawingOptions& options) const {
    const std::string& format = output_.format();
    if (format == "matrix") {
      output_.write(report::adjacency_matrix(model));
    } else if (format == "mermaid") {
      const report::Drawing drawing = report::draw(model, options);
      const std::string text = report::to_mermaid(drawing);
      if (const std::string objection = report::mermaid_objection(drawing, text);
          !objection.empty()) {
        print_warning(objection + "; --format svg has no such limit");
      }
      output_.write(text);
    } else {
      const std::string dot = report::to_dot(report::draw(model, options));
      output_.write(format == "svg" ? layout_svg(dot) : dot);
    }
  }

  std::string path_;
  std::optional<std::string> plan_;
  jobs::Selection selection_;
  Output output_{{"dot", "svg", "mermaid", "matrix"}};
};

} // namespace

extern const Factory graph_command = make<Graph>;

} // namespace ppl::cli
