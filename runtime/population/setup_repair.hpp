// Makes a wolf keep the same-setup rules, for which the paper has no procedure.
#pragma once

#include "model/adjacency.hpp"
#include "population/space.hpp"

namespace ppl::population {

/// A block is a set of operations that must share one setup: those of a rule, and all that other
/// rules or the hard order tie in between them. Blocks depend on the routes alone.
class SetupRepair {
public:
  explicit SetupRepair(const Space& space);

  /// Gives each block one machine and setup, and closes the blocks up if any is still split. The
  /// order must keep the hard rules, and still does afterwards. A legal wolf stays as it is.
  /// Returns how many blocks have no setup in common: then no plan has these routes.
  std::size_t repair(Wolf& wolf);

private:
  using Block = std::vector<OperationId>;

  void find_blocks(const Wolf& wolf);
  void walk(const Adjacency& edges, OperationId root, std::vector<OperationId>& finished);
  bool agree_on_setup(Wolf& wolf, const Block& block) const;
  bool try_setup(Wolf& wolf, const Block& block, const Mode& wanted) const;
  [[nodiscard]] bool any_block_is_split(const Wolf& wolf);
  void close_up(Wolf& wolf);
  bool try_to_place_last(OperationId id, std::vector<OperationId>& reversed);

  const Space& space_;
  Adjacency forward_;  ///< Hard successors, and the partners in same-setup rules.
  Adjacency backward_; ///< Its transpose.

  std::optional<std::vector<Rank>> routes_; ///< Those for which the blocks were found.
  std::vector<Block> blocks_;
  std::vector<std::optional<std::size_t>> block_of_;

  OperationSet open_;
  std::vector<std::size_t> cursors_;
  std::vector<std::size_t> numbers_; ///< By operation: its place in the order, or its run.
  std::vector<OperationId> path_;
};

} // namespace ppl::population
