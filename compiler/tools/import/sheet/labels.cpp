#include "tools/import/sheet/labels.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/literals.hpp"

#include <algorithm>
#include <array>

namespace ppl::importer {
namespace {

/// Views of the text between the separators that are outside brackets.
std::vector<std::string_view> pieces_of(std::string_view text, std::u32string_view separators) {
  std::vector<std::string_view> pieces;
  const std::size_t last_bracket = text.rfind(')');
  std::size_t begin = 0;
  for (std::size_t at = 0; at <= text.size();) {
    if (at < text.size() && text[at] == '(' && last_bracket != std::string_view::npos &&
        at < last_bracket) {
      at = text.find(')', at);
    }
    const Character character =
        at == text.size() ? Character{separators.front(), 1} : first_character(text.substr(at));
    if (separators.find(character.code) != std::string_view::npos) {
      if (const std::string_view piece = trimmed(text.substr(begin, at - begin)); !piece.empty()) {
        pieces.push_back(piece);
      }
      begin = at + character.size;
    }
    at += character.size;
  }
  return pieces;
}

std::string with_plain_signs(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Character character = first_character(text);
    const bool dash = (character.code >= U'‐' && character.code <= U'—') ||
                      character.code == U'−' || character.code == U'－';
    append_utf8(result, dash ? U'-' : (character.code == U'＋' ? U'+' : character.code));
    text.remove_prefix(character.size);
  }
  return result;
}

/// Nothing unless the text is one axis with its sign.
std::vector<std::string> signed_directions(std::string_view text) {
  for (const std::string_view guard : {"'", "’", "‘", "="}) {
    text.remove_prefix(text.starts_with(guard) ? guard.size() : 0);
  }
  if (ascii_upper(text.substr(0, 3)) == "TAD" && text.size() > 4 &&
      (text.size() == 5 || !is_name_character(first_character(text.substr(3)).code))) {
    text = trimmed(text.substr(3));
  }
  std::string signs;
  for (const std::string_view sign : {"±", "+/-", "+", "-"}) {
    if (signs.empty() && (text.starts_with(sign) || text.ends_with(sign))) {
      signs = sign.size() == 1 ? sign : "+-";
      text = trimmed(text.starts_with(sign) ? text.substr(sign.size())
                                            : text.substr(0, text.size() - sign.size()));
    }
  }
  std::vector<std::string> directions;
  for (const char sign : syntax::is_name(text) ? signs : "") {
    directions.push_back(sign + (text.size() == 1 ? fold_case(text) : std::string{text}));
  }
  return directions;
}

} // namespace

std::vector<std::string> split_list(std::string_view text, const IsLabel& is_label) {
  constexpr std::size_t most_joined = 4;
  const std::vector<std::string_view> pieces = pieces_of(text, U",;\n，；、");
  std::vector<std::string> labels;
  for (std::size_t first = 0; first < pieces.size();) {
    const auto joined = [&](std::size_t count) {
      const std::string_view last = pieces[first + count - 1];
      return one_line(std::string{pieces[first].begin(), last.end()});
    };
    std::size_t count = std::min(most_joined, pieces.size() - first);
    while (count > 1 && !is_label(joined(count))) {
      --count;
    }
    labels.push_back(joined(count));
    first += count;
  }
  return labels;
}

bool has_decimal_comma(std::string_view text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos || comma == 0 ||
      text.find_first_of(",;", comma + 1) != std::string_view::npos || !is_digit(text[comma - 1])) {
    return false;
  }
  const std::string_view after = text.substr(comma + 1);
  const std::size_t places = std::min(after.find_first_not_of("0123456789"), after.size());
  const std::string_view rest = after.substr(places);
  const bool ends_number =
      rest.empty() || rest.starts_with(' ') || rest.starts_with("mm") || rest.starts_with('x');
  return places >= 1 && places <= 2 && ends_number &&
         !(all_digits(text.substr(0, comma)) && rest.empty());
}

std::vector<std::string> directions_in(std::string_view item) {
  const std::string text = with_plain_signs(item);
  std::vector<std::string> directions = signed_directions(text);
  if (!directions.empty()) {
    return directions;
  }
  for (const std::string_view piece : pieces_of(text, U" /|")) {
    const std::vector<std::string> more = signed_directions(piece);
    if (more.empty() && piece != "or") {
      return {text};
    }
    directions.insert(directions.end(), more.begin(), more.end());
  }
  return directions.empty() ? std::vector{text} : directions;
}

bool is_placeholder(std::string_view text) {
  constexpr std::array<std::string_view, 7> words{"-", "--", "/", "none", "n/a", "na", "nil"};
  return std::ranges::count(words, fold_case(with_plain_signs(text))) > 0;
}

std::string name_from(std::string_view label) {
  constexpr std::size_t longest = 48;
  const std::string plain = syntax::normalize_name(label);
  std::string name;
  std::string gap;
  for (std::string_view rest = plain; !rest.empty() && name.size() < longest;) {
    const Character character = first_character(rest);
    const std::string_view bytes = rest.substr(0, character.size);
    rest.remove_prefix(character.size);
    if (is_name_character(character.code) ||
        (is_combining_mark(character.code) && !name.empty() && gap.empty())) {
      if (!name.empty() && !gap.empty()) {
        name += gap == "-" || gap == "." ? gap : "_";
      }
      name += bytes;
      gap.clear();
    } else {
      gap += bytes;
    }
  }
  return to_nfc(name);
}

std::string Namer::claim(const std::string& label) {
  const std::string name = syntax::normalize_name(label);
  return syntax::is_name(name) && taken_.try_emplace(name, 1).second ? name : "";
}

std::string Namer::invent(std::string_view label) {
  std::string stem = name_from(label);
  if (!syntax::is_name(stem)) {
    stem = "item";
  }
  std::string name = stem;
  while (!taken_.try_emplace(name, 1).second) {
    name = stem + '_' + std::to_string(++taken_[stem]);
  }
  return name;
}

} // namespace ppl::importer
