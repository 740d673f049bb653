// Turns Ctrl-C into a stop token.
#pragma once

#include <csignal>
#include <stop_token>
#include <thread>

namespace ppl::cli {

/// While one exists, Ctrl-C asks for a stop. Pressed again a second later, it ends the process.
/// There may be only one at a time.
class Interrupt {
public:
  Interrupt();
  Interrupt(const Interrupt&) = delete;
  Interrupt& operator=(const Interrupt&) = delete;
  ~Interrupt();

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }
  [[nodiscard]] bool happened() const { return source_.stop_requested(); }

private:
  void watch();

  std::stop_source source_;
  struct sigaction previous_{};
  std::thread watcher_;
};

} // namespace ppl::cli
