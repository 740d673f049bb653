// Loads the .plan file that a command line names, beside its part.
#pragma once

#include "cli/part.hpp"
#include "syntax/plan_tree.hpp"

#include <string>

namespace ppl::cli {

/// The part holds the plan's text, so that one diagnostic can show both, and must outlive this.
class InputPlan {
public:
  /// Throws Failure if the file cannot be read. A syntax error is left in `diagnostics`.
  InputPlan(const std::string& path, InputPart& part);

  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  [[nodiscard]] const SourceFile& file() const { return file_; }
  [[nodiscard]] const syntax::PlanTree& tree() const { return tree_; }
  [[nodiscard]] DiagnosticSink& diagnostics() { return diagnostics_; }

  /// The model that the plan's `scenario` and `unavailable` lines ask for. A scenario in `flags`
  /// replaces the plan's, and its resources add to them. Returns nothing after reporting a scenario
  /// that the part does not have. Throws Failure.
  [[nodiscard]] std::optional<Model> model(Selection flags);

  /// Whether those lines say just what the model is.
  [[nodiscard]] bool is_written_for(const Model& model) const;

private:
  [[nodiscard]] std::optional<Model> compiled_model(const Selection& flags);

  InputPart& part_;
  std::string bytes_;
  DiagnosticSink diagnostics_;
  const SourceFile& file_;
  syntax::PlanTree tree_;
};

} // namespace ppl::cli
