// Each place where a file spells a declared name.
#pragma once

#include "lsp/workspace.hpp"

#include <optional>
#include <vector>

namespace ppl::lsp {

/// `FEATURE.NAME` is two mentions, one for each half.
struct Mention {
  Span span;
  frontend::Symbol symbol;

  /// It stands in a template, for an operation or a route of every use. So it has no `index`.
  bool is_pattern = false;
};

/// Those in the plan if the unit has one, and otherwise the definitions and uses in all its files.
[[nodiscard]] std::vector<Mention> mentions(const Unit& unit);

/// The name that is defined or used at an offset, or that ends there.
[[nodiscard]] std::optional<Mention> name_at(const View& view, std::uint32_t offset);

/// Those that are written in a feature or template, its routes' among them.
[[nodiscard]] std::vector<const syntax::Operation*> operations_in(const syntax::Feature& written);

} // namespace ppl::lsp
