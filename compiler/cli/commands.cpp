#include "cli/command.hpp"

namespace ppl::cli {

// Each is defined in the file of its name in commands/.
std::unique_ptr<Command> make_check_command();
std::unique_ptr<Command> make_solve_command();
std::unique_ptr<Command> make_verify_command();
std::unique_ptr<Command> make_fmt_command();
std::unique_ptr<Command> make_diff_command();
std::unique_ptr<Command> make_graph_command();
std::unique_ptr<Command> make_compare_command();
std::unique_ptr<Command> make_import_command();
std::unique_ptr<Command> make_compile_command();
std::unique_ptr<Command> make_explain_command();
std::unique_ptr<Command> make_init_command();
std::unique_ptr<Command> make_lsp_command();
std::unique_ptr<Command> make_completion_command();

Commands make_commands() {
  Commands all;
  for (auto* make : {make_check_command, make_solve_command, make_verify_command, make_fmt_command,
                     make_diff_command, make_graph_command, make_compare_command,
                     make_import_command, make_compile_command, make_explain_command,
                     make_init_command, make_lsp_command, make_completion_command}) {
    all.push_back(make());
  }
  return all;
}

std::vector<Usage> usages_of(const Commands& commands) {
  std::vector<Usage> usages;
  usages.reserve(commands.size());
  for (const auto& command : commands) {
    usages.push_back(command->usage());
  }
  return usages;
}

} // namespace ppl::cli
