// The standard streams and the environment.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <system_error>

namespace ppl::os {

enum class Stream { out = 1, error = 2 };

/// Empty if the variable is not set.
[[nodiscard]] std::string_view environment(const char* name);

/// A dumb terminal does not count.
[[nodiscard]] bool is_terminal(Stream stream);
[[nodiscard]] std::optional<std::size_t> terminal_width(Stream stream);

/// All of the text, unbuffered.
[[nodiscard]] std::error_code write_stream(Stream stream, std::string_view text);

/// Whether a process of this id can be seen from here.
[[nodiscard]] bool is_running(int process);

/// Waits for standard input, and returns what has come: nothing at its end, or once the process
/// `sender` has ended, if that is not 0.
[[nodiscard]] std::string_view read_some(std::span<char> buffer, int sender);

} // namespace ppl::os
