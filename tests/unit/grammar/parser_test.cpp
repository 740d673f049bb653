#include "diagnostics/text_renderer.hpp"
#include "syntax/expectation.hpp"
#include "syntax/literals.hpp"
#include "syntax/parser.hpp"
#include "testing/catch.hpp"

using namespace ppl;
using namespace ppl::syntax;

namespace {

struct Parsed {
  explicit Parsed(std::string text)
      : tree{parse_part(sources.add("a.ppl", std::move(text), sink), sink)} {}

  /// Such as "2:unexpected-text 5:decimal-comma ".
  [[nodiscard]] std::string errors() const {
    std::string all;
    for (const Diagnostic& error : sink.diagnostics()) {
      all += std::to_string(sources.position(error.span).line) + ':';
      all.append(error.code->name).append(" ");
    }
    return all;
  }

  SourceManager sources;
  DiagnosticSink sink;
  PartTree tree;
};

std::string joined(const Names& names) {
  std::string text;
  for (const Name& name : names) {
    text.append(text.empty() ? "" : " ").append(name.text);
  }
  return text;
}

} // namespace

TEST_CASE("names, numbers and strings follow the text rules") {
  for (const char* name : {"mo8", "10", "VF-2", "D6.8", "Fräser_3", "孔", "छेद", "_"}) {
    CHECK(is_name(name));
  }
  for (const char* text : {"", "a--b", "a-", "-a", ".a", "a b", " a", "1/2", "\u0308a", "a→b"}) {
    CHECK_FALSE(is_name(text));
  }
  CHECK(parse_number(".5") == 500'000);
  CHECK(parse_number("2.5") == 2'500'000);
  CHECK(parse_number("999999999999.999999") == 999'999'999'999'999'999);
  for (const char* text : {"", "1.", ".", "-1", "1e3", "0.1234567", "1000000000000"}) {
    CHECK_FALSE(parse_number(text));
  }
  const Parsed parsed{"part " + quote("a\"b\\") + "\npart \"c\\d\"\nimport \"x\\\\y\\\""};
  CHECK(parsed.tree.titles.at(0).value.text == "a\"b\\");
  CHECK(parsed.tree.titles.at(1).value.text == "c\\d");
  CHECK(parsed.tree.imports.at(0).value.text == "x\\\\y\\");
}

TEST_CASE("pasted text reads as it was meant, except inside strings") {
  const Parsed parsed{"soft\u00A0VF–2 → Fra\u0308ser –> c because “a \"→\" b”\n"
                      "direction −a\npart \"“x”\""};
  REQUIRE(parsed.errors().empty());
  const Rule& rule = parsed.tree.conditions.rules.at(0);
  CHECK(joined(rule.lists.at(0)) == "VF-2");
  CHECK(joined(rule.lists.at(1)) == "Fräser");
  CHECK(joined(rule.lists.at(2)) == "c");
  CHECK(rule.because->text == "a \"→\" b");
  CHECK(joined(parsed.tree.directions.at(0).names) == "-a");
  CHECK(parsed.tree.titles.at(0).value.text == "“x”");
}

TEST_CASE("keywords are names wherever a name may stand") {
  const Parsed parsed{"feature setup { operation on { time 1 on on with with } }\n"
                      "same setup setup, because because \"x\"\n"
                      "scenario extends extends extends\n"
                      "costs { machine_change 10; machine_change 1->2.5 3 }"};
  REQUIRE(parsed.errors().empty());
  CHECK(joined(parsed.tree.conditions.rules.at(0).lists.at(0)) == "setup because");
  CHECK(parsed.tree.scenarios.at(0).extends->text == "extends");
  CHECK(parsed.tree.conditions.costs.at(0).value.micros == 10'000'000);
  CHECK(parsed.tree.conditions.transfers.at(0).to.text == "2.5");
}

TEST_CASE("a statement goes on after a comma or arrow, and before a brace") {
  const Parsed parsed{"hard a, # one\n\n b ->\n *\nmachine m # two\n\n{ cost 1 } tool t"};
  REQUIRE(parsed.errors().empty());
  CHECK(joined(parsed.tree.conditions.rules.at(0).lists.at(0)) == "a b");
  CHECK(parsed.sources.text(parsed.tree.machines.at(0).span) == "machine m # two\n\n{ cost 1 }");
  CHECK(parsed.tree.tools.size() == 1);
}

TEST_CASE("one fault gives one error, and the declarations after it survive") {
  const auto [text, errors] = GENERATE(table<std::string, std::string>({
      {"machine m { cost 1,5; rate x }", "1:decimal-comma 1:unexpected-text "},
      {"machine m \"mill {\n  cost 1\n}", "1:unterminated-string "},
      {"machine m\n  cost 1\n  rate 2\n}", "1:unbalanced-brace "},
      {"machine m cost 1 }", "1:unbalanced-brace "},
      {"feature f {\n  operation a {\n    time 1\n}", "2:unbalanced-brace "},
      {"feature f {\n  operation a { time 1\n  operation b\n}", "2:unbalanced-brace "},
      {"feature f {\n  operation a\nfeature g\n}", "1:unbalanced-brace 4:unbalanced-brace "},
      {"weights { setup 1\nmachine m { cost 1 }", "1:unbalanced-brace "},
      {"featur f {\n  operation a { time 1 }\n}", "1:unknown-statement "},
      {"feature f {\n  hard a -> b\n}", "2:misplaced-statement "},
      {"hard a\n  -> b\n  -> c", "1:unexpected-text "},
      {"group g = a b,\n  c", "1:unexpected-text "},
      {"/* a {\n b */", "1:foreign-comment "},
      {"group g = a, // }\n  b", "1:foreign-comment "},
      {"}", "1:unbalanced-brace "},
  }));
  const Parsed parsed{text + "\ntool last { cost 1 }\n"};
  INFO(text);
  CHECK(parsed.errors() == errors);
  REQUIRE(parsed.tree.tools.size() == 1);
  CHECK_FALSE(parsed.tree.tools[0].damaged);
}

TEST_CASE("a declaration with an error keeps its name") {
  const Parsed parsed{"machine m { cost x }\ngroup g a\nfeature f f { operation a }"};
  CHECK(parsed.tree.machines.at(0).damaged);
  CHECK(parsed.tree.groups.at(0).damaged);
  CHECK(std::get<Feature>(parsed.tree.features.at(0)).members.size() == 1);
}

TEST_CASE("an allow belongs to the statement that it ends or precedes") {
  const Parsed parsed{"# allow: a, b-c for now\n\n# remark\ntool t\n"
                      "tool u; tool v { cost 1 } #allow:d\n"
                      "tool w { # allow: e\n rate 2 # allow: f\n # allow: g\n}"};
  std::vector<std::string> found;
  for (const Allow& allow : parsed.tree.allows) {
    found.push_back(joined(allow.codes) + ": ");
    found.back() +=
        allow.statement.has_place() ? parsed.sources.text(allow.statement).substr(0, 6) : "none";
  }
  CHECK(found == std::vector<std::string>{"a b-c: tool t", "d: tool v", "e: tool w", "f: rate 2",
                                          "g: none"});
}

TEST_CASE("the table of statements and the grammar agree") {
  const std::vector<std::pair<Scope, std::string>> openings{
      {Scope::part, ""},
      {Scope::machine, "machine m {"},
      {Scope::fixture, "machine m { fixture f reaches +z {"},
      {Scope::defaults, "defaults {"},
      {Scope::template_, "template t {"},
      {Scope::tool, "tool t {"},
      {Scope::costs, "costs {"},
      {Scope::weights, "weights {"},
      {Scope::feature, "feature f {"},
      {Scope::route, "feature f { route r {"},
      {Scope::operation, "operation o {"},
      {Scope::scenario, "scenario s {"},
      {Scope::plan, "plan 1;"},
  };
  for (const auto& [scope, opening] : openings) {
    const Scope top = scope == Scope::plan ? Scope::plan : Scope::part;
    CHECK(expected_after(opening, top).value().scope == scope);
    for (const StatementForm& form : statement_forms()) {
      const std::string_view word = form.word;
      const std::string text = opening + std::string{word} + ' ';
      INFO(text);
      const auto next = expected_after(text, top);
      CHECK((next && next->scope == scope) == (find_form(word, scope) != nullptr));
    }
  }
}

TEST_CASE("an error in a list that never ends is still found") {
  std::string text = "group g = a";
  for (int count = 0; count < 50'000; ++count) {
    text += ",\na";
  }
  CHECK(Parsed{text + " b"}.errors() == "50001:unexpected-text ");
}
