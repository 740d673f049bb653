// The text of `ppl --help` and `ppl COMMAND --help`.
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

/// `ppl verify [OPTIONS] FILE PLAN`
[[nodiscard]] std::string synopsis(const Usage& usage);

/// `-o, --output FILE`
[[nodiscard]] std::string label(const Parameter& parameter);

/// A parameter's help, with its choices.
[[nodiscard]] std::string explanation(const Parameter& parameter);

struct ExitCodeMeaning {
  ExitCode code;
  std::string meaning;
};
[[nodiscard]] std::vector<ExitCodeMeaning> exit_code_meanings();

} // namespace ppl::cli
