// A hash table from names to numbers, in one array. Most of resolving is looking up short names.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>
#include <vector>

namespace ppl::frontend {

class NameTable {
public:
  static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

  /// The name's number, which is `number` if the name is new. Its text must outlive the table.
  std::uint32_t& enter(std::string_view name, std::uint32_t number);

  /// The name's number, or `none`.
  [[nodiscard]] std::uint32_t find(std::string_view name) const {
    return slots_.empty() ? none : slots_[place_of(name, hash_of(name))].number;
  }

private:
  struct Slot {
    std::string_view name;
    std::uint32_t hash = 0;
    std::uint32_t number = none;
  };

  static std::uint32_t hash_of(std::string_view name);

  /// The slot that holds the name, or the free one where it belongs.
  [[nodiscard]] std::size_t place_of(std::string_view name, std::uint32_t hash) const;

  std::vector<Slot> slots_; ///< A power of two, of which at most half are used.
  std::size_t used_ = 0;
};

} // namespace ppl::frontend
