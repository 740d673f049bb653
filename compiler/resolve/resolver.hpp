// Declares and looks up names while a Part is built, and reports each fault once.
#pragma once

#include "resolve/compilation.hpp"
#include "resolve/imports.hpp"
#include "resolve/limits.hpp"
#include "resolve/lost_names.hpp"
#include "resolve/suggestions.hpp"

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace ppl::frontend {

/// What a list of resources stands for.
struct Resolved {
  std::vector<SymbolId> symbols; ///< With groups expanded and repeats dropped.
  bool complete = true;          ///< If not, an error has been reported.
};

using NameSpans = std::unordered_map<std::string_view, Span>;

class Resolver {
public:
  Resolver(Compilation& compilation, const Imports& imports);

  [[nodiscard]] Part& part() { return compilation_.part; }
  [[nodiscard]] const Imports& imports() const { return imports_; }
  void report(Diagnostic diagnostic) { compilation_.report(std::move(diagnostic)); }

  /// Enters a part-wide name, or reports that it is taken.
  void declare(SymbolKind kind, const Declared& declared, std::size_t index);

  /// The same for a route or a fixture, whose name need only differ from those of its siblings.
  void declare_locally(SymbolKind kind, const syntax::Name& name, NameSpans& siblings);

  /// Reports that `what`, such as "machine 'M1'", is at both places.
  void report_repeat(const Code& code, const std::string& what, Span again, Span first);

  /// Finds a name of one of the kinds and records the use, or reports why it cannot.
  std::optional<SymbolId> find(const syntax::Name& name, Kinds kinds);

  /// Every group must have been expanded.
  Resolved resolve(const syntax::Names& names, Kinds kinds);

  /// Expands the groups among some symbols, and drops repeats.
  std::vector<SymbolId> flatten(const std::vector<SymbolId>& symbols, Span place);

  template <class Item>
  [[nodiscard]] std::vector<Item> ids(const std::vector<SymbolId>& symbols, SymbolKind kind) const {
    std::vector<Item> found;
    found.reserve(symbols.size());
    for (const SymbolId id : symbols) {
      if (const Symbol& symbol = compilation_.part.symbols[id]; symbol.kind == kind) {
        found.emplace_back(symbol.index);
      }
    }
    return found;
  }

  /// The first of a block's statements of one kind; a second is an error.
  const syntax::ListStatement* only(const std::vector<syntax::ListStatement>& statements,
                                    std::string_view keyword);

  /// The settings of one block; a key that is set twice is an error.
  Settings settings(const std::vector<syntax::Setting>& written);

  void count_list_entries(std::size_t count, Span place) { list_entries_.add(count, place); }

private:
  void report_unknown(const syntax::Name& name, Kinds kinds);
  bool may_be_lost(std::string_view name);

  Compilation& compilation_;
  const Imports& imports_;
  Tally list_entries_{limits::list_entries};
  std::unordered_set<std::string_view> declared_twice_;
  std::optional<LostNames> lost_;
  ById<SymbolId, std::size_t> seen_in_; ///< The number of the last list that held each symbol.
  std::size_t lists_ = 0;
  std::vector<SymbolId> named_; ///< Scratch for `resolve`.
};

[[nodiscard]] Declared declared_by(const syntax::Declaration& declaration);

} // namespace ppl::frontend
