#include "support/os/signals.hpp"

#include "support/os/descriptor.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>

namespace ppl::os {
namespace {

// A signal handler may write to a pipe, but may not request a stop, so a thread does that for it.
// An event is a signal's number, or else `closing`.
constexpr char closing = 0;
std::atomic<int> event_writer;
std::atomic<int> first_signal;

constexpr std::array stop_signals{SIGINT, SIGTERM};
std::array<struct sigaction, stop_signals.size()> previous_actions;

// `timeout` and some shells deliver one signal twice.
constexpr std::chrono::seconds twin_interval{1};

// Nobody sends SIGTERM again if we are stuck, as on a pipe that stays empty or full.
constexpr int grace_milliseconds = 10'000;

void post(int event) {
  const int saved = errno;
  const auto byte = static_cast<char>(event);
  [[maybe_unused]] const ssize_t written = ::write(event_writer, &byte, 1);
  errno = saved;
}

struct sigaction action_of(int signal) {
  struct sigaction action{};
  ::sigaction(signal, nullptr, &action);
  return action;
}

void handle_unless_ignored(int signal, void (*handler)(int)) {
  if (action_of(signal).sa_handler != SIG_IGN) {
    struct sigaction action{};
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    ::sigaction(signal, &action, nullptr);
  }
}

/// With the code that a shell reports for a program that the signal ended.
[[noreturn]] void exit_by(int signal) {
  std::_Exit(128 + signal);
}

} // namespace

void catch_write_signals() {
  // Not SIG_IGN, which the programs that we start would inherit.
  for (const int signal : {SIGPIPE, SIGXFSZ}) {
    handle_unless_ignored(signal, [](int) {});
  }
}

bool pipe_signal_is_ignored() {
  return action_of(SIGPIPE).sa_handler == SIG_IGN;
}

Interrupt::Interrupt() {
  static const Pipe* const events = new Pipe{open_pipe()}; // Never closed, as the handler may stay.
  event_writer = events->writer.get();
  watcher_ = std::thread{[this] { watch(events->reader.get()); }};
  for (std::size_t index = 0; index < stop_signals.size(); ++index) {
    previous_actions[index] = action_of(stop_signals[index]);
    handle_unless_ignored(stop_signals[index], post);
  }
}

Interrupt::~Interrupt() {
  // After a signal the process is about to exit, and a late twin must not cut that short.
  for (std::size_t index = 0; index < stop_signals.size() && !source_.stop_requested(); ++index) {
    ::sigaction(stop_signals[index], &previous_actions[index], nullptr);
  }
  post(closing);
  watcher_.join();
}

bool Interrupt::was_terminated() {
  return first_signal == SIGTERM;
}

void Interrupt::watch(int events) {
  std::chrono::steady_clock::time_point first;
  int patience = -1;
  while (true) {
    pollfd waiting{events, POLLIN, 0};
    const int ready = ::poll(&waiting, 1, patience);
    if (ready == 0) {
      exit_by(SIGTERM);
    }
    char event = closing;
    if (ready < 0 || ::read(events, &event, 1) != 1) {
      continue;
    }
    if (event == closing) {
      return;
    }
    patience = event == SIGTERM ? grace_milliseconds : patience;
    const auto now = std::chrono::steady_clock::now();
    if (!source_.stop_requested()) {
      first = now;
      first_signal = event;
      source_.request_stop();
    } else if (now - first > twin_interval) {
      exit_by(event);
    }
  }
}

} // namespace ppl::os
