#include "search/core/problem.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace ppl::search {
namespace {

std::pair<Index, Index> ends(const Transfers::Entry& entry) {
  return {entry.from, entry.to};
}

} // namespace

Transfers::Transfers(Index machines, Price general, std::vector<Entry> entries)
    : machines_{machines}, stride_{machines + std::size_t{1}}, general_{general},
      highest_{general} {
  assert(std::ranges::is_sorted(entries, {}, ends));
  for (const Entry& entry : entries) {
    highest_ = std::max(highest_, entry.price);
    uniform_ = uniform_ && entry.price == general;
  }
  if (machines > tuning::limits::machines_in_a_matrix) {
    sorted_ = std::move(entries);
    return;
  }
  matrix_.assign(stride_ * stride_, 0);
  for (Index from = 0; from < machines; ++from) {
    std::fill_n(&matrix_[from * stride_], machines, general);
    matrix_[(from * stride_) + from] = 0;
  }
  for (const Entry& entry : entries) {
    matrix_[(entry.from * stride_) + entry.to] = entry.price;
  }
}

Price Transfers::look_up(Index from, Index to) const {
  if (from == to || from == machines_ || to == machines_) {
    return 0;
  }
  const std::pair wanted{from, to};
  const auto found = std::ranges::lower_bound(sorted_, wanted, {}, ends);
  return found != sorted_.end() && ends(*found) == wanted ? found->price : general_;
}

Price Transfers::least_detour(Index machine) const {
  if (uniform_) {
    return 0;
  }
  if (machines_ > tuning::limits::machines_for_detours) {
    return -highest_;
  }
  Price least = 0;
  for (Index from = 0; from < machines_; ++from) {
    for (Index to = 0; to < machines_; ++to) {
      least = std::min(least, (*this)(from, machine) + (*this)(machine, to) - (*this)(from, to));
    }
  }
  return least;
}

} // namespace ppl::search
