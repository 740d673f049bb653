// Turns the bytes of a spreadsheet or a matrix file into the text of parts, or of a shop file.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"
#include "tools/import/sheet/titles.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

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
  std::optional<std::string> encoding; ///< Of a text file: a name that `os::charset_named` knows.
  const frontend::Part* shop = nullptr;
  std::vector<ColumnChoice> columns;
  std::optional<std::string> part; ///< The only one to import.
  bool unordered = false;
};

/// A part or a shop file.
struct ImportedFile {
  std::string part; ///< As the sheet names it; empty if it does not.
  std::string name; ///< For a file in a folder: safe and distinct on any file system.
  std::string head;
  std::string body;

  /// `shop_path` is what it imports, if anything.
  [[nodiscard]] std::string text(std::string_view shop_path) const;
};

/// Reads no file: `path` is only for messages, and to tell tools from machines. Gives nothing if it
/// reported an error.
[[nodiscard]] std::vector<ImportedFile> import_files(Format format, const std::string& path,
                                                     std::string bytes, const SheetOptions& options,
                                                     SourceManager& sources, DiagnosticSink& sink);

} // namespace ppl::importer
