// A counted amount of work, so that a proof's time is bounded and its result repeats.
#pragma once

#include <cstddef>

namespace ppl {

class Effort {
public:
  explicit Effort(std::size_t steps) : left_{steps} {}

  void spend(std::size_t steps) { left_ -= steps < left_ ? steps : left_; }
  [[nodiscard]] bool is_spent() const { return left_ == 0; }

private:
  std::size_t left_;
};

} // namespace ppl
