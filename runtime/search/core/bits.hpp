// Bit sets as plain spans of words, so that millions of them can lie in one flat array.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace ppl::search {

using Word = std::uint64_t;
using Bits = std::span<Word>;
using ConstBits = std::span<const Word>;

constexpr std::size_t words_for(std::size_t bits) {
  return (bits + 63) / 64;
}

inline bool has(ConstBits bits, std::size_t bit) {
  return ((bits[bit / 64] >> (bit % 64)) & 1U) != 0;
}

inline void add(Bits bits, std::size_t bit) {
  bits[bit / 64] |= Word{1} << (bit % 64);
}

inline void drop(Bits bits, std::size_t bit) {
  bits[bit / 64] &= ~(Word{1} << (bit % 64));
}

inline void add_all(Bits bits, ConstBits more) {
  for (std::size_t word = 0; word < more.size(); ++word) {
    bits[word] |= more[word];
  }
}

/// How many of `bits` are not in `other`.
inline std::size_t count_outside(ConstBits bits, ConstBits other) {
  std::size_t count = 0;
  for (std::size_t word = 0; word < bits.size(); ++word) {
    count += static_cast<std::size_t>(std::popcount(bits[word] & ~other[word]));
  }
  return count;
}

/// Visits the bits in rising order.
template <class Visit>
void for_each_bit(ConstBits bits, Visit visit) {
  for (std::size_t word = 0; word < bits.size(); ++word) {
    for (Word left = bits[word]; left != 0; left &= left - 1) {
      visit(static_cast<std::uint32_t>((word * 64) + std::countr_zero(left)));
    }
  }
}

// These two are loops because a call to memcpy or memcmp costs more than the usual word or two.
inline void assign(Bits bits, ConstBits from) {
  bits[0] = from[0];
  for (std::size_t word = 1; word < from.size(); ++word) {
    bits[word] = from[word];
  }
}

inline bool same(ConstBits left, ConstBits right) {
  Word difference = 0;
  for (std::size_t word = 0; word < left.size(); ++word) {
    difference |= left[word] ^ right[word];
  }
  return difference == 0;
}

inline std::uint64_t hash_of(ConstBits bits) {
  std::uint64_t hash = 0x2545f4914f6cdd1dULL;
  for (const Word word : bits) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15ULL;
    hash ^= hash >> 29U;
  }
  hash *= 0xbf58476d1ce4e5b9ULL;
  return hash ^ (hash >> 32U);
}

/// Rows of equal length in one array.
template <class Cell>
class Rows {
public:
  Rows() = default;
  explicit Rows(std::size_t width, std::size_t rows = 0, Cell fill = {})
      : width_{width}, cells_(width * rows, fill) {}

  std::span<Cell> operator[](std::size_t row) { return {cells_.data() + (row * width_), width_}; }
  std::span<const Cell> operator[](std::size_t row) const {
    return {cells_.data() + (row * width_), width_};
  }

  void push_back(std::span<const Cell> row) {
    for (const Cell cell : row) {
      cells_.push_back(cell);
    }
  }
  void resize(std::size_t rows) { cells_.resize(rows * width_); }
  void clear() { cells_.clear(); }

  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::size_t bytes() const { return cells_.capacity() * sizeof(Cell); }

private:
  std::size_t width_ = 0;
  std::vector<Cell> cells_;
};

using BitRows = Rows<Word>;

} // namespace ppl::search
