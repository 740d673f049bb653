// Sets of operations as bits, and the hard order's adjacency matrix as one such set a row.
#pragma once

#include "ppl/model.hpp"

#include <bit>
#include <optional>
#include <vector>

namespace ppl {

class OperationSet {
public:
  explicit OperationSet(std::size_t operations) : words_((operations + 63) / 64) {}

  void insert(OperationId id) { words_[id.index() / 64] |= bit(id); }
  void erase(OperationId id) { words_[id.index() / 64] &= ~bit(id); }
  [[nodiscard]] bool contains(OperationId id) const {
    return (words_[id.index() / 64] & bit(id)) != 0;
  }

  OperationSet& operator|=(const OperationSet& other) {
    for (std::size_t word = 0; word < words_.size(); ++word) {
      words_[word] |= other.words_[word];
    }
    return *this;
  }

  OperationSet& operator-=(const OperationSet& other) {
    for (std::size_t word = 0; word < words_.size(); ++word) {
      words_[word] &= ~other.words_[word];
    }
    return *this;
  }

  /// The first operation in both sets. `cursor` starts at 0, and skips what earlier calls found
  /// empty, so it may be kept only while neither set grows.
  [[nodiscard]] std::optional<OperationId> first_shared(const OperationSet& other,
                                                        std::size_t& cursor) const {
    for (; cursor < words_.size(); ++cursor) {
      if (const std::uint64_t both = words_[cursor] & other.words_[cursor]; both != 0) {
        return OperationId{(cursor * 64) + static_cast<std::size_t>(std::countr_zero(both))};
      }
    }
    return std::nullopt;
  }

private:
  static std::uint64_t bit(OperationId id) { return std::uint64_t{1} << (id.index() % 64); }

  std::vector<std::uint64_t> words_;
};

/// One row for each operation.
using Adjacency = std::vector<OperationSet>;

/// Row i holds what a hard rule puts after operation i. It is not closed, as a pair binds only when
/// both its ends are in the plan.
[[nodiscard]] Adjacency successors(const Model& model);
[[nodiscard]] Adjacency predecessors(const Model& model);

} // namespace ppl
