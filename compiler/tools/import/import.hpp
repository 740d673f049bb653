// Turns the bytes of a spreadsheet or a matrix file into the text of a part.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ppl::frontend {
struct Part;
} // namespace ppl::frontend

namespace ppl::importer {

enum class Format : std::uint8_t { csv, xlsx, matrix };

/// By its content, or else by its extension. `csv` is any delimited text.
[[nodiscard]] Format format_of(const std::string& path, std::string_view bytes);

/// For spreadsheets only.
struct SheetOptions {
  std::optional<std::string> sheet;
  const frontend::Part* shop = nullptr;
  std::string shop_path;               ///< As the part is to import it.
  std::optional<std::string> encoding; ///< Of a text file: a name that `os::charset_named` knows.
};

/// Reads no file: `path` is only for messages. Gives nothing if it reported an error.
[[nodiscard]] std::optional<std::string> import_part(Format format, const std::string& path,
                                                     std::string bytes, const SheetOptions& options,
                                                     SourceManager& sources, DiagnosticSink& sink);

} // namespace ppl::importer
