#include "cli/run.hpp"

#include "cli/command.hpp"
#include "cli/help.hpp"
#include "cli/terminal.hpp"
#include "support/os/signals.hpp"
#include "syntax/parser.hpp"

#include <algorithm>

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
  const Commands commands = make_commands();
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
    std::vector<std::string_view> names;
    std::ranges::transform(usages, std::back_inserter(names), &Usage::name);
    throw cannot_run("unknown command '{}'{} (see 'ppl --help')", name, suggestion(name, names));
  }
  if (parse_command_line(*usage, {words.begin() + 1, words.end()}) == Request::help) {
    print(command_help(*usage));
    return ExitCode::done;
  }
  return commands[usage - usages.begin()]->run();
}

} // namespace

int run(int argc, char** argv) {
  os::catch_write_signals();
  try {
    const ExitCode code = run_subcommand({argv + std::min(argc, 1), argv + argc});
    const bool is_terminated = code == ExitCode::interrupted && os::Interrupt::was_terminated();
    return static_cast<int>(is_terminated ? ExitCode::terminated : code);
  } catch (const std::exception&) {
    const Failure failure = jobs::current_failure();
    print_error(rendered(failure.messages));
    return static_cast<int>(exit_code_of(failure.cause));
  }
}

} // namespace ppl::cli
