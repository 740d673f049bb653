// An .xlsx file: its sheets, and the cells of each as the spreadsheet shows them.
#pragma once

#include "tools/import/sheet/number_format.hpp"
#include "tools/import/sheet/sheet.hpp"
#include "tools/import/sheet/zip.hpp"

#include <string>
#include <vector>

namespace pugi {
class xml_document;
class xml_node;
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

  /// The cells have no spans yet.
  [[nodiscard]] Sheet read(const SheetEntry& entry);

private:
  struct Link {
    std::string id;
    std::string type;
    std::string member;
  };

  [[nodiscard]] pugi::xml_document load(const std::string& member);
  [[nodiscard]] std::vector<Link> links_of(const std::string& member);
  void read_strings(const std::string& member);
  void read_styles(const std::string& member);
  void read_value(pugi::xml_node node, Cell& cell) const;
  void spend(const Cell& cell);

  ZipArchive archive_;
  std::vector<SheetEntry> sheets_;
  std::vector<std::string> strings_;
  std::vector<NumberFormat> styles_;
  bool from_1904_ = false;
  std::size_t cells_ = 0;
  std::size_t text_bytes_ = 0;
};

} // namespace ppl::importer
