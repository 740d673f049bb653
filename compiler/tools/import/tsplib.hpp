// The frame that .sop and .pcglns files share: `KEY: value` lines, then sections of numbers.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace ppl::importer {

struct TsplibEntry {
  Span key;
  Span value; ///< The rest of a header's line, or all the numbers of a section.
};

struct TsplibFile {
  std::map<std::string, TsplibEntry, std::less<>> entries; ///< By their keys, in upper case.
  Span end;                                                ///< The last word.

  [[nodiscard]] const TsplibEntry* find(std::string_view key) const;
};

[[nodiscard]] std::optional<TsplibFile> read_tsplib(const SourceFile& file, DiagnosticSink& sink);

/// Removes the first word from `rest`. The result is empty if there is none.
[[nodiscard]] Span take_word(const SourceFile& file, Span& rest);

} // namespace ppl::importer
