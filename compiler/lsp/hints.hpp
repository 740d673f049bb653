// A part's plan, laid over its text: a hint beside each operation, and the cost above the part.
#pragma once

#include "lsp/planner.hpp"

namespace ppl::lsp {

struct Hint {
  Position position;
  std::string label;
};

struct Lens {
  Range range;
  std::string title;
};

/// These give nothing until the search has proved its answer, or has been through `round`.
[[nodiscard]] std::optional<std::vector<Hint>> hints(const View& view, Range range,
                                                     Planner& planner, Round round);
[[nodiscard]] std::optional<std::vector<Lens>> lenses(const View& view, Planner& planner,
                                                      Round round);

} // namespace ppl::lsp
