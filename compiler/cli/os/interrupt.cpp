#include "cli/os/interrupt.hpp"

#include "cli/failure.hpp"

#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <semaphore.h>

namespace ppl::cli {
namespace {

// A signal handler may post a semaphore, but may not request a stop, so a thread does that for it.
sem_t wake_up;
std::atomic<bool> closing;

// `timeout` and some shells deliver one Ctrl-C twice.
constexpr std::chrono::seconds patience{1};

void on_signal(int /*number*/) {
  const int saved = errno;
  ::sem_post(&wake_up);
  errno = saved;
}

} // namespace

Interrupt::Interrupt() {
  ::sem_init(&wake_up, 0, 0);
  closing = false;
  watcher_ = std::thread{[this] { watch(); }};
  struct sigaction action{};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, &previous_);
}

Interrupt::~Interrupt() {
  // After a Ctrl-C the process is about to exit, and a late twin must not cut that short.
  if (!happened()) {
    ::sigaction(SIGINT, &previous_, nullptr);
  }
  closing = true;
  ::sem_post(&wake_up);
  watcher_.join();
}

void Interrupt::watch() {
  std::chrono::steady_clock::time_point first;
  while (true) {
    if (::sem_wait(&wake_up) != 0) {
      continue;
    }
    if (closing) {
      return;
    }
    const auto now = std::chrono::steady_clock::now();
    if (source_.request_stop()) {
      first = now;
    } else if (now - first > patience) {
      std::_Exit(static_cast<int>(ExitCode::interrupted));
    }
  }
}

} // namespace ppl::cli
