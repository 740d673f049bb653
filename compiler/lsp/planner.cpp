#include "lsp/planner.hpp"

#include <algorithm>

namespace ppl::lsp {

std::optional<std::string> Planner::read_saved(const Entry& entry) const {
  ReadResult file = workspace_.read(saved_plan_path(*entry.unit, entry.scenario));
  return file.ok() ? std::optional{std::move(file.bytes)} : std::nullopt;
}

const LivePlan* Planner::want(const Unit& unit, std::string_view scenario) {
  const auto found = std::ranges::find_if(entries_, [&](const Entry& entry) {
    return entry.uri == unit.uri && entry.scenario == scenario;
  });
  if (found == entries_.end()) {
    entries_.push_back({{.scenario = std::string{scenario}}, unit.uri});
  } else {
    std::rotate(found, found + 1, entries_.end());
  }
  Entry& entry = entries_.back();
  if (entry.unit.get() != &unit) {
    // A first answer does not wait for a better one to another question.
    if (entry.unit || running_round_ != Round::quick) {
      cancel();
    }
    entry.unit = workspace_.share(unit);
    entry.saved = read_saved(entry);
    entry.plan_is_current = false;
  }
  return entry.plan_is_current ? entry.plan.get() : nullptr;
}

bool Planner::drop_stale() {
  constexpr std::size_t most_idle = 32;
  bool saved_plan_changed = false;
  std::size_t idle = 0;
  for (std::size_t index = entries_.size(); index-- > 0;) {
    Entry& entry = entries_[index];
    const bool is_stale = entry.unit && !workspace_.share(*entry.unit);
    if (is_stale || (entry.unit && read_saved(entry) != entry.saved)) {
      saved_plan_changed = saved_plan_changed || !is_stale;
      entry.unit.reset();
      entry.plan_is_current = false;
      cancel();
    }
    if (!entry.unit && ++idle > most_idle) {
      entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(index));
    }
  }
  return saved_plan_changed;
}

std::optional<LiveSearch> Planner::take() {
  const auto urgency = [](const Entry& entry) {
    return std::pair{entry.next_round(), !entry.scenario.empty()};
  };
  const Entry* first = nullptr;
  for (const Entry& entry : entries_) {
    if (entry.unit && entry.next_round() != Round::none &&
        (first == nullptr || urgency(entry) <= urgency(*first))) {
      first = &entry;
    }
  }
  if (first == nullptr) {
    return std::nullopt;
  }
  running_.emplace(); // GCC 12 warns falsely about a temporary stop_source.
  running_round_ = first->next_round();
  std::optional search{static_cast<const LiveSearch&>(*first)};
  search->stop = running_->get_token();
  return search;
}

Planner::Changes Planner::finish(const LiveSearch& search, std::shared_ptr<const LivePlan> plan) {
  const auto entry = std::ranges::find_if(entries_, [&](const Entry& one) {
    return one.unit == search.unit && one.scenario == search.scenario;
  });
  Changes changes;
  if (search.stop.stop_requested() || entry == entries_.end()) {
    return changes;
  }
  if (entry->plan_is_current) {
    const LivePlan& shown = *entry->plan;
    changes.hints = search.scenario.empty() && shown.result.plan != plan->result.plan;
    changes.lenses = shown.verdict != plan->verdict || shown.comparison != plan->comparison;
  }
  entry->plan = std::move(plan);
  entry->plan_is_current = true;
  return changes;
}

} // namespace ppl::lsp
