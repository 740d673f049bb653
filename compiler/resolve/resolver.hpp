// Declares and looks up names while a Part is built, and reports each fault once.
#pragma once

#include "resolve/compilation.hpp"
#include "resolve/imports.hpp"
#include "resolve/limits.hpp"
#include "resolve/lost_names.hpp"
#include "resolve/suggestions.hpp"

#include <optional>
#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

namespace ppl::frontend {

/// What a list of resources stands for. It lasts until the next list is resolved.
struct Resolved {
  std::span<const SymbolId> symbols; ///< With groups expanded and repeats dropped.
  bool complete = true;              ///< If not, an error has been reported.
};

using NameSpans = std::unordered_map<std::string_view, Span>;

class Resolver {
public:
  Resolver(Compilation& compilation, const Imports& imports);

  [[nodiscard]] Part& part() { return compilation_.part; }
  [[nodiscard]] const Imports& imports() const { return imports_; }

  /// A template is read for each use, but each of its faults is reported once.
  void report(Diagnostic diagnostic);

  /// Whether an error here would be dropped: it is a repeat, or there are too many already.
  [[nodiscard]] bool would_drop(const Code& code, Span place) const {
    return compilation_.diagnostics.full() || read_in_templates_.contains({place, &code});
  }

  /// For a fault that may depend on the feature that the operation is in.
  void report(Diagnostic diagnostic, const OperationDecl& operation);

  /// Enters a part-wide name, or reports that it is taken.
  std::optional<SymbolId> declare(const Symbol& symbol);
  std::optional<SymbolId> declare(SymbolKind kind, const Declared& declared, std::size_t index) {
    return declare({kind, declared.name, declared.name_span, declared.span, index});
  }

  /// The same for a route or a fixture, whose name need only differ from those of its siblings.
  void declare_locally(SymbolKind kind, const syntax::Name& name, NameSpans& siblings);

  /// Also checks that it has an operation.
  void declare_route(const syntax::Route& route, NameSpans& siblings);

  /// `FEATURE.NAME`, in a text that lasts as long as the part.
  std::string_view full_name(const OperationDecl& operation);

  /// Reports that `what`, such as "machine 'M1'", is at both places.
  void report_repeat(const Code& code, const std::string& what, Span again, Span first);

  /// Finds a name of one of the kinds and records the use, or reports why it cannot.
  std::optional<SymbolId> find(const syntax::Name& name, Kinds kinds);

  /// For a name whose declaration failed: its uses raise no further errors.
  void excuse(std::string_view name) { excused_.insert(name); }

  /// Records a use that was found some other way.
  void refer(SymbolId symbol, const syntax::Name& name);

  /// Every group must have been expanded. `fixtures any` stands for no symbol, and sets no limit.
  Resolved resolve(const syntax::Names& names, Kinds kinds);

  /// Expands the groups among some symbols, and drops repeats. The next call reuses the result.
  const std::vector<SymbolId>& flatten(const std::vector<SymbolId>& symbols, Span place);

  template <class Item>
  [[nodiscard]] std::vector<Item> ids(std::span<const SymbolId> symbols, SymbolKind kind) const {
    std::vector<Item> found;
    found.reserve(symbols.size());
    for (const SymbolId id : symbols) {
      if (const Symbol& symbol = compilation_.part.symbols[id]; symbol.kind == kind) {
        found.emplace_back(symbol.index);
      }
    }
    return found;
  }

  /// Resolves a block's list of one kind, if it has one. A second is an error.
  Resolved only(const std::vector<syntax::ListStatement>& statements, SymbolKind kind);

  /// The settings of one block; a key that is set twice is an error.
  Settings settings(const std::vector<syntax::Setting>& written);

  /// `given` holds the statements that set one key, each file's after those of its imports. The
  /// last wins, and this reports it unless its file imports all the others.
  void check_overrides(const std::string& what, const std::vector<Span>& given);

  void count_copied_text(std::size_t bytes, Span place) { copied_text_.add(bytes, place); }
  void count_list_entries(std::size_t count, Span place) { list_entries_.add(count, place); }

private:
  void report_unknown(const syntax::Name& name, Kinds kinds);
  bool may_be_lost(std::string_view name);
  bool is_read_again(const Code* fault, Span place);

  Compilation& compilation_;
  const Imports& imports_;
  Tally list_entries_{limits::list_entries};
  Tally copied_text_{limits::copied_text};
  std::vector<Span> templates_;                              ///< Sorted.
  std::set<std::pair<Span, const Code*>> read_in_templates_; ///< With no code, a name's use.
  std::unordered_set<std::string_view> declared_twice_;
  std::unordered_set<std::string_view> excused_;
  std::optional<LostNames> lost_;
  ById<SymbolId, std::size_t> seen_in_; ///< The number of the last list that held each symbol.
  std::size_t lists_ = 0;
  std::vector<SymbolId> named_; ///< Scratch for `resolve`.
  std::vector<SymbolId> flat_;
};

[[nodiscard]] Declared declared_by(const syntax::Declaration& declaration);

} // namespace ppl::frontend
