// Asks whether any plan of the part makes a given choice.
#pragma once

#include "resolve/part.hpp"
#include "search/feasibility.hpp"
#include "support/effort.hpp"

#include <span>

namespace ppl::lint {

/// All its questions share a fixed amount of work. Once that is spent, each is undecided.
class Trials {
public:
  explicit Trials(const frontend::Part& part);

  /// No two may be of one feature.
  [[nodiscard]] search::Feasibility with_routes(std::span<const RouteId> routes);

  /// Whether a plan holds the operation, in one of these modes.
  [[nodiscard]] search::Feasibility with_modes(OperationId id, std::vector<Mode> modes);

  /// Takes the work of that many trials for another purpose, unless none is left.
  [[nodiscard]] bool afford(std::size_t trials);

  [[nodiscard]] const Model& model() const { return model_; }

private:
  const frontend::Part& part_;
  Model model_;
  std::size_t size_ = 0;
  Effort effort_;
};

} // namespace ppl::lint
