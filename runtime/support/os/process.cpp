#include "support/os/process.hpp"

#include "support/os/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <mutex>

extern "C" char** environ; // POSIX has it, but in no header.

namespace ppl::os {
namespace {

/// The child's standard streams. We keep the reading end of its input open too, so that writing
/// raises no signal once it has gone.
struct Streams {
  Pipe in = open_pipe();
  Pipe out = open_pipe();
  Pipe error = open_pipe();
};

void send_some(Descriptor& to, std::string_view& text) {
  const ssize_t sent = ::write(to.get(), text.data(), text.size());
  text.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(sent, 0)));
  if (text.empty() || (sent < 0 && errno != EINTR && errno != EAGAIN)) {
    to.close();
  }
}

void receive_some(Descriptor& from, std::string& text) {
  std::array<char, 65536> buffer{};
  const ssize_t received = ::read(from.get(), buffer.data(), buffer.size());
  if (received > 0) {
    text.append(buffer.data(), static_cast<std::size_t>(received));
  } else if (received == 0 || errno != EINTR) {
    from.close();
  }
}

/// Gives 0, or the number of the error.
int spawn(std::vector<std::string>& words, const ProcessOptions& options, Streams& streams,
          pid_t& child) {
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  std::vector<char*> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    const std::string_view text = *variable;
    if (std::ranges::count(options.unset, text.substr(0, text.find('='))) == 0) {
      variables.push_back(*variable);
    }
  }
  variables.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, streams.in.reader.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, streams.out.writer.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, streams.error.writer.get(), STDERR_FILENO);
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), variables.data());
  posix_spawn_file_actions_destroy(&actions);
  streams.out.writer.close();
  streams.error.writer.close();
  return error;
}

/// Until the child closes its output, or passes the limit that this gives.
std::optional<ProcessEnd> exchange(Streams& streams, std::string_view input,
                                   const ProcessOptions& options, ProcessResult& result) {
  constexpr int tick_milliseconds = 20;
  const auto start = std::chrono::steady_clock::now();
  Descriptor& in = streams.in.writer;
  Descriptor& out = streams.out.reader;
  Descriptor& error = streams.error.reader;
  ::fcntl(in.get(), F_SETFL, O_NONBLOCK);
  while (out.is_open() || error.is_open()) {
    std::array<pollfd, 3> waiting{
        {{in.get(), POLLOUT, 0}, {out.get(), POLLIN, 0}, {error.get(), POLLIN, 0}}};
    ::poll(waiting.data(), waiting.size(), options.time_limit ? tick_milliseconds : -1);
    if (waiting[0].revents != 0) {
      send_some(in, input);
    }
    if (waiting[1].revents != 0) {
      receive_some(out, result.output);
    }
    if (waiting[2].revents != 0) {
      receive_some(error, result.errors);
    }
    if (result.output.size() + result.errors.size() > options.max_output_bytes) {
      return ProcessEnd::too_much_output;
    }
    if (options.time_limit && std::chrono::steady_clock::now() - start > *options.time_limit) {
      return ProcessEnd::timed_out;
    }
  }
  in.close();
  return std::nullopt;
}

} // namespace

ProcessResult run_process(std::vector<std::string> words, std::string_view input,
                          const ProcessOptions& options) {
  // For a moment, another thread's child would inherit a new pipe.
  static std::mutex starting;
  std::unique_lock lock{starting};
  Streams streams;
  pid_t child = 0;
  if (const int error = spawn(words, options, streams, child); error != 0) {
    return {.end = error == ENOENT ? ProcessEnd::not_found : ProcessEnd::failed,
            .errors = std::generic_category().message(error)};
  }
  lock.unlock();
  ProcessResult result;
  const std::optional<ProcessEnd> limit = exchange(streams, input, options, result);
  if (limit) {
    ::kill(child, SIGKILL);
  }
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  const bool succeeded = WIFEXITED(status) && WEXITSTATUS(status) == 0;
  result.end = limit.value_or(succeeded ? ProcessEnd::succeeded : ProcessEnd::failed);
  return result;
}

} // namespace ppl::os
