#include "cli/terminal.hpp"

#include "cli/os/files.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <unistd.h>

namespace ppl::cli {
namespace {

constexpr std::size_t longest_message = 1000;

std::optional<bool> forced_color;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::string message_line(std::string_view label, std::string_view color, std::string_view message) {
  const std::string text = escape_controls(clip(message, longest_message));
  return use_color(Stream::error)
             ? fmt::format("ppl: \x1b[1;{}m{}:\x1b[0m {}\n", color, label, text)
             : fmt::format("ppl: {}: {}\n", label, text);
}

} // namespace

bool is_terminal(Stream stream) {
  return ::isatty(static_cast<int>(stream)) == 1 && environment("TERM") != "dumb";
}

void set_color(std::optional<bool> forced) {
  forced_color = forced;
}

bool use_color(Stream stream) {
  return forced_color ? *forced_color : environment("NO_COLOR").empty() && is_terminal(stream);
}

bool color_is_forced() {
  return forced_color.value_or(false);
}

void print(std::string_view text) {
  if (const std::error_code error = write_all(STDOUT_FILENO, text)) {
    throw cannot_write("standard output", error);
  }
}

void print_error(std::string_view text) {
  [[maybe_unused]] const std::error_code ignored = write_all(STDERR_FILENO, text);
}

std::string error_line(std::string_view message) {
  return message_line("error", "31", message);
}

std::string warning_line(std::string_view message) {
  return message_line("warning", "33", message);
}

} // namespace ppl::cli
