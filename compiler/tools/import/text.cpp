#include "tools/import/text.hpp"

#include "source/unicode.hpp"

#include <algorithm>

namespace ppl::importer {

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  return "'" + clip(text, longest) + "'";
}

std::string ascii_upper(std::string_view text) {
  std::string result{text};
  for (char& byte : result) {
    if (byte >= 'a' && byte <= 'z') {
      byte = static_cast<char>(byte - 'a' + 'A');
    }
  }
  return result;
}

std::string one_line(std::string text) {
  std::ranges::replace(text, '\n', ' ');
  return text;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \n"), text.size()));
  return text.substr(0, text.find_last_not_of(" \n") + 1);
}

bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

} // namespace ppl::importer
