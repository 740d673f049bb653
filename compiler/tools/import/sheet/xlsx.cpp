// An .xlsx file: finds its parts, reads what its sheets share, and picks the sheet to import.
#include "support/os/paths.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/columns.hpp"
#include "tools/import/sheet/doubts.hpp"
#include "tools/import/sheet/header_rows.hpp"
#include "tools/import/sheet/worksheet.hpp"
#include "tools/import/sheet/xml.hpp"
#include "tools/import/sheet/zip.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

namespace ppl::importer {
namespace {

[[noreturn]] void fail_for_member(const std::string& member, std::string_view fault) {
  throw WorkbookError{
      codes::unreadable_workbook,
      fmt::format(
          "this is not a whole .xlsx workbook: its {} is {}; save the sheet as .xlsx or CSV",
          in_quotes(member), fault)};
}

struct SheetEntry {
  std::string name;
  std::string member; ///< In the archive.
  bool visible = true;
};

/// Throws WorkbookError.
class Workbook {
public:
  /// The bytes must outlive the workbook.
  explicit Workbook(std::string_view bytes) : archive_{bytes, max_unpacked_bytes} {
    // A part that no link names may still be where spreadsheets put it.
    const auto linked = [](const std::vector<Link>& links, std::string_view type,
                           const char* usual) {
      const auto link = std::ranges::find(links, type, &Link::type);
      return link == links.end() ? usual : link->member;
    };
    const std::string main = linked(links_of(""), "officedocument", "xl/workbook.xml");
    const pugi::xml_document document = load(main);
    const Xml book = child(document, "workbook");
    if (!book) {
      throw WorkbookError{codes::unreadable_workbook,
                          "this archive is not an .xlsx workbook; save the sheet as .xlsx or CSV"};
    }
    const Xml calculation = child(book, "calcPr");
    tables_.from_1904 = child(book, "workbookPr").attribute("date1904").as_bool();
    tables_.has_calculator = !calculation.empty();
    tables_.recalculates = calculation.attribute("fullCalcOnLoad").as_bool();
    tables_.is_stale = !calculation.attribute("calcCompleted").as_bool(true) ||
                       (calculation.attribute("calcMode").value() == std::string_view{"manual"} &&
                        !calculation.attribute("calcOnSave").as_bool(true));
    const std::vector<Link> links = links_of(main);
    list_sheets(book, links);
    read_styles(load(linked(links, "styles", "xl/styles.xml")).document_element());
    const pugi::xml_document strings = load(linked(links, "sharedstrings", "xl/sharedStrings.xml"));
    for (const Xml item : children(strings.document_element(), "si")) {
      tables_.strings.push_back(rich_text(item));
    }
  }

  [[nodiscard]] const std::vector<SheetEntry>& sheets() const { return sheets_; }

  Worksheet read(const SheetEntry& entry, ColumnChoices choices) {
    const pugi::xml_document document = load(entry.member);
    if (!document.document_element()) {
      fail_for_member(entry.member, "missing");
    }
    Worksheet worksheet = read_worksheet(document.document_element(), tables_);
    worksheet.sheet.choices = choices;
    join_header_rows(worksheet.sheet);
    return worksheet;
  }

private:
  struct Link {
    std::string id;
    std::string type;
    std::string member;
  };

  /// A member that is missing gives an empty document.
  pugi::xml_document load(const std::string& member) {
    pugi::xml_document document;
    const std::string content = archive_.read(member).value_or("");
    // A tag of four bytes takes 64 in memory. A cell with its value has four tags.
    if (static_cast<std::size_t>(std::ranges::count(content, '<')) > 4 * max_cells) {
      throw WorkbookError{
          codes::import_too_large,
          fmt::format("the workbook is past the limit of {} cells", with_commas(max_cells))};
    }
    if (!content.empty() &&
        !document.load_buffer(content.data(), content.size(),
                              pugi::parse_default | pugi::parse_ws_pcdata_single)) {
      fail_for_member(member, "not XML");
    }
    return document;
  }

  std::vector<Link> links_of(const std::string& member) {
    const std::string folder = os::folder_of(member);
    const pugi::xml_document document =
        load(os::joined(folder, "_rels/" + os::name_of(member) + ".rels"));
    std::vector<Link> links;
    for (const Xml link : children(document.document_element(), "Relationship")) {
      // Strict and transitional workbooks differ in all of a type but its last word.
      const std::string type = ascii_lower(link.attribute("Type").value());
      std::string target = link.attribute("Target").value();
      std::ranges::replace(target, '\\', '/');
      target = os::normal_path(os::joined(folder, target));
      target.erase(0, target.find_first_not_of('/'));
      links.push_back({link.attribute("Id").value(), type.substr(type.rfind('/') + 1), target});
    }
    return links;
  }

  void list_sheets(Xml book, const std::vector<Link>& links) {
    std::map<std::string, std::size_t> unused;
    for (std::size_t index = 0; index < links.size(); ++index) {
      if (links[index].type == "worksheet") {
        unused.emplace(links[index].id, index);
      }
    }
    const std::vector<Xml> sheets = children(child(book, "sheets"), "sheet");
    for (const Xml sheet : sheets) {
      const auto id = sheet.find_attribute(
          [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "id"; });
      const auto link = unused.extract(id.value());
      if (link || (links.empty() && sheets.size() == 1)) {
        sheets_.push_back(
            {tidy(unescape(sheet.attribute("name").value())),
             link ? links[link.mapped()].member : "xl/worksheets/sheet1.xml",
             std::string_view{sheet.attribute("state").as_string("visible")} == "visible"});
      }
    }
    if (sheets_.empty()) {
      throw WorkbookError{codes::unreadable_workbook, "the workbook has no sheets"};
    }
  }

