// Sets of small numbers as bits. `BitSet` owns one set. Beneath it are functions on plain spans of
// words, so that millions of sets can lie in one flat `BitRows`.
#pragma once

#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <type_traits>
#include <vector>

namespace ppl {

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
    // Most words are empty, and on plain x86-64 counting one is a call.
    if (const Word outside = bits[word] & ~other[word]; outside != 0) {
      count += static_cast<std::size_t>(std::popcount(outside));
    }
  }
  return count;
}

/// The highest of `bits` that is not in `other`.
inline std::optional<std::uint32_t> last_outside(ConstBits bits, ConstBits other) {
  for (std::size_t word = bits.size(); word-- > 0;) {
    if (const Word left = bits[word] & ~other[word]; left != 0) {
      return static_cast<std::uint32_t>((word * 64) + 63 - std::countl_zero(left));
    }
  }
  return std::nullopt;
}

inline bool overlap(ConstBits left, ConstBits right) {
  Word both = 0;
  for (std::size_t word = 0; word < left.size(); ++word) {
    both |= left[word] & right[word];
  }
  return both != 0;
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
  explicit Rows(std::size_t width, std::size_t rows = 0, const Cell& fill = {})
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

/// A subset of 0 to `capacity` - 1. A `Member` is an integer, or an id such as `OperationId`. Sets
/// that are combined have the same capacity.
template <class Member = std::size_t>
class BitSet {
public:
  BitSet() = default;
  explicit BitSet(std::size_t capacity) : words_(words_for(capacity)) {}

  [[nodiscard]] bool contains(Member member) const { return has(words_, bit_of(member)); }
  void insert(Member member) { add(words_, bit_of(member)); }
  void erase(Member member) { drop(words_, bit_of(member)); }
  void clear() { words_.assign(words_.size(), 0); }

  BitSet& operator|=(const BitSet& other) {
    add_all(words_, other.words_);
    return *this;
  }
  BitSet& operator&=(const BitSet& other) {
    for (std::size_t word = 0; word < words_.size(); ++word) {
      words_[word] &= other.words_[word];
    }
    return *this;
  }
  BitSet& operator-=(const BitSet& other) {
    for (std::size_t word = 0; word < other.words_.size(); ++word) {
      words_[word] &= ~other.words_[word];
    }
    return *this;
  }
  bool operator==(const BitSet&) const = default;

  /// In rising order.
  [[nodiscard]] std::vector<Member> members() const {
    std::vector<Member> found;
    for_each_bit(words_, [&](std::size_t bit) { found.push_back(static_cast<Member>(bit)); });
    return found;
  }

  /// The first member of both sets. `cursor` starts at 0, and skips what earlier calls found
  /// empty, so it may be kept only while neither set grows.
  [[nodiscard]] std::optional<Member> first_shared(const BitSet& other, std::size_t& cursor) const {
    for (; cursor < words_.size(); ++cursor) {
      if (const Word both = words_[cursor] & other.words_[cursor]; both != 0) {
        return static_cast<Member>((cursor * 64) + std::countr_zero(both));
      }
    }
    return std::nullopt;
  }

  /// For the functions on spans.
  [[nodiscard]] Bits words() { return words_; }
  [[nodiscard]] ConstBits words() const { return words_; }

private:
  [[nodiscard]] std::size_t bit_of(Member member) const {
    std::size_t bit = 0;
    if constexpr (std::is_integral_v<Member>) {
      bit = member;
    } else {
      bit = member.index();
    }
    assert(bit / 64 < words_.size());
    return bit;
  }

  std::vector<Word> words_;
};

} // namespace ppl
