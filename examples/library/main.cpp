// Plans the part that the command line names, and prints its setups and steps.
#include <iostream>
#include <ppl/compile.hpp>
#include <ppl/solve.hpp>

int main(int argc, char** argv) {
  const auto [model, messages] = ppl::compile_file(argc > 1 ? argv[1] : "part.ppl");
  for (const ppl::CompileMessage& message : messages) {
    std::cerr << message.text;
  }
  if (!model) {
    return 1;
  }
  const ppl::Result result = ppl::solve(*model, {.time_limit = ppl::Seconds{10}});
  if (!result.has_plan()) {
    std::cerr << "no plan: " << to_string(result.status) << '\n';
    return 1;
  }
  const ppl::Step* last = nullptr;
  for (const ppl::Step& step : result.plan.steps) {
    if (last == nullptr || last->machine != step.machine || last->setup != step.setup) {
      std::cout << model->machines[step.machine].name << ' ' << model->setups[step.setup].name
                << '\n';
    }
    std::cout << "  " << model->operations[step.operation].name << '\n';
    last = &step;
  }
  std::cout << to_string(result.status) << ' ' << to_string(result.cost()) << '\n';
  return ppl::verify(*model, result.plan).legal() ? 0 : 1;
}
