// `ppl compile`: prints the model that the optimizer would be given.
#include "cli/output.hpp"
#include "cli/terminal.hpp"

namespace ppl::cli {
namespace {

class Compile final : public Command {
public:
  Usage usage() override {
    return {
        .name = "compile",
        .summary = "Print the model of one scenario as JSON.",
        .details = "The model lists the rules, and each way to do each operation, with its price. "
                   "The same part always gives the same text, and `ppl solve` takes it in place of "
                   "the source. A scenario that leaves no plan is an error.",
        .parameters = {argument("FILE", "A .ppl file, or `-`.", path_)},
        .examples = {{"ppl compile part.ppl -o part.json", "Keep the model, to solve it later."},
                     {"ppl compile part.ppl --scenario breakdown --without M3",
                      "The model of a scenario, with one more machine down."}},
        .output = &output_,
        .selection = &selection_};
  }

  ExitCode run() override {
    const jobs::PartFile part{path_};
    print_error(rendered(part.warnings()));
    const Model model = part.model(selection_);
    jobs::fail_on_errors(part.conflicts(model));
    validate(model);
    output_.write(to_json(model));
    return ExitCode::done;
  }

private:
  std::string path_;
  jobs::Selection selection_;
  Output output_{{"json"}};
};

} // namespace

extern const Factory compile_command = make<Compile>;

} // namespace ppl::cli
