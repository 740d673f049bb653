#include "import/text.hpp"

#include "source/unicode.hpp"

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

} // namespace ppl::importer
