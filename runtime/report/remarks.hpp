// What an operator should read beside the steps: notes, the reasons of rules, and warnings.
#pragma once

#include "report/setups.hpp"

#include <span>
#include <string>
#include <vector>

namespace ppl::report {

/// Raw text, read as `label: text`. The text may be empty.
struct Remark {
  std::string label;
  std::string text;
  bool warning = false;
};

/// Info, then notes. A subject follows each label: `Holder (tool D5)`.
[[nodiscard]] std::vector<Remark> listed(const Remarks& remarks, const std::string& subject = "");

struct PlanRemarks {
  /// For each setup: its machine's and its fixture's remarks, and the rules that bear on it. A
  /// hard or same-setup rule is there only if it has a reason.
  std::vector<std::vector<Remark>> setups;

  /// For each step: its operation's remarks, its feature's once in a setup, its wait, and warnings.
  std::vector<std::vector<Remark>> steps;
};

[[nodiscard]] PlanRemarks remarks_on(const Model& model, std::span<const SheetSetup> setups);

} // namespace ppl::report
