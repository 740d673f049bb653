// The order that a sheet implies when it states none.
#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/draft.hpp"
#include "tools/import/sheet/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace ppl::importer {
namespace {

using StepList = std::vector<std::size_t>;

/// Not an ID, a code or a name, which may be digits that say nothing of order.
bool holds_steps(const Column& labels) {
  return labels.is_chosen || labels.field == Field::step || labels.key == "op" ||
         (labels.field == Field::operation_number && labels.form != TitleForm::id &&
          labels.form != TitleForm::code);
}

/// The operations that have step numbers, all with one prefix.
StepList numbered(const Draft& draft, const StepList& operations, const Column& labels) {
  StepList found;
  std::string prefix;
  for (const std::size_t index : operations) {
    const std::string& label = draft.operations[index].label;
    if (holds_steps(labels) ? !step_key(label).empty() : is_step_number(label)) {
      const std::string own = step_prefix(label);
      prefix = found.empty() ? own : prefix;
      if (own == prefix) {
        found.push_back(index);
      }
    }
  }
  return found;
}

StepList sorted(const Draft& draft, const StepList& operations, StepReading reading) {
  std::map<std::string, std::size_t> by_key;
  for (const std::size_t index : operations) {
    const std::string& label = draft.operations[index].label;
    by_key.emplace(fmt::format("{}\t{}\t{:05}", step_key(label, reading), step_key(label), index),
                   index);
  }
  StepList order;
  order.reserve(operations.size());
  for (const auto& [key, index] : by_key) {
    order.push_back(index);
  }
  return order;
}

class SequenceReader {
public:
  SequenceReader(Draft& draft, const Columns& columns)
      : draft_{draft}, columns_{columns}, labels_{columns.labels()},
        rows_(draft.operations.size()) {
    std::iota(rows_.begin(), rows_.end(), 0);
  }

  void read() {
    const StepList steps = labels_ == nullptr ? StepList{} : numbered(draft_, rows_, *labels_);
    draft_.sequence = rows_;
    draft_.sequence_reason = "the order of the sheet's rows";
    if (steps.size() == rows_.size()) {
      draft_.sequence = by_number(rows_);
      draft_.sequence_reason = "the order of the sheet's step numbers";
      if (draft_.sequence != rows_ && !holds_steps(*labels_)) {
        report(codes::assumed_order, rows_, draft_.sequence,
               "runs before the row above it, as its number is lower")
            .with_help("if these are no step numbers, follow the rows with " +
                       labels_->flag("description"));
      }
    } else if (const bool in_order = by_number(steps) == steps;
               !steps.empty() && (holds_steps(*labels_) || !in_order)) {
      const bool is_unclear = holds_steps(*labels_) && !in_order;
      report(is_unclear ? codes::unclear_order : codes::assumed_order, steps, rows_,
             is_unclear
                 ? "is not numbered like the others, and the rows are not in the order of their "
                   "numbers"
                 : "is not numbered like the others, so the steps run in the order of the rows")
          .with_help("number every step, or follow the rows with " + labels_->flag("description"));
    }
  }

  /// The rows of a feature run as they are written, whatever their numbers say.
  void check_features() const {
    for (const DraftFeature& feature : draft_.features) {
      if (labels_ == nullptr || feature.operations.size() < 2) {
        continue;
      }
      const StepList steps = numbered(draft_, feature.operations, *labels_);
      if (const StepList order = by_number(steps); order != steps) {
        report(codes::assumed_order, steps, order,
               "runs after the rows above it in its feature, though its number is lower")
            .with_help("put the rows of a feature in the order in which they run");
      }
    }
  }

  /// A routing's numbers look like its order, but a Feature or After column takes their place.
  void check_loose_steps() const {
    if (columns_.layout() != Layout::routing || labels_ == nullptr || !holds_steps(*labels_) ||
        numbered(draft_, rows_, *labels_) != rows_) {
      return;
    }
    const StepList order = sorted(draft_, rows_, StepReading::outline);
    for (std::size_t at = 1; at < order.size(); ++at) {
      const DraftOperation& operation = draft_.operations[order[at]];
      if (operation.after.empty() &&
          draft_.features[operation.feature].operations.front() == order[at]) {
        const Column* after = columns_[Field::after];
        const Column* feature = columns_[Field::feature_number];
        columns_
            .report(codes::assumed_order, *labels_->in(operation.row()),
                    fmt::format(
                        "{} comes after no other step, so it may run first, whatever its number",
                        in_quotes(operation.label)))
            .with_help(
                fmt::format("if that is meant, give --unordered; to follow the numbers, {}{}{}",
                            feature != nullptr ? feature->flag("info") : "",
                            feature != nullptr && after != nullptr ? " " : "",
                            after != nullptr ? after->flag("ignore") : ""));
        return;
      }
    }
  }

private:
  /// 10.10 may be 10.1, or follow 10.9. The rows settle it if they agree with either.
  [[nodiscard]] StepList by_number(const StepList& rows) const {
    StepList order = sorted(draft_, rows, StepReading::decimal);
    if (order == rows) {
      return order;
    }
    const StepList outline = sorted(draft_, rows, StepReading::outline);
    const StepList thousands = sorted(draft_, rows, StepReading::thousands);
    if (outline == rows || thousands == rows) {
      return rows;
    }
    if (outline != order || thousands != order) {
      report(codes::assumed_order, order, outline != order ? outline : thousands,
             "is read as a decimal number, which decides its place")
          .with_help("to read it another way, put the rows in order");
    }
    return order;
  }

  /// At the first operation of `second` that `first` does not have in the same place.
  Diagnostic& report(const Code& code, const StepList& first, const StepList& second,
                     std::string_view message) const {
    const DraftOperation& operation = draft_.operations[*std::ranges::mismatch(first, second).in2];
    return columns_.report(code, *labels_->in(operation.row()),
                           fmt::format("{} {}", in_quotes(operation.label), message));
  }

  Draft& draft_;
  const Columns& columns_;
  const Column* labels_;
  StepList rows_; ///< Every operation, in the order of its row.
};

} // namespace

void imply_order(Draft& draft, const Columns& columns) {
  const auto has_after = [](const DraftOperation& operation) { return !operation.after.empty(); };
  const auto is_named = [](const DraftFeature& feature) { return !feature.label.empty(); };
  const auto is_filled = [&](Field field) {
    return columns[field] != nullptr && !columns[field]->cells.empty();
  };
  SequenceReader reader{draft, columns};
  if (draft.operations.size() < 2 || std::ranges::any_of(draft.operations, has_after) ||
      std::ranges::any_of(draft.features, is_named)) {
    reader.check_features();
    reader.check_loose_steps();
  } else if (columns.layout() == Layout::routing && !is_filled(Field::feature_number)) {
    reader.read();
  } else {
    const Column& column = *(columns[Field::after] != nullptr ? columns[Field::after]
                                                              : columns[Field::feature_number]);
    columns
        .report(codes::assumed_order, *column.title,
                "this gives no order, so the steps may run in any")
        .with_help("to follow their numbers, give " + column.flag("ignore"));
  }
}

} // namespace ppl::importer
