#include "diagnostics/codes.hpp"
#include "diagnostics/edits.hpp"
#include "diagnostics/text_renderer.hpp"
#include "source/file_reader.hpp"
#include "source/spelling.hpp"
#include "support/unicode.hpp"
#include "testing/catch.hpp"
#include "testing/files.hpp"

#include <array>
#include <filesystem>

using namespace ppl;
using namespace std::string_literals;

TEST_CASE("every way to save a text reads alike, and is written back the same") {
  const std::string text = "tool Fräser “Maß”\n# €\n";
  for (const TextForm base :
       {TextForm{}, TextForm{Encoding::utf8, true}, TextForm{Encoding::utf16_little, true},
        TextForm{Encoding::utf16_big, true}, TextForm{Encoding::windows_1252}}) {
    for (const LineEnd end : {LineEnd::lf, LineEnd::crlf, LineEnd::cr}) {
      const std::string saved =
          base.encoding == Encoding::windows_1252 ? to_windows_1252(text).value() : text;
      const std::string bytes = encode(saved, {base.encoding, base.byte_order_mark, end});
      const DecodedText decoded = decode(bytes);
      CHECK(decoded.text == text);
      CHECK(decoded.first_guess.has_value() == (base.encoding == Encoding::windows_1252));
      CHECK(encode(SourceFile{FileId{1}, "", decoded}.as_saved(), decoded.form) == bytes);
    }
  }
  CHECK(decode("\xFF\xFE\x3D\xD8\x29\xDD\r\0\n\0"s).text == "🔩\n");
  CHECK(decode("\x93Ma\xDF\x94").text == "“Maß”");
}

TEST_CASE("a stray byte in UTF-8 does not garble the rest") {
  const DecodedText decoded = decode("Fräser \xD8");
  CHECK(decoded.text == "Fräser Ø");
  CHECK(decoded.first_guess == 8);
}

TEST_CASE("any bytes that are guessed at are written back as they were") {
  const std::array pieces{"a",    " ",    "\xC3\xA4", "\xD0\x96", "\xE3\x82\xB0",
                          "\x81", "\x96", "\xA0",     "\xDF",     "\xE4"};
  for (std::size_t digits = 0; digits < 10'000; ++digits) {
    std::string bytes;
    for (std::size_t rest = digits; rest > 0; rest /= pieces.size()) {
      bytes += pieces[rest % pieces.size()];
    }
    const SourceFile file{FileId{1}, "", decode(bytes)};
    REQUIRE(encode(file.as_saved(), file.form()) == bytes);
  }
}

TEST_CASE("binary data and broken UTF-16 are no text") {
  for (const std::string& bytes : {"PK\3\4\0"s, "p\0p\0"s, "\xFF\xFEp"s, "\xFF\xFE\x3D\xD8"s}) {
    CHECK_FALSE(decode(bytes).problem.empty());
  }
}

TEST_CASE("the disk reader takes regular files within the limit") {
  testing::TemporaryFolder folder;
  const DiskReader disk;
  const std::string path = folder.write("a.ppl", "ppl 1");
  std::filesystem::create_symlink(path, folder.path() + "/b.ppl");
  CHECK(disk.read(path).bytes == "ppl 1");
  CHECK(disk.read(folder.path() + "/b.ppl").identity == disk.read(path).identity);
  CHECK(disk.read(folder.path() + "/c.ppl").status == ReadStatus::missing);
  CHECK(disk.read(folder.path()).problem == "it is a folder");
  CHECK(disk.read("/dev/zero").status == ReadStatus::not_a_file);
  std::filesystem::resize_file(path, max_source_bytes + 1);
  CHECK(disk.read(path).problem == "it is larger than the limit of 64 MB");
}

TEST_CASE("the nearest word is one that a slip could give") {
  const std::vector<std::string_view> words{"drill", "ream", "Fräser"};
  CHECK(nearest_word("dirll", words) == "drill");
  CHECK(nearest_word("FRÄSER", words) == "Fräser");
  CHECK_FALSE(nearest_word("tap", words));
}

TEST_CASE("NFC orders and composes accents") {
  CHECK(to_nfc("a\u0308") == "ä");
  CHECK(to_nfc("s\u0307\u0323") == "\u1E69");
}

TEST_CASE("the caret stands under its word after wide and control characters") {
  SourceManager sources;
  DiagnosticSink sink;
  const SourceFile& file = sources.add("a.ppl", "\n孔\x1b word", sink);
  sink.report(codes::unexpected_text, {file.id(), 6, 10}, "bad \u202E").with_label("here");
  CHECK(render_text(sink, sources) == "a.ppl:2:4: error: bad \\u{202e} [unexpected-text]\n"
                                      "  2 | 孔\\x1b word\n"
                                      "    |        ^^^^ here\n\n");
}

TEST_CASE("long lines and long lists of errors are cut") {
  SourceManager sources;
  DiagnosticSink sink{2};
  const SourceFile& file = sources.add("a.ppl", std::string(100'000, 'x'), sink);
  for (int count = 0; count < 5; ++count) {
    sink.report(codes::unexpected_text, {file.id(), 50'000, 90'000}, "bad");
  }
  const std::string text = render_text(sink, sources);
  CHECK(text.size() < 800);
  CHECK_THAT(text, ContainsSubstring("a.ppl:1:50001:") && ContainsSubstring("3 more"));
}

TEST_CASE("removing a statement takes its line only if nothing else is on it") {
  SourceManager sources;
  DiagnosticSink sink;
  const SourceFile& file = sources.add("a.ppl", "  a\nb; c\nd # note\n", sink);
  const auto remove = [&](std::uint32_t at) {
    return remove_statement(file, {file.id(), at, at + 1});
  };
  CHECK(apply_edits(file, {remove(9), remove(2), remove(4), remove(2)}) == "c\n# note\n");
}
