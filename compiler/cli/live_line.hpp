// The line on a terminal that shows how a long search is going.
#pragma once

#include "jobs/budget.hpp"

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace ppl::cli {

/// Does nothing unless standard error is a terminal, and stays away from a run that ends at once.
class LiveLine {
public:
  explicit LiveLine(jobs::Clock::time_point start);
  ~LiveLine() { close(); }

  /// The text that follows the clock. Any thread may set it.
  void show(std::string text);

  /// Takes the line off the screen to write to standard error, and then to standard output.
  void print_over(std::string_view messages, std::string_view results = {});

  /// Takes it off for good, before the result is printed.
  void close();

private:
  void draw();
  void erase();

  jobs::Clock::time_point start_;
  std::mutex mutex_;
  std::condition_variable_any tick_;
  std::string text_;
  bool drawn_ = false;
  std::jthread painter_;
};

} // namespace ppl::cli
