#include "cli/live_line.hpp"

#include "cli/terminal.hpp"
#include "report/escape.hpp"
#include "support/unicode.hpp"

#include <utility>

namespace ppl::cli {
namespace {

constexpr std::chrono::milliseconds tick{100};
constexpr std::size_t usual_width = 80;
constexpr std::string_view clear_to_end = "\x1b[K";

} // namespace

LiveLine::LiveLine(jobs::Clock::time_point start) : start_{start} {
  if (!os::is_terminal(Stream::error)) {
    return;
  }
  painter_ = std::jthread{[this](const std::stop_token& stop) {
    std::unique_lock lock{mutex_};
    while (!tick_.wait_for(lock, stop, tick, [&] { return stop.stop_requested(); })) {
      draw();
    }
  }};
}

void LiveLine::close() {
  painter_ = {};
  erase();
}

void LiveLine::show(std::string text) {
  const std::scoped_lock lock{mutex_};
  text_ = std::move(text);
}

void LiveLine::print_over(std::string_view messages, std::string_view results) {
  const std::scoped_lock lock{mutex_};
  erase();
  print_error(messages);
  print(results);
}

void LiveLine::draw() {
  const std::chrono::duration<double> elapsed = jobs::Clock::now() - start_;
  const std::size_t width = os::terminal_width(Stream::error).value_or(usual_width);
  const std::string line = fmt::format("{:5.1f} s  {}", elapsed.count(), report::printable(text_));
  // A line that wrapped could not be drawn over.
  print_error(fmt::format("\r{}{}", clip(line, width - 1), clear_to_end));
  drawn_ = true;
}

void LiveLine::erase() {
  if (std::exchange(drawn_, false)) {
    print_error(fmt::format("\r{}", clear_to_end));
  }
}

} // namespace ppl::cli
