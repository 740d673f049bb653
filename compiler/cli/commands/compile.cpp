// `ppl compile`: prints the model that the optimizer would be given.
#include "cli/command.hpp"
#include "cli/output.hpp"
#include "cli/part.hpp"
#include "cli/terminal.hpp"
#include "explain/no_plan.hpp"

#include <memory>

namespace ppl::cli {
namespace {

class Compile final : public Command {
public:
  Usage usage() override {
    return {
        .name = "compile",
        .summary = "Print the model of one scenario as JSON.",
        .details = "The model has every group, fixture, time and weight worked into priced modes. "
                   "The same part always gives the same text, and `ppl solve` takes it in place of "
                   "the source. A scenario that leaves no plan is an error.",
        .parameters = {argument("FILE", "A .ppl file, or `-`.", path_),
                       selection_.scenario_option(), selection_.without_option()},
        .examples = {{"ppl compile part.ppl -o part.json", "Keep the model, to solve it later."},
                     {"ppl compile part.ppl --scenario breakdown --without M3",
                      "The model of a scenario, with one more machine down."}},
        .output = &output_};
  }

  ExitCode run() override {
    InputPart input{path_};
    print_error(input.warnings());
    const Model model = input.model(selection_);
    if (!input.is_compiled()) {
      require_a_plan(input.compilation());
    }
    validate(model);
    output_.write(to_json(model));
    return ExitCode::done;
  }

private:
  void require_a_plan(const frontend::Compilation& compilation) const {
    const frontend::Part& part = compilation.part;
    DiagnosticSink sink;
    for (Diagnostic& error : frontend::explain_no_plan(
             part, frontend::select(part, selection_.scenario, selection_.without))) {
      sink.report(std::move(error));
    }
    fail_on_errors(sink, compilation.sources);
  }

  std::string path_;
  Selection selection_;
  Output output_{{"json"}};
};

} // namespace

std::unique_ptr<Command> make_compile_command() {
  return std::make_unique<Compile>();
}

} // namespace ppl::cli
