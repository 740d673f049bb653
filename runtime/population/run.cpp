#include "population/run.hpp"

#include "population/genetic.hpp"
#include "population/judge.hpp"
#include "population/swarm.hpp"

#include <stdexcept>

namespace ppl::population {
namespace {

/// As many wolves as were asked for and fit in the memory limit, but at least one.
std::size_t pack_size(const Space& space, const SolveOptions& options) {
  const std::size_t operations = space.operation_count();
  const std::size_t wolf =
      sizeof(Wolf) + (sizeof(Rank) * (operations + space.rank_counts().size()));
  // A member is two wolves and at most a velocity. Half the limit is left for the tables.
  const double room = static_cast<double>(options.memory_limit_mb) * 1024 * 1024 / 2;
  const double fitting = room / static_cast<double>(3 * wolf);
  const double size = std::min(static_cast<double>(options.population.size), fitting);
  return std::max(std::size_t{1}, static_cast<std::size_t>(size));
}

/// One run. The algorithms differ only in which steps an iteration takes.
class Evolution {
public:
  Evolution(const Space& space, const SolveOptions& options, Judge::Clock::time_point start)
      : space_{space}, options_{options}, settings_{options.population}, random_{options.seed},
        judge_{space, options, start}, crossover_{space},
        pulls_{random_, options.algorithm == Algorithm::cpso} {}

  Outcome run() {
    populate();
    for (std::size_t done = 0; done < settings_.iterations && !judge_.must_stop(); ++done) {
      judge_.begin_iteration(done + 1);
      iterate(pace_at(done, settings_.iterations, settings_.inertia_start, settings_.inertia_end));
    }
    return judge_.outcome();
  }

private:
  using Mutation = void (*)(const Space&, Wolf&, Random&);

  void iterate(Pace pace) {
    switch (options_.algorithm) {
    case Algorithm::hgwo:
      hunt_resources(pace);
      breed(resource_mutation);
      break;
    case Algorithm::gwo:
      hunt_everything({.spread = pace.spread, .inertia = 1});
      break;
    case Algorithm::ga:
      breed(point_mutation);
      break;
    case Algorithm::hybga:
      breed(resource_mutation);
      break;
    case Algorithm::pso:
    case Algorithm::cpso:
      swarm(pace.inertia);
      break;
    case Algorithm::automatic:
    case Algorithm::exact:
      throw std::invalid_argument{"this is not a population algorithm"};
    }
  }

  void populate() {
    const std::size_t size = pack_size(space_, options_);
    do {
      Wolf& wolf = pack_.emplace_back(space_.random_wolf(random_));
      if (pack_.size() == 1 && options_.start) {
        space_.imitate(*options_.start, wolf);
      } else if (options_.algorithm == Algorithm::hybga) {
        judge_.order_repair().draw(wolf, random_);
      }
      judge_.assess(wolf, Order::disturbed);
    } while (pack_.size() < size && !judge_.must_stop());
  }

  /// Calls `step` with the index of each wolf, for as long as there is time.
  template <class Step>
  void for_each_wolf(Step step) {
    for (std::size_t index = 0; index < pack_.size() && !judge_.must_stop(); ++index) {
      step(index);
    }
  }

  void hunt_resources(Pace pace) {
    const Leaders leaders = judge_.leaders();
    for_each_wolf([&](std::size_t index) {
      hunt(space_, leaders, pace, pack_[index], random_);
      judge_.assess(pack_[index], Order::kept);
    });
  }

  void hunt_everything(Pace pace) {
    const Leaders leaders = judge_.leaders();
    for_each_wolf([&](std::size_t index) {
      hunt(space_, leaders, pace, pack_[index], random_);
      hunt_order(leaders, pace, pack_[index], random_);
      judge_.assess(pack_[index], Order::disturbed);
    });
  }

  Order mutate(Wolf& wolf, Mutation change_resources) {
    const bool shifted = random_.chance(settings_.shift_mutation);
    if (shifted) {
      shift_mutation(wolf, random_);
    }
    if (random_.chance(settings_.resource_mutation)) {
      change_resources(space_, wolf, random_);
    }
    return shifted ? Order::disturbed : Order::kept;
  }

  /// Two tournament winners, and where they are cut if they are crossed.
  struct Couple {
    const Wolf* head = nullptr;
    const Wolf* tail = nullptr;
    std::optional<std::size_t> cut;
  };

  Couple draw_couple() {
    Couple couple{&tournament(pack_, settings_.tournament, random_),
                  &tournament(pack_, settings_.tournament, random_)};
    if (space_.operation_count() >= 2 && random_.chance(settings_.crossover)) {
      couple.cut = 1 + random_.below(space_.operation_count() - 1);
    }
    return couple;
  }

  /// Replaces the pack with its children, two from each couple, and the worst child with alpha.
  void breed(Mutation change_resources) {
    children_.resize(pack_.size());
    Couple couple;
    for_each_wolf([&](std::size_t index) {
      couple = index % 2 == 0 ? draw_couple() : Couple{couple.tail, couple.head, couple.cut};
      Wolf& child = children_[index];
      if (couple.cut) {
        crossover_.cross(*couple.head, *couple.tail, *couple.cut, child);
      } else {
        child = *couple.head;
      }
      judge_.assess(child, mutate(child, change_resources));
    });
    std::swap(pack_, children_);
    *std::ranges::max_element(pack_, {}, &Wolf::score) = judge_.leaders().alpha();
  }

  void swarm(float inertia) {
    const Wolf best = judge_.leaders().alpha();
    flights_.resize(pack_.size());
    for_each_wolf([&](std::size_t index) {
      Wolf& particle = pack_[index];
      Flight& flight = flights_[index];
      if (particle.score < flight.own_best.score) {
        flight.own_best = particle;
      }
      fly(space_, best, inertia, pulls_, flight, particle);
      mutate(particle, resource_mutation);
      judge_.assess(particle, Order::disturbed);
    });
  }

  const Space& space_;
  const SolveOptions& options_;
  const PopulationOptions& settings_;
  Random random_;
  Judge judge_;
  Crossover crossover_;
  Pulls pulls_;
  Pack pack_;
  Pack children_;
  std::vector<Flight> flights_;
};

} // namespace

Outcome run(const Model& model, const SolveOptions& options) {
  const auto start = Judge::Clock::now();
  const Space space{model};
  return space.can_be_cut() ? Evolution{space, options, start}.run() : Outcome{};
}

} // namespace ppl::population
