#include "resolve/name_table.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace ppl::frontend {

std::uint32_t NameTable::hash_of(std::string_view name) {
  constexpr std::size_t longest_short_name = 8; // Its bytes fit in one word.
  constexpr std::uint64_t golden_ratio = 0x9E37'79B9'7F4A'7C15;
  std::uint64_t word = 0;
  if (name.size() > longest_short_name) {
    word = std::hash<std::string_view>{}(name);
  } else {
    for (const char byte : name) {
      word = (word << 8U) | static_cast<unsigned char>(byte);
    }
  }
  return static_cast<std::uint32_t>(((word ^ (word >> 32U)) * golden_ratio) >> 32U);
}

std::size_t NameTable::place_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = hash & mask;
  while (slots_[place].number != none &&
         (slots_[place].hash != hash || slots_[place].name != name)) {
    place = (place + 1) & mask;
  }
  return place;
}

std::uint32_t& NameTable::enter(std::string_view name, std::uint32_t number) {
  if (2 * used_ >= slots_.size()) {
    const std::size_t size = std::max<std::size_t>(4 * used_, 128);
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(size))) {
      if (slot.number != none) {
        slots_[place_of(slot.name, slot.hash)] = slot;
      }
    }
  }
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slots_[place_of(name, hash)];
  if (slot.number == none) {
    slot = {name, hash, number};
    ++used_;
  }
  return slot.number;
}

} // namespace ppl::frontend
