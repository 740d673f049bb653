// The XML of a workbook, whose writers differ in the prefixes that they give to namespaces.
#pragma once

#include "tools/import/sheet/worksheet.hpp"

#include <pugixml.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace ppl::importer {

using Xml = pugi::xml_node;

[[nodiscard]] std::string_view local_name(std::string_view name);
[[nodiscard]] Xml child(Xml parent, std::string_view name);
[[nodiscard]] std::vector<Xml> children(Xml parent, std::string_view name);

/// Resolves escapes such as `_x000D_`.
[[nodiscard]] std::string unescape(std::string_view text);

/// Whether a font, or the properties of a run of text, strike it through.
[[nodiscard]] bool strikes(Xml font);

/// From a shared or an inline string.
[[nodiscard]] RichText rich_text(Xml item);

} // namespace ppl::importer
