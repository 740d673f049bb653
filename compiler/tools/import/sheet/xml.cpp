#include "tools/import/sheet/xml.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/sheet/sheet.hpp"

#include <cstdint>

namespace ppl::importer {
namespace {

constexpr std::size_t escape_size = 7;

/// The UTF-16 unit of the escape that the text starts with, if any.
std::optional<std::uint16_t> escaped_unit(std::string_view text) {
  const bool shaped =
      text.size() >= escape_size && text.starts_with("_x") && text[escape_size - 1] == '_';
  return shaped ? parse_integer<std::uint16_t>(text.substr(2, 4), 16) : std::nullopt;
}

} // namespace

std::string_view local_name(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

Xml child(Xml parent, std::string_view name) {
  return parent.find_child([&](Xml node) { return local_name(node.name()) == name; });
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

std::string unescape(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::optional<std::uint16_t> unit = escaped_unit(text);
    const char32_t low = unit ? escaped_unit(text.substr(escape_size)).value_or(0) : 0;
    if (unit && (*unit & 0xF800U) != 0xD800) {
      append_utf8(result, *unit);
      text.remove_prefix(escape_size);
    } else if (unit && *unit < 0xDC00 && (low & 0xFC00U) == 0xDC00) {
      append_utf8(result, 0x10000 + ((*unit & 0x3FFU) << 10U) + (low & 0x3FFU));
      text.remove_prefix(2 * escape_size);
    } else {
      result += text.front();
      text.remove_prefix(1);
    }
  }
  return result;
}

bool strikes(Xml font) {
  const Xml strike = child(font, "strike");
  return strike && strike.attribute("val").as_bool(true);
}

RichText rich_text(Xml item) {
  RichText rich;
  const auto add = [&](Xml run) {
    const Xml font = child(run, "rPr");
    for (const Xml piece : child(run, "t").children()) { // CDATA splits text into pieces.
      rich.text += piece.value();
      if (!trimmed(piece.value()).empty()) {
        rich.has_struck_run |= strikes(font);
        rich.has_plain_run |= !font;
      }
    }
  };
  add(item);
  for (const Xml run : children(item, "r")) {
    add(run);
  }
  rich.text = tidy(unescape(rich.text));
  return rich;
}

} // namespace ppl::importer
