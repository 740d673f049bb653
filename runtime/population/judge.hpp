// Repairs and scores wolves, keeps the leaders, and says when a run must end.
#pragma once

#include "population/fitness.hpp"
#include "population/hunt.hpp"
#include "population/order_repair.hpp"
#include "population/run.hpp"
#include "population/setup_repair.hpp"

#include <chrono>

namespace ppl::population {

/// Whether a wolf's order may break a hard rule, given that its routes have not changed.
enum class Order : std::uint8_t { kept, disturbed };

class Judge {
public:
  using Clock = std::chrono::steady_clock;

  Judge(const Space& space, const SolveOptions& options, Clock::time_point start);

  void begin_iteration(std::size_t iteration) { iteration_ = iteration; }
  void assess(Wolf& wolf, Order order);

  /// True once the time is up or a stop is requested.
  [[nodiscard]] bool must_stop() const {
    return options_.stop.stop_requested() ||
           (options_.time_limit && Clock::now() - start_ >= *options_.time_limit);
  }

  [[nodiscard]] OrderRepair& order_repair() { return order_repair_; }
  [[nodiscard]] const Leaders& leaders() const { return leaders_; }
  [[nodiscard]] Outcome outcome() const;

private:
  const Space& space_;
  const SolveOptions& options_;
  Clock::time_point start_;
  OrderRepair order_repair_;
  SetupRepair setup_repair_;
  Fitness fitness_;
  Leaders leaders_;
  std::size_t iteration_ = 0;
  std::uint64_t evaluations_ = 0;
};

} // namespace ppl::population
