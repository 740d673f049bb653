#include "population/encoding.hpp"

#include "search/rules/routes.hpp"
#include "support/sort.hpp"

#include <algorithm>
#include <tuple>

namespace ppl::population {
namespace {

std::size_t index_of(Resource resource, const Mode& mode) {
  const std::array indices{mode.machine.index(), mode.tool.index(), mode.setup.index()};
  return indices[static_cast<std::size_t>(resource)];
}

} // namespace

Encoding::Encoding(const Model& model)
    : model_{model}, operation_count_{model.operations.size()}, rank_counts_(first_route_gene()),
      candidates_(first_route_gene()), route_alleles_(operation_count_) {
  users_[0].resize(model.machines.size());
  users_[1].resize(model.tools.size());
  users_[2].resize(model.setups.size());
  for (const OperationId operation : model.operations.ids()) {
    add_operation(operation);
  }
  add_routes();
}

void Encoding::add_operation(OperationId operation) {
  std::vector<Mode> modes = model_.operations[operation].modes;
  std::ranges::sort(
      modes, {}, [](const Mode& mode) { return std::tuple{mode.machine, mode.tool, mode.setup}; });
  std::size_t combinations = 1;
  for (const Resource resource : resources) {
    const std::size_t at = gene(resource, operation);
    for (const Mode& mode : modes) {
      candidates_[at].push_back(index_of(resource, mode));
    }
    sort_uniquely(candidates_[at]);
    Rank rank = 0;
    for (const std::size_t index : candidates_[at]) {
      users_[static_cast<std::size_t>(resource)][index].push_back({at, rank++});
    }
    rank_counts_[at] = std::max(rank, 1);
    combinations *= candidates_[at].size();
  }
  layouts_.push_back({.first_mode = static_cast<std::uint32_t>(modes_.size()),
                      .mode_count = static_cast<std::uint32_t>(modes.size()),
                      .tools = rank_counts_[gene(Resource::tool, operation)],
                      .setups = rank_counts_[gene(Resource::setup, operation)],
                      .every_combination = combinations == modes.size()});
  modes_.insert(modes_.end(), modes.begin(), modes.end());
  if (modes.empty() && !model_.operations[operation].route) {
    can_be_cut_ = false;
  }
}

void Encoding::add_routes() {
  const std::vector<bool> usable = search::usable_routes(model_);
  std::vector<std::optional<std::size_t>> feature_genes(model_.features.size());
  for (const OperationId id : model_.operations.ids()) {
    const Operation& operation = model_.operations[id];
    if (operation.route && !feature_genes[operation.feature.index()]) {
      feature_genes[operation.feature.index()] = rank_counts_.size();
      rank_counts_.push_back(0);
      route_anchors_.push_back(id);
    }
  }
  std::vector<Allele> alleles;
  for (const RouteId route : model_.routes.ids()) {
    const std::size_t at = *feature_genes[model_.routes[route].feature.index()];
    alleles.push_back({at, usable[route.index()] ? rank_counts_[at]++ : -1});
  }
  for (const OperationId id : model_.operations.ids()) {
    if (const auto route = model_.operations[id].route) {
      route_alleles_[id.index()] = alleles[route->index()];
    }
  }
  can_be_cut_ = can_be_cut_ && std::ranges::count(rank_counts_, 0) == 0;
}

const std::vector<Allele>& Encoding::same_candidate(Resource resource, OperationId operation,
                                                    Rank rank) const {
  return users_[static_cast<std::size_t>(resource)][candidates_[gene(resource, operation)][rank]];
}

std::span<const Mode> Encoding::modes(OperationId operation) const {
  const Layout& layout = layouts_[operation.index()];
  return std::span{modes_}.subspan(layout.first_mode, layout.mode_count);
}

const Mode& Encoding::nearest_mode(OperationId operation, Rank machine, Rank tool,
                                   Rank setup) const {
  const MachineId machine_id{candidates_[gene(Resource::machine, operation)][machine]};
  const ToolId tool_id{candidates_[gene(Resource::tool, operation)][tool]};
  const SetupId setup_id{candidates_[gene(Resource::setup, operation)][setup]};
  const auto misfit = [&](const Mode& mode) {
    return (mode.setup == setup_id ? 0 : 2) + (mode.tool == tool_id ? 0 : 1);
  };
  const std::span all = modes(operation);
  auto best = std::ranges::lower_bound(all, machine_id, {}, &Mode::machine);
  int least = misfit(*best);
  for (auto mode = best + 1; least > 0 && mode != all.end() && mode->machine == machine_id;
       ++mode) {
    if (misfit(*mode) < least) {
      best = mode;
      least = misfit(*mode);
    }
  }
  return *best;
}

bool Encoding::can_share_setup(Unit unit, const Mode& wanted) const {
  return std::ranges::all_of(unit, [&](OperationId id) {
    return std::ranges::any_of(modes(id),
                               [&](const Mode& own) { return share_setup(own, wanted); });
  });
}

void Encoding::give_setup(Wolf& wolf, Unit unit, const Mode& wanted) const {
  for (const OperationId id : unit) {
    if (!share_setup(mode(wolf, id), wanted)) {
      choose(wolf, Resource::machine, id, wanted.machine.index());
      choose(wolf, Resource::setup, id, wanted.setup.index());
    }
  }
}

void Encoding::choose(Wolf& wolf, Resource resource, OperationId operation,
                      std::size_t index) const {
  const std::vector<std::size_t>& candidates = candidates_[gene(resource, operation)];
  const auto found = std::ranges::lower_bound(candidates, index);
  if (found != candidates.end() && *found == index) {
    wolf.genes[gene(resource, operation)] = static_cast<Rank>(found - candidates.begin());
  }
}

Wolf Encoding::random_wolf(Random& random) const {
  Wolf wolf{.order = model_.operations.ids(), .genes = rank_counts_};
  random.shuffle(wolf.order);
  for (Rank& rank : wolf.genes) {
    rank = random.below(rank);
  }
  return wolf;
}

void Encoding::encode(const Plan& plan, Wolf& wolf) const {
  std::vector<float> places(operation_count_, static_cast<float>(plan.steps.size()));
  for (std::size_t place = 0; place < plan.steps.size(); ++place) {
    const Step& step = plan.steps[place];
    places[step.operation.index()] = static_cast<float>(place);
    choose(wolf, Resource::machine, step.operation, step.machine.index());
    choose(wolf, Resource::tool, step.operation, step.tool.index());
    choose(wolf, Resource::setup, step.operation, step.setup.index());
    if (const auto& route = route_allele(step.operation); route && route->rank >= 0) {
      wolf.genes[route->gene] = route->rank;
    }
  }
  wolf.order = model_.operations.ids();
  sort_by_keys(wolf, places);
}

Plan Encoding::decode(const Wolf& wolf) const {
  Plan plan;
  for (const OperationId operation : wolf.order) {
    if (in_plan(wolf, operation)) {
      const Mode& chosen = mode(wolf, operation);
      plan.steps.push_back({operation, chosen.machine, chosen.tool, chosen.setup});
    }
  }
  return plan;
}

std::vector<float> places_of(const Wolf& wolf) {
  std::vector<float> places(wolf.order.size());
  for (std::size_t place = 0; place < wolf.order.size(); ++place) {
    places[wolf.order[place].index()] = static_cast<float>(place + 1);
  }
  return places;
}

void sort_by_keys(Wolf& wolf, std::span<const float> keys) {
  std::ranges::stable_sort(wolf.order, {}, [keys](OperationId id) { return keys[id.index()]; });
}

} // namespace ppl::population
