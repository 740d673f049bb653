#include "format/scramble.hpp"

#include "syntax/parser.hpp"
#include "syntax/token_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>

namespace ppl::testing {
namespace {

using syntax::TokenKind;

std::string pick(Random& random, std::initializer_list<const char*> choices) {
  return *(choices.begin() + random.below(choices.size()));
}

std::string random_operation(Random& random, std::size_t& count) {
  std::string text = fmt::format("operation o{} ", count++);
  text += pick(random, {"", R"("Ø20 # {")", R"("1\" \\ \d")", R"("a → b")"});
  text += pick(random, {" { machines VF-2", " { machines mills, 10"});
  text +=
      pick(random, {"; tools Fräser; directions +z", "; directions -a, +x; tools none, Fräser"});
  return text +
         pick(random, {" }\n", "; time 1.50 }\n", "; time 1; time 2 on VF-2 with Fräser }\n"});
}

/// What a shop says, with names that are also keywords and units.
std::string random_shop_text(Random& random) {
  std::string text = pick(random, {"tag lot, h\n", "tag lot, h; lot 50; currency \"€\"\n"});
  text += pick(random, {"machine s { rate 48/h; setup 15 min; load .5 s }\n",
                        "machine s { rate .8/min; info \"a\" \"b\"; note \"c\" }\n"});
  text += pick(random, {"fixture on on s reaches any\n", "fixture on \"jaws\" on s reaches +z {}\n",
                        "fixture on on s reaches +z { load 1 h; hides h }\n",
                        "fixture on on s reaches +z { until h, lot because \"gone\"; setup 2 }\n"});
  text += "defaults { machines s; tools none; directions +z }\n";
  text += "template extends { operation because { time 5 on s; prepare 1 h; wait 3 d } ";
  text += pick(random, {"}\n", "same setup }\n", "same setup because \"true\" }\n",
                        "same setup because because \"true\"; count 2 }\n"});
  return text + pick(random, {"feature min extends extends\n",
                              "feature min extends extends { count 3; fixtures on; tags lot }\n",
                              "feature min extends extends \"x\" { operation d { time 20 s } }\n"});
}

std::string paste(TokenKind kind, std::string text, Random& random) {
  if (kind == TokenKind::arrow) {
    return pick(random, {"->", "→", "–>"});
  }
  if (kind == TokenKind::string && random.below(2) == 0) {
    return "“" + std::string{syntax::inside_quotes(text)} + "”";
  }
  if (text == "+z" || text == "Fräser") {
    return text == "+z" ? pick(random, {"+z", "+Z"}) : pick(random, {"Fräser", "Fra\u0308ser"});
  }
  if (kind == TokenKind::name && text.find('-') != std::string::npos) {
    return text.replace(text.find('-'), 1, pick(random, {"-", "−", "–"}));
  }
  return text;
}

} // namespace

std::string random_part_text(Random& random) {
  std::string text = "ppl 1\ndirection -a\ngroup mills = VF-2\ntool Fräser { cost 3 }\n";
  text += pick(random, {"machine 10\n", "machine 10 {}\n", "machine 10 { cost 1; setup 2 }\n"});
  text += pick(random, {"machine VF-2 { rate 2 }\n", "machine VF-2 { fixture f reaches any }\n"});
  text += pick(random, {"", "costs {}\n", "costs { setup 5; machine_change 10 -> VF-2 7 }\n"});
  text += random.chance(0.5) ? random_shop_text(random) : "";
  std::size_t count = 0;
  text += random_operation(random, count);
  for (std::size_t feature = 1 + random.below(3); feature > 0; --feature) {
    text += fmt::format("feature f{} {{ {}\n", feature, pick(random, {"", "unordered"}));
    text += random_operation(random, count);
    for (std::size_t route = random.below(3); route > 0; --route) {
      text += fmt::format("route r{} {{ {} }}\n", route, random_operation(random, count));
    }
    text += "}\n";
  }
  text += pick(random, {"hard o0 -> *\n", "soft f1 -> o0 penalty 4 because \"thin\"\n",
                        "hard o0 -> f1, f1 because \"\"\n"});
  return text + pick(random, {"scenario other\n", "scenario other { weights { tool 0 } }\n",
                              "scenario other { unavailable 10; soft o1 -> o0 penalty 1 }\n"});
}

std::string random_plan_text(Random& random) {
  std::string text =
      "plan 1\n" + pick(random, {"", "scenario s\ncost 2.5\n", "unavailable a, b\n", "lot 50\n"});
  for (std::size_t setup = random.below(4); setup > 0; --setup) {
    text += pick(random, {"setup VF-2 +z {", "setup 10 top {"});
    for (std::size_t step = random.below(4); step > 0; --step) {
      text += pick(random, {"setup Fräser\n", "o1 none\n", "cost 10\n"});
    }
    text += "}\n";
  }
  return text;
}

std::string scramble(const std::string& text, Random& random, bool remarks) {
  SourceManager sources;
  DiagnosticSink sink;
  const SourceFile& file = sources.add("text", text, sink);
  const syntax::TreeBase tree = syntax::is_plan(file)
                                    ? syntax::TreeBase{syntax::parse_plan(file, sink)}
                                    : syntax::TreeBase{syntax::parse_part(file, sink)};
  const auto line_break = [&] {
    return remarks ? pick(random, {"\n", "\n", "\n", "\n\n", "\n \n\n\t", " # a; }\n", "#\n",
                                   "\n# “b  \n\n  # c\n", " # allow: x\n", "\n# allow: y\n"})
                   : pick(random, {"\n", " \n\t"});
  };
  std::string result;
  TokenKind previous = TokenKind::open_brace;
  for (const syntax::Token& token : tree.tokens) {
    const bool starts = std::ranges::count(tree.statements, token.span.begin, &Span::begin) > 0;
    const bool may_break = previous == TokenKind::comma || previous == TokenKind::arrow ||
                           token.kind == TokenKind::open_brace ||
                           token.kind == TokenKind::close_brace;
    if (starts) {
      result += pick(random, {"", "", ";"});
      result += random.below(2) == 0 ? line_break() : "; ";
    } else if (may_break) {
      result += random.below(4) == 0 ? line_break() : "";
    } else if (token.kind == TokenKind::unit || token.kind == TokenKind::slash) {
      result += pick(random, {"", " ", "\u00A0 "});
    } else if (token.kind != TokenKind::comma) {
      result += pick(random, {" ", "   ", "\t", "\u00A0"});
    }
    result += paste(token.kind, std::string{file.text(token.span)}, random);
    previous = token.kind;
  }
  return random.below(2) == 0 ? result + line_break() : result;
}

} // namespace ppl::testing
