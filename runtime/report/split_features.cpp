#include "report/split_features.hpp"

#include "model/adjacency.hpp"
#include "model/prices.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace ppl::report {
namespace {

class SplitFinder {
public:
  SplitFinder(const Model& model, std::span<const SheetSetup> setups)
      : model_{model}, cuts_(model.features.size()), sizes_(model.features.size()) {
    for (const Operation& operation : model.operations) {
      ++sizes_[operation.feature.index()];
    }
    for (const SheetSetup& setup : setups) {
      for (const SheetStep& step : setup.steps) {
        steps_.push_back(&step);
        const bool goes_outside = !has_tool(step) && step.operation->wait != Minutes{};
        if (step.direction != nullptr && !goes_outside) {
          cuts_[step.operation->feature.index()].push_back(
              {&step, setup.number, directions_of(*step.operation)});
        }
      }
    }
  }

  std::vector<SplitFeature> find() {
    std::vector<SplitFeature> splits;
    for (const std::vector<Cut>& cuts : cuts_) {
      if (std::optional<SplitFeature> split = first_split(cuts)) {
        splits.push_back(std::move(*split));
      }
    }
    return splits;
  }

private:
  struct Cut {
    const SheetStep* step;
    std::size_t setup;
    BitSet<DirectionId> directions; ///< All that its operation could be cut from.
  };

  [[nodiscard]] bool has_tool(const SheetStep& step) const {
    return !model_.tools[step.mode->tool].is_none;
  }

  [[nodiscard]] BitSet<DirectionId> directions_of(const Operation& operation) const {
    BitSet<DirectionId> directions{model_.directions.size()};
    for (const Mode& mode : operation.modes) {
      directions.insert(mode.direction);
    }
    return directions;
  }

  static bool fits(const SheetStep& step, const Mode& clamping) {
    return std::ranges::any_of(step.operation->modes,
                               [&](const Mode& mode) { return share_setup(mode, clamping); });
  }

  std::optional<SplitFeature> first_split(const std::vector<Cut>& cuts) {
    for (const Cut& late : cuts) {
      for (const Cut* early = cuts.data(); early->setup != late.setup; ++early) {
        std::size_t cursor = 0;
        if (early->step->direction == late.step->direction ||
            !early->directions.first_shared(late.directions, cursor)) {
          continue;
        }
        if (const std::string cure = cure_for(cuts, *early->step, *late.step); !cure.empty()) {
          return SplitFeature{
              late.step->number,
              fmt::format("{} is cut from two directions, {} in step {} and {} in step {}. {} "
                          "would prevent that.",
                          model_.features[late.step->operation->feature].name,
                          early->step->direction->name, early->step->number,
                          late.step->direction->name, late.step->number, cure)};
        }
      }
    }
    return std::nullopt;
  }

  /// Nothing for work with no tool on another machine: that is not a cut.
  std::string cure_for(const std::vector<Cut>& cuts, const SheetStep& early,
                       const SheetStep& late) {
    bool share_a_clamping = false;
    for (const Mode& clamping : early.operation->modes) {
      if (!fits(late, clamping)) {
        continue;
      }
      share_a_clamping = true;
      if (!can_share(early, late, clamping)) {
        continue;
      }
      const FeatureId feature = late.operation->feature;
      const bool whole =
          cuts.size() == sizes_[feature.index()] &&
          std::ranges::all_of(cuts, [&](const Cut& cut) { return fits(*cut.step, clamping); }) &&
          can_share(*cuts.front().step, *cuts.back().step, clamping);
      return fmt::format("The rule `same setup {}`",
                         whole ? model_.features[feature].name
                               : early.operation->name + ", " + late.operation->name);
    }
    return share_a_clamping || (has_tool(early) && has_tool(late))
               ? "They cannot share a setup, so only giving both one direction"
               : "";
  }

  /// Whether the fixture's rules allow both, and all that the hard rules put between the two can be
  /// cut in that clamping too.
  bool can_share(const SheetStep& early, const SheetStep& late, const Mode& clamping) {
    for (const FixtureRule& rule : model_.fixture_rules) {
      const auto names = [&](const SheetStep& step) {
        return std::ranges::count(rule.subject.operations, step.id) > 0;
      };
      if (share_setup(rule, clamping) &&
          (names(early) || (rule.kind == FixtureRuleKind::needs && names(late)))) {
        return false;
      }
    }
    const Reach& reach = reach_ ? *reach_ : reach_.emplace(hard_order(model_));
    for (std::size_t index = early.number; index + 1 < late.number; ++index) {
      const SheetStep& between = *steps_[index];
      if (reach.leads(node_of(early.id), node_of(between.id)) &&
          reach.leads(node_of(between.id), node_of(late.id)) && !fits(between, clamping)) {
        return false;
      }
    }
    return true;
  }

  const Model& model_;
  std::vector<const SheetStep*> steps_;
  std::vector<std::vector<Cut>> cuts_; ///< For each feature, in the plan's order.
  std::vector<std::size_t> sizes_;     ///< For each feature, its operations in all routes.
  std::optional<Reach> reach_;
};

} // namespace

std::vector<SplitFeature> split_features(const Model& model, std::span<const SheetSetup> setups) {
  return SplitFinder{model, setups}.find();
}

} // namespace ppl::report
