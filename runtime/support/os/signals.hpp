// Turns Ctrl-C and SIGTERM into a stop token, and other signals into errors. A signal that was
// ignored when the process started stays ignored.
#pragma once

#include <stop_token>
#include <thread>

namespace ppl::os {

/// A closed pipe and a file size limit then make a write fail, instead of ending the process.
void catch_write_signals();

/// Whether our parent has asked to have a closed pipe treated as any other error.
[[nodiscard]] bool pipe_signal_is_ignored();

/// While one exists, Ctrl-C or SIGTERM asks for a stop. Another, a second later, ends the process,
/// and so does a SIGTERM that has had no effect for ten seconds. There may be only one at a time.
class Interrupt {
public:
  Interrupt();
  ~Interrupt();

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

  /// Whether the last stop was asked for by SIGTERM.
  [[nodiscard]] static bool was_terminated();

private:
  void watch(int events);

  std::stop_source source_;
  std::thread watcher_;
};

} // namespace ppl::os
