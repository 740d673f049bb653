#include "population/run.hpp"

#include "population/fitness.hpp"
#include "population/fixture_repair.hpp"
#include "population/genetic.hpp"
#include "population/grey_wolf.hpp"
#include "population/order_repair.hpp"
#include "population/setup_repair.hpp"
#include "population/swarm.hpp"
#include "search/core/stop.hpp"
#include "search/feasibility.hpp"
#include "support/unreachable.hpp"

namespace ppl::population {
namespace {

/// As many wolves as were asked for and fit in the memory limit, but at least one.
std::size_t pack_size(const Encoding& encoding, const SolveOptions& options) {
  const std::size_t operations = encoding.operation_count();
  const std::size_t wolf =
      sizeof(Wolf) + (sizeof(Rank) * (operations + encoding.rank_counts().size()));
  // A member is two wolves and at most a velocity. Half the limit is left for the tables.
  const double room = static_cast<double>(options.memory_limit_mb) * 1024 * 1024 / 2;
  const double fitting = room / static_cast<double>(3 * wolf);
  const double size = std::min(static_cast<double>(options.population.size), fitting);
  return std::max(std::size_t{1}, static_cast<std::size_t>(size));
}

/// One run. The algorithms differ only in which steps an iteration takes.
class Evolution {
public:
  Evolution(const Encoding& encoding, const SolveOptions& options, const search::Stop& stop)
      : encoding_{encoding}, options_{options}, settings_{options.population},
        random_{options.seed}, stop_{stop}, order_repair_{encoding}, units_{encoding},
        setup_repair_{encoding, units_}, fixture_repair_{encoding, units_}, fitness_{encoding},
        crossover_{encoding}, factors_{random_, options.algorithm == Algorithm::cpso} {}

  RunResult run() {
    populate();
    while (iteration_ < settings_.iterations && !stop_.reached()) {
      iterate(coefficients_at(iteration_++, settings_.iterations, settings_.inertia_start,
                              settings_.inertia_end));
    }
    const Wolf& best = leaders_.alpha();
    return {best.score.legal() ? std::optional{encoding_.decode(best)} : std::nullopt,
            evaluations_};
  }

private:
  using Mutation = void (*)(const Encoding&, Wolf&, Random&);

  /// Whether a wolf's order may break a hard rule, given that its routes have not changed.
  enum class Order : std::uint8_t { kept, disturbed };

  /// Repairs and scores a wolf, which may then become a leader.
  void evaluate(Wolf& wolf, Order order) {
    if (order == Order::disturbed || encoding_.has_routes()) {
      order_repair_.repair(wolf);
    }
    wolf.score.conflicts = setup_repair_.repair(wolf);
    if (wolf.score.legal()) {
      wolf.score.conflicts = fixture_repair_.repair(wolf);
    }
    wolf.score.cost = fitness_.cost(wolf);
    ++evaluations_;
    if (leaders_.consider(wolf) && wolf.score.legal() && options_.on_progress) {
      options_.on_progress(
          {.elapsed = stop_.elapsed(), .cost = wolf.score.cost, .iteration = iteration_});
    }
  }

  void iterate(Coefficients coefficients) {
    switch (options_.algorithm) {
    case Algorithm::hgwo:
      follow_leaders(coefficients, Order::kept);
      breed(resource_mutation);
      break;
    case Algorithm::gwo:
      follow_leaders({.spread = coefficients.spread, .inertia = 1}, Order::disturbed);
      break;
    case Algorithm::ga:
      breed(point_mutation);
      break;
    case Algorithm::hybga:
      breed(resource_mutation);
      break;
    case Algorithm::pso:
    case Algorithm::cpso:
      swarm(coefficients.inertia);
      break;
    case Algorithm::automatic:
    case Algorithm::exact:
      unreachable("not a population algorithm");
    }
  }

