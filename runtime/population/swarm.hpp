// The particle swarm update, on the same representation as the wolves.
#pragma once

#include "population/encoding.hpp"

namespace ppl::population {

/// The random weights of a swarm's two pulls: uniform, or an orbit of the logistic map.
class RandomFactors {
public:
  RandomFactors(Random& random, bool chaotic) : random_{random}, chaotic_{chaotic} {}

  /// Between 0 and 1.
  float next();

private:
  Random& random_;
  bool chaotic_;
  double orbit_ = 0;
};

/// What a particle has besides its plan.
struct ParticleState {
  std::vector<float> velocity; ///< For each gene, then for each operation's place.
  Wolf own_best;
};

/// In each dimension, v = w v + 2 r1 (own best - x) + 2 r2 (swarm's best - x), and then x += v.
/// The new order may break hard rules.
void update_particle(const Encoding& encoding, const Wolf& swarm_best, float inertia,
                     RandomFactors& factors, ParticleState& state, Wolf& particle);

} // namespace ppl::population
