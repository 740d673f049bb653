// A subcommand, and the table of its flags, from which parsing, --help, the man page and shell
// completion are all made.
#pragma once

#include "jobs/folders.hpp"
#include "jobs/part.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ppl::cli {

using jobs::bad_input;
using jobs::cannot_run;
using jobs::Failure;

enum class ExitCode {
  done = 0,
  rejected = 1, ///< Errors in the input, no plan, an illegal plan, or a check that found something.
  cannot_run = 2,    ///< A wrong command line, or a file that cannot be read or written.
  limit_reached = 3, ///< A limit ended the search before any plan was found.
  interrupted = 130, ///< Commands give this after SIGTERM too, and `run` tells the two apart.
  closed_pipe = 141,
  terminated = 143,
};

[[nodiscard]] ExitCode exit_code_of(jobs::Cause cause);

/// Of the codes of two inputs, the one that a run over both should end with.
[[nodiscard]] ExitCode worse(ExitCode left, ExitCode right);

class Output;

/// A flag or a positional argument. The functions below make each kind.
struct Parameter {
  std::string name;  ///< `--seed`, or `FILE` for a positional argument.
  std::string value; ///< What help calls a flag's value; empty if it takes none. `FILE`, `PLAN`,
                     ///< `PATH` and `DIR` complete as paths.
  std::string help;  ///< Whole sentences, with the default if there is one.
  std::function<void(const std::string&)> store; ///< Throws std::invalid_argument.
  std::string short_name;                        ///< `-o`, or empty.
  std::vector<std::string> choices;
  bool required = false;
  bool repeats = false;

  [[nodiscard]] bool positional() const { return !name.starts_with('-'); }
};

struct Example {
  std::string command;
  std::string purpose;
};

struct Usage {
  std::string name;
  std::string summary; ///< One short sentence, for the list of commands.
  std::string details; ///< A paragraph.
  std::vector<Parameter> parameters;
  std::vector<Example> examples;

  /// If set, `-o` and `--format` are added, and `-o` may not name a positional argument's file.
  Output* output = nullptr;

  /// If set, `--scenario`, `--without` and `--lot` are added.
  jobs::Selection* selection = nullptr;

  /// If set, `--exclude` and `--exclude-ignored` are added.
  jobs::FolderFilter* folders = nullptr;

  void add(const std::vector<Parameter>& more);
};

/// One file in `commands/` defines each, and `commands.cpp` lists them.
class Command {
public:
  virtual ~Command() = default;

  /// The parameters store into this object's members.
  [[nodiscard]] virtual Usage usage() = 0;

  /// May throw Failure.
  [[nodiscard]] virtual ExitCode run() = 0;
};

template <class Kind>
std::unique_ptr<Command> make() {
  return std::make_unique<Kind>();
}

using Factory = std::unique_ptr<Command> (*)();
using Commands = std::vector<std::unique_ptr<Command>>;

/// In the order that help shows them.
[[nodiscard]] Commands make_commands();
[[nodiscard]] std::vector<Usage> usages_of(const Commands& commands);

template <class Number>
struct Range {
  Number least = 0;
  Number most = std::numeric_limits<Number>::max();
};

Parameter argument(std::string name, std::string help, std::string& target);
Parameter optional_argument(std::string name, std::string help, std::optional<std::string>& target);
/// One or more.
Parameter arguments(std::string name, std::string help, std::vector<std::string>& target);

Parameter flag(std::string name, std::string help, bool& target);
Parameter text_option(std::string name, std::string value, std::string help,
                      std::optional<std::string>& target);
Parameter choice_option(std::string name, std::string value, std::string help,
                        std::vector<std::string> choices,
                        std::function<void(const std::string&)> store);
/// Takes `a,b`, and may be given again.
Parameter list_option(std::string name, std::string value, std::string help,
                      std::vector<std::string>& target);
Parameter count_option(std::string name, std::string value, std::string help,
                       Range<std::uint64_t> range, std::function<void(std::uint64_t)> store);
Parameter number_option(std::string name, std::string value, std::string help, Range<double> range,
                        std::function<void(double)> store);

Parameter lot_option(std::string name, std::string help, std::function<void(Lot)> store);
/// Takes `1,10`, and may be given again.
Parameter lots_option(std::string name, std::string help, std::vector<Lot>& target);

/// The `store` of a choice, count or number that goes into a variable.
template <class Target>
auto into(Target& target) {
  return [&target](const auto& value) { target = Target{value}; };
}

/// `--threads`; `target` stays 0 for one on each core.
Parameter threads_option(std::size_t& target);

/// The command's own parameters, and those that it shares with others.
[[nodiscard]] std::vector<Parameter> all_parameters(const Usage& usage);

/// Such as `; did you mean '--seed'?`, or nothing if no candidate is near.
[[nodiscard]] std::string suggestion(std::string_view word,
                                     const std::vector<std::string_view>& candidates);

enum class Request { run, help };

/// `words` is what follows the command's name. Throws Failure.
[[nodiscard]] Request parse_command_line(const Usage& usage, std::vector<std::string> words);

} // namespace ppl::cli
