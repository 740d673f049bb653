// A sheet whose rows are machines or tools becomes a shop file.
#include "resolve/part.hpp"
#include "support/sort.hpp"
#include "support/text.hpp"
#include "syntax/literals.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

namespace ppl::importer {
namespace {

struct ShopItem : Labelled {
  bool is_tool = false;
  std::vector<std::string> statements;
  Places tools; ///< The only ones that fit a machine.
};

struct ShopGroup : Labelled {
  std::vector<std::size_t> members;
};

class ShopReader {
public:
  ShopReader(const Columns& columns, const frontend::Part* shop)
      : columns_{columns}, shop_{shop}, resources_{columns, shop}, prices_{columns},
        names_{*columns[columns[Field::machines] != nullptr ? Field::machines : Field::tools]},
        in_order_{columns.all()} {
    stable_sort_by(in_order_, [](const Column* column) {
      constexpr std::array first{Field::cost, Field::rate, Field::setup, Field::load,
                                 Field::tool_change};
      return SortKey{
          static_cast<std::uint32_t>(std::ranges::find(first, column->field) - first.begin()), 0};
    });
  }

  std::string read(const Rows& rows) {
    // A faulty unit in a title would be reported again in every row.
    for (std::size_t index = columns_.sink().has_errors() ? rows.size() : 0;
         index < rows.size() && !columns_.sink().full(); ++index) {
      read_row(*rows[index]);
    }
    prices_.report_bare_numbers();
    give_names();
    return text();
  }

private:
  [[nodiscard]] bool is_tool(const Row& row) const {
    const Cell* type = columns_.cell(row, Field::type);
    return type == nullptr ? names_.field == Field::tools : ascii_lower(type->text) == "tool";
  }

  void read_row(const Row& row) {
    const Cell* cell = names_.in(row);
    if (cell == nullptr || name_from(cell->text).empty() || is_placeholder(cell->text)) {
      columns_.report(codes::blank_cell, Columns::blank(row, names_), "the row has no name")
          .with_help("name it, or remove the row if it is a total or a remark");
      return;
    }
    ShopItem item{{one_line(cell->text)}, is_tool(row)};
    check_new(*cell, item.label);
    for (const Column* column : in_order_) {
      const Cell* value = column->in(row);
      if (value != nullptr && column != &names_ && !is_placeholder(value->text)) {
        read_cell(row, *column, *value, item);
      }
    }
    if (const Column* rates = columns_[Field::rate];
        rates != nullptr && !item.is_tool && !columns_.sink().has_errors() &&
        std::ranges::none_of(item.statements,
                             [](const std::string& text) { return text.starts_with("rate "); })) {
      columns_
          .report(codes::missing_amount, Columns::blank(row, *rates),
                  in_quotes(item.label) + " has no rate, so its time costs nothing")
          .with_help("give the rate, or write 0");
    }
    items_.push_back(std::move(item));
  }

  void check_new(const Cell& cell, const std::string& label) {
    const std::string name = syntax::normalize_name(label);
    if (const auto [first, added] = rows_.emplace(name, cell.row); !added) {
      columns_
          .report(codes::repeated_resource, cell,
                  fmt::format("{} is already in row {}", in_quotes(label), first->second))
          .with_help("a sheet with no column for steps or times is read as a list of machines or "
                     "tools, one to a row");
    } else if (shop_ != nullptr && shop_->symbols.find(frontend::Namespace::resources, name)) {
      columns_.report(codes::repeated_resource, cell,
                      in_quotes(label) + " is already in the shop file");
    } else if (const auto [twin, is_new] = near_.emplace(near_key(label), items_.size()); !is_new) {
      columns_.report(codes::doubtful_label, cell,
                      fmt::format("{} and {} are nearly the same, but are read as two",
                                  in_quotes(label), in_quotes(items_[twin->second].label)));
    }
  }

