#include "format/scramble.hpp"
#include "ppl/compile.hpp"
#include "syntax/parser.hpp"
#include "testing/catch.hpp"
#include "testing/trials.hpp"
#include "tools/format/format.hpp"

#include <fmt/format.h>

#include <algorithm>

using namespace ppl;
using format::format_text;
using syntax::TokenKind;

namespace {

template <class Check>
void for_random_files(Check check) {
  for (std::uint64_t seed = 0; seed < testing::trials(400); ++seed) {
    Random random{seed};
    const std::string plain =
        seed % 4 == 0 ? testing::random_plan_text(random) : testing::random_part_text(random);
    const std::string text = testing::scramble(plain, random, true);
    INFO("seed " << seed << ":\n" << text);
    check(text, plain, random);
  }
}

/// Each comment with the number of words before it and whether it ends their line, each blank line
/// between two statements, and the statement of each allow.
std::vector<std::string> remarks_in(const std::string& text) {
  SourceManager sources;
  DiagnosticSink sink;
  const SourceFile& file = sources.add("text", text, sink);
  const syntax::TreeBase tree = syntax::is_plan(file)
                                    ? syntax::TreeBase{syntax::parse_plan(file, sink)}
                                    : syntax::TreeBase{syntax::parse_part(file, sink)};
  std::vector<std::string> remarks;
  std::size_t words = 0;
  const syntax::Token* previous = nullptr;
  for (const syntax::Token& token : tree.tokens) {
    const auto lines_down =
        previous == nullptr ? 1 : file.line_of(token.span.begin) - file.line_of(previous->span.end);
    if (token.kind == TokenKind::comment) {
      const std::string_view comment = file.text(token.span);
      remarks.push_back(fmt::format("{} {} {}", words, lines_down == 0,
                                    comment.substr(0, comment.find_last_not_of(' ') + 1)));
    } else if (token.kind != TokenKind::open_brace && token.kind != TokenKind::close_brace) {
      if (lines_down > 1 && previous->kind != TokenKind::open_brace &&
          std::ranges::count(tree.statements, token.span.begin, &Span::begin) > 0) {
        remarks.push_back(fmt::format("{} blank", words));
      }
      ++words;
    }
    previous = &token;
  }
  for (const syntax::Allow& allow : tree.allows) {
    remarks.push_back(fmt::format("allow {}", std::ranges::find(tree.statements, allow.statement) -
                                                  tree.statements.begin()));
  }
  return remarks;
}

std::string meaning_of(const std::string& text, bool is_plan) {
  if (!is_plan) {
    return to_json(compile_text(text).model.value()) +
           to_json(compile_text(text, {.scenario = "other"}).model.value());
  }
  SourceManager sources;
  DiagnosticSink sink;
  const syntax::PlanTree plan = syntax::parse_plan(sources.add("a.plan", text, sink), sink);
  std::string meaning = fmt::format("{} {} {}", plan.scenario.value_or(syntax::Name{}).text,
                                    plan.lot.value_or(syntax::Number{}).micros,
                                    plan.cost.value_or(syntax::Number{}).micros);
  for (const syntax::Name& name : plan.unavailable) {
    meaning += fmt::format(" !{}", name.text);
  }
  for (const syntax::PlanSetup& setup : plan.setups) {
    meaning += fmt::format(" {} {}:", setup.machine.text,
                           setup.setup.text == "+Z" ? "+z" : setup.setup.text);
    for (const syntax::PlanStep& step : setup.steps) {
      meaning += fmt::format(" {} {}", step.operation.text, step.tool.text);
    }
  }
  return meaning;
}

} // namespace

TEST_CASE("formatting settles in one pass") {
  for_random_files([](const std::string& text, const std::string&, Random&) {
    const std::string once = format_text(text);
    REQUIRE(format_text(once) == once);
  });
}

TEST_CASE("formatting keeps every comment and blank line where it stood") {
  for_random_files([](const std::string& text, const std::string&, Random&) {
    REQUIRE(remarks_in(format_text(text)) == remarks_in(text));
  });
}

TEST_CASE("formatting never changes the meaning") {
  for_random_files([](const std::string& text, const std::string& plain, Random&) {
    const bool is_plan = plain.starts_with("plan");
    REQUIRE(meaning_of(format_text(text), is_plan) == meaning_of(text, is_plan));
  });
}

TEST_CASE("there is one layout, however a file was typed") {
  for_random_files([](const std::string&, const std::string& plain, Random& random) {
    const auto layout = [&] { return format_text(testing::scramble(plain, random, false)); };
    const auto without_escapes = [](std::string text) {
      std::erase(text, '\\'); // A curly string is escaped afresh.
      return text;
    };
    REQUIRE(without_escapes(layout()) == without_escapes(layout()));
  });
}

TEST_CASE("a longer value changes nothing but itself") {
  const std::string longer(200, 'x');
  const auto part = [](const std::string& tool) {
    return "operation a { machines m; tools " + tool + "; directions +z }\ntool b { cost 1 }\n";
  };
  CHECK(format_text(part("t")) == part("t"));
  CHECK(format_text(part(longer)) == part(longer));
}
