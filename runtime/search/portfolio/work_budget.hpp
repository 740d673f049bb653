// What a search may spend: counted work, or the time until a deadline.
#pragma once

#include "search/core/stop.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <optional>

namespace ppl::search {

/// Speaks in ticks either way. With a deadline they are those of a clock, one a nanosecond on each
/// thread; without, those that the methods count, and then nothing depends on the clock.
class WorkBudget {
public:
  /// `total` is ignored if `stop` has a time limit.
  WorkBudget(const Stop& stop, Ticks total, std::size_t threads)
      : stop_{stop}, total_{total}, threads_{static_cast<double>(threads)} {
    if (stop.limit()) {
      total_ = on_all_threads(*stop.limit());
    }
  }

  [[nodiscard]] bool is_timed() const { return stop_.limit().has_value(); }

  [[nodiscard]] Ticks spent() const {
    return is_timed() ? on_all_threads(stop_.elapsed()) : counted_;
  }
  [[nodiscard]] Ticks left() const { return total_ - std::min(total_, spent()); }
  [[nodiscard]] bool used_up() const { return left() == 0 || stop_.reached(); }

  void count(Ticks work) { counted_ += work; }

  /// A deadline stays as it is.
  void set_total(Ticks total) { total_ = is_timed() ? total_ : total; }

  /// More than any search will do, yet safe to multiply a little.
  static constexpr Ticks unlimited = Ticks{1} << 58U;

private:
  [[nodiscard]] Ticks on_all_threads(Seconds time) const {
    return static_cast<Ticks>(std::clamp(time.count() * 1e9 * threads_, 0.0, double{unlimited}));
  }

  const Stop& stop_;
  Ticks total_;
  double threads_;
  Ticks counted_ = 0;
};

/// How much work a method gets done for what it takes from the budget, as a moving average.
/// With counted work the two are the same.
class Throughput {
public:
  void record(Ticks work, Ticks spent) {
    constexpr double memory = tuning::effort::throughput_memory;
    work_ = (memory * work_) + static_cast<double>(work);
    spent_ = (memory * spent_) + static_cast<double>(spent);
    total_spent_ += spent;
  }

  [[nodiscard]] Ticks work_for(double budget) const {
    return static_cast<Ticks>(budget * work_ / spent_);
  }
  [[nodiscard]] Ticks spent() const { return total_spent_; }

private:
  double work_ = 1e5;
  double spent_ = 1e5;
  Ticks total_spent_ = 0;
};

} // namespace ppl::search
