// Not getopt_long, which takes abbreviations: a new flag would then break old scripts.
#include "cli/command.hpp"
#include "cli/output.hpp"
#include "source/spelling.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::cli {
namespace {

/// A flag as it is written: `--name`, `--name=value`, `-n` or `-nvalue`.
struct WrittenFlag {
  std::string name;
  std::string value;
};

/// Nothing for what is left to the positional arguments, such as `-` and `-5`.
std::optional<WrittenFlag> as_flag(const std::string& word) {
  const std::size_t dashes = word.starts_with("--") ? 2 : 1;
  if (!word.starts_with('-') || word.size() == dashes ||
      std::string_view{"-! \n"}.find(word[dashes]) != std::string_view::npos || is_digit(word[1])) {
    return std::nullopt;
  }
  const std::size_t end = dashes == 1 ? 2 : std::min(word.find('='), word.size());
  return WrittenFlag{word.substr(0, end), word.substr(std::min(end + dashes - 1, word.size()))};
}

class CommandLine {
public:
  explicit CommandLine(const Usage& usage)
      : usage_{usage}, parameters_{all_parameters(usage)}, values_(parameters_.size()) {}

  Request sort(std::vector<std::string>& words) {
    Request request = Request::run;
    bool flags_ended = false;
    for (auto word = words.begin(); word != words.end();) {
      const std::optional<WrittenFlag> flag = flags_ended ? std::nullopt : as_flag(*word);
      if (!flags_ended && *word == "--") {
        flags_ended = true;
      } else if (!flag) {
        take_argument(*word);
      } else if (flag->name == "-h" || flag->name == "--help") {
        request = Request::help;
        if (flag->name == "-h" && !flag->value.empty()) {
          word->erase(1, 1); // More short flags follow.
          continue;
        }
      } else {
        take_flag(*flag, word, words.end());
      }
      ++word;
    }
    return request;
  }

  /// Returns the positional arguments.
  [[nodiscard]] std::vector<std::string> store() const {
    if (!leftovers_.empty()) {
      refuse(leftovers_.front());
    }
    std::vector<std::string> inputs;
    for (std::size_t index = 0; index < parameters_.size(); ++index) {
      const Parameter& parameter = parameters_[index];
      if (values_[index].empty() && parameter.required) {
        throw misuse(parameter.name + " is missing");
      }
      for (const std::string& value : values_[index]) {
        try {
          parameter.store(value);
        } catch (const std::invalid_argument& expected) {
          throw misuse(
              fmt::format("{} takes {}, not '{}'", parameter.name, expected.what(), value));
        }
        if (parameter.positional()) {
          inputs.push_back(value);
        }
      }
    }
    return inputs;
  }

private:
  using Word = std::vector<std::string>::iterator;

  [[nodiscard]] Failure misuse(const std::string& message) const {
    return cannot_run("{} (see 'ppl {} --help')", message, usage_.name);
  }

  void take_argument(const std::string& word) {
    for (std::size_t index = 0; index < parameters_.size(); ++index) {
      if (parameters_[index].positional() &&
          (parameters_[index].repeats || values_[index].empty())) {
        values_[index].push_back(word);
        return;
      }
    }
    if (word != "--") {
      leftovers_.push_back(word);
    }
  }

  /// Moves `word` on if the value is the next one, whatever that looks like.
  void take_flag(WrittenFlag flag, Word& word, Word end) {
    const auto parameter = std::ranges::find_if(parameters_, [&](const Parameter& each) {
      return each.name == flag.name || each.short_name == flag.name;
    });
    if (parameter == parameters_.end()) {
      leftovers_.push_back(*word);
      return;
    }
    if (parameter->value.empty()) {
      // Release 0.1 took `--flag=true` and `--flag={}`, so scripts may hold them.
      if (!flag.value.empty() && flag.value != "true" && flag.value != "{}") {
        throw misuse(flag.name.substr(2) + " was given a disallowed flag override");
      }
    } else if (flag.value.empty()) {
      if (++word == end) {
        throw misuse(parameter->name + " needs a value");
      }
      flag.value = *word;
    }
    values_[parameter - parameters_.begin()].push_back(std::move(flag.value));
  }

  [[noreturn]] void refuse(const std::string& word) const {
    if (word.size() < 2 || !word.starts_with('-')) {
      throw misuse(fmt::format("unexpected argument '{}'", word));
    }
    std::vector<std::string_view> names(parameters_.size());
    std::ranges::transform(parameters_, names.begin(), &Parameter::name);
    const std::string name = word.substr(0, word.find('='));
    throw misuse(fmt::format("unknown option '{}'{}", name, suggestion(name, names)));
  }

  const Usage& usage_;
  std::vector<Parameter> parameters_;
  std::vector<std::vector<std::string>> values_; ///< For each parameter.
  std::vector<std::string> leftovers_;
};

} // namespace

std::string suggestion(std::string_view word, const std::vector<std::string_view>& candidates) {
  const auto nearest = nearest_word(word, candidates);
  return nearest ? fmt::format("; did you mean '{}'?", *nearest) : "";
}

Request parse_command_line(const Usage& usage, std::vector<std::string> words) {
  CommandLine line{usage};
  if (line.sort(words) == Request::help) {
    return Request::help;
  }
  const std::vector<std::string> inputs = line.store();
  if (usage.output != nullptr) {
    usage.output->resolve(inputs);
  }
  return Request::run;
}

} // namespace ppl::cli
