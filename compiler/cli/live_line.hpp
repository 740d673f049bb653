// The line on a terminal that shows how a long search is going.
#pragma once

#include "ppl/solve.hpp"

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace ppl::cli {

/// Does nothing unless standard error is a terminal, and stays away from a run that ends at once.
class LiveLine {
public:
  LiveLine();
  LiveLine(const LiveLine&) = delete;
  LiveLine& operator=(const LiveLine&) = delete;
  ~LiveLine();

  /// The text that follows the clock. Any thread may set it.
  void show(std::string text);

  /// Takes the line off the screen while `print` writes something else there.
  void hide_during(const std::function<void()>& print);

  /// Takes it off for good, before the result is printed.
  void close();

private:
  void draw();
  void erase();

  std::mutex mutex_;
  std::condition_variable_any tick_;
  std::string text_;
  bool drawn_ = false;
  std::jthread painter_;
};

/// `cost 2530  bound 2422  gap 4.3%`
[[nodiscard]] std::string describe(const Progress& progress);

} // namespace ppl::cli
