// A .plan file with its part: finding the part, verifying the plan, and solving on from it.
#pragma once

#include "jobs/solve.hpp"
#include "syntax/plan_tree.hpp"
#include "tools/plans/binding.hpp"

namespace ppl::jobs {

/// The part of `pump.plan` or `pump.breakdown.plan` is `pump.ppl`: the longest such name that
/// `reader` has, or if it has none, the shortest.
[[nodiscard]] std::string part_of_plan(const std::string& plan, const FileReader& reader);

/// What a plan's `scenario`, `lot` and `unavailable` lines ask for. A scenario or lot in `given`
/// replaces the plan's, and its resources add to them. Nothing, after an error, if the part lacks
/// the scenario.
[[nodiscard]] std::optional<Selection> selection_of(const syntax::PlanTree& plan,
                                                    const frontend::Part& part, Selection given,
                                                    DiagnosticSink& sink);

/// A plan that could not be bound to a model has an empty one, and its errors as faults.
struct Verdict {
  Model model;
  Plan plan;
  Evaluation evaluation;
};

/// The part holds the plan's text, so that one diagnostic can show both, and must outlive this.
class PlanFile {
public:
  /// Throws Failure if the file cannot be read. A syntax error is left in `message`.
  PlanFile(const std::string& path, const PartFile& part, const FileReader* version = nullptr);

  /// All that has been found so far.
  [[nodiscard]] Message& message() { return message_; }

  /// Checks and prices the plan. Throws Failure only for a fault of the part or of `given`.
  [[nodiscard]] Verdict verify(const Selection& given);

  /// Searches that start from what is left of the plan; a name that is gone is a warning. Throws
  /// Failure if the plan has errors.
  [[nodiscard]] std::vector<Search> resume(const Scope& scope);

  /// After `resume`: the file's new bytes for a result, with all that a person wrote there.
  [[nodiscard]] std::string rewritten(const report::Solved& solved) const;

private:
  [[nodiscard]] std::optional<Model> model(Selection given);

  const PartFile& part_;
  std::string bytes_;
  Message message_;
  const SourceFile& file_;
  syntax::PlanTree tree_;
  plans::BoundPlan bound_;
  std::optional<Lot> lot_; ///< That was given, or else that the plan names.
};

} // namespace ppl::jobs
