// The text of `--help`, the man page and shell completion, made from the commands' own tables.
#pragma once

#include "cli/command.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace ppl::cli {

inline constexpr std::string_view program_summary =
    "Check, optimize and document machining process plans.";

[[nodiscard]] std::string program_help(const std::vector<Usage>& commands);
[[nodiscard]] std::string command_help(const Usage& usage);
[[nodiscard]] std::string man_page(const std::vector<Usage>& commands);
[[nodiscard]] std::string bash_completion(const std::vector<Usage>& commands);
[[nodiscard]] std::string zsh_completion(const std::vector<Usage>& commands);
[[nodiscard]] std::string fish_completion(const std::vector<Usage>& commands);

/// `ppl verify [OPTIONS] FILE PLAN`
[[nodiscard]] std::string synopsis(const Usage& usage);

/// `-o, --output FILE`
[[nodiscard]] std::string label(const Parameter& parameter);

/// A parameter's help, with its choices.
[[nodiscard]] std::string explanation(const Parameter& parameter);

[[nodiscard]] std::vector<std::pair<ExitCode, std::string>> exit_code_meanings();

} // namespace ppl::cli
