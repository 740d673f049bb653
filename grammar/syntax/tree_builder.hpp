// Receives each statement that the grammar has matched, and files it in a tree.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "syntax/keywords.hpp"
#include "syntax/plan_tree.hpp"
#include "syntax/token_reader.hpp"
#include "syntax/tree.hpp"

#include <memory>

namespace ppl::syntax {

/// Readers stand just after the statement's keyword.
class TreeBuilder {
public:
  virtual ~TreeBuilder() = default;

  /// A whole statement with no block. A step of a plan has no keyword.
  virtual void add(Scope scope, std::optional<Keyword> keyword, TokenReader& reader) = 0;

  /// As much of a statement as came before its error.
  virtual void salvage(Keyword keyword, TokenReader& reader) = 0;

  /// The head of a declaration, which an error may have cut short.
  virtual void open(Scope inside, TokenReader& reader) = 0;
  virtual void close(Scope inside, Span span, bool damaged) = 0;
};

[[nodiscard]] std::unique_ptr<TreeBuilder> make_builder(PartTree& tree);
[[nodiscard]] std::unique_ptr<TreeBuilder> make_builder(PlanTree& tree, DiagnosticSink& sink);

} // namespace ppl::syntax
