// What `verify` charges for one step, for reports that price a plan line by line.
#pragma once

#include "ppl/plan.hpp"

namespace ppl {

/// Adds the step's own costs and the changes that it needs to the bill. Its mode must be legal.
void charge_step(const Model& model, const std::vector<Step>& steps, std::size_t index,
                 Evaluation& bill);

} // namespace ppl
