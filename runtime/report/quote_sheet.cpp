#include "report/quote_sheet.hpp"

#include "report/money.hpp"
#include "report/wording.hpp"
#include "support/text.hpp"
#include "support/unreachable.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace ppl::report {
namespace {

bool same_prices(const LotCost& one, const LotCost& other) {
  return one.per_lot.total() == other.per_lot.total() &&
         one.per_piece.total() == other.per_piece.total();
}

/// The most that a plan of the range may be above the best, as a share of its cost. The cost and
/// the bound are straight lines, so that is at an end.
double widest_gap(const LotRange& range) {
  const auto gap_at = [&](Lot lot, Cost bound) {
    const Cost cost = range.cost.at(lot).total();
    return cost > bound ? (cost - bound).approximate() / cost.approximate() : 0;
  };
  return std::max(gap_at(range.from, range.bound_from), gap_at(range.to, range.bound_to));
}

/// `€4.13 less`
std::string more_or_less(const Model& model, Cost change) {
  return change > Cost{} ? money(change, model.currency) + " more"
                         : money(Cost{} - change, model.currency) + " less";
}

/// Half of a plan's cost. Two of the six terms mean something else in each half.
struct CostHalf {
  Breakdown LotCost::* terms;
  std::string_view when;
  Cost Breakdown::* renamed;
  std::string_view title;
};

constexpr std::array<CostHalf, 2> cost_halves{
    {{&LotCost::per_lot, "once a lot", &Breakdown::machine, "preparation"},
     {&LotCost::per_piece, "for each piece", &Breakdown::setup, "loading"}}};

/// `It costs €162.00 more once a lot: preparation €12.00 more, setups €150.00 more.`
std::string price_change(const Model& model, const LotCost& old, const LotCost& now,
                         const CostHalf& half) {
  Cost total;
  std::vector<std::string> terms;
  std::string title;
  for (const CostTerm& term : cost_terms) {
    const Cost change = (now.*half.terms).*term.cost - (old.*half.terms).*term.cost;
    if (term.cost != &Breakdown::violation && change != Cost{}) {
      total += change;
      title = ascii_lower(term.cost == half.renamed ? half.title : term.title);
      terms.push_back(title + ' ' + more_or_less(model, change));
    }
  }
  if (total == Cost{}) {
    return fmt::format("It costs the same {}.", half.when);
  }
  return fmt::format("It costs {} {}{}.", more_or_less(model, total), half.when,
                     terms.size() == 1 ? ", in " + title : ": " + joined(terms));
}

enum class StepChange : std::uint8_t { route, machine, setup, tool, none };

StepChange change_of(const Step* old, const Step& now) {
  return old == nullptr                ? StepChange::route
         : old->machine != now.machine ? StepChange::machine
         : old->setup != now.setup     ? StepChange::setup
         : old->tool != now.tool       ? StepChange::tool
                                       : StepChange::none;
}

std::string what_changes(const Model& model, const Step* old, const Step& now) {
  const Operation& operation = model.operations[now.operation];
  const std::string& machine = model.machines[now.machine].name;
  switch (change_of(old, now)) {
  case StepChange::route:
    return fmt::format("Route {} of {}, on {}", model.routes[*operation.route].name,
                       model.features[operation.feature].name, machine);
  case StepChange::machine:
    return fmt::format("Moved from {} to {}", model.machines[old->machine].name, machine);
  case StepChange::setup:
    return fmt::format("Moved on {} from {} to {}", machine, model.setups[old->setup].name,
                       model.setups[now.setup].name);
  case StepChange::tool:
    return fmt::format("Tool {} in place of {}", model.tools[now.tool].name,
                       model.tools[old->tool].name);
  case StepChange::none:
    break;
  }
  unreachable("the step is cut as before");
}

/// One line for each kind of change, with its operations.
std::vector<std::string> step_changes(const Model& model, const Plan& old, const Plan& now) {
  std::vector<const Step*> old_steps(model.operations.size());
  for (const Step& step : old.steps) {
    old_steps[step.operation.index()] = &step;
  }
  std::vector<PlanChange> groups;
  // What matters most comes first, as a long list is cut short.
  for (const StepChange kind :
       {StepChange::machine, StepChange::route, StepChange::setup, StepChange::tool}) {
    for (const Step& step : now.steps) {
      if (const Step* before = old_steps[step.operation.index()]; change_of(before, step) == kind) {
        const std::string what = what_changes(model, before, step);
        const auto group = std::ranges::find(groups, what, &PlanChange::heading);
        (group != groups.end() ? *group : groups.emplace_back(PlanChange{what}))
            .reasons.push_back(model.operations[step.operation].name);
      }
    }
  }
  constexpr std::size_t most_lines = 8;
  const std::size_t shown = groups.size() > most_lines ? most_lines - 1 : groups.size();
  std::vector<std::string> lines;
  for (const auto& [what, operations] : std::span{groups}.first(shown)) {
    lines.push_back(fmt::format("{}: {}.", what, some_of(operations)));
  }
  if (shown < groups.size()) {
    lines.push_back(fmt::format("And {} more such changes.", groups.size() - shown));
  }
  return lines.empty() ? std::vector<std::string>{"The same steps, in another order."} : lines;
}

} // namespace

