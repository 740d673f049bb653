#include "tools/import/sheet/workbook.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/codes.hpp"

#include <fmt/format.h>
#include <pugixml.hpp>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>

namespace ppl::importer {
namespace {

using Xml = pugi::xml_node;

constexpr std::size_t last_row = 1'048'576;
constexpr std::size_t last_column = 16'383;

[[noreturn]] void fail(const std::string& message) {
  throw WorkbookError{codes::unreadable_workbook, message};
}

/// Writers differ in the prefixes that they give to namespaces.
std::string_view local_name(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

std::vector<Xml> children(Xml parent, std::string_view name) {
  std::vector<Xml> found;
  for (const Xml node : parent.children()) {
    if (local_name(node.name()) == name) {
      found.push_back(node);
    }
  }
  return found;
}

Xml child(Xml parent, std::string_view name) {
  return parent.find_child([&](Xml node) { return local_name(node.name()) == name; });
}

/// Resolves escapes such as `_x000D_`.
std::string unescape(std::string_view text) {
  constexpr std::size_t length = 7;
  std::string result;
  while (!text.empty()) {
    const bool shaped = text.size() >= length && text.starts_with("_x") && text[length - 1] == '_';
    const auto code = shaped ? parse_integer<std::uint16_t>(text.substr(2, 4), 16) : std::nullopt;
    if (code && (*code < 0xD800 || *code > 0xDFFF)) {
      append_utf8(result, *code);
      text.remove_prefix(length);
    } else {
      result += text.front();
      text.remove_prefix(1);
    }
  }
  return result;
}

/// Plain text or formatted runs, without any phonetic guide.
std::string string_of(Xml item) {
  std::string text = child(item, "t").text().get();
  for (const Xml run : children(item, "r")) {
    text += child(run, "t").text().get();
  }
  return tidy(unescape(text));
}

/// A row and a column.
using Address = std::pair<std::size_t, std::size_t>;

Address address_of(std::string_view reference) {
  const std::size_t letters =
      std::min(reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), reference.size());
  const auto row = parse_integer<std::size_t>(reference.substr(letters));
  if (letters == 0 || letters > 3 || !row) {
    fail("the workbook is damaged: it has a cell at " + in_quotes(reference));
  }
  std::size_t column = 0;
  for (const char letter : reference.substr(0, letters)) {
    column = column * 26 + static_cast<std::size_t>(letter - 'A' + 1);
  }
  return {*row, column - 1};
}

/// Gives each row of a merged range the value at its top. Rows that hold nothing else stay empty.
template <class Spend>
void fill_merged(Xml ranges, std::map<std::size_t, std::map<std::size_t, Cell>>& rows,
                 Spend spend) {
  for (const Xml range : children(ranges, "mergeCell")) {
    const std::string_view reference = range.attribute("ref").value();
    const auto [top, column] = address_of(reference.substr(0, reference.find(':')));
    const std::size_t bottom = address_of(reference.substr(reference.find(':') + 1)).first;
    auto row = rows.find(top);
    if (row == rows.end() || !row->second.contains(column)) {
      continue;
    }
    Cell copy = row->second.at(column);
    copy.from_above = true;
    for (++row; row != rows.end() && row->first <= bottom; ++row) {
      spend(copy);
      copy.row = row->first;
      row->second.insert_or_assign(column, copy);
    }
  }
}

} // namespace

Workbook::Workbook(std::string_view bytes) : archive_{bytes, max_unpacked_bytes} {
  const std::vector<Link> top = links_of("");
  const auto main = std::ranges::find(top, "officeDocument", &Link::type);
  const pugi::xml_document document = main == top.end() ? pugi::xml_document{} : load(main->member);
  const Xml book = child(document, "workbook");
  if (!book) {
    fail("this archive is no .xlsx workbook; save the sheet as .xlsx or CSV");
  }
  from_1904_ = child(book, "workbookPr").attribute("date1904").as_bool();
  std::map<std::string, std::string, std::less<>> worksheets;
  for (const Link& link : links_of(main->member)) {
    if (link.type == "sharedStrings") {
      read_strings(link.member);
    } else if (link.type == "styles") {
      read_styles(link.member);
    } else if (link.type == "worksheet") {
      worksheets.emplace(link.id, link.member);
    }
  }
  for (const Xml sheet : children(child(book, "sheets"), "sheet")) {
    const auto id = sheet.find_attribute(
        [](pugi::xml_attribute attribute) { return local_name(attribute.name()) == "id"; });
    if (const auto found = worksheets.find(id.value()); found != worksheets.end()) {
      sheets_.push_back(
          {tidy(unescape(sheet.attribute("name").value())), found->second,
           std::string_view{sheet.attribute("state").as_string("visible")} == "visible"});
      worksheets.erase(found);
    }
  }
  if (sheets_.empty()) {
    fail("the workbook has no sheets");
  }
}

pugi::xml_document Workbook::load(const std::string& member) {
  const std::optional<std::string> content = archive_.read(member);
  pugi::xml_document document;
  if (!content || !document.load_buffer(content->data(), content->size(),
                                        pugi::parse_default | pugi::parse_ws_pcdata_single)) {
    fail(
        fmt::format("this is no whole .xlsx workbook: its {} is {}; save the sheet as .xlsx or CSV",
                    in_quotes(member), content ? "not XML" : "missing"));
  }
  return document;
}

std::vector<Workbook::Link> Workbook::links_of(const std::string& member) {
  const std::filesystem::path path = member;
  const pugi::xml_document document =
      load((path.parent_path() / "_rels" / path.filename()).string() + ".rels");
  std::vector<Link> links;
  for (const Xml link : children(document.document_element(), "Relationship")) {
    const std::string type = link.attribute("Type").value();
    const auto target = path.parent_path() / link.attribute("Target").value();
    links.push_back({link.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                     target.lexically_normal().relative_path().string()});
  }
  return links;
}

void Workbook::read_strings(const std::string& member) {
  const pugi::xml_document document = load(member);
  for (const Xml item : children(document.document_element(), "si")) {
    strings_.push_back(string_of(item));
  }
}

void Workbook::read_styles(const std::string& member) {
  const pugi::xml_document document = load(member);
  std::map<unsigned, std::string_view> custom;
  for (const Xml format : children(child(document.document_element(), "numFmts"), "numFmt")) {
    custom.emplace(format.attribute("numFmtId").as_uint(), format.attribute("formatCode").value());
  }
  constexpr std::size_t most_styles = 65'536; // Excel's own limit.
  for (const Xml style : children(child(document.document_element(), "cellXfs"), "xf")) {
    const unsigned id = style.attribute("numFmtId").as_uint();
    if (styles_.size() < most_styles) {
      styles_.push_back(
          parse_number_format(custom.contains(id) ? custom.at(id) : built_in_format(id)));
    }
  }
}

void Workbook::read_value(Xml node, Cell& cell) const {
  const std::string_view type = node.attribute("t").as_string("n");
  const std::string_view value = child(node, "v").text().get();
  const std::optional<double> number = parse_double(value);
  if (type == "inlineStr") {
    cell.text = string_of(child(node, "is"));
  } else if (value.empty()) {
    cell.is_error = child(node, "f") && (type != "str" || !child(node, "v"));
    cell.text = cell.is_error ? tidy(std::string{"="} + child(node, "f").text().get()) : "";
  } else if (type == "s") {
    const std::size_t index = parse_integer<std::size_t>(value).value_or(strings_.size());
    if (index >= strings_.size()) {
      fail(fmt::format("the workbook is damaged: the text of cell {}{} is missing",
                       column_letters(cell.column), cell.row));
    }
    cell.text = strings_[index];
  } else if (type == "b") {
    cell.text = value == "0" ? "FALSE" : "TRUE";
  } else if (type == "n" && number) {
    const std::size_t style = node.attribute("s").as_uint();
    const NumberFormat format = style < styles_.size() ? styles_[style] : NumberFormat{};
    cell.text = tidy(show_number(*number, format, from_1904_));
    cell.is_date = format.kind == NumberFormat::Kind::date;
    cell.number = number;
  } else {
    cell.text = tidy(unescape(value));
    cell.is_error = type == "e";
    cell.is_date = type == "d";
  }
}

// One shared string can fill many cells, so their text counts as unpacked size too.
void Workbook::spend(const Cell& cell) {
  text_bytes_ += cell.text.size() + 3;
  if (++cells_ > max_cells || text_bytes_ + last_row > max_unpacked_bytes) {
    throw WorkbookError{codes::import_too_large,
                        fmt::format("the workbook is past the limit of {} cells, or {} MB of text",
                                    max_cells, max_unpacked_bytes >> 20U)};
  }
}

Sheet Workbook::read(const SheetEntry& entry) {
  const pugi::xml_document document = load(entry.member);
  std::map<std::size_t, std::map<std::size_t, Cell>> rows;
  std::size_t row_number = 0;
  for (const Xml row : children(child(document.document_element(), "sheetData"), "row")) {
    row_number = row.attribute("r").as_ullong(row_number + 1);
    std::size_t column = 0;
    for (const Xml node : children(row, "c")) {
      const pugi::xml_attribute reference = node.attribute("r");
      Cell cell{row_number, reference ? address_of(reference.value()).second : column};
      column = cell.column + 1;
      if (cell.row == 0 || cell.row > last_row || cell.column > last_column) {
        fail("the workbook is damaged: it has a cell outside the sheet");
      }
      read_value(node, cell);
      if (!cell.text.empty()) {
        spend(cell);
        rows[row_number].insert_or_assign(column - 1, std::move(cell));
      }
    }
  }
  fill_merged(child(document.document_element(), "mergeCells"), rows,
              [this](const Cell& cell) { spend(cell); });
  Sheet sheet;
  for (auto& [number, cells] : rows) {
    Row& row = sheet.rows.emplace_back();
    for (auto& [column, cell] : cells) {
      row.push_back(std::move(cell));
    }
  }
  return sheet;
}

} // namespace ppl::importer
