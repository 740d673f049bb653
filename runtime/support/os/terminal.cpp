#include "support/os/terminal.hpp"

#include "support/os/descriptor.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>

namespace ppl::os {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_terminal(Stream stream) {
  return ::isatty(static_cast<int>(stream)) == 1 && environment("TERM") != "dumb";
}

std::optional<std::size_t> terminal_width(Stream stream) {
  winsize size{};
  const bool known = ::ioctl(static_cast<int>(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 1;
  return known ? std::optional<std::size_t>{size.ws_col} : std::nullopt;
}

std::error_code write_stream(Stream stream, std::string_view text) {
  return write_all(static_cast<int>(stream), text);
}

bool is_running(int process) {
  return process > 0 && (::kill(process, 0) == 0 || errno == EPERM);
}

std::string_view read_some(std::span<char> buffer, int sender) {
  constexpr int milliseconds_between_looks = 500;
  pollfd input{STDIN_FILENO, POLLIN, 0};
  while (sender != 0 && ::poll(&input, 1, milliseconds_between_looks) <= 0) {
    if (!is_running(sender)) {
      return {};
    }
  }
  ssize_t count = 0;
  while ((count = ::read(STDIN_FILENO, buffer.data(), buffer.size())) < 0 && errno == EINTR) {
  }
  return {buffer.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
}

} // namespace ppl::os
