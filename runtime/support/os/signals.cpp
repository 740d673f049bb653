#include "support/os/signals.hpp"

#include "support/os/descriptor.hpp"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>

namespace ppl::os {
namespace {

// A signal handler may write to a pipe, but may not request a stop, so a thread does that for it.
enum class Event : char { interrupted, closing };
std::atomic<int> event_writer;
struct sigaction previous_action;

// `timeout` and some shells deliver one Ctrl-C twice.
constexpr std::chrono::seconds twin_interval{1};

void post(Event event) {
  const int saved = errno;
  [[maybe_unused]] const ssize_t written = ::write(event_writer, &event, 1);
  errno = saved;
}

} // namespace

void ignore_write_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

Interrupt::Interrupt() {
  static const Pipe* const events = new Pipe{open_pipe()}; // Never closed, as the handler may stay.
  event_writer = events->writer.get();
  watcher_ = std::thread{[this] { watch(events->reader.get()); }};
  struct sigaction action{};
  action.sa_handler = [](int) { post(Event::interrupted); };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, &previous_action);
}

Interrupt::~Interrupt() {
  // After a Ctrl-C the process is about to exit, and a late twin must not cut that short.
  if (!source_.stop_requested()) {
    ::sigaction(SIGINT, &previous_action, nullptr);
  }
  post(Event::closing);
  watcher_.join();
}

void Interrupt::watch(int events) {
  std::chrono::steady_clock::time_point first;
  for (Event event{}; event != Event::closing;) {
    if (::read(events, &event, 1) != 1 || event == Event::closing) {
      continue;
    }
    const auto now = std::chrono::steady_clock::now();
    if (source_.request_stop()) {
      first = now;
    } else if (now - first > twin_interval) {
      std::_Exit(128 + SIGINT); // As a shell reports a program that the signal ended.
    }
  }
}

} // namespace ppl::os
