// Turns Ctrl-C into a stop token, and other signals into errors.
#pragma once

#include <stop_token>
#include <thread>

namespace ppl::os {

/// A closed pipe and a file size limit then make a write fail, instead of ending the process.
void ignore_write_signals();

/// While one exists, Ctrl-C asks for a stop. Pressed again a second later, it ends the process.
/// There may be only one at a time.
class Interrupt {
public:
  Interrupt();
  ~Interrupt();

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

private:
  void watch(int events);

  std::stop_source source_;
  std::thread watcher_;
};

} // namespace ppl::os
