#include "tools/import/sheet/title_block.hpp"

#include "model/limits.hpp"
#include "support/text.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace ppl::importer {
namespace {

struct TitleBlock {
  std::string part;
  std::string description;
  std::optional<Lot> lot;
  const Cell* lot_caption = nullptr;
};

void report_ignored_lot(const Cell& caption, const std::string& cause, const Columns& columns) {
  columns.sink()
      .report(codes::ignored_column, caption.span,
              fmt::format("row {}: the lot is ignored, as {}", caption.row, cause))
      .with_help(
          "give it once, in digits, above the part's steps; or add a 'lot' line to the part");
}

/// What the words before a cell's colon stand for, if that is something which no column gives.
Field caption_field(const Cell& cell, const Columns& columns) {
  if (columns.layout() != Layout::routing || starts_with_digit(cell.text)) {
    return Field::ignored;
  }
  const Title title = read_title(std::string_view{cell.text}.substr(0, cell.text.find(':')));
  // `Material` is as a rule the stock.
  const bool names_part = (title.field == Field::part || title.field == Field::part_description) &&
                          title.tier < 2 && columns[Field::part] == nullptr;
  const bool is_lot = (title.field == Field::lot || is_among(title.key, " qty quantity ")) &&
                      columns[Field::lot] == nullptr;
  return names_part ? title.field : (is_lot ? Field::lot : Field::ignored);
}

/// What follows the colon, or else the next cell, unless that is a caption too.
std::string caption_value(const Row& row, std::size_t index) {
  const std::string_view text = row[index].text;
  const std::size_t colon = text.find(':');
  if (colon != std::string_view::npos && colon + 1 < text.size()) {
    return one_line(std::string{trimmed(text.substr(colon + 1))});
  }
  if (index + 1 == row.size() || row[index + 1].text.find(':') != std::string::npos) {
    return "";
  }
  // With no colon, the captions may stand side by side, over their values.
  const Cell& next = row[index + 1];
  const bool is_value = colon != std::string_view::npos ||
                        (std::ranges::any_of(next.text, is_digit) ||
                         (row.size() == 2 && read_title(next.text).field == Field::ignored));
  return is_value ? one_line(next.text) : "";
}

std::optional<Lot> caption_lot(const Cell& cell, const std::string& value, const Columns& columns) {
  const std::size_t space = std::min(value.find(' '), value.size());
  const auto pieces = parse_integer<std::int64_t>(value.substr(0, space));
  if (!pieces || *pieces < 1 || *pieces > static_cast<std::int64_t>(limits::lot) ||
      (space < value.size() && !is_among(joined(words_of(value.substr(space)), ""),
                                         " pc pcs piece pieces ea each off nos unit units "))) {
    report_ignored_lot(cell, in_quotes(value) + " is not a plain number of pieces", columns);
    return std::nullopt;
  }
  if (words_of(cell.text.substr(0, cell.text.find(':'))) == Words{"lot"}) {
    columns.sink()
        .report(
            codes::doubtful_label, cell.span,
            fmt::format("row {}: {} is read as the lot's size, not its number", cell.row, *pieces))
        .with_help("call it 'Lot size' or 'Lot no.'");
  }
  return Lot{*pieces};
}

void read_captions(const Row& row, const Columns& columns, TitleBlock& block) {
  for (std::size_t index = 0; index < row.size(); ++index) {
    const Field field = caption_field(row[index], columns);
    const std::string value = field == Field::ignored ? "" : caption_value(row, index);
    if (value.empty() || is_placeholder(value)) {
      continue;
    }
    if (field == Field::lot) {
      const std::optional<Lot> lot = caption_lot(row[index], value, columns);
      if (!block.lot) {
        block.lot = lot;
        block.lot_caption = &row[index];
      } else if (lot && lot != block.lot) {
        report_ignored_lot(row[index], "another is given before it", columns);
      }
    } else if (field == Field::part && block.part.empty()) {
      block.part = value;
    } else {
      block.description = value;
    }
  }
}

} // namespace

bool starts_title_block(const Row& row, const Columns& columns) {
  return row.front().text.find(':') != std::string::npos &&
         caption_field(row.front(), columns) != Field::ignored;
}

std::vector<PartRows> apply_title_blocks(const std::vector<PartRows>& parts, const Sheet& sheet,
                                         const Rows& body, const Columns& columns) {
  std::vector<TitleBlock> blocks(1);
  std::vector<std::size_t> block_of(sheet.rows.size());
  TitleBlock next;
  auto step = body.begin();
  for (std::size_t index = 0; index < sheet.rows.size(); ++index) {
    const Row& row = sheet.rows[index];
    if (step == body.end() || &row != *step) {
      if (index < columns.header_index() || starts_title_block(row, columns)) {
        read_captions(row, columns, next);
      }
      continue;
    }
    ++step;
    if (next.part.empty()) {
      next.part = std::exchange(next.description, "");
    }
    if (!next.part.empty() || next.lot) {
      next.part = next.part.empty() ? blocks.back().part : next.part;
      blocks.push_back(std::exchange(next, {}));
    }
    block_of[index] = blocks.size() - 1;
  }
  if (next.lot && next.lot != blocks.back().lot) {
    report_ignored_lot(*next.lot_caption, "no step follows it", columns);
  }

  std::vector<PartRows> named;
  for (const PartRows& part : parts) {
    std::map<std::string, std::size_t> places;
    for (const Row* row : part.rows) {
      TitleBlock& block = blocks[block_of[static_cast<std::size_t>(row - sheet.rows.data())]];
      const auto [place, added] = places.emplace(block.part, named.size());
      if (added) {
        const std::string_view gap = block.part.empty() || part.label.empty() ? "" : " ";
        named.push_back({fmt::format("{}{}{}", block.part, gap, part.label),
                         part.description.empty() ? block.description : part.description});
      }
      PartRows& owner = named[place->second];
      owner.rows.push_back(row);
      owner.lot = owner.lot ? owner.lot : block.lot;
      if (block.lot && block.lot != owner.lot && block.lot_caption != nullptr) {
        report_ignored_lot(*std::exchange(block.lot_caption, nullptr), "another is given before it",
                           columns);
      }
    }
  }
  return named;
}

const Cell* unit_remark(const Sheet& sheet, const Rows& body, const Columns& columns) {
  const auto is_unit = [](const std::string& word) {
    return is_among(word, " hours hrs seconds secs sec ");
  };
  for (const Row& row : sheet.rows) {
    if (std::ranges::binary_search(body, &row) || same_texts(row, columns.header())) {
      continue;
    }
    for (const Cell& cell : row) {
      if (std::ranges::any_of(words_of(cell.text), is_unit)) {
        return &cell;
      }
    }
  }
  return nullptr;
}

} // namespace ppl::importer
