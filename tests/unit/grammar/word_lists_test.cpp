// Makes the lists of keywords that other programs read, and checks the committed copies.
#include "syntax/keywords.hpp"
#include "testing/catch.hpp"
#include "testing/files.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>
#include <fstream>
#include <string>
#include <vector>

namespace ppl::syntax {
namespace {

/// What follows a word, as far as an editor cares.
enum class Highlight : std::uint8_t { plain, number, declaration, path };

using Words = std::vector<std::string>;

/// `gap` stands between the words of `same setup`.
Words keywords(Highlight wanted, const std::string& gap) {
  const std::vector<Highlight> highlights{
#define PPL_STATEMENT(keyword, highlight, ...) Highlight::highlight,
#include "syntax/statements.def"
  };
  Words words;
  std::size_t next = 0; // A keyword's first row comes in the order of the enum.
  for (const StatementForm& form : statement_forms()) {
    if (form.keyword != static_cast<Keyword>(next)) {
      continue;
    }
    if (highlights[next++] == wanted) {
      std::string& word = words.emplace_back();
      for (const char letter : form.fixed_words()) {
        word += letter == ' ' ? gap : std::string{letter};
      }
    }
  }
  return words;
}

Words clauses(Highlight wanted) {
  Words words;
#define PPL_CLAUSE(word, highlight)                                                                \
  if (Highlight::highlight == wanted && is_inner_word(#word)) {                                    \
    words.emplace_back(#word);                                                                     \
  }
#include "syntax/statements.def"
  return words;
}

class WordFile {
public:
  explicit WordFile(const std::string& relative)
      : path_{testing::project_path(relative)}, committed_{testing::read_text(path_)} {}

  /// Replaces what stands between the next `opener` and `closer`, so calls go in the file's order.
  void fill(const std::string& opener, const std::string& list, const std::string& closer) {
    skip_past(opener);
    text_.replace(at_, text_.find(closer, at_) - at_, list);
  }

  void skip_past(const std::string& landmark) {
    INFO(path_ << " should hold " << landmark);
    at_ = text_.find(landmark, at_);
    REQUIRE(at_ != std::string::npos);
    at_ += landmark.size();
  }

  void check() const {
    if (text_ != committed_ && std::getenv("PPL_RENEW") != nullptr) {
      std::ofstream{path_, std::ios::binary} << text_;
    }
    INFO(path_ << " is stale. To renew it: PPL_RENEW=1 build/bin/test_grammar");
    CHECK((testing::read_text(path_) == text_));
  }

private:
  std::string path_;
  std::string committed_;
  std::string text_ = committed_;
  std::size_t at_ = 0;
};

using enum Highlight;

TEST_CASE("Vim's word lists follow the table") {
  WordFile file{"grammar/editors/vim/syntax/ppl.vim"};
  const auto fill = [&](const std::string& variable, const Words& words) {
    file.fill("let s:" + variable + " = '", fmt::to_string(fmt::join(words, R"(\|)")), "'");
  };
  const std::string gap = R"(\s\+)";
  fill("plain", keywords(plain, gap));
  fill("numbered", keywords(number, gap));
  fill("declaring", keywords(declaration, gap));
  fill("importing", keywords(path, gap));
  fill("clauses", clauses(plain));
  fill("numbered_clauses", clauses(number));
  file.check();
}

TEST_CASE("TextMate's word lists follow the table") {
  WordFile file{"grammar/editors/vscode/syntaxes/ppl.tmLanguage.json"};
  const auto fill = [&](const std::string& landmark, const char* opener, const Words& words) {
    file.skip_past(landmark);
    file.fill(opener, fmt::to_string(fmt::join(words, "|")), ")");
  };
  const std::string gap = R"(\\s+)";
  fill(R"("import": {)", "s*(", keywords(path, gap));
  fill(R"("setting": {)", "s*(", keywords(number, gap));
  fill(R"("declaration": {)", "s*(", keywords(declaration, gap));
  fill(R"("statement": {)", "s*(", keywords(plain, gap));
  fill(R"("clause": {)", "s+(", clauses(number));
  fill(R"("match")", "s+(", clauses(plain));
  file.check();
}

TEST_CASE("the fuzzers' dictionary follows the table") {
  std::string lines;
  for (const Highlight highlight : {plain, number, declaration, path}) {
    for (const Words& words : {keywords(highlight, " "), clauses(highlight)}) {
      for (const std::string& word : words) {
        lines += '"' + word + " \"\n";
      }
    }
  }
  WordFile file{"tests/fuzz/words.dict"};
  file.fill("statements.def.\n", lines, "\n#");
  file.check();
}

} // namespace
} // namespace ppl::syntax
