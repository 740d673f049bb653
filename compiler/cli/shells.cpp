// Completion scripts for shells.
#include "cli/help.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace ppl::cli {
namespace {

bool takes_path(const Parameter& parameter) {
  const std::string& kind = parameter.positional() ? parameter.name : parameter.value;
  return kind == "FILE" || kind == "PLAN" || kind == "PATH" || kind == "DIR";
}

/// The first sentence, without the characters that zsh and fish would need escaped.
std::string brief(const std::string& help) {
  std::string text = help.substr(0, help.find(". "));
  if (text.ends_with('.')) {
    text.pop_back();
  }
  std::erase_if(
      text, [](char c) { return std::string_view{"'\"`\\[]$"}.find(c) != std::string_view::npos; });
  return text;
}

std::string choices_of(const Parameter& parameter) {
  return fmt::format("{}", fmt::join(parameter.choices, " "));
}

std::string bash_case(const Usage& usage) {
  std::string flags = "--help";
  std::string words;
  std::string values;
  for (const Parameter& parameter : all_parameters(usage)) {
    if (parameter.positional()) {
      words += choices_of(parameter);
      continue;
    }
    flags += " " + parameter.name;
    if (!parameter.value.empty() && !takes_path(parameter)) {
      values += fmt::format("    {}) words='{}'; compopt +o default 2>/dev/null ;;\n",
                            parameter.name, choices_of(parameter));
    }
  }
  return fmt::format(
      "  {})\n    flags='{}'\n    case $previous in\n{}    *) words='{}' ;;\n    esac ;;\n",
      usage.name, flags, values, words);
}

std::string zsh_specification(const Parameter& parameter) {
  const std::string action = takes_path(parameter)       ? "_files"
                             : parameter.choices.empty() ? " "
                                                         : "(" + choices_of(parameter) + ")";
  const std::string repeats = parameter.repeats ? "*" : "";
  if (parameter.positional()) {
    return fmt::format("'{}:{}:{}'", repeats, parameter.name, action);
  }
  const std::string meaning = "[" + brief(parameter.help) + "]" +
                              (parameter.value.empty() ? "" : ":" + parameter.value + ":" + action);
  const std::string specification = fmt::format("'{}{}{}{}'", repeats, parameter.name,
                                                parameter.value.empty() ? "" : "=", meaning);
  return parameter.short_name.empty()
             ? specification
             : fmt::format("'{}{}' {}", parameter.short_name, meaning, specification);
}

std::string fish_specification(const Parameter& parameter) {
  const std::string choices =
      parameter.choices.empty() ? "" : " -a '" + choices_of(parameter) + "'";
  if (parameter.positional()) {
    return takes_path(parameter) ? " -F" : " -f" + choices;
  }
  return fmt::format(" -l {}{}{}{} -d '{}'", parameter.name.substr(2),
                     parameter.short_name.empty() ? "" : " -s " + parameter.short_name.substr(1),
                     parameter.value.empty() ? ""
                     : takes_path(parameter) ? " -rF"
                                             : " -x",
                     choices, brief(parameter.help));
}

} // namespace

std::string bash_completion(const std::vector<Usage>& commands) {
  std::string names;
  std::string cases;
  for (const Usage& usage : commands) {
    names += usage.name + ' ';
    cases += bash_case(usage);
  }
  return fmt::format(R"sh(_ppl() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}} flags words
  # Bash makes three words of --flag=value.
  [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD-2]}}
  [[ $current == = ]] && current=
  case ${{COMP_WORDS[1]}} in
{}  esac
  ((COMP_CWORD == 1)) && words='{}help' flags='--help --version'
  [[ $current == -* ]] && words=$flags
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}}
complete -o default -F _ppl ppl
)sh",
                     cases, names);
}

std::string zsh_completion(const std::vector<Usage>& commands) {
  std::string names;
  std::string cases;
  for (const Usage& usage : commands) {
    names += fmt::format("    '{}:{}'\n", usage.name, brief(usage.summary));
    cases += fmt::format("  {}) _arguments '--help[Show help]'", usage.name);
    for (const Parameter& parameter : all_parameters(usage)) {
      cases += " \\\n    " + zsh_specification(parameter);
    }
    cases += " ;;\n";
  }
  return fmt::format(R"sh(#compdef ppl
_ppl() {{
  local -a subcommands=(
{}  )
  if ((CURRENT == 2)); then
    _describe command subcommands
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
{}  esac
}}
if [[ $funcstack[1] == _ppl ]]; then _ppl "$@"; else compdef _ppl ppl; fi
)sh",
                     names, cases);
}

std::string fish_completion(const std::vector<Usage>& commands) {
  std::string script =
      "complete -c ppl -s h -l help -d 'Show help'\n"
      "complete -c ppl -n __fish_use_subcommand -l version -d 'Show the versions'\n";
  for (const Usage& usage : commands) {
    script += fmt::format("complete -c ppl -n __fish_use_subcommand -f -a {} -d '{}'\n", usage.name,
                          brief(usage.summary));
    for (const Parameter& parameter : all_parameters(usage)) {
      script += fmt::format("complete -c ppl -n '__fish_seen_subcommand_from {}'{}\n", usage.name,
                            fish_specification(parameter));
    }
  }
  return script;
}

} // namespace ppl::cli
