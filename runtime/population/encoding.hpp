// A wolf, and what its genes stand for: each operation's candidates, and each feature's routes.
#pragma once

#include "model/prices.hpp"
#include "ppl/plan.hpp"
#include "support/random.hpp"

#include <array>
#include <compare>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace ppl::population {

/// A place in a list of candidates, from 0.
using Rank = std::int32_t;

/// Lower is better. Every legal plan beats every illegal one.
struct Score {
  /// How much of the same-setup and fixture rules the repairs could not keep.
  std::size_t conflicts = std::numeric_limits<std::size_t>::max();
  Cost cost;

  [[nodiscard]] bool legal() const { return conflicts == 0; }
  friend bool operator==(const Score&, const Score&) = default;
  friend std::strong_ordering operator<=>(const Score&, const Score&) = default;
};

/// One member of a population, in the paper's representation.
struct Wolf {
  /// Every operation, also those of routes that are not chosen.
  std::vector<OperationId> order;

  /// The machine, tool and setup vectors, by operation, then one route for each feature that has
  /// any. `Encoding` says where each gene lies and what it stands for.
  std::vector<Rank> genes;

  Score score;
};

using Pack = std::vector<Wolf>;

/// A setup is the paper's tool approach direction, or a fixture.
enum class Resource : std::uint8_t { machine, tool, setup };
inline constexpr std::array resources{Resource::machine, Resource::tool, Resource::setup};

/// One value of one gene.
struct Allele {
  std::size_t gene;
  Rank rank;
};

/// Operations that a repair moves as one and keeps in one setup, in their order.
using Unit = std::span<const OperationId>;

class Encoding {
public:
  /// The model must outlive this.
  explicit Encoding(const Model& model);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] std::size_t operation_count() const { return operation_count_; }

  /// False if an operation that every plan needs, or every route of a feature, has no mode.
  [[nodiscard]] bool can_be_cut() const { return can_be_cut_; }

  /// How many values each gene has.
  [[nodiscard]] const std::vector<Rank>& rank_counts() const { return rank_counts_; }

  [[nodiscard]] std::size_t gene(Resource resource, OperationId operation) const {
    return (static_cast<std::size_t>(resource) * operation_count_) + operation.index();
  }

  [[nodiscard]] bool has_routes() const { return !route_anchors_.empty(); }
  [[nodiscard]] std::span<const Rank> routes_of(const Wolf& wolf) const {
    return std::span{wolf.genes}.subspan(first_route_gene());
  }
  [[nodiscard]] std::size_t first_route_gene() const { return resources.size() * operation_count_; }

  /// For each route gene, one operation of its feature, with which it is inherited.
  [[nodiscard]] const std::vector<OperationId>& route_anchors() const { return route_anchors_; }

  /// What puts the operation in the plan. A rank of -1 means that nothing can.
  [[nodiscard]] const std::optional<Allele>& route_allele(OperationId operation) const {
    return route_alleles_[operation.index()];
  }

  [[nodiscard]] bool in_plan(const Wolf& wolf, OperationId operation) const {
    const std::optional<Allele>& route = route_allele(operation);
    return !route || wolf.genes[route->gene] == route->rank;
  }

  /// The same machine, tool or setup in every operation that has it as a candidate.
  [[nodiscard]] const std::vector<Allele>& same_candidate(Resource resource, OperationId operation,
                                                          Rank rank) const;

  /// The mode that the genes name. If those three do not go together, the machine is kept, then if
  /// possible the setup, then the tool.
  [[nodiscard]] const Mode& mode(const Wolf& wolf, OperationId operation) const {
    const Rank machine = wolf.genes[gene(Resource::machine, operation)];
    const Rank tool = wolf.genes[gene(Resource::tool, operation)];
    const Rank setup = wolf.genes[gene(Resource::setup, operation)];
    const Layout& layout = layouts_[operation.index()];
    if (layout.every_combination) {
      return modes_[layout.first_mode + (((machine * layout.tools) + tool) * layout.setups) +
                    setup];
    }
    return nearest_mode(operation, machine, tool, setup);
  }

  /// Sorted by machine, tool and setup.
  [[nodiscard]] std::span<const Mode> modes(OperationId operation) const;

  /// The modes of all operations are numbered from 0, in the order of the operations.
  [[nodiscard]] std::size_t number_of(const Mode& mode) const {
    return static_cast<std::size_t>(&mode - modes_.data());
  }

  /// Whether each operation has a mode with the machine and setup of `wanted`.
  [[nodiscard]] bool can_share_setup(Unit unit, const Mode& wanted) const;

  /// Gives them all that machine and setup, which they must be able to share.
  void give_setup(Wolf& wolf, Unit unit, const Mode& wanted) const;

  /// Sets the gene if the machine, tool or setup with this index is a candidate.
  void choose(Wolf& wolf, Resource resource, OperationId operation, std::size_t index) const;

  /// A random order, which may break hard rules, and random candidates.
  [[nodiscard]] Wolf random_wolf(Random& random) const;

  /// Makes `wolf` follow the plan as far as the plan fits the model.
  void encode(const Plan& plan, Wolf& wolf) const;

  [[nodiscard]] Plan decode(const Wolf& wolf) const;

private:
  /// If an operation has every combination of its candidates, its genes index its modes directly.
  struct Layout {
    std::uint32_t first_mode;
    std::uint32_t mode_count;
    Rank tools;
    Rank setups;
    bool every_combination;
  };

  void add_operation(OperationId operation);
  void add_routes();
  [[nodiscard]] const Mode& nearest_mode(OperationId operation, Rank machine, Rank tool,
                                         Rank setup) const;

  const Model& model_;
  std::size_t operation_count_;
  bool can_be_cut_ = true;
  std::vector<Layout> layouts_;
  std::vector<Mode> modes_;
  std::vector<Rank> rank_counts_;
  std::vector<std::vector<std::size_t>> candidates_; ///< By gene: indices in the model, rising.
  /// By kind of resource and its index in the model: the alleles that stand for it.
  std::array<std::vector<std::vector<Allele>>, resources.size()> users_;
  std::vector<std::optional<Allele>> route_alleles_;
  std::vector<OperationId> route_anchors_;
};

/// Each operation's place in the order, from 1.
[[nodiscard]] std::vector<float> places_of(const Wolf& wolf);

/// Sorts the order by one key for each operation. Ties keep their order.
void sort_by_keys(Wolf& wolf, std::span<const float> keys);

} // namespace ppl::population
