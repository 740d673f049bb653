// Compiles the parts that tests write out, and spells out their models.
#pragma once

#include "ppl/compile.hpp"
#include "testing/catch.hpp"

#include <fmt/format.h>

#include <string>
#include <vector>

namespace ppl::testing {

using Texts = std::vector<std::string>;

inline Model model_of(const std::string& text, const CompileOptions& options = {}) {
  CompileResult result = compile_text(text, options);
  INFO((result.messages.empty() ? "" : result.messages.front().text));
  REQUIRE(result.model.has_value());
  validate(*result.model);
  return std::move(*result.model);
}

/// Each as "machine tool setup direction machine_cost tool_cost time".
inline Texts modes_of(const Model& model, std::size_t operation) {
  Texts modes;
  for (const Mode& mode : model.operations[OperationId{operation}].modes) {
    modes.push_back(fmt::format("{} {} {} {} {} {} {}", model.machines[mode.machine].name,
                                model.tools[mode.tool].name, model.setups[mode.setup].name,
                                model.directions[mode.direction].name, to_string(mode.machine_cost),
                                to_string(mode.tool_cost), to_string(mode.time)));
  }
  return modes;
}

} // namespace ppl::testing
