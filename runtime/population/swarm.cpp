#include "population/swarm.hpp"

#include "population/grey_wolf.hpp"

namespace ppl::population {

float RandomFactors::next() {
  if (!chaotic_) {
    return static_cast<float>(random_.unit());
  }
  orbit_ = 4 * orbit_ * (1 - orbit_);
  // Rounding can trap the map at a fixed point.
  if (orbit_ <= 0 || orbit_ == 0.75) {
    orbit_ = random_.unit();
  }
  return static_cast<float>(orbit_);
}

void update_particle(const Encoding& encoding, const Wolf& swarm_best, float inertia,
                     RandomFactors& factors, ParticleState& state, Wolf& particle) {
  state.velocity.resize(particle.genes.size() + particle.order.size());
  auto velocity = state.velocity.begin();
  const auto advance = [&](float position, float own_best, float best, float range) {
    const float to_own_best = 2 * factors.next() * (own_best - position);
    const float to_best = 2 * factors.next() * (best - position);
    *velocity = std::clamp((inertia * *velocity) + to_own_best + to_best, -range / 2, range / 2);
    return position + *velocity++;
  };

  for (std::size_t gene = 0; gene < particle.genes.size(); ++gene) {
    const Rank count = encoding.rank_counts()[gene];
    const float moved = advance(
        static_cast<float>(particle.genes[gene]), static_cast<float>(state.own_best.genes[gene]),
        static_cast<float>(swarm_best.genes[gene]), static_cast<float>(count));
    particle.genes[gene] = nearest_rank(moved, count);
  }

  const std::vector<float> own_best = places_of(state.own_best);
  const std::vector<float> best = places_of(swarm_best);
  std::vector<float> keys = places_of(particle);
  for (std::size_t id = 0; id < keys.size(); ++id) {
    keys[id] = advance(keys[id], own_best[id], best[id], static_cast<float>(keys.size()));
  }
  sort_by_keys(particle, keys);
}

} // namespace ppl::population
