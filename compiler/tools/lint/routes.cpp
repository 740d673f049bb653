#include "explain/reasons.hpp"
#include "rules/kinds.hpp"
#include "support/text.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/lints.hpp"
#include "tools/lint/trials.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace ppl::lint {
namespace {

using namespace frontend;

/// Each explanation costs dozens of trials.
constexpr std::size_t most_explained = 10;
constexpr std::size_t trials_to_explain = 50;

class RouteLinter {
public:
  explicit RouteLinter(Context& context) : context_{context}, part_{context.part} {
    for (const RouteDecl& route : part_.routes) {
      ++open_uses_[route.span];
    }
    std::vector<std::string> kinds;
    for (const Restriction* kind : restrictions_among(part_, part_.conditions.rules)) {
      kinds.emplace_back(kind->adjective());
    }
    kinds_ = join_with(kinds, "and");
  }

  void run() {
    const Availability available{part_, part_.conditions.outages};
    std::vector<std::vector<RouteId>> rounds; // Each has at most one route of a feature.
    bool has_choice = false;
    for (const FeatureDecl& feature : part_.features) {
      std::size_t round = 0;
      std::size_t live = 0;
      for (const RouteId id : feature.routes) {
        const RouteDecl& route = part_.routes[id];
        const bool is_live = can_be_cut(part_, available, route);
        live += is_live ? 1 : 0;
        if (is_live && context_.in_root(route.span)) {
          rounds.resize(std::max(rounds.size(), round + 1));
          rounds[round++].push_back(id);
        } else if (std::optional<Diagnostic> warning = is_live ? std::nullopt : rule_out(route)) {
          note_dead_route(*warning, part_, available, route);
          context_.report(std::move(*warning));
        }
      }
      has_choice = has_choice || (round > 0 && live > 1);
    }
    if (!kinds_.empty() && has_choice) {
      Trials trials{part_};
      for (const std::vector<RouteId>& round : rounds) {
        try_together(trials, round);
      }
    }
  }

private:
  /// A template's route is at fault only once every use of it is ruled out.
  std::optional<Diagnostic> rule_out(const RouteDecl& route) {
    if (--open_uses_[route.span] > 0 || !context_.in_root(route.span)) {
      return std::nullopt;
    }
    return diagnose(codes::impossible_route, route.name_span,
                    "route " + in_quotes(route.name) + " can never be chosen");
  }

  /// Routes of different features are tried together, as nearly always one plan holds them all.
  void try_together(Trials& trials, std::span<const RouteId> routes) {
    const search::Feasibility answer = trials.with_routes(routes);
    if (answer == search::Feasibility::undecided) {
      context_.undecided.insert(&codes::impossible_route);
    } else if (answer == search::Feasibility::no_plan && routes.size() == 1) {
      warn(trials, routes.front());
    } else if (answer == search::Feasibility::no_plan) {
      try_together(trials, routes.first(routes.size() / 2));
      try_together(trials, routes.subspan(routes.size() / 2));
    }
  }

  void warn(Trials& trials, RouteId route) {
    std::optional<Diagnostic> warning = rule_out(part_.routes[route]);
    if (!warning) {
      return;
    }
    warning->with_label("no plan that holds it keeps the " + kinds_ + " rules");
    if (++explained_ <= most_explained && trials.afford(trials_to_explain)) {
      if (const std::optional<Conflict> conflict = find_conflict(part_, {}, route)) {
        note_conflict(*warning, part_, *conflict);
      }
    }
    context_.report(std::move(*warning));
  }

  Context& context_;
  const Part& part_;
  std::map<Span, std::size_t> open_uses_; ///< By a route's statement.
  std::string kinds_;                     ///< Of the part's restrictions, in words.
  std::size_t explained_ = 0;
};

} // namespace

void lint_routes(Context& context) {
  RouteLinter{context}.run();
}

} // namespace ppl::lint
