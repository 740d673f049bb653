#include "support/text.hpp"

#include "support/random.hpp"
#include "support/unicode.hpp"
#include "testing/catch.hpp"
#include "testing/trials.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>

namespace ppl {
namespace {

TEST_CASE("clipping counts cells, and bounds a run of accents") {
  CHECK(clip("abcd", 4) == "abcd");
  CHECK(clip("abcde", 4) == "abc…");
  CHECK(clip("孔孔", 4) == "孔孔");
  CHECK(clip("孔孔孔", 4) == "孔…");
  CHECK(clip("a\u0308\u0308\u0308\u0308", 3) == "a\u0308…");
}

TEST_CASE("a quoted name is short and safe to print") {
  CHECK(in_quotes("a\x1b\u2028\u200b\xff孔") == R"('a\x1b\u{2028}\u{200b}\xff孔')");
  CHECK(in_quotes(std::string(81, 'n')) == '\'' + std::string(79, 'n') + "…'");
}

TEST_CASE("words are joined and wrapped") {
  CHECK(join_with({"a"}, "or") == "a");
  CHECK(join_with({"a", "b", "c"}, "and") == "a, b and c");
  CHECK(wrapped(" one two\nthree unbreakable ", 9, 2) == "  one two\n  three\n  unbreakable\n");
  CHECK(with_commas(1'234'567) == "1,234,567");
  CHECK(capitalized("").empty());
}

TEST_CASE("percent-encoding keeps every byte") {
  CHECK(percent_encode("50%, a:b", ",") == "50%25%2C a:b");
  CHECK(percent_encode_path("/a b/ä-1.ppl") == "/a%20b/%C3%A4-1.ppl");
  CHECK(percent_decode("%c3%A4%zz%-1%4") == "ä%zz%-1%4");
}

TEST_CASE("a number is the whole text, and is read exactly") {
  CHECK(parse_double(".5") == 0.5);
  CHECK(parse_double("-2.E+3") == -2000.0);
  for (const char* text :
       {"", ".", "-", "+1", " 1", "1,5", "1.2.3", "1e", "1e+-2", "0x10", "inf", "nan", "1e999"}) {
    CHECK_FALSE(parse_double(text));
  }
  CHECK_FALSE(parse_integer<unsigned char>("256"));
  CHECK_FALSE(parse_integer<int>("1x"));
  Random random{1};
  for (auto trial = testing::trials(2000); trial > 0; --trial) {
    const auto value = std::bit_cast<double>(random.next());
    if (std::isnormal(value)) {
      REQUIRE(parse_double(fmt::format("{}", value)) == value);
    }
  }
}

} // namespace
} // namespace ppl

TEST_CASE("is_ascii sees a high byte at any place") {
  for (std::size_t size = 1; size < 20; ++size) {
    CHECK(ppl::is_ascii(std::string(size, '\x7F')));
    for (std::size_t place = 0; place < size; ++place) {
      CHECK_FALSE(ppl::is_ascii(std::string(size, 'a').replace(place, 1, "\x80")));
    }
  }
}
