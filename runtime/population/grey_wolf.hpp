// The grey wolf position update: each wolf moves toward the three leaders (the paper's 4.1
// and 4.2).
#pragma once

#include "population/encoding.hpp"

#include <algorithm>
#include <cmath>

namespace ppl::population {

/// Alpha, beta and delta: the three best wolves so far that differ in cost.
class Leaders {
public:
  /// A wolf that ties with a leader takes its place. Returns whether the best score improved.
  bool consider(const Wolf& wolf);

  [[nodiscard]] const Wolf& alpha() const { return wolves_.front(); }

  /// Until there are three, the last one also stands for those that are missing.
  [[nodiscard]] const Wolf& operator[](std::size_t rank) const {
    return wolves_[std::min(rank, wolves_.size() - 1)];
  }

  static constexpr std::size_t count = 3;

private:
  std::vector<Wolf> wolves_;
};

/// The two coefficients that fall linearly over a run.
struct Coefficients {
  float spread = 2;  ///< The paper's a, from 2 to 0.
  float inertia = 1; ///< The paper's w.
};

[[nodiscard]] Coefficients coefficients_at(std::size_t iteration, std::size_t iterations,
                                           double inertia_start, double inertia_end);

/// Where one leader sends a wolf, in one dimension: X_leader - A |C X_leader - w X|, with
/// A = 2 a r1 - a and C = 2 r2.
[[nodiscard]] inline float encircle(float leader, float own, Coefficients coefficients, float r1,
                                    float r2) {
  const float distance = std::abs((2 * r2 * leader) - (coefficients.inertia * own));
  return leader - (coefficients.spread * ((2 * r1) - 1) * distance);
}

/// The candidate nearest to a position. A position outside the list gives its first or last.
[[nodiscard]] inline Rank nearest_rank(float position, Rank count) {
  return static_cast<Rank>(
      std::min(std::max(position + 0.5F, 0.0F), static_cast<float>(count - 1)));
}

/// Moves the machine, tool, setup and route vectors to the mean of where the leaders send them.
void update_genes(const Encoding& encoding, const Leaders& leaders, Coefficients coefficients,
                  Wolf& wolf, Random& random);

/// The same for each operation's place in the order, which may then break hard rules.
void update_order(const Leaders& leaders, Coefficients coefficients, Wolf& wolf, Random& random);

} // namespace ppl::population
