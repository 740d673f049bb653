// Where a command's result goes, and in which format: `-o` and `--format`.
#pragma once

#include "cli/command.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::cli {

/// Throws Failure if writing to `output` would replace `input`.
void protect_input(const std::string& input, const std::optional<std::string>& output);

class Output {
public:
  /// The first format is the default. `--format` or the extension of `-o` picks another.
  explicit Output(std::vector<std::string> formats) : formats_{std::move(formats)} {}

  [[nodiscard]] std::vector<Parameter> parameters();

  /// Settles the format, and fails before any work is done if the file is one of the inputs or has
  /// nowhere to go. `parse_command_line` calls this.
  void resolve(const std::vector<std::string>& inputs);

  [[nodiscard]] const std::string& format() const { return format_; }

  /// Nothing for standard output.
  [[nodiscard]] const std::optional<std::string>& path() const { return path_; }
  [[nodiscard]] bool color() const;

  /// Throws Failure if the file has been read since `resolve`, by whatever path. A command calls
  /// this before a long search, so that no work is lost.
  void protect_inputs() const;

  /// Excuses the reads so far, for a result that is the file's own new version.
  void allow_replacing() const;

  /// The whole result at once, and never over an input. Throws Failure.
  void write(std::string_view text) const;

private:
  [[nodiscard]] std::string format_from_extension() const;

  std::vector<std::string> formats_;
  std::string format_;
  std::optional<std::string> path_;
};

} // namespace ppl::cli
