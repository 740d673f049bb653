#include "population/genetic.hpp"

#include <algorithm>

namespace ppl::population {
namespace {

/// Draws the operation to mutate, and chooses its route. Nothing if that route cannot be cut.
std::optional<OperationId> draw_operation(const Encoding& encoding, Wolf& wolf, Random& random) {
  if (wolf.order.empty()) {
    return std::nullopt;
  }
  const OperationId id = random.pick(wolf.order);
  if (const auto& route = encoding.route_allele(id)) {
    if (route->rank < 0) {
      return std::nullopt;
    }
    wolf.genes[route->gene] = route->rank;
  }
  return id;
}

} // namespace

const Wolf& tournament(const Pack& pack, std::size_t size, Random& random) {
  const Wolf* winner = &random.pick(pack);
  for (std::size_t round = 1; round < size; ++round) {
    const Wolf* rival = &random.pick(pack);
    winner = rival->score < winner->score ? rival : winner;
  }
  return *winner;
}

void Crossover::cross(const Wolf& head, const Wolf& tail, std::size_t cut, Wolf& child) {
  child.order = head.order;
  child.genes = tail.genes;
  std::ranges::fill(in_head_, 0);
  for (const OperationId id : std::span{head.order}.first(cut)) {
    in_head_[id.index()] = 1;
    for (const Resource resource : resources) {
      child.genes[encoding_.gene(resource, id)] = head.genes[encoding_.gene(resource, id)];
    }
  }
  // An operation that the child has already is written too, and overwritten by the next.
  auto next = tail.order.begin();
  for (std::size_t place = cut; place < child.order.size(); ++next) {
    child.order[place] = *next;
    place += 1 - in_head_[next->index()];
  }
  std::size_t gene = encoding_.first_route_gene();
  for (const OperationId anchor : encoding_.route_anchors()) {
    if (in_head_[anchor.index()] != 0) {
      child.genes[gene] = head.genes[gene];
    }
    ++gene;
  }
}

void shift_mutation(Wolf& wolf, Random& random) {
  const std::size_t size = wolf.order.size();
  if (size >= 2) {
    const std::size_t one = random.below(size);
    const std::size_t other = random.below(size - 1);
    std::swap(wolf.order[one], wolf.order[other < one ? other : other + 1]);
  }
}

void resource_mutation(const Encoding& encoding, Wolf& wolf, Random& random) {
  if (const auto id = draw_operation(encoding, wolf, random)) {
    for (const Resource resource : resources) {
      const Rank rank = random.below(encoding.rank_counts()[encoding.gene(resource, *id)]);
      for (const Allele& allele : encoding.same_candidate(resource, *id, rank)) {
        wolf.genes[allele.gene] = allele.rank;
      }
    }
  }
}

void point_mutation(const Encoding& encoding, Wolf& wolf, Random& random) {
  if (const auto id = draw_operation(encoding, wolf, random)) {
    for (const Resource resource : resources) {
      const std::size_t gene = encoding.gene(resource, *id);
      wolf.genes[gene] = random.below(encoding.rank_counts()[gene]);
    }
  }
}

} // namespace ppl::population
