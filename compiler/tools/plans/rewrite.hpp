// Writes a plan over its earlier file, and loses nothing that a person wrote there.
#pragma once

#include "ppl/model.hpp"
#include "source/source_manager.hpp"
#include "syntax/plan_tree.hpp"

#include <string>

namespace ppl::plans {

/// The file's own bytes, but for the number on its `cost` line.
[[nodiscard]] std::string with_cost(const std::string& bytes, const SourceFile& file,
                                    const syntax::PlanTree& tree, Cost cost);

/// The text of a new plan, saved as the old file was and with its comments. One on a step follows
/// that operation, and one on a setup follows the setup's first operation. Those that belonged to
/// an operation that is gone go to the end.
[[nodiscard]] std::string with_comments_of(const SourceFile& old_file,
                                           const syntax::PlanTree& old_tree, const Model& model,
                                           std::string new_plan);

} // namespace ppl::plans
