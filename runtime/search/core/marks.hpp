// A set of indices that is emptied in constant time, for walks that visit a few out of many.
#pragma once

#include "search/core/units.hpp"

#include <utility>
#include <vector>

namespace ppl::search {

class Marks {
public:
  explicit Marks(Index size) : stamps_(size, 0) {}

  void clear() { ++stamp_; }

  /// False if it was marked already.
  bool mark(Index index) { return std::exchange(stamps_[index], stamp_) != stamp_; }

private:
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 1;
};

} // namespace ppl::search
