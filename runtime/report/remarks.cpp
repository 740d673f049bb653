#include "report/remarks.hpp"

#include "model/prices.hpp"
#include "report/money.hpp"
#include "report/split_features.hpp"
#include "report/wording.hpp"
#include "support/sort.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

namespace ppl::report {
namespace {

void append_remarks(std::vector<Remark>& remarks, const std::vector<Remark>& more) {
  remarks.insert(remarks.end(), more.begin(), more.end());
}

class RemarkWriter {
public:
  RemarkWriter(const Model& model, std::span<const SheetSetup> setups)
      : model_{model}, setups_{setups}, step_of_(model.operations.size()) {
    for (const SheetSetup& setup : setups) {
      for (const SheetStep& step : setup.steps) {
        step_of_[step.id.index()] = step.number;
        places_.push_back({&step, setup.number - 1});
      }
    }
    remarks_.setups.resize(setups.size());
    remarks_.steps.resize(places_.size());
  }

  PlanRemarks write() {
    add_notes();
    // One statement makes a rule for each name in its list. They are told together again.
    const auto statement = [](const FixtureRule& rule) {
      return std::tie(rule.kind, rule.machine, rule.setup, rule.because);
    };
    const Table<FixtureRule>& rules = model_.fixture_rules;
    for (auto first = rules.begin(), last = first; first != rules.end(); first = last) {
      while (last != rules.end() && statement(*last) == statement(*first)) {
        ++last;
      }
      add_fixture_rules({first, last});
    }
    add_same_setups();
    for (const HardRule& rule : model_.hard_rules) {
      if (!rule.because.empty()) {
        add_hard_rule(rule);
      }
    }
    for (SplitFeature& split : split_features(model_, setups_)) {
      remarks_.steps[split.step - 1].push_back({"Warning", std::move(split.message), true});
    }
    return std::move(remarks_);
  }

private:
  using Steps = std::vector<std::size_t>; ///< Their numbers, rising.

  struct Place {
    const SheetStep* step;
    std::size_t setup;
  };

  [[nodiscard]] Steps steps_of(const std::vector<OperationId>& operations) const {
    Steps steps;
    for (const OperationId id : operations) {
      if (step_of_[id.index()] != 0) {
        steps.push_back(step_of_[id.index()]);
      }
    }
    sort_uniquely(steps);
    return steps;
  }

  [[nodiscard]] std::size_t setup_of(std::size_t step) const { return places_[step - 1].setup; }

  /// A few by name, and more by number.
  [[nodiscard]] std::string named(const Steps& steps) const {
    constexpr std::size_t most_names = 3;
    if (steps.size() > most_names) {
      return "steps " + number_ranges(steps);
    }
    std::vector<std::string> names;
    for (const std::size_t step : steps) {
      names.push_back(places_[step - 1].step->operation->name);
    }
    return join_with(names, "and");
  }

  /// A setup hears the same words only once.
  void add_to_setups_of(const Steps& steps, const Remark& remark) {
    for (const std::size_t step : steps) {
      std::vector<Remark>& own = remarks_.setups[setup_of(step)];
      if (own.empty() || own.back().label != remark.label || own.back().text != remark.text) {
        own.push_back(remark);
      }
    }
  }

  /// A template gives each of its features the same rule. A setup is told of those in one line.
  void add_same_setups() {
    struct Group {
      const std::string* reason;
      std::vector<OperationId> operations;
    };
    std::vector<std::vector<Group>> groups(setups_.size());
    for (const SameSetup& rule : model_.same_setups) {
      const Steps steps = steps_of(rule.operations);
      if (steps.size() < 2 || rule.because.empty()) {
        continue;
      }
      std::vector<Group>& own = groups[setup_of(steps.front())];
      const auto same = std::ranges::find_if(
          own, [&](const Group& group) { return *group.reason == rule.because; });
      Group& group = same != own.end() ? *same : own.emplace_back(Group{&rule.because});
      group.operations.insert(group.operations.end(), rule.operations.begin(),
                              rule.operations.end());
    }
    for (std::size_t setup = 0; setup < groups.size(); ++setup) {
      for (const auto& [reason, operations] : groups[setup]) {
        remarks_.setups[setup].push_back(
            {"In one clamping, " + named(steps_of(operations)), *reason});
      }
    }
  }

