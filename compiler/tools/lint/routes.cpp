#include "explain/reasons.hpp"
#include "lower/lower.hpp"
#include "resolve/wording.hpp"
#include "rules/kinds.hpp"
#include "search/feasibility.hpp"
#include "support/effort.hpp"
#include "support/text.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/lints.hpp"

#include <algorithm>
#include <span>

namespace ppl::lint {
namespace {

using namespace frontend;

/// The modes that all trial models together may hold.
constexpr std::size_t trial_modes = 3'000'000;

/// Each explanation costs dozens of trials.
constexpr std::size_t most_explained = 10;

Diagnostic impossible(const RouteDecl& route) {
  return diagnose(codes::impossible_route, route.name_span,
                  "route " + in_quotes(route.name) + " can never be chosen");
}

/// Finds the routes that restrictions shut out. Routes of different features are tried
/// together, as nearly always one plan holds them all.
class RouteTrials {
public:
  RouteTrials(Context& context, std::string kinds)
      : context_{context}, part_{context.part}, kinds_{std::move(kinds)},
        model_{without_prices(lower(part_))} {
    for (const Operation& operation : model_.operations) {
      size_ += operation.modes.size() + 1;
    }
  }

  void try_together(std::span<const RouteId> routes) {
    const search::Feasibility answer = decide(routes);
    if (answer == search::Feasibility::undecided) {
      context_.undecided.insert(&codes::impossible_route);
    } else if (answer == search::Feasibility::no_plan && routes.size() == 1) {
      warn(routes.front());
    } else if (answer == search::Feasibility::no_plan) {
      try_together(routes.first(routes.size() / 2));
      try_together(routes.subspan(routes.size() / 2));
    }
  }

private:
  search::Feasibility decide(std::span<const RouteId> routes) {
    if (effort_.is_spent()) {
      return search::Feasibility::undecided;
    }
    std::vector<std::pair<OperationId, std::vector<Mode>>> taken;
    for (const RouteId route : routes) {
      const OperationRange all = part_.features[part_.routes[route].feature].operations;
      for (std::size_t index = all.first; index < all.end; ++index) {
        Operation& operation = model_.operations[OperationId{index}];
        if (operation.route && operation.route != route) {
          taken.emplace_back(OperationId{index}, std::exchange(operation.modes, {}));
        }
      }
    }
    const search::Feasibility answer = search::decide_feasibility(model_).answer;
    for (auto& [id, modes] : taken) {
      model_.operations[id].modes = std::move(modes);
    }
    effort_.spend(answer == search::Feasibility::undecided ? trial_modes / 2 : size_);
    return answer;
  }

  void warn(RouteId route) {
    Diagnostic warning = impossible(part_.routes[route]);
    warning.with_label("no plan that holds it keeps the " + kinds_ + " rules");
    if (++explained_ <= most_explained && !effort_.is_spent()) {
      effort_.spend(size_ * 50);
      if (const std::optional<Conflict> conflict = find_conflict(part_, {}, route)) {
        note_conflict(warning, part_, *conflict);
      }
    }
    context_.report(std::move(warning));
  }

  Context& context_;
  const Part& part_;
  std::string kinds_; ///< Of the part's restrictions, in words.
  Model model_;
  std::size_t size_ = 0;
  std::size_t explained_ = 0;
  Effort effort_{trial_modes};
};

} // namespace

void lint_routes(Context& context) {
  const Part& part = context.part;
  const Availability available{part, part.conditions.outages};
  std::vector<std::vector<RouteId>> rounds; // Each has at most one route of a feature.
  for (const FeatureDecl& feature : part.features) {
    std::size_t round = 0;
    for (const RouteId id :
         context.in_root(feature.span) ? feature.routes : std::vector<RouteId>{}) {
      if (can_be_cut(part, available, part.routes[id])) {
        rounds.resize(std::max(rounds.size(), round + 1));
        rounds[round++].push_back(id);
      } else {
        Diagnostic warning = impossible(part.routes[id]);
        note_dead_route(warning, part, available, part.routes[id]);
        context.report(std::move(warning));
      }
    }
  }
  std::vector<std::string> kinds;
  for (const Restriction* kind : restrictions_among(part, part.conditions.rules)) {
    kinds.emplace_back(kind->adjective());
  }
  if (!kinds.empty() && rounds.size() > 1) {
    RouteTrials trials{context, join_with(kinds, "and")};
    for (const std::vector<RouteId>& round : rounds) {
      trials.try_together(round);
    }
  }
}

} // namespace ppl::lint
