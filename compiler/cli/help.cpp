#include "cli/help.hpp"

#include "support/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace ppl::cli {
namespace {

constexpr std::size_t page_width = 80;
constexpr std::size_t option_column = 26;
constexpr std::size_t command_column = 14;

/// Fills lines with `words` from column `indent` on. `head` stands to the left of the first.
std::string paragraph(const std::string& head, std::size_t indent, const std::string& words) {
  std::string text = wrapped(words, page_width, indent);
  const bool fits = head.empty() || head.size() + 2 <= indent;
  return fits ? text.replace(0, head.size(), head) : head + '\n' + text;
}

std::string section(std::string_view title, const std::string& body) {
  return body.empty() ? "" : fmt::format("\n{}:\n{}", title, body);
}

std::string examples_section(const std::vector<Example>& examples) {
  std::string text;
  for (const Example& example : examples) {
    text += "  " + example.command + '\n' + paragraph("", 6, example.purpose);
  }
  return section("Examples", text);
}

} // namespace

std::string program_help(const std::vector<Usage>& commands) {
  std::string list;
  for (const Usage& command : commands) {
    list += paragraph("  " + command.name, command_column, command.summary);
  }
  std::string codes;
  for (const auto& [code, meaning] : exit_code_meanings()) {
    codes += paragraph(fmt::format("  {}", static_cast<int>(code)), 7, meaning);
  }
  return fmt::format(
             "{}\n\nUsage: ppl COMMAND [OPTIONS] [ARGUMENTS]\n       ppl --help | --version\n",
             program_summary) +
         section("Commands", list) +
         examples_section(
             {{"ppl init shop && ppl solve shop", "Start a project, and plan its part."},
              {"ppl solve part.ppl -o part.html", "Write the cheapest plan as a page to print."},
              {"ppl solve --help", "Show a command's options and examples."}}) +
         section("Exit codes", codes);
}

std::string command_help(const Usage& usage) {
  std::string positional;
  std::string options;
  for (const Parameter& parameter : all_parameters(usage)) {
    (parameter.positional() ? positional : options) +=
        paragraph("  " + label(parameter), option_column, explanation(parameter));
  }
  options += paragraph("  -h, --help", option_column, "Show this help.");
  return paragraph("", 0, usage.summary) + "\nUsage: " + synopsis(usage) + '\n' +
         (usage.details.empty() ? "" : '\n' + paragraph("", 0, usage.details)) +
         section("Arguments", positional) + section("Options", options) +
         examples_section(usage.examples);
}

std::string synopsis(const Usage& usage) {
  std::string text = "ppl " + usage.name + " [OPTIONS]";
  for (const Parameter& parameter : usage.parameters) {
    if (parameter.positional()) {
      text += parameter.required ? " " + label(parameter) : " [" + label(parameter) + "]";
    }
  }
  return text;
}

std::string label(const Parameter& parameter) {
  if (parameter.positional()) {
    return parameter.name + (parameter.repeats ? "..." : "");
  }
  return (parameter.short_name.empty() ? "" : parameter.short_name + ", ") + parameter.name +
         (parameter.value.empty() ? "" : " " + parameter.value);
}

std::string explanation(const Parameter& parameter) {
  return parameter.choices.size() < 2
             ? parameter.help
             : fmt::format("{} One of: {}.", parameter.help, fmt::join(parameter.choices, ", "));
}

std::vector<std::pair<ExitCode, std::string>> exit_code_meanings() {
  return {{ExitCode::done, "Done."},
          {ExitCode::rejected, "The input has errors, the part has no plan, the plan is illegal, "
                               "or a check found something."},
          {ExitCode::cannot_run, "A wrong command line, or a file that cannot be read or written."},
          {ExitCode::limit_reached, "A limit ended the search before any plan was found."},
          {ExitCode::interrupted, "Interrupted, after printing the best plan so far."},
          {ExitCode::closed_pipe, "The program that was reading the output closed its pipe."},
          {ExitCode::terminated, "Ended by SIGTERM, after printing the best plan so far."}};
}

} // namespace ppl::cli
