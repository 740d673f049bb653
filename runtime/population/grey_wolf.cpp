#include "population/grey_wolf.hpp"

namespace ppl::population {
namespace {

using Triple = std::array<float, Leaders::count>;

/// The six random numbers of one dimension are ten bits each of one draw.
inline float follow(const Triple& leaders, float own, Coefficients coefficients,
                    std::uint64_t bits) {
  const auto unit = [bits](unsigned index) {
    return (static_cast<float>(static_cast<int>((bits >> (10 * index)) & 1023U)) + 0.5F) / 1024;
  };
  return (encircle(leaders[0], own, coefficients, unit(0), unit(1)) +
          encircle(leaders[1], own, coefficients, unit(2), unit(3)) +
          encircle(leaders[2], own, coefficients, unit(4), unit(5))) *
         (1.0F / 3);
}

} // namespace

bool Leaders::consider(const Wolf& wolf) {
  if (wolves_.size() == count && wolf.score > wolves_.back().score) {
    return false;
  }
  const auto place = std::ranges::lower_bound(wolves_, wolf.score, {}, &Wolf::score);
  if (place != wolves_.end() && place->score == wolf.score) {
    *place = wolf;
    return false;
  }
  const bool is_alpha = place == wolves_.begin();
  wolves_.insert(place, wolf);
  wolves_.resize(std::min(wolves_.size(), count));
  return is_alpha;
}

Coefficients coefficients_at(std::size_t iteration, std::size_t iterations, double inertia_start,
                             double inertia_end) {
  const double done = static_cast<double>(iteration) / static_cast<double>(iterations);
  return {static_cast<float>(2 * (1 - done)),
          static_cast<float>(inertia_start + ((inertia_end - inertia_start) * done))};
}

void update_genes(const Encoding& encoding, const Leaders& leaders, Coefficients coefficients,
                  Wolf& wolf, Random& random) {
  const std::vector<Rank>& counts = encoding.rank_counts();
  const std::vector<Rank>& alpha = leaders[0].genes;
  const std::vector<Rank>& beta = leaders[1].genes;
  const std::vector<Rank>& delta = leaders[2].genes;
  // Positions count from 1. The step grows with the position, so one at 0 would never move.
  const auto position = [](Rank rank) { return static_cast<float>(rank + 1); };
  for (std::size_t gene = 0; gene < counts.size(); ++gene) {
    if (counts[gene] > 1) {
      const Triple targets{position(alpha[gene]), position(beta[gene]), position(delta[gene])};
      const float moved = follow(targets, position(wolf.genes[gene]), coefficients, random.next());
      wolf.genes[gene] = nearest_rank(moved - 1, counts[gene]);
    }
  }
}

void update_order(const Leaders& leaders, Coefficients coefficients, Wolf& wolf, Random& random) {
  const std::array targets{places_of(leaders[0]), places_of(leaders[1]), places_of(leaders[2])};
  std::vector<float> keys = places_of(wolf);
  for (std::size_t id = 0; id < keys.size(); ++id) {
    keys[id] = follow({targets[0][id], targets[1][id], targets[2][id]}, keys[id], coefficients,
                      random.next());
  }
  sort_by_keys(wolf, keys);
}

} // namespace ppl::population