Cost money_per_piece(const LotCost& cost) {
  return cost.per_piece.total() - cost.per_piece.violation;
}

Cost money_for(const LotCost& cost, Lot lot) {
  return cost.per_lot.total() + (lot * money_per_piece(cost));
}

std::string lot_text(Lot lot) {
  return with_commas(static_cast<std::size_t>(lot.pieces()));
}

std::string setups_line(const Model& model, const Plan& plan) {
  std::vector<std::string> visits;
  std::vector<std::string> clampings;
  const std::vector<SheetSetup> setups = setups_of(model, plan);
  for (std::size_t index = 0; index < setups.size(); ++index) {
    const SheetSetup& setup = setups[index];
    if (std::string name = clamping_name(model, setup); !name.empty()) {
      clampings.push_back(std::move(name));
    }
    if (index + 1 == setups.size() || setups[index + 1].machine != setup.machine) {
      visits.push_back(model.machines[setup.machine].name +
                       (clampings.empty() ? "" : " (" + joined(clampings) + ")"));
      clampings.clear();
    }
  }
  return joined(visits, " → ");
}

std::string plan_letter(std::size_t index) {
  constexpr std::size_t letters = 26;
  return (index < letters ? "" : plan_letter((index / letters) - 1)) +
         static_cast<char>('A' + (index % letters));
}

QuoteSheet::QuoteSheet(const Model& model, const Quote& quote) : model_{model}, quote_{quote} {
  for (const LotRange& range : quote.ranges) {
    plans_.push_back(&range);
  }
  for (const LotRange& lot : quote.lots) {
    if (index_of(lot) == plans_.size()) {
      plans_.insert(std::ranges::upper_bound(plans_, lot.from, {}, &LotRange::from), &lot);
    }
  }
  has_penalties_ = std::ranges::any_of(
      plans_, [](const LotRange* plan) { return plan->cost.per_piece.violation != Cost{}; });
}

std::size_t QuoteSheet::index_of(const LotRange& range) const {
  const auto is_it = [&](const LotRange* plan) { return same_prices(plan->cost, range.cost); };
  return static_cast<std::size_t>(std::ranges::find_if(plans_, is_it) - plans_.begin());
}

std::string QuoteSheet::letter_of(const LotRange& range) const {
  return plan_letter(index_of(range));
}

std::string QuoteSheet::verdict() const {
  if (quote_.ranges.empty()) {
    return report::verdict(model_, {.status = quote_.status});
  }
  const Lot last = quote_.ranges.back().to;
  return fmt::format("{}: {}{}", last == Lot{1} ? "A lot of 1" : "Lots of 1 to " + lot_text(last),
                     quote_.status == Status::optimal ? "no plan is cheaper"
                                                      : "not every plan is proved to be the best",
                     model_.soft_pairs.empty() ? "" : ", counting penalties");
}

