// Every declared name of a part, with the place of its definition and of each use.
#pragma once

#include "ppl/model.hpp"
#include "resolve/name_table.hpp"
#include "source/span.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::frontend {

enum class SymbolKind : std::uint8_t {
  machine,
  tool,
  direction,
  group,
  feature,
  operation, ///< Also one at the top level, which is a feature of its own name.
  scenario,
  route,
  fixture,
  tag,
  template_,
};

[[nodiscard]] std::string_view to_string(SymbolKind kind);

/// "a machine", "an operation".
[[nodiscard]] std::string with_article(SymbolKind kind);

/// Routes are local, and nothing refers to them. Machines may share the name of a fixture, and a
/// `fixtures` list that uses it refers to the first that is declared.
enum class Namespace : std::uint8_t { resources, work, scenarios, templates, fixtures };

[[nodiscard]] std::optional<Namespace> namespace_of(SymbolKind kind);

using SymbolId = Id<struct Symbol>;

/// What is written once but stands in several places has a symbol for each, all with the same
/// spans: the operations and routes of a template, and a fixture at the top level.
struct Symbol {
  SymbolKind kind = SymbolKind::machine;
  std::string_view name;
  Span definition;       ///< The name itself; no place if it is built in.
  Span statement;        ///< The whole declaration.
  std::size_t index = 0; ///< In the part's table of that kind; for a fixture, its machine's.
  std::optional<SymbolId> feature; ///< Of an operation that stands in one.
  bool is_qualified = false; ///< `name` is `FEATURE.NAME`, and `definition` holds the second half.
};

/// `FEATURE.NAME` is two references, one for each half.
struct Reference {
  Span span;
  SymbolId symbol;
};

class Symbols {
public:
  /// If the name is taken, `find` keeps to the earlier symbol.
  SymbolId declare(const Symbol& symbol);
  void refer(SymbolId symbol, Span span) { references_.push_back({span, symbol}); }

  const Symbol& operator[](SymbolId id) const { return symbols_[id]; }
  [[nodiscard]] const Table<Symbol>& all() const { return symbols_; }

  /// Every use of every name, without the definitions, in no particular order.
  [[nodiscard]] const std::vector<Reference>& references() const { return references_; }

  /// Finds a built-in direction in either letter case, and any operation by `FEATURE.NAME`.
  [[nodiscard]] std::optional<SymbolId> find(Namespace space, std::string_view name) const;

  /// The operations that are declared by their short names, and have this full name. As names may
  /// hold dots, there can be several.
  [[nodiscard]] std::vector<SymbolId> with_full_name(std::string_view name) const;

  /// Only what is declared under that very name.
  [[nodiscard]] std::optional<SymbolId> declared_as(Namespace space, std::string_view name) const;

private:
  Table<Symbol> symbols_;
  std::vector<Reference> references_;
  std::array<NameTable, 5> by_name_;
};

} // namespace ppl::frontend
