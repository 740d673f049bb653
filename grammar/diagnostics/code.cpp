#include "diagnostics/code.hpp"

#include <algorithm>
#include <vector>

namespace ppl {
namespace codes {

#define PPL_CODE(identifier, ...) extern constexpr Code identifier{__VA_ARGS__};
#include "diagnostics/codes/all.def"
#undef PPL_CODE

} // namespace codes

std::string_view to_string(Severity severity) {
  return severity == Severity::error ? "error" : "warning";
}

std::span<const Code* const> all_codes() {
  static const std::vector<const Code*> table = [] {
    std::vector<const Code*> all{
#define PPL_CODE(identifier, ...) &codes::identifier,
#include "diagnostics/codes/all.def"
#undef PPL_CODE
    };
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
