#include "report/wording.hpp"

#include "report/escape.hpp"
#include "report/money.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace ppl::report {
namespace {

template <class Item>
const std::string& plain_words(const Item& item) {
  return item.description.empty() ? item.name : item.description;
}

std::string feature_of(const Model& model, const Operation& operation, bool narrow) {
  const Feature& feature = model.features[operation.feature];
  if (feature.name == operation.name) {
    return "";
  }
  return (narrow ? plain_words(feature) : described(feature)) +
         (operation.route ? ", route " + model.routes[*operation.route].name : "");
}

/// `rough`, for the `journal.rough` that has no description.
std::string words_inside(const Feature& feature, const Operation& operation) {
  const bool qualified =
      operation.description.empty() && operation.name.starts_with(feature.name + '.');
  return plain_words(operation).substr(qualified ? feature.name.size() + 1 : 0);
}

} // namespace

std::string scenario_label(const std::optional<std::string>& scenario) {
  return scenario.value_or("(base)");
}

std::string conditions(const Model& model) {
  std::string text = model.scenario ? "Scenario " + *model.scenario : "";
  if (!model.without.empty()) {
    text += (text.empty() ? "Without " : ", without ") + joined(model.without);
  }
  return text;
}

std::string title_lines(const Model& model) {
  const std::string line = conditions(model);
  return printable(model.part) + '\n' + (line.empty() ? "" : printable(line) + '\n');
}

std::string clamping(const Model& model, const SheetSetup& setup) {
  const std::string name = clamping_name(model, setup);
  if (!setup.in_fixture) {
    return name.empty() ? "" : "from " + name;
  }
  const Fixture* fixture = find_fixture(model, setup.machine, setup.setup);
  const bool has_words = fixture != nullptr && !fixture->description.empty();
  return "fixture " + name + (has_words ? " (" + fixture->description + ")" : "");
}

std::string setup_title(const Model& model, const SheetSetup& setup) {
  const std::string held = clamping(model, setup);
  return described(model.machines[setup.machine]) + (held.empty() ? "" : ", " + held);
}

std::string times_phrase(const ShopTimes& times) {
  std::vector<std::string> parts;
  if (times.setup != Minutes{}) {
    parts.push_back("setup " + working_time(times.setup));
  }
  if (times.run != Minutes{}) {
    parts.push_back("run " + working_time(times.run) + " a piece");
  }
  if (times.wait != Minutes{}) {
    parts.push_back("wait " + elapsed_time(times.wait));
  }
  return joined(parts);
}

std::string work_summary(const Model& model, const SheetSetup& setup, std::size_t most) {
  struct Work {
    FeatureId feature;
    std::string subject;
    bool is_partial = false;
    std::vector<std::string> operations; ///< None for an operation that stands alone.
  };
  std::vector<Work> works;
  for (const SheetStep& step : setup.steps) {
    const Operation& operation = *step.operation;
    const Feature& feature = model.features[operation.feature];
    if (feature.name == operation.name) {
      works.push_back({operation.feature, plain_words(operation)});
      continue;
    }
    const auto found = std::ranges::find(works, operation.feature, &Work::feature);
    (found != works.end() ? *found
                          : works.emplace_back(Work{operation.feature, plain_words(feature),
                                                    step.feature_spans_setups}))
        .operations.push_back(words_inside(feature, operation));
  }
  // A few steps leave room to say what is done to each feature. The name of a feature alone would
  // ask for all of it, so one that other setups also cut is always spelled out.
  constexpr std::size_t most_spelled_out = 4;
  std::vector<std::string> items;
  std::vector<std::size_t> repeats;
  std::size_t left_out = 0;
  for (const auto& [feature, subject, is_partial, operations] : works) {
    const std::string done =
        is_partial || setup.steps.size() <= most_spelled_out ? joined(operations) : "";
    std::string item =
        done.empty() || done == subject ? subject : fmt::format("{} ({})", subject, done);
    if (const auto same = std::ranges::find(items, item); same != items.end()) {
      ++repeats[static_cast<std::size_t>(same - items.begin())];
    } else if (items.size() < most) {
      items.push_back(std::move(item));
      repeats.push_back(1);
    } else {
      ++left_out;
    }
  }
  for (std::size_t index = 0; index < items.size(); ++index) {
    // As a drawing counts equal features.
    items[index].insert(0, repeats[index] == 1 ? "" : fmt::format("{}x ", repeats[index]));
  }
  return joined(items, "; ") + (left_out == 0 ? "" : fmt::format("; and {} more", left_out));
}

std::string number_ranges(std::span<const std::size_t> numbers) {
  constexpr std::size_t most_ranges = 10;
  std::vector<std::string> ranges;
  while (!numbers.empty() && ranges.size() < most_ranges) {
    std::size_t length = 1;
    while (length < numbers.size() && numbers[length] == numbers.front() + length) {
      ++length;
    }
    ranges.push_back(length == 1 ? std::to_string(numbers.front())
                                 : fmt::format("{}-{}", numbers.front(), numbers[length - 1]));
    numbers = numbers.subspan(length);
  }
  return joined(ranges) + (numbers.empty() ? "" : fmt::format(" and {} more", numbers.size()));
}

Grid step_grid(const Model& model, std::span<const SheetSetup> setups, StepTimes style,
               StepColumns columns) {
  const bool narrow = columns == StepColumns::narrow;
  const bool exact = style == StepTimes::exact_minutes;
  const bool timed = exact && total_times(setups).cutting != Minutes{};
  const bool fixtures = std::ranges::any_of(setups, &SheetSetup::in_fixture);
  const auto time_cell = [&](Minutes time) {
    return exact || time == Minutes{} ? "" : working_time(time);
  };
  Grid grid{{{"Step", Align::right},
             {"Operation"},
             {narrow ? "Work" : "Description"},
             {"Feature"},
             {"Tool"},
             {"From"},
             {"Prepare", Align::right},
             {exact ? "Minutes" : "Time", Align::right}}};
  for (const SheetSetup& setup : setups) {
    for (const SheetStep& step : setup.steps) {
      std::string work = step.operation->description;
      std::string feature = feature_of(model, *step.operation, narrow);
      if (narrow && !feature.empty()) {
        work += (work.empty() ? "" : ": ") + std::exchange(feature, "");
      }
      grid.rows.push_back({std::to_string(step.number), step.operation->name, work, feature,
                           described(model.tools[step.mode->tool]),
                           fixtures && step.direction != nullptr ? step.direction->name : "",
                           time_cell(preparation_on(*step.operation, setup.machine).time),
                           timed ? to_string(step.mode->time) : time_cell(step.mode->time)});
    }
  }
  grid.drop_empty_columns();
  return grid;
}

std::vector<ToolUse> tools_of(const Model& model, const SheetSetup& setup) {
  std::vector<ToolUse> uses;
  for (const SheetStep& step : setup.steps) {
    if (const Tool* tool = &model.tools[step.mode->tool]; !tool->is_none) {
      const auto found = std::ranges::find(uses, tool, &ToolUse::tool);
      ToolUse& use = found != uses.end() ? *found : uses.emplace_back(ToolUse{tool});
      use.steps.push_back(step.number);
      use.time += step.mode->time;
    }
  }
  return uses;
}

} // namespace ppl::report
