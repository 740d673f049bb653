// Parses source text. It reports every error that it can, and always returns a tree.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"
#include "syntax/plan_tree.hpp"
#include "syntax/tree.hpp"

namespace ppl::syntax {

inline constexpr int language_version = 1;
inline constexpr int plan_format_version = 1;

inline constexpr std::size_t max_nesting = 64;
inline constexpr std::size_t max_statements = 3'000'000;
inline constexpr std::size_t max_tokens = 16'000'000;
inline constexpr std::size_t max_statement_tokens = 1'000'000;
inline constexpr std::size_t max_name_bytes = 1'000'000;

/// By its extension, or for any other than `.ppl` and `.plan`, by its first word.
[[nodiscard]] bool is_plan(const SourceFile& file);

[[nodiscard]] PartTree parse_part(const SourceFile& file, DiagnosticSink& sink);
[[nodiscard]] PlanTree parse_plan(const SourceFile& file, DiagnosticSink& sink);

} // namespace ppl::syntax