  void populate() {
    const std::size_t size = pack_size(encoding_, options_);
    do {
      Wolf& wolf = pack_.emplace_back(encoding_.random_wolf(random_));
      if (pack_.size() == 1 && options_.start) {
        encoding_.encode(*options_.start, wolf);
      } else if (options_.algorithm == Algorithm::hybga) {
        order_repair_.draw(wolf, random_);
      }
      evaluate(wolf, Order::disturbed);
    } while (pack_.size() < size && !stop_.reached());

    // Fixtures can leave so few plans that a pack would never meet one.
    if (!leaders_.alpha().score.legal() && !encoding_.model().fixture_rules.empty()) {
      encoding_.encode(search::decide_feasibility(encoding_.model(), stop_).witness, pack_.back());
      evaluate(pack_.back(), Order::disturbed);
    }
  }

  /// Calls `step` with the index of each wolf, for as long as there is time.
  template <class Step>
  void for_each_wolf(Step step) {
    for (std::size_t index = 0; index < pack_.size() && !stop_.reached(); ++index) {
      step(index);
    }
  }

  /// The leaders are copied, as they stay the same for the whole pack.
  void follow_leaders(Coefficients coefficients, Order order) {
    const Leaders leaders = leaders_;
    for_each_wolf([&](std::size_t index) {
      update_genes(encoding_, leaders, coefficients, pack_[index], random_);
      if (order == Order::disturbed) {
        update_order(leaders, coefficients, pack_[index], random_);
      }
      evaluate(pack_[index], order);
    });
  }

  Order mutate(Wolf& wolf, Mutation change_resources) {
    const bool shifted = random_.chance(settings_.shift_mutation);
    if (shifted) {
      shift_mutation(wolf, random_);
    }
    if (random_.chance(settings_.resource_mutation)) {
      change_resources(encoding_, wolf, random_);
    }
    return shifted ? Order::disturbed : Order::kept;
  }

  /// Two tournament winners, and where they are cut if they are crossed.
  struct Parents {
    const Wolf* head = nullptr;
    const Wolf* tail = nullptr;
    std::optional<std::size_t> cut;
  };

  Parents draw_parents() {
    Parents parents{&tournament(pack_, settings_.tournament, random_),
                    &tournament(pack_, settings_.tournament, random_)};
    if (encoding_.operation_count() >= 2 && random_.chance(settings_.crossover)) {
      parents.cut = 1 + random_.below(encoding_.operation_count() - 1);
    }
    return parents;
  }

  /// Replaces the pack with its children, two from each pair of parents, and the worst child with
  /// alpha.
  void breed(Mutation change_resources) {
    children_.resize(pack_.size());
    Parents parents;
    for_each_wolf([&](std::size_t index) {
      parents = index % 2 == 0 ? draw_parents() : Parents{parents.tail, parents.head, parents.cut};
      Wolf& child = children_[index];
      if (parents.cut) {
        crossover_.cross(*parents.head, *parents.tail, *parents.cut, child);
      } else {
        child = *parents.head;
      }
      evaluate(child, mutate(child, change_resources));
    });
    std::swap(pack_, children_);
    *std::ranges::max_element(pack_, {}, &Wolf::score) = leaders_.alpha();
  }

  void swarm(float inertia) {
    const Wolf best = leaders_.alpha();
    states_.resize(pack_.size());
    for_each_wolf([&](std::size_t index) {
      Wolf& particle = pack_[index];
      ParticleState& state = states_[index];
      if (particle.score < state.own_best.score) {
        state.own_best = particle;
      }
      update_particle(encoding_, best, inertia, factors_, state, particle);
      mutate(particle, resource_mutation);
      evaluate(particle, Order::disturbed);
    });
  }

  const Encoding& encoding_;
  const SolveOptions& options_;
  const PopulationOptions& settings_;
  Random random_;
  const search::Stop& stop_;
  OrderRepair order_repair_;
  UnitOrder units_;
  SetupRepair setup_repair_;
  FixtureRepair fixture_repair_;
  Fitness fitness_;
  Leaders leaders_;
  Crossover crossover_;
  RandomFactors factors_;
  Pack pack_;
  Pack children_;
  std::vector<ParticleState> states_;
  std::size_t iteration_ = 0;
  std::uint64_t evaluations_ = 0;
};

} // namespace

RunResult run(const Model& model, const SolveOptions& options) {
  const search::Stop stop{options.time_limit, options.stop};
  const Encoding encoding{model};
  return encoding.can_be_cut() ? Evolution{encoding, options, stop}.run() : RunResult{};
}

} // namespace ppl::population