  void read_cell(const Row& row, const Column& column, const Cell& cell, ShopItem& item) {
    const Field field = column.field;
    const std::string text = one_line(cell.text);
    if (field == Field::description || field == Field::machine_description ||
        field == Field::tool_description) {
      item.description = with_detail(item.description, text == item.label ? "" : text);
    } else if (field == Field::info || field == Field::note) {
      item.statements.push_back(remark(column, cell));
    } else if (field == Field::group) {
      const std::size_t place =
          group_places_.emplace((item.is_tool ? "t" : "m") + text, groups_.size()).first->second;
      groups_.resize(std::max(groups_.size(), place + 1), {{text}});
      groups_[place].members.push_back(items_.size());
    } else if (item.is_tool && (field == Field::tools || field == Field::setup ||
                                field == Field::load || field == Field::tool_change)) {
      columns_.report(codes::bad_cell, cell, "only a machine can have this");
    } else if (field == Field::tools && !is_among(ascii_lower(text), " any all ")) {
      item.tools = resources_.read(cell, ResourceKind::tool);
    } else if (const std::string price = is_amount(field) ? prices_.read(row, field) : "";
               !price.empty()) {
      item.statements.push_back(fmt::format(
          "{} {}", field == Field::tool_change ? "tool_change" : kind_name(field), price));
    }
  }

  void give_names() {
    Namer namer;
    for (const Resource& resource : resources_.all()) {
      namer.reserve(resource.name);
    }
    std::map<std::string, std::size_t> tools;
    for (std::size_t index = 0; index < items_.size(); ++index) {
      items_[index].name = namer.claim(items_[index].label);
      if (items_[index].is_tool) {
        tools.emplace(items_[index].label, index);
      }
    }
    // A tool that a machine lists needs a declaration too, unless it has a row.
    for (const Resource& resource : resources_.all()) {
      const std::size_t index =
          resource.is_new ? tools.emplace(resource.label, items_.size()).first->second : 0;
      if (resource.is_new && index == items_.size()) {
        items_.push_back({{resource.label, namer.claim(resource.label)}, true});
      }
      tool_items_.push_back(index);
    }
    for (ShopItem& item : items_) {
      item.name = item.name.empty() ? namer.invent(item.label) : item.name;
    }
    std::erase_if(groups_, [&](const ShopGroup& group) {
      return group.members.size() == 1 && items_[group.members.front()].label == group.label;
    });
    for (ShopGroup& group : groups_) {
      group.name = namer.invent(group.label);
    }
  }

  [[nodiscard]] std::string text() const {
    std::array<std::string, 3> paragraphs; // Machines, tools and groups.
    for (const ShopItem& item : items_) {
      std::vector<std::string> statements = item.statements;
      std::vector<std::string> tools;
      for (const std::size_t place : item.tools) {
        const Resource& tool = resources_.all()[place];
        tools.push_back(tool.is_new ? items_[tool_items_[place]].name : tool.name);
      }
      if (!tools.empty()) {
        statements.push_back("tools " + joined(tools));
      }
      paragraphs[item.is_tool ? 1 : 0] +=
          item.declaration(item.is_tool ? "tool" : "machine", statements);
    }
    for (const ShopGroup& group : groups_) {
      std::vector<std::string> names;
      names.reserve(group.members.size());
      for (const std::size_t member : group.members) {
        names.push_back(items_[member].name);
      }
      paragraphs[2] += fmt::format("group {} = {}\n", group.name, joined(names));
    }
    std::string result =
        prices_.currency().empty() ? "" : "\ncurrency " + syntax::quote(prices_.currency()) + '\n';
    if (columns_[Field::cost] != nullptr) {
      result +=
          "\n# A cost is charged for each operation on each piece. It is not a purchase price.\n";
    }
    for (const std::string& lines : paragraphs) {
      result += lines.empty() ? "" : '\n' + lines;
    }
    return result;
  }

  const Columns& columns_;
  const frontend::Part* shop_;
  Resources resources_;
  PriceReader prices_;
  const Column& names_;
  std::vector<const Column*> in_order_; ///< As a declaration states them.
  std::vector<ShopItem> items_;
  std::vector<ShopGroup> groups_;
  std::vector<std::size_t> tool_items_; ///< For each new one of `resources_`.
  std::map<std::string, std::size_t> rows_;
  std::map<std::string, std::size_t> near_;
  std::map<std::string, std::size_t> group_places_;
};

} // namespace

std::string shop_text(const Rows& rows, const Columns& columns, const frontend::Part* shop) {
  return ShopReader{columns, shop}.read(rows);
}

} // namespace ppl::importer
