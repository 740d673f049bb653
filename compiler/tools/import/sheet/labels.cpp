#include "tools/import/sheet/labels.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/literals.hpp"
#include "tools/import/sheet/sheet.hpp"
#include "tools/import/sheet/units.hpp"

#include <algorithm>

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
  const std::vector<std::string_view> pieces = pieces_of(text, U",;|\n，；、");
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
  constexpr std::size_t longest = 20;
  if (text.empty() || text.size() > longest || is_digit(text.front())) {
    return false;
  }
  std::string word = label_key(with_plain_signs(text));
  std::erase_if(word, [](char byte) {
    return std::string_view{" ./()"}.find(byte) != std::string_view::npos;
  });
  return (word.find_first_not_of('-') == std::string::npos && (text == "/" || !word.empty())) ||
         is_among(word, " none na nil null nan \\n notapplicable notool notrequired 无 なし ");
}

std::optional<bool> yes_or_no(std::string_view text) {
  const std::string word = fold_case(text);
  if (is_among(word, " 1 1.0 -1 x y yes t true ja wahr ✓ ")) {
    return true;
  }
  return is_among(word, " 0 0.0 n no f false nein falsch ") ? std::optional{false} : std::nullopt;
}

bool is_ditto(std::string_view text) {
  constexpr std::size_t longest = 16;
  if (text.size() > longest || starts_with_digit(text)) {
    return false;
  }
  std::string word = label_key(text);
  std::erase(word, ' ');
  return is_among(word,
                  " \" \"\" '' ,, ” “ „ ″ 〃 -\"- -,,- -//- ^ ↑ ditto do. -do- dito dto. idem same "
                  "sameasabove asabove 同上 ");
}

bool starts_with_digit(std::string_view text) {
  return !text.empty() && is_digit(text.front());
}

std::string half_width(std::string_view text) {
  if (is_ascii(text)) {
    return std::string{text};
  }
  std::string result;
  while (!text.empty()) {
    const auto [code, size, valid] = first_character(text);
    append_utf8(result, code >= U'！' && code <= U'～' ? code - U'！' + U'!' : code);
    text.remove_prefix(size);
  }
  return result;
}

std::string label_key(std::string_view label) {
  return is_ascii(label) ? ascii_lower(label)
                         : fold_case(syntax::normalize_name(half_width(label)));
}

std::string near_key(std::string_view label) {
  constexpr std::u32string_view look_alikes = U"авекмнорстхαβεκμορτχ";
  constexpr std::string_view latin = "abekmhopctxabekmoptx";
  const std::string text = label_key(label);
  std::string key;
  bool in_gap = false;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, size, valid] = first_character(rest);
    const bool is_sign = code == U'+' || (code == U'-' && (key.empty() || rest.size() == 1));
    const bool is_figure = is_digit(rest.front());
    const bool after_figure = !key.empty() && is_digit(key.back());
    rest.remove_prefix(size);
    if (code == U'_' || !(is_sign || is_name_character(code) || is_combining_mark(code))) {
      in_gap = true;
    } else if (code != U'0' || after_figure || !starts_with_digit(rest)) {
      key += in_gap && is_figure && after_figure ? "." : ""; // D6.8 is not D68.
      const std::size_t twin = look_alikes.find(code);
      append_utf8(key,
                  twin == std::u32string_view::npos ? code : static_cast<char32_t>(latin[twin]));
      in_gap = false;
    }
  }
  return key;
}

bool is_attribute(std::string_view item) {
  constexpr std::string_view attributes = " mm in inch per dia ø x deg degree fl flute flutes axis "
                                          "long short lg carbide hss cobalt coated "
                                          "solid tin tialn altin ball flat rough roughing finish "
                                          "finishing coarse fine left right lh rh "
                                          "cnc manual vertical horizontal small large ";
  return std::ranges::all_of(words_of(item), [&](const std::string& word) {
    return all_digits(word) || is_among(word, attributes);
  });
}

bool looks_like_list(std::string_view label) {
  const std::vector<std::string_view> words = pieces_of(label, U" ");
  const auto stem = [](std::string_view word) {
    return word.substr(0, word.find_first_of("0123456789"));
  };
  for (std::size_t index = 1; index < words.size(); ++index) {
    const std::string_view code = stem(words[index]);
    if ((index + 1 < words.size() && is_among(ascii_lower(words[index]), " or and & + oder ")) ||
        (!code.empty() && code != words[index] && code != words[index - 1] &&
         code == stem(words[index - 1]))) {
      return true;
    }
  }
  const std::vector<std::string_view> halves = pieces_of(label, U"/／\\+&");
  if (halves.size() < 2) {
    return false;
  }
  // Not a fraction such as 1/2, nor `w/` or `M/C`.
  const std::string_view left = halves[0].substr(halves[0].find_last_of(" -#") + 1);
  const bool is_fraction = all_digits(left) && left.size() <= 2 && starts_with_digit(halves[1]);
  return !is_fraction && !is_among(ascii_lower(left), " w m c ");
}

std::string with_detail(const std::string& first, const std::string& second) {
  if (first.empty() || second.empty() || first == second) {
    return first.empty() ? second : first;
  }
  return first + ": " + second;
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
