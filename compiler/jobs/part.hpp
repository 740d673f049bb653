// Loads a part: source text, a compiled model or a matrix file. All that can fail throws Failure.
#pragma once

#include "jobs/failure.hpp"
#include "ppl/model.hpp"
#include "resolve/compilation.hpp"

#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace ppl::jobs {

/// Which of a part's models is wanted. `frontend::Selection` is the same with its names looked up.
struct Selection {
  std::optional<std::string> scenario;
  std::vector<std::string> without;
  std::optional<Lot> lot;

  friend bool operator==(const Selection&, const Selection&) = default;
};

/// Throws frontend::SelectionError.
[[nodiscard]] frontend::Selection look_up(const frontend::Part& part, const Selection& selection);

class PartFile {
public:
  /// From the disk, unless there is a `version`.
  explicit PartFile(const std::string& path, const FileReader* version = nullptr);

  /// Source text that has been read, with its imports from `reader`.
  PartFile(std::string name, ReadResult file, const FileReader& reader);

  /// A compiled model has no source: its compilation is empty.
  [[nodiscard]] bool is_compiled() const { return compiled_.has_value(); }
  [[nodiscard]] frontend::Compilation& compilation() const { return *compilation_; }
  [[nodiscard]] bool is_library() const { return !compiled_ && compilation_->part.is_library(); }
  [[nodiscard]] const Messages& warnings() const { return warnings_; }

  /// The part itself, then each scenario, and otherwise as `selection` says.
  [[nodiscard]] std::vector<Selection> all_scenarios(Selection selection = {}) const;

  [[nodiscard]] frontend::Selection select(const Selection& selection) const;

  /// Fails for a library, a cycle, or a selection that the part does not have.
  [[nodiscard]] Model model(const Selection& selection) const;

  /// The errors in the source that leave one of the part's models no plan, if that is proved.
  [[nodiscard]] Message conflicts(const Model& model, const std::stop_token& stop = {}) const;

  /// For a model that is known to have no plan: `conflicts`, or else what the model alone shows.
  [[nodiscard]] Message why_no_plan(const Model& model, const std::stop_token& stop = {}) const;

  /// An empty message, for diagnostics that point into this part.
  [[nodiscard]] Message new_message() const { return {{compilation_, &compilation_->sources}}; }

private:
  void load_source(ReadResult file, const FileReader& reader);

  std::string name_;
  std::shared_ptr<frontend::Compilation> compilation_ = std::make_shared<frontend::Compilation>();
  std::optional<Model> compiled_;
  Messages warnings_;
};

} // namespace ppl::jobs
