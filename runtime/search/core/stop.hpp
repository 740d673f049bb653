// When a search must end: at a deadline, on request, or when a slice of work is used up.
#pragma once

#include "ppl/solve.hpp"
#include "search/core/units.hpp"

#include <atomic>
#include <chrono>
#include <optional>
#include <stop_token>
#include <utility>

namespace ppl::search {

using Clock = std::chrono::steady_clock;

/// The end of the whole search. Long loops ask it about once a millisecond.
class Stop {
public:
  Stop() = default;
  Stop(std::optional<Seconds> limit, std::stop_token token)
      : limit_{limit}, token_{std::move(token)} {}

  [[nodiscard]] Seconds elapsed() const { return Clock::now() - started_; }
  [[nodiscard]] std::optional<Seconds> limit() const { return limit_; }

  [[nodiscard]] bool reached() const {
    return requested_.load(std::memory_order_relaxed) || token_.stop_requested() ||
           (limit_ && elapsed() >= *limit_);
  }

  void request() { requested_.store(true, std::memory_order_relaxed); }

private:
  Clock::time_point started_ = Clock::now();
  std::optional<Seconds> limit_;
  std::stop_token token_;
  std::atomic<bool> requested_ = false;
};

} // namespace ppl::search
