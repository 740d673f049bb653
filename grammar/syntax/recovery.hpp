// Finds where parsing can go on after an error.
#pragma once

#include "source/source_manager.hpp"
#include "syntax/token.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace ppl::syntax {

/// The braces of a whole file. They tell a misplaced statement from a brace left out.
struct BraceCount {
  std::size_t unclosed = 0;
  std::size_t unopened = 0;
  std::optional<std::uint32_t> too_deep; ///< The first `{` past the nesting limit.
};

[[nodiscard]] BraceCount count_braces(std::string_view text);

enum class SkipTo : std::uint8_t { block, statement_end };

/// The end of the statement that `offset` is in, or the start of its block if that comes first.
[[nodiscard]] std::uint32_t skip(std::string_view text, std::uint32_t offset, SkipTo goal);

/// Whether the line at `offset` is indented like a declaration, and less than its contents.
/// `block` holds the declaration and its statements so far.
[[nodiscard]] bool is_outdented(const SourceFile& file, std::uint32_t offset,
                                std::span<const Span> block);

/// Among `tokens`, the first `{` whose `}` starts a line and is indented less than it.
[[nodiscard]] std::optional<Span> find_outdented_block(const SourceFile& file,
                                                       std::span<const Token> tokens);

} // namespace ppl::syntax
