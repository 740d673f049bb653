// The fields that several JSON records share.
#pragma once

#include "ppl/plan.hpp"
#include "support/json_writer.hpp"

#include <string_view>

namespace ppl::report {

/// An open object with `format`, and `file` if there is one.
[[nodiscard]] JsonWriter begin_record(std::string_view file = {});

/// `part`, `scenario`, and any `without`.
void write_part(JsonWriter& json, const Model& model);

void write_steps(JsonWriter& json, const Model& model, const Plan& plan);

} // namespace ppl::report
