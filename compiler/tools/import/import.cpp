#include "tools/import/import.hpp"

#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/matrix.hpp"
#include "tools/import/sheet/draft.hpp"
#include "tools/import/sheet/text_file.hpp"

#include <filesystem>

namespace ppl::importer {
namespace {

std::optional<std::string> import_sheet(const Sheet& sheet, const SheetOptions& options,
                                        DiagnosticSink& sink) {
  const Columns columns{sheet, sink};
  if (sink.has_errors()) {
    return std::nullopt;
  }
  Resources resources{columns, options.shop};
  Draft draft = read_rows(sheet, columns, resources);
  // After a faulty row, names that it should have defined would be reported too.
  if (!sink.has_errors()) {
    read_order(draft, columns);
  }
  if (sink.has_errors()) {
    return std::nullopt;
  }
  resources.name_new_ones();
  name_work(draft, options.shop);
  if (options.shop == nullptr) {
    sink.report(codes::unpriced_import, columns.title(Field::machines)->span,
                "the machines and tools are declared with no cost, so every plan costs 0")
        .with_help("price them and add a 'costs' block, or import again with --shop");
  }
  return part_text(draft, resources, options.shop_path);
}

} // namespace

Format format_of(const std::string& path, std::string_view bytes) {
  const std::string extension = ascii_upper(std::filesystem::path{path}.extension().string());
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with(old_workbook_mark) ||
      extension == ".XLSX") {
    return Format::xlsx;
  }
  if (extension == ".CSV" || extension == ".TSV") {
    return Format::csv;
  }
  constexpr std::size_t header_bytes = 4096;
  const bool has_matrix_header =
      bytes.substr(0, header_bytes).find("\nEDGE_WEIGHT_") != std::string_view::npos;
  return extension == ".SOP" || extension == ".PCGLNS" || has_matrix_header ? Format::matrix
                                                                            : Format::csv;
}

std::optional<std::string> import_part(Format format, const std::string& path, std::string bytes,
                                       const SheetOptions& options, SourceManager& sources,
                                       DiagnosticSink& sink) {
  std::optional<Sheet> sheet;
  switch (format) {
  case Format::matrix:
    return import_matrix(path, std::move(bytes), sources, sink);
  case Format::xlsx:
    sheet = read_xlsx(path, bytes, options.sheet, sources, sink);
    break;
  case Format::csv:
    if (const auto* file = add_text_file(path, std::move(bytes), options.encoding, sources, sink)) {
      sheet = read_csv(*file, sink);
    }
    break;
  }
  return sheet ? import_sheet(*sheet, options, sink) : std::nullopt;
}

} // namespace ppl::importer