  void add_notes() {
    std::vector<std::size_t> last_setup_of(model_.features.size());
    for (const SheetSetup& setup : setups_) {
      std::vector<Remark>& own = remarks_.setups[setup.number - 1];
      own = listed(model_.machines[setup.machine].remarks, "machine");
      if (const Fixture* fixture = find_fixture(model_, setup.machine, setup.setup)) {
        append_remarks(own, listed(fixture->remarks, "fixture"));
      }
      for (const SheetStep& step : setup.steps) {
        const Operation& operation = *step.operation;
        std::vector<Remark>& beside = remarks_.steps[step.number - 1];
        if (std::exchange(last_setup_of[operation.feature.index()], setup.number) != setup.number) {
          const Feature& feature = model_.features[operation.feature];
          beside = listed(feature.remarks, feature.name);
        }
        append_remarks(beside, listed(operation.remarks));
        if (operation.wait != Minutes{}) {
          beside.push_back({"Then wait " + elapsed_time(operation.wait)});
        }
      }
    }
  }

  /// The setups that use the fixture hear of it, and so do those that cut what it needs.
  void add_fixture_rules(std::span<const FixtureRule> alike) {
    const FixtureRule& rule = alike.front();
    Steps uses;
    for (const SheetSetup& setup : setups_) {
      if (share_setup(setup, rule)) {
        uses.push_back(setup.steps.front().number);
      }
    }
    std::vector<std::string> names;
    std::vector<OperationId> operations;
    for (const FixtureRule& one : uses.empty() ? alike.first(0) : alike) {
      if (const Steps steps = steps_of(one.subject.operations); !steps.empty()) {
        names.push_back(fmt::format("{} (step{} {})", one.subject.name,
                                    steps.size() == 1 ? "" : "s", number_ranges(steps)));
        operations.insert(operations.end(), one.subject.operations.begin(),
                          one.subject.operations.end());
      }
    }
    if (names.empty()) {
      return;
    }
    const std::string subject =
        join_with(names, rule.kind == FixtureRuleKind::until ? "or" : "and");
    std::string demand;
    switch (rule.kind) {
    case FixtureRuleKind::needs:
      demand = fmt::format(" needs {} done first", subject);
      break;
    case FixtureRuleKind::until:
      demand = " cannot be used after " + subject;
      break;
    case FixtureRuleKind::hides:
      demand = " hides " + subject;
      break;
    }
    add_to_setups_of(uses, {"This fixture" + demand, rule.because});
    if (rule.kind == FixtureRuleKind::needs) {
      add_to_setups_of(steps_of(operations), {"A later fixture" + demand, rule.because});
    }
  }

  /// Each setup is told of the lists that have steps in it, and of their neighbours in the chain.
  void add_hard_rule(const HardRule& rule) {
    std::vector<Steps> lists;
    for (const std::vector<OperationId>& operations : rule.chain) {
      if (Steps steps = steps_of(operations); !steps.empty()) {
        lists.push_back(std::move(steps));
      }
    }
    if (lists.size() < 2) {
      return;
    }
    std::vector<std::string> names;
    Steps all; // The plan keeps the rule, so these rise too.
    std::vector<std::size_t> list_of;
    for (const Steps& steps : lists) {
      list_of.insert(list_of.end(), steps.size(), names.size());
      names.push_back(named(steps));
      all.insert(all.end(), steps.begin(), steps.end());
    }
    for (std::size_t begin = 0, end = 0; begin < all.size(); begin = end) {
      while (end < all.size() && setup_of(all[end]) == setup_of(all[begin])) {
        ++end;
      }
      const std::size_t first = std::max<std::size_t>(list_of[begin], 1) - 1;
      const std::size_t count = std::min(list_of[end - 1] + 2, lists.size()) - first;
      constexpr std::size_t most_lists = 4;
      remarks_.setups[setup_of(all[begin])].push_back(
          {count <= most_lists ? "Do " + joined(std::span{names}.subspan(first, count),
                                                count == 2 ? " before " : ", then ")
                               : "Keep the order of steps " +
                                     number_ranges(std::span{all}.subspan(begin, end - begin)),
           rule.because});
    }
  }

  const Model& model_;
  std::span<const SheetSetup> setups_;
  std::vector<std::size_t> step_of_; ///< For each operation, its step's number or 0.
  std::vector<Place> places_;
  PlanRemarks remarks_;
};

} // namespace

std::vector<Remark> listed(const Remarks& remarks, const std::string& subject) {
  const std::string of = subject.empty() ? "" : " (" + subject + ")";
  std::vector<Remark> list;
  list.reserve(remarks.info.size() + remarks.notes.size());
  for (const auto& [key, text] : remarks.info) {
    list.push_back({key + of, text});
  }
  for (const std::string& note : remarks.notes) {
    list.push_back({"Note" + of, note});
  }
  return list;
}

PlanRemarks remarks_on(const Model& model, std::span<const SheetSetup> setups) {
  return RemarkWriter{model, setups}.write();
}

} // namespace ppl::report
