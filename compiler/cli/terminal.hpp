// Standard output and standard error: colour, and writing that notices failure.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ppl::cli {

enum class Stream { out = 1, error = 2 };

[[nodiscard]] bool is_terminal(Stream stream);

/// Forces colour on or off. With nothing, a terminal gets it unless NO_COLOR is set.
void set_color(std::optional<bool> forced);
[[nodiscard]] bool use_color(Stream stream);
[[nodiscard]] bool color_is_forced();

/// Writes all of the text, unbuffered. Throws Failure for a full disk or a closed pipe.
void print(std::string_view text);

/// Writes to standard error. A failure there has nowhere to be reported, and is ignored.
void print_error(std::string_view text);

/// The line `ppl: error: MESSAGE` or `ppl: warning: MESSAGE`, for what has no place in a file.
[[nodiscard]] std::string error_line(std::string_view message);
[[nodiscard]] std::string warning_line(std::string_view message);

} // namespace ppl::cli
