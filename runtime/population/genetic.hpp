// The paper's genetic operators (its section 4.2.2). The caller draws whether each one applies.
#pragma once

#include "population/encoding.hpp"

namespace ppl::population {

/// The best of `size` wolves, drawn with replacement.
[[nodiscard]] const Wolf& tournament(const Pack& pack, std::size_t size, Random& random);

class Crossover {
public:
  explicit Crossover(const Encoding& encoding)
      : encoding_{encoding}, in_head_(encoding.operation_count()) {}

  /// The child takes the first `cut` operations of `head`, and the others in the order of `tail`.
  /// Each operation brings its machine, tool and setup. So an order that both parents keep is kept.
  void cross(const Wolf& head, const Wolf& tail, std::size_t cut, Wolf& child);

private:
  const Encoding& encoding_;
  std::vector<std::uint32_t> in_head_;
};

/// Exchanges two operations, which may break a hard rule.
void shift_mutation(Wolf& wolf, Random& random);

/// Draws an operation and one of its machines, and gives that machine to every operation that can
/// use it. Then it does the same for a tool and for a setup.
void resource_mutation(const Encoding& encoding, Wolf& wolf, Random& random);

/// The plain genetic algorithm's mutation: one operation gets a random machine, tool and setup.
void point_mutation(const Encoding& encoding, Wolf& wolf, Random& random);

} // namespace ppl::population