  void read_styles(Xml root) {
    constexpr std::size_t most_styles = 65'536; // Excel's own limit.
    std::map<std::string, std::size_t> formats; // By their ids.
    const auto add_format = [&](const std::string& id, std::string_view code) {
      if (formats.size() < 2 * most_styles && formats.emplace(id, tables_.formats.size()).second) {
        tables_.formats.emplace_back(code);
      }
    };
    for (const Xml format : children(child(root, "numFmts"), "numFmt")) {
      add_format(format.attribute("numFmtId").value(),
                 unescape(format.attribute("formatCode").value()));
    }
    std::vector<bool> struck_fonts;
    for (const Xml font : children(child(root, "fonts"), "font")) {
      struck_fonts.push_back(strikes(font));
    }
    for (const Xml style : children(child(root, "cellXfs"), "xf")) {
      const pugi::xml_attribute id = style.attribute("numFmtId");
      const std::size_t font = style.attribute("fontId").as_uint();
      add_format(id.value(), built_in_format(id.as_uint()));
      tables_.styles.push_back(
          {formats[id.value()], font < struck_fonts.size() && struck_fonts[font]});
    }
    for (const Xml rule : children(child(root, "dxfs"), "dxf")) {
      tables_.striking_rules.push_back(strikes(child(rule, "font")));
    }
  }

  ZipArchive archive_;
  std::vector<SheetEntry> sheets_;
  WorkbookTables tables_;
};

/// Adds the sheet's text to the sources, and gives each cell its place in it.
void locate(Sheet& sheet, const std::string& path, SourceManager& sources, DiagnosticSink& sink) {
  std::string text;
  std::size_t line = 1;
  for (Row& row : sheet.rows) {
    text.append(row.front().row - line, '\n');
    line = row.front().row;
    for (Cell& cell : row) {
      text += &cell == &row.front() ? "" : " | ";
      cell.span.begin = static_cast<std::uint32_t>(text.size());
      text += one_line(cell.text);
      cell.span.end = static_cast<std::uint32_t>(text.size());
    }
  }
  sheet.file = sources.add(path, std::move(text), sink).id();
  for (Row& row : sheet.rows) {
    for (Cell& cell : row) {
      cell.span.file = sheet.file;
    }
  }
}

Worksheet named_sheet(Workbook& workbook, const std::string& name, ColumnChoices choices) {
  std::vector<std::string> names;
  for (const SheetEntry& entry : workbook.sheets()) {
    if (fold_case(entry.name) == fold_case(tidy(name))) {
      return workbook.read(entry, choices);
    }
    names.push_back(in_quotes(entry.name));
  }
  throw WorkbookError{codes::unknown_sheet, "the workbook has no sheet " + in_quotes(name) +
                                                "; it has " + some_of(names)};
}

/// Sets `passed_over` to a warning if another sheet may be the one that is meant.
Worksheet likeliest_sheet(Workbook& workbook, ColumnChoices choices, std::string& passed_over) {
  Worksheet best;
  std::string best_name;
  std::array<std::size_t, 4> best_score{};
  std::vector<std::string> complete;
  std::vector<std::string> tables;
  for (const SheetEntry& entry : workbook.sheets()) {
    Worksheet worksheet = entry.visible ? workbook.read(entry, choices) : Worksheet{};
    const HeaderRow header = find_header(worksheet.sheet);
    const std::size_t rows = worksheet.sheet.rows.size();
    const std::string name = in_quotes(entry.name);
    complete.insert(complete.end(), header.complete ? 1 : 0, name);
    tables.insert(tables.end(), rows > 1 ? 1 : 0, name);
    const std::array<std::size_t, 4> score{
        header.chosen_columns, header.complete,
        header.complete || header.known_columns < 2 ? 0 : header.known_columns,
        header.known_columns < 2 ? rows : 0};
    if (score > best_score) {
      best = std::move(worksheet);
      best_name = name;
      best_score = score;
    }
  }
  const bool is_complete = std::erase(complete, best_name) > 0;
  std::erase(tables, best_name);
  if (const std::vector<std::string>& others = is_complete ? complete : tables; !others.empty()) {
    passed_over = fmt::format("only sheet {} is read, but there are {} in {} too", best_name,
                              is_complete ? "operations" : "rows", some_of(others));
  }
  return best;
}

} // namespace

std::optional<Sheet> read_xlsx(const std::string& path, std::string_view bytes,
                               const std::optional<std::string>& name, ColumnChoices choices,
                               SourceManager& sources, DiagnosticSink& sink) {
  try {
    if (bytes.starts_with(old_workbook_mark)) {
      throw WorkbookError{codes::unreadable_workbook,
                          "this is an old .xls workbook, or one with a password; save it as .xlsx "
                          "with no password, or as CSV"};
    }
    if (!bytes.starts_with("PK")) {
      throw WorkbookError{codes::unreadable_workbook,
                          "this is not an .xlsx workbook, whatever its name says"};
    }
    Workbook workbook{bytes};
    std::string passed_over;
    Worksheet worksheet = name ? named_sheet(workbook, *name, choices)
                               : likeliest_sheet(workbook, choices, passed_over);
    Sheet& sheet = worksheet.sheet;
    locate(sheet, path, sources, sink);
    report_doubts(worksheet, sink);
    if (!passed_over.empty()) {
      sink.report(codes::several_sheets, {sheet.file}, passed_over)
          .with_help("pick one with --sheet");
    }
    return std::move(sheet);
  } catch (const WorkbookError& error) {
    sink.report(error.code(), {sources.add(path, "", sink).id()}, error.what());
    return std::nullopt;
  }
}

} // namespace ppl::importer
