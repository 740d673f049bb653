// Lets a struct gain members without breaking the structured bindings that were written for it:
// `auto [scenario, without] = options` goes on naming the members that it was released with.
#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

namespace ppl {

template <auto... Members>
struct Bindings : std::integral_constant<std::size_t, sizeof...(Members)> {
  static constexpr std::tuple released_members{Members...};
};

template <std::size_t Index, class Struct, class Size = std::tuple_size<std::decay_t<Struct>>>
  requires requires { Size::released_members; }
[[nodiscard]] constexpr auto&& get(Struct&& whole) {
  return std::forward<Struct>(whole).*std::get<Index>(Size::released_members);
}

} // namespace ppl

#define PPL_BINDINGS(Struct, ...)                                                                  \
  template <>                                                                                      \
  struct std::tuple_size<ppl::Struct> : ppl::Bindings<__VA_ARGS__> {};                             \
  template <std::size_t Index>                                                                     \
  struct std::tuple_element<Index, ppl::Struct>                                                    \
      : std::remove_reference<decltype(ppl::get<Index>(std::declval<ppl::Struct>()))> {}
