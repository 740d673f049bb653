// Picks the subcommand, runs it, and turns every failure into a message and an exit code.
#include "driver/command_line.hpp"
#include "driver/commands.hpp"
#include "driver/help.hpp"
#include "driver/terminal.hpp"
#include "ppl/model.hpp"
#include "syntax/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>

namespace ppl::driver {
namespace {

std::string version_text() {
  return fmt::format("ppl {}\nlanguage {}, plan format {}, model format {}, result format 1\n",
                     PPL_VERSION, syntax::language_version, syntax::plan_format_version,
                     model_format_version);
}

/// Lets `ppl --color never check` and `ppl help check` stand for the usual order.
void move_command_to_front(std::vector<std::string>& words) {
  const std::ptrdiff_t before = words[0] == "--color"              ? 2
                                : words[0].starts_with("--color=") ? 1
                                                                   : 0;
  if (before < std::ssize(words)) {
    std::rotate(words.begin(), words.begin() + before, words.begin() + before + 1);
  }
  if (words[0] == "help") {
    words[0] = "--help";
  }
  if (words[0] == "--help" && words.size() > 1 && !words[1].starts_with('-')) {
    std::swap(words[0], words[1]);
  }
}

ExitCode run(std::vector<std::string> words) {
  const auto commands = make_commands();
  const std::vector<Usage> usages = usages_of(commands);
  if (words.empty()) {
    print_error(program_help(usages));
    return ExitCode::cannot_run;
  }
  move_command_to_front(words);
  const std::string name = words.front();
  if (name == "--help" || name == "-h") {
    print(program_help(usages));
    return ExitCode::done;
  }
  if (name == "--version" || name == "-V") {
    print(version_text());
    return ExitCode::done;
  }
  const auto usage = std::ranges::find(usages, name, &Usage::name);
  if (usage == usages.end()) {
    std::vector<std::string> names;
    std::ranges::transform(usages, std::back_inserter(names), &Usage::name);
    throw Failure{ExitCode::cannot_run, fmt::format("unknown command '{}'{} (see 'ppl --help')",
                                                    name, suggestion(name, names))};
  }
  if (parse_command_line(*usage, {words.begin() + 1, words.end()}) == Request::help) {
    print(command_help(*usage));
    return ExitCode::done;
  }
  return commands[usage - usages.begin()]->run();
}

ExitCode run_and_report(std::vector<std::string> words) {
  try {
    return run(std::move(words));
  } catch (const std::exception&) {
    const Failure failure = current_failure();
    print_error(failure.text());
    return failure.code();
  }
}

} // namespace
} // namespace ppl::driver

int main(int argc, char** argv) {
  // A closed pipe and a file size limit become errors of `write`, which get a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(ppl::driver::run_and_report({argv + std::min(argc, 1), argv + argc}));
}
