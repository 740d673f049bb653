// A spreadsheet or a matrix file, through each importer, with and without a shop file.
#include "tools/import/import.hpp"
#include "checks.hpp"
#include "resolve/compilation.hpp"

#include <zlib.h>

#include <set>
#include <sstream>

namespace ppl::fuzz {
namespace {

void put(std::string& bytes, std::size_t value, int size) {
  for (; size > 0; --size, value >>= 8U) {
    bytes += static_cast<char>(value & 0xFFU);
  }
}

/// No mutation of an archive gets past its checksums, so XML parts with form feeds between them
/// are packed here.
std::string pack_workbook(const std::string& parts) {
  std::istringstream input{parts};
  std::string files;
  std::string directory;
  std::size_t count = 0;
  for (const std::string name : {"xl/s.xml", "xl/sharedStrings.xml", "xl/styles.xml",
                                 "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "_rels/.rels"}) {
    std::string part;
    std::getline(input, part, '\f');
    std::string header;
    put(header, 20, 10); // The version, then no flags, compression or date.
    put(header, crc32_z(0, reinterpret_cast<const Bytef*>(part.data()), part.size()), 4);
    put(header, part.size(), 4);
    put(header, part.size(), 4);
    put(header, name.size(), 4);
    directory.append("PK\1\2\24\3").append(header).append(10, '\0');
    put(directory, files.size(), 4);
    directory += name;
    files.append("PK\3\4").append(header).append(name).append(part);
    ++count;
  }
  std::string end{"PK\5\6\0\0\0\0", 8};
  put(end, count, 2);
  put(end, count, 2);
  put(end, directory.size(), 4);
  put(end, files.size(), 6);
  return files + directory + end;
}

void check_import(importer::Format format, const std::string& bytes,
                  const importer::SheetOptions& options) {
  SourceManager sources;
  DiagnosticSink sink;
  const auto files = importer::import_files(format, "input", bytes, options, sources, sink);
  check_diagnostics(sink, sources);
  require(files.empty() == sink.has_errors(), "an import gives a part or an error");
  std::set<std::string> names;
  for (const importer::ImportedFile& file : files) {
    require(names.insert(file.name).second && file.name.find('/') == std::string::npos,
            "each part has a file of its own in the folder");
    const std::string text = file.text(options.shop == nullptr ? "" : "shop.ppl");
    require(check_format("input.ppl", text) == text, "an imported part is formatted");
    const auto part = frontend::analyze("/fuzz/input.ppl", {.bytes = text}, sample_files());
    require(!part.diagnostics.has_errors(), "an imported part compiles");
  }
}

} // namespace

void test_one(const std::string& bytes) {
  static const frontend::Compilation shop =
      frontend::analyze("/fuzz/shop.ppl", sample_files().read("/fuzz/shop.ppl"), sample_files());
  if (bytes.starts_with("<worksheet")) {
    check_import(importer::Format::xlsx, pack_workbook(bytes), {});
    return;
  }
  const importer::Format format = importer::format_of("input", bytes);
  check_import(format, bytes, {});
  if (format != importer::Format::matrix) {
    check_import(format, bytes, {.shop = &shop.part});
    check_import(importer::Format::matrix, bytes, {});
  }
}

} // namespace ppl::fuzz
