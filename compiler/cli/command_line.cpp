// The one file that compiles CLI11.
#include "cli/command_line.hpp"

#include "cli/output.hpp"
#include "source/spelling.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace ppl::cli {
namespace {

Failure misuse(const Usage& usage, const std::string& message) {
  return {ExitCode::cannot_run, fmt::format("{} (see 'ppl {} --help')", message, usage.name)};
}

bool is_switch(const Parameter& parameter) {
  return !parameter.positional() && parameter.value.empty();
}

CLI::Option* declare(CLI::App& app, const Parameter& parameter) {
  const std::string names =
      parameter.short_name.empty() ? parameter.name : parameter.short_name + "," + parameter.name;
  if (is_switch(parameter)) {
    return app.add_flag(names)->disable_flag_override();
  }
  CLI::Option* option = app.add_option(names)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (parameter.positional() && parameter.repeats) {
    option->expected(1, -1)->allow_extra_args();
  }
  return option;
}

void refuse_leftovers(const Usage& usage, const CLI::App& app) {
  for (const std::string& word : app.remaining()) {
    if (word == "--") {
      continue;
    }
    if (word.size() < 2 || !word.starts_with('-')) {
      throw misuse(usage, fmt::format("unexpected argument '{}'", word));
    }
    std::vector<std::string> names;
    for (const Parameter& parameter : all_parameters(usage)) {
      names.push_back(parameter.name);
    }
    const std::string name = word.substr(0, word.find('='));
    throw misuse(usage, fmt::format("unknown option '{}'{}", name, suggestion(name, names)));
  }
}

void store(const Usage& usage, const Parameter& parameter, const std::vector<std::string>& values) {
  if (values.empty() && parameter.required) {
    throw misuse(usage, fmt::format("{} is missing", parameter.name));
  }
  for (const std::string& value : values) {
    try {
      parameter.store(value);
    } catch (const std::invalid_argument& expected) {
      throw misuse(usage,
                   fmt::format("{} takes {}, not '{}'", parameter.name, expected.what(), value));
    }
  }
}

} // namespace

std::string suggestion(std::string_view word, const std::vector<std::string>& candidates) {
  const auto nearest =
      nearest_word(word, std::vector<std::string_view>{candidates.begin(), candidates.end()});
  return nearest ? fmt::format("; did you mean '{}'?", *nearest) : "";
}

Request parse_command_line(const Usage& usage, std::vector<std::string> words) {
  CLI::App app;
  app.allow_extras();
  const std::vector<Parameter> parameters = all_parameters(usage);
  std::vector<CLI::Option*> options;
  options.reserve(parameters.size());
  for (const Parameter& parameter : parameters) {
    options.push_back(declare(app, parameter));
  }
  try {
    std::ranges::reverse(words); // CLI11 reads from the back.
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    return Request::help;
  } catch (const CLI::ArgumentMismatch& error) {
    const std::string message = error.what();
    throw misuse(usage, message.ends_with("missing")
                            ? message.substr(0, message.find(':')) + " needs a value"
                            : message);
  } catch (const CLI::ParseError& error) {
    throw misuse(usage, error.what());
  }
  refuse_leftovers(usage, app);

  std::vector<std::string> inputs;
  for (std::size_t index = 0; index < parameters.size(); ++index) {
    const std::vector<std::string>& values = options[index]->results();
    store(usage, parameters[index], values);
    if (parameters[index].positional()) {
      inputs.insert(inputs.end(), values.begin(), values.end());
    }
  }
  if (usage.output != nullptr) {
    usage.output->resolve(inputs);
  }
  return Request::run;
}

} // namespace ppl::cli
