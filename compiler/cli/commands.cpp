#include "cli/command.hpp"

namespace ppl::cli {

// Each is defined in the file of its name in commands/.
extern const Factory check_command, solve_command, quote_command, verify_command, fmt_command,
    diff_command, graph_command, compare_command, import_command, compile_command, explain_command,
    init_command, lsp_command, completion_command;

Commands make_commands() {
  Commands all;
  for (const Factory factory :
       {check_command, solve_command, quote_command, verify_command, fmt_command, diff_command,
        graph_command, compare_command, import_command, compile_command, explain_command,
        init_command, lsp_command, completion_command}) {
    all.push_back(factory());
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
