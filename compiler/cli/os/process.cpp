#include "cli/os/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

namespace ppl::cli {
namespace {

using Clock = std::chrono::steady_clock;

/// One standard stream of the child. It is a socket, because writing to a pipe whose reader has
/// gone raises a signal.
class Channel {
public:
  Channel() {
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends_.data()) != 0) {
      throw std::system_error{errno, std::generic_category(), "cannot start a program"};
    }
  }
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel() {
    close_ours();
    close_theirs();
  }

  [[nodiscard]] int ours() const { return ends_[0]; }
  [[nodiscard]] int theirs() const { return ends_[1]; }
  [[nodiscard]] bool open() const { return ours() >= 0; }
  void close_ours() { close_end(ends_[0]); }
  void close_theirs() { close_end(ends_[1]); }

  void send_some(std::string_view& text) {
    const ssize_t sent = send(ours(), text.data(), text.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
    text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(sent, 0)));
    if (text.empty() || (sent < 0 && errno != EINTR && errno != EAGAIN)) {
      close_ours();
    }
  }

  void receive_some(std::string& text) {
    std::array<char, 65536> buffer{};
    const ssize_t received = read(ours(), buffer.data(), buffer.size());
    if (received > 0) {
      text.append(buffer.data(), static_cast<std::size_t>(received));
    } else if (received == 0 || errno != EINTR) {
      close_ours();
    }
  }

private:
  static void close_end(int& end) {
    if (end >= 0) {
      close(end);
      end = -1;
    }
  }

  std::array<int, 2> ends_{-1, -1};
};

/// Standard input, output and error.
using Channels = std::array<Channel, 3>;

/// Gives 0, or the number of the error.
int spawn(std::vector<std::string>& words, Channels& channels, pid_t& child) {
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t stream = 0; stream < channels.size(); ++stream) {
    posix_spawn_file_actions_adddup2(&actions, channels[stream].theirs(), static_cast<int>(stream));
  }
  const int error =
      posix_spawnp(&child, arguments.front(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  for (Channel& channel : channels) {
    channel.close_theirs();
  }
  return error;
}

/// Until the child closes its output, or passes the limit that this gives.
std::optional<ProcessEnd> exchange(Channels& channels, std::string_view input,
                                   const ProcessLimits& limits, ProcessResult& result) {
  constexpr int tick_milliseconds = 20;
  const Clock::time_point start = Clock::now();
  auto& [in, out, error] = channels;
  while (out.open() || error.open()) {
    std::array<pollfd, 3> waiting{
        {{in.ours(), POLLOUT, 0}, {out.ours(), POLLIN, 0}, {error.ours(), POLLIN, 0}}};
    poll(waiting.data(), waiting.size(), limits.time ? tick_milliseconds : -1);
    if (waiting[0].revents != 0) {
      in.send_some(input);
    }
    if (waiting[1].revents != 0) {
      out.receive_some(result.output);
    }
    if (waiting[2].revents != 0) {
      error.receive_some(result.errors);
    }
    if (result.output.size() + result.errors.size() > limits.output_bytes) {
      return ProcessEnd::too_much_output;
    }
    if (limits.time && Clock::now() - start > *limits.time) {
      return ProcessEnd::timed_out;
    }
  }
  in.close_ours();
  return std::nullopt;
}

} // namespace

ProcessResult run_process(std::vector<std::string> words, std::string_view input,
                          const ProcessLimits& limits) {
  Channels channels;
  pid_t child = 0;
  if (const int error = spawn(words, channels, child); error != 0) {
    return {.end = error == ENOENT ? ProcessEnd::not_found : ProcessEnd::failed,
            .errors = std::generic_category().message(error)};
  }
  ProcessResult result;
  const std::optional<ProcessEnd> limit = exchange(channels, input, limits, result);
  if (limit) {
    kill(child, SIGKILL);
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  const bool succeeded = WIFEXITED(status) && WEXITSTATUS(status) == 0;
  result.end = limit.value_or(succeeded ? ProcessEnd::succeeded : ProcessEnd::failed);
  return result;
}

} // namespace ppl::cli
