#include "cli/run.hpp"

#include "cli/command_line.hpp"
#include "cli/commands.hpp"
#include "cli/help.hpp"
#include "cli/terminal.hpp"
#include "ppl/model.hpp"
#include "syntax/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>

namespace ppl::cli {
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

ExitCode run_subcommand(std::vector<std::string> words) {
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

} // namespace

ExitCode run(std::vector<std::string> words) {
  // A closed pipe and a file size limit become errors of `write`, which get a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return run_subcommand(std::move(words));
  } catch (const std::exception&) {
    const Failure failure = current_failure();
    print_error(failure.text());
    return failure.code();
  }
}

} // namespace ppl::cli
