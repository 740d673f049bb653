// Every declared name of a part, with the place of its definition and of each use.
#pragma once

#include "ppl/model.hpp"
#include "source/span.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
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
};

[[nodiscard]] std::string_view to_string(SymbolKind kind);

/// "a machine", "an operation".
[[nodiscard]] std::string with_article(SymbolKind kind);

/// The part-wide namespaces. Routes and fixtures are local, and nothing in a part refers to them.
enum class Namespace : std::uint8_t { resources, work, scenarios };

[[nodiscard]] std::optional<Namespace> namespace_of(SymbolKind kind);

using SymbolId = Id<struct Symbol>;

struct Symbol {
  SymbolKind kind = SymbolKind::machine;
  std::string_view name;
  Span definition;       ///< The name itself; no place if it is built in.
  Span statement;        ///< The whole declaration.
  std::size_t index = 0; ///< In the part's table of that kind; for a fixture, its machine's.
};

struct Reference {
  Span span;
  SymbolId symbol;
};

class Symbols {
public:
  /// The name must be free in its namespace.
  SymbolId declare(const Symbol& symbol);
  void refer(SymbolId symbol, Span span) { references_.push_back({span, symbol}); }

  const Symbol& operator[](SymbolId id) const { return symbols_[id]; }
  [[nodiscard]] const Table<Symbol>& all() const { return symbols_; }

  /// Every use of every name, without the definitions, in no particular order.
  [[nodiscard]] const std::vector<Reference>& references() const { return references_; }

  /// Finds a built-in direction in either letter case.
  [[nodiscard]] std::optional<SymbolId> find(Namespace space, std::string_view name) const;

  /// The name that is defined or used at an offset, or that ends there.
  [[nodiscard]] std::optional<Reference> at(FileId file, std::uint32_t offset) const;

private:
  Table<Symbol> symbols_;
  std::vector<Reference> references_;
  std::array<std::unordered_map<std::string_view, SymbolId>, 3> by_name_;
};

} // namespace ppl::frontend
