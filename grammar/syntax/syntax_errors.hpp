// Words a syntax error: what was expected, and where it can be told, the cause.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"
#include "syntax/expectation.hpp"
#include "syntax/token.hpp"

#include <optional>
#include <span>
#include <string>

namespace ppl::syntax {

/// `tokens` are those of the statement, up to the failure.
[[nodiscard]] Diagnostic explain_failure(const SourceFile& file, const Expectation& expected,
                                         std::span<const Token> tokens);

/// Whether the text at `offset` was meant as a number, and what is wrong with it.
[[nodiscard]] bool looks_numeric(const SourceFile& file, std::uint32_t offset);
[[nodiscard]] Diagnostic explain_number(const SourceFile& file, std::uint32_t offset);

[[nodiscard]] Diagnostic explain_open_string(const SourceFile& file, Span string);
[[nodiscard]] Diagnostic explain_comment(const SourceFile& file, Span comment);

/// `tokens` are those of the declaration, and `offset` is where its `}` was due.
[[nodiscard]] Diagnostic explain_unclosed(const SourceFile& file, std::span<const Token> tokens,
                                          std::uint32_t offset);

/// Nothing unless the first statement shows another kind of file, or another version.
[[nodiscard]] std::optional<Diagnostic> explain_header(const SourceFile& file, Scope top);

/// Nothing unless the number at `offset` is followed by something like a unit. With
/// `may_be_clause`, a word that is no unit of time is left to be taken for a misspelt keyword.
[[nodiscard]] std::optional<Diagnostic> explain_unit(const SourceFile& file,
                                                     const StatementForm& form,
                                                     std::uint32_t offset, bool may_be_clause);

/// Nothing if the number will do for a `lot` or a `count`.
[[nodiscard]] std::optional<Diagnostic>
explain_pieces(const SourceFile& file, std::string_view keyword, const Number& number);

} // namespace ppl::syntax
