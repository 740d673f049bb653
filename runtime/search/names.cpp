#include "ppl/solve.hpp"

#include <algorithm>
#include <array>

namespace ppl {
namespace {

// In the order of the enumerations.
constexpr std::array<std::string_view, 8> algorithm_names{"auto", "exact", "hgwo", "gwo",
                                                          "ga",   "hybga", "pso",  "cpso"};
constexpr std::array<std::string_view, 4> status_names{"optimal", "feasible", "infeasible",
                                                       "unknown"};

} // namespace

std::string_view to_string(Algorithm algorithm) {
  return algorithm_names.at(static_cast<std::size_t>(algorithm));
}

std::string_view to_string(Status status) {
  return status_names.at(static_cast<std::size_t>(status));
}

std::optional<Algorithm> algorithm_named(std::string_view name) {
  const auto* found = std::ranges::find(algorithm_names, name);
  if (found == algorithm_names.end()) {
    return std::nullopt;
  }
  return static_cast<Algorithm>(found - algorithm_names.begin());
}

} // namespace ppl
