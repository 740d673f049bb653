// Loads the part that a command line names: source text, a compiled model or a matrix file.
#pragma once

#include "cli/command.hpp"
#include "ppl/model.hpp"
#include "resolve/compilation.hpp"

#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace ppl::cli {

/// `--scenario` and `--without`.
struct Selection {
  std::optional<std::string> scenario;
  std::vector<std::string> without;

  [[nodiscard]] bool empty() const { return !scenario && without.empty(); }
  [[nodiscard]] Parameter scenario_option();
  [[nodiscard]] Parameter without_option();
};

/// Prints nothing itself, so that many can be loaded at once.
class InputPart {
public:
  /// Throws Failure if the file cannot be read or has errors.
  explicit InputPart(const std::string& path);

  /// A compiled model has no source: its compilation is empty.
  [[nodiscard]] bool is_compiled() const { return compiled_.has_value(); }
  [[nodiscard]] frontend::Compilation& compilation() { return compilation_; }
  [[nodiscard]] bool is_library() const;

  /// The part itself, then each scenario, all without the same resources. Throws Failure.
  [[nodiscard]] std::vector<Selection> all_scenarios(const std::vector<std::string>& without) const;

  /// Throws Failure for a name that the part does not have.
  [[nodiscard]] frontend::Selection select(const Selection& selection) const;

  /// Throws Failure for a library, a cycle, or a selection that the part does not have.
  [[nodiscard]] Model model(const Selection& selection) const;

  /// Rendered for standard error.
  [[nodiscard]] std::string warnings() const;

  /// The errors that say why one of this part's models has no plan, rendered likewise.
  [[nodiscard]] std::string why_no_plan(const Model& model, const std::stop_token& stop = {}) const;

private:
  void load_compiled(std::string json);
  void load_matrix(std::string bytes);
  void load_source(ReadResult file);

  std::string name_;
  std::string import_warnings_;
  frontend::Compilation compilation_;
  std::optional<Model> compiled_;
};

/// For standard error, in colour if that is wanted there.
[[nodiscard]] std::string rendered(const DiagnosticSink& sink, const SourceManager& sources);

/// Throws Failure if the sink holds an error.
void fail_on_errors(const DiagnosticSink& sink, const SourceManager& sources);

/// Loads one model, and prints the part's warnings. Throws Failure.
[[nodiscard]] Model load_model(const std::string& path, const Selection& selection);

} // namespace ppl::cli
