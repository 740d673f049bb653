#include "driver/failure.hpp"

#include <algorithm>
#include <array>

namespace ppl::driver {

ExitCode worse(ExitCode left, ExitCode right) {
  constexpr std::array by_gravity{ExitCode::done, ExitCode::limit_reached, ExitCode::rejected,
                                  ExitCode::cannot_run, ExitCode::interrupted};
  return std::ranges::find(by_gravity, left) < std::ranges::find(by_gravity, right) ? right : left;
}

} // namespace ppl::driver
