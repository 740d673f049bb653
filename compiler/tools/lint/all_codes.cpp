#include "tools/lint/all_codes.hpp"

#include "diagnostics/codes.hpp"
#include "resolve/codes.hpp"
#include "tools/import/codes.hpp"
#include "tools/lint/codes.hpp"
#include "tools/plans/codes.hpp"

#include <algorithm>
#include <array>

namespace ppl {

std::span<const Code* const> all_codes() {
  static constexpr auto table = [] {
    auto all = std::to_array<const Code*>({
#pragma push_macro("PPL_CODE")
#undef PPL_CODE
#define PPL_CODE(identifier, ...) &codes::identifier,
#include "diagnostics/codes.def"
#include "resolve/codes.def"
#include "tools/import/codes.def"
#include "tools/lint/codes.def"
#include "tools/plans/codes.def"
#pragma pop_macro("PPL_CODE")
    });
    std::ranges::sort(all, {}, &Code::name);
    return all;
  }();
  return table;
}

const Code* find_code(std::string_view name) {
  const auto table = all_codes();
  const auto found = std::ranges::lower_bound(table, name, {}, &Code::name);
  return found != table.end() && (*found)->name == name ? *found : nullptr;
}

} // namespace ppl
