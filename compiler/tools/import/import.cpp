#include "tools/import/import.hpp"

#include "support/os/paths.hpp"
#include "tools/import/matrix.hpp"
#include "tools/import/sheet/parts.hpp"
#include "tools/import/sheet/text_file.hpp"

#include <fmt/format.h>

namespace ppl::importer {

std::string ImportedFile::text(std::string_view shop_path) const {
  return head + (shop_path.empty() ? "" : fmt::format("import \"{}\"\n", shop_path)) + body;
}

Format format_of(const std::string& path, std::string_view bytes) {
  const std::string extension = os::extension_of(path);
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with(old_workbook_mark) ||
      extension == ".xlsx") {
    return Format::xlsx;
  }
  if (extension == ".csv" || extension == ".tsv") {
    return Format::csv;
  }
  constexpr std::size_t header_bytes = 4096;
  const bool has_matrix_header =
      bytes.substr(0, header_bytes).find("\nEDGE_WEIGHT_") != std::string_view::npos;
  return extension == ".sop" || extension == ".pcglns" || has_matrix_header ? Format::matrix
                                                                            : Format::csv;
}

std::vector<ImportedFile> import_files(Format format, const std::string& path, std::string bytes,
                                       const SheetOptions& options, SourceManager& sources,
                                       DiagnosticSink& sink) {
  std::optional<Sheet> sheet;
  switch (format) {
  case Format::matrix:
    if (auto text = import_matrix(path, std::move(bytes), sources, sink)) {
      return {{.body = std::move(*text)}};
    }
    break;
  case Format::xlsx:
    sheet = read_xlsx(path, bytes, options.sheet, options.columns, sources, sink);
    break;
  case Format::csv:
    if (const auto* file = add_text_file(path, std::move(bytes), options.encoding, sources, sink)) {
      sheet = read_csv(*file, options.columns, sink);
    }
    break;
  }
  return sheet ? import_sheet(*sheet, options.sheet.value_or(os::name_of(path)), options, sink)
               : std::vector<ImportedFile>{};
}

} // namespace ppl::importer
