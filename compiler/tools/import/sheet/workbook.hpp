// An .xlsx file: finds its parts, and reads what its sheets share.
#pragma once

#include "tools/import/sheet/worksheet.hpp"
#include "tools/import/sheet/zip.hpp"

#include <string>
#include <vector>

namespace pugi {
class xml_document;
} // namespace pugi

namespace ppl::importer {

struct SheetEntry {
  std::string name;
  std::string member; ///< In the archive.
  bool visible = true;
};

/// Throws WorkbookError.
class Workbook {
public:
  /// The bytes must outlive the workbook.
  explicit Workbook(std::string_view bytes);

  [[nodiscard]] const std::vector<SheetEntry>& sheets() const { return sheets_; }
  [[nodiscard]] Worksheet read(const SheetEntry& entry);

private:
  struct Link {
    std::string id;
    std::string type;
    std::string member;
  };

  /// A member that is missing gives an empty document.
  [[nodiscard]] pugi::xml_document load(const std::string& member);
  [[nodiscard]] std::vector<Link> links_of(const std::string& member);
  void list_sheets(pugi::xml_node book, const std::vector<Link>& links);
  void read_styles(pugi::xml_node root);

  ZipArchive archive_;
  std::vector<SheetEntry> sheets_;
  WorkbookTables tables_;
};

} // namespace ppl::importer
