#include "cli/live_line.hpp"

#include "cli/budget.hpp"
#include "cli/terminal.hpp"
#include "report/escape.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <sys/ioctl.h>
#include <unistd.h>

namespace ppl::cli {
namespace {

constexpr std::chrono::milliseconds tick{100};
constexpr std::size_t usual_width = 80;
constexpr std::string_view clear_to_end = "\x1b[K";

std::size_t terminal_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col
                                                                           : usual_width;
}

} // namespace

LiveLine::LiveLine() {
  if (!is_terminal(Stream::error)) {
    return;
  }
  painter_ = std::jthread{[this](const std::stop_token& stop) {
    std::unique_lock lock{mutex_};
    while (!tick_.wait_for(lock, stop, tick, [&] { return stop.stop_requested(); })) {
      draw();
    }
  }};
}

LiveLine::~LiveLine() {
  close();
}

void LiveLine::close() {
  painter_ = {};
  erase();
}

void LiveLine::show(std::string text) {
  const std::scoped_lock lock{mutex_};
  text_ = std::move(text);
}

void LiveLine::hide_during(const std::function<void()>& print) {
  const std::scoped_lock lock{mutex_};
  erase();
  print();
}

void LiveLine::draw() {
  const Seconds elapsed = Clock::now() - process_start();
  const std::string line = fmt::format("{:5.1f} s  {}", elapsed.count(), report::printable(text_));
  // A line that wrapped could not be drawn over.
  print_error(fmt::format("\r{}{}", clip(line, terminal_width() - 1), clear_to_end));
  drawn_ = true;
}

void LiveLine::erase() {
  if (std::exchange(drawn_, false)) {
    print_error(fmt::format("\r{}", clear_to_end));
  }
}

std::string describe(const Progress& progress) {
  if (!progress.cost) {
    return fmt::format("no plan yet  bound {}", to_string(progress.bound));
  }
  const double cost = progress.cost->approximate();
  const double gap = cost > 0 ? 100 * (cost - progress.bound.approximate()) / cost : 0;
  return fmt::format("cost {}  bound {}  gap {:.1f}%", to_string(*progress.cost),
                     to_string(progress.bound), gap);
}

} // namespace ppl::cli
