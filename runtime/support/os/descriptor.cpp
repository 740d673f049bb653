#include "support/os/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace ppl::os {
namespace {

/// Whether a write that failed should be tried again, after waiting if need be.
bool can_retry(int descriptor) {
  pollfd waiting{descriptor, POLLOUT, 0};
  return errno == EINTR || (errno == EAGAIN && (::poll(&waiting, 1, -1) >= 0 || errno == EINTR));
}

} // namespace

bool Descriptor::close() {
  return !is_open() || ::close(std::exchange(number_, -1)) == 0;
}

Pipe open_pipe() {
  if (std::array<int, 2> ends{}; ::pipe(ends.data()) == 0) {
    const Pipe first{Descriptor{ends[0]}, Descriptor{ends[1]}};
    Pipe copy{Descriptor{::fcntl(ends[0], F_DUPFD_CLOEXEC, STDERR_FILENO + 1)},
              Descriptor{::fcntl(ends[1], F_DUPFD_CLOEXEC, STDERR_FILENO + 1)}};
    if (copy.reader.is_open() && copy.writer.is_open()) {
      return copy;
    }
  }
  throw std::system_error{last_error(), "cannot open a pipe"};
}

std::error_code last_error() {
  return {errno, std::generic_category()};
}

std::error_code write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (!can_retry(descriptor)) {
      return last_error();
    }
  }
  return {};
}

} // namespace ppl::os
