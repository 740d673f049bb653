// `ppl completion`: scripts for shells, and the man page, made from the commands' own tables.
#include "cli/help.hpp"
#include "cli/output.hpp"

namespace ppl::cli {
namespace {

class Completion final : public Command {
public:
  Usage usage() override {
    Parameter target = choice_option("TARGET", "", "What to print.", {"bash", "zsh", "fish", "man"},
                                     into(target_));
    target.required = true;
    return {.name = "completion",
            .summary = "Print a shell's completion script, or the man page.",
            .details = "An installed ppl already has both. This is for a binary that was copied.",
            .parameters = {target},
            .examples = {{"source <(ppl completion bash)",
                          "Complete commands and flags in this shell."},
                         {"ppl completion man | man -l -", "Read the manual."}},
            .output = &output_};
  }

  ExitCode run() override {
    const auto render = target_ == "bash"   ? bash_completion
                        : target_ == "zsh"  ? zsh_completion
                        : target_ == "fish" ? fish_completion
                                            : man_page;
    output_.write(render(usages_of(make_commands())));
    return ExitCode::done;
  }

private:
  std::string target_;
  Output output_{{"text"}};
};

} // namespace

extern const Factory completion_command = make<Completion>;

} // namespace ppl::cli
