#include "cli/terminal.hpp"

#include "diagnostics/text_renderer.hpp"
#include "jobs/files.hpp"
#include "support/unicode.hpp"

namespace ppl::cli {
namespace {

constexpr std::size_t longest_message = 1000;

std::optional<bool> forced_color;

} // namespace

void set_color(std::optional<bool> forced) {
  forced_color = forced;
}

bool use_color(Stream stream) {
  return forced_color ? *forced_color
                      : os::environment("NO_COLOR").empty() && os::is_terminal(stream);
}

bool color_is_forced() {
  return forced_color.value_or(false);
}

void print(std::string_view text) {
  if (const std::error_code error = os::write_stream(Stream::out, text)) {
    throw jobs::cannot_write("standard output", error);
  }
}

void print_error(std::string_view text) {
  [[maybe_unused]] const std::error_code ignored = os::write_stream(Stream::error, text);
}

std::string rendered(const jobs::Message& message) {
  const bool color = use_color(Stream::error);
  if (message.sources) {
    return render_text(message.diagnostics, *message.sources, {color});
  }
  const bool is_error = message.severity == Severity::error;
  const std::string_view label = is_error ? "error" : "warning";
  const std::string text = escape_controls(clip(message.remark, longest_message));
  return color ? fmt::format("ppl: \x1b[1;{}m{}:\x1b[0m {}\n", is_error ? 31 : 33, label, text)
               : fmt::format("ppl: {}: {}\n", label, text);
}

std::string rendered(const jobs::Messages& messages) {
  std::string text;
  for (const jobs::Message& message : messages) {
    text += rendered(message);
  }
  return text;
}

void print_warning(std::string remark) {
  print_error(rendered(jobs::Message{.severity = Severity::warning, .remark = std::move(remark)}));
}

} // namespace ppl::cli