std::string QuoteSheet::penalty(const LotRange& range) const {
  return has_penalties_ ? to_string(range.cost.per_piece.violation) : "";
}

/// The gap is rounded up, so that only a proof shows none.
std::string QuoteSheet::status(const LotRange& range) const {
  if (quote_.status == Status::optimal) {
    return {};
  }
  return range.status == Status::optimal
             ? "optimal"
             : fmt::format("not proved, gap {:.1f}%", std::ceil(1000 * widest_gap(range)) / 10);
}

Grid QuoteSheet::lot_grid() const {
  Grid grid{{{"Lot", Align::right},
             {"Per piece", Align::right},
             {"Whole lot", Align::right},
             {"Penalty a piece", Align::right},
             {"Plan"},
             {"Status"}}};
  for (const LotRange& lot : quote_.lots) {
    const Cost whole = money_for(lot.cost, lot.from);
    grid.rows.push_back({lot_text(lot.from), money(whole / lot.from, model_.currency),
                         money(whole, model_.currency), penalty(lot), letter_of(lot), status(lot)});
  }
  grid.drop_empty_columns();
  return grid;
}

Grid QuoteSheet::plan_grid() const {
  Grid grid{{{"Plan"},
             {"Lots"},
             {"Once a lot", Align::right},
             {"Plus each piece", Align::right},
             {"Penalty a piece", Align::right},
             {"Status"},
             {"Machines and setups"}}};
  for (const LotRange* range : plans_) {
    grid.rows.push_back(
        {letter_of(*range),
         lot_text(range->from) + (range->from == range->to ? "" : " to " + lot_text(range->to)),
         money(range->cost.per_lot.total(), model_.currency),
         money(money_per_piece(range->cost), model_.currency), penalty(*range), status(*range),
         setups_line(model_, range->plan)});
  }
  grid.drop_empty_columns();
  return grid;
}

std::vector<PlanChange> QuoteSheet::changes() const {
  std::vector<PlanChange> all;
  for (std::size_t index = 1; index < plans_.size(); ++index) {
    const LotRange& old = *plans_[index - 1];
    const LotRange& now = *plans_[index];
    PlanChange change{fmt::format("{} {} pieces, plan {} beats plan {}",
                                  index < quote_.ranges.size() ? "From" : "At", lot_text(now.from),
                                  plan_letter(index), plan_letter(index - 1)),
                      step_changes(model_, old.plan, now.plan)};
    for (const CostHalf& half : cost_halves) {
      change.reasons.push_back(price_change(model_, old.cost, now.cost, half));
    }
    if (old.cost.per_piece.violation != now.cost.per_piece.violation) {
      change.reasons.push_back(
          fmt::format("Its penalty a piece is {}, not {}.", penalty(now), penalty(old)));
    }
    all.push_back(std::move(change));
  }
  return all;
}

std::vector<std::string> QuoteSheet::notes() const {
  std::vector<std::string> all;
  if (has_penalties_) {
    all.emplace_back("A penalty is for broken soft rules. It counts in choosing the plan, but is "
                     "not money, and is in no cost above.");
  }
  const auto shares_setups = [](const LotRange* plan) {
    return plan->to > Lot{1} && plan->cost.per_lot.setup != Cost{};
  };
  const auto pays_load = [](const LotRange* plan) { return plan->cost.per_piece.setup != Cost{}; };
  if (std::ranges::any_of(plans_, shares_setups) && std::ranges::none_of(plans_, pays_load)) {
    all.emplace_back("No cost above pays for clamping each piece: a setup is paid once a lot, and "
                     "these setups have no `load`.");
  }
  if (quote_.status == Status::feasible) {
    all.emplace_back("A plan that is not proved is legal, and its cost is exact. Another may be "
                     "cheaper by up to the gap, and may move the lots at which the plan changes.");
  }
  return all;
}

} // namespace ppl::report
