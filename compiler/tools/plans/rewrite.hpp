// Writes a .plan file. Over an earlier one, it loses nothing that a person wrote there.
#pragma once

#include "ppl/solve.hpp"
#include "source/source_manager.hpp"
#include "syntax/plan_tree.hpp"

#include <optional>
#include <string>

namespace ppl::plans {

/// The result must have a plan. With no `lot` line, the file follows its part's lot.
[[nodiscard]] std::string plan_file(const Model& model, const Result& result,
                                    std::optional<Lot> lot = {});

/// The file's own bytes, but for the number on its `cost` line. Nothing if that cannot hold it.
[[nodiscard]] std::optional<std::string> with_cost(const std::string& bytes, const SourceFile& file,
                                                   const syntax::PlanTree& tree, Cost cost);

/// The text of a new plan, saved as the old file was and with its comments. Each follows its header
/// line, its operation, or the setup that is most like its own. If that is gone, it goes to the
/// end.
[[nodiscard]] std::string with_comments_of(const SourceFile& old_file,
                                           const syntax::PlanTree& old_tree, const Model& model,
                                           const std::string& new_plan);

} // namespace ppl::plans
