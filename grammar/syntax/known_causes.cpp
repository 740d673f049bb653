// The syntax errors whose cause is plain from the text alone.
#include "diagnostics/codes.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/literals.hpp"
#include "syntax/parser.hpp"
#include "syntax/recovery.hpp"
#include "syntax/scanner.hpp"
#include "syntax/syntax_errors.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::syntax {
namespace {

constexpr auto npos = std::string_view::npos;

bool digit_at(std::string_view text, std::size_t at) {
  return at < text.size() && is_digit(text[at]);
}

/// All that the writer would see as one word, such as `-1,5mm`.
std::string_view number_at(const SourceFile& file, std::uint32_t offset) {
  Scanner scanner{file.text(), offset};
  std::uint32_t end = offset;
  for (Lexeme next = scanner.next(); next.begin == end; next = scanner.next()) {
    if (next.kind != LexemeKind::word && next.kind != LexemeKind::other &&
        !(next.kind == LexemeKind::comma && digit_at(file.text(), next.end))) {
      break;
    }
    end = next.end;
  }
  return file.text({file.id(), offset, end});
}

Diagnostic explain_comma(Span span, std::string_view text) {
  Diagnostic diagnostic =
      diagnose(codes::decimal_comma, span,
               fmt::format("{} has a comma, but numbers take a decimal point", in_quotes(text)));
  std::string pointed{text};
  std::ranges::replace(pointed, ',', '.');
  // `1,500` could be either, so it gets no fix.
  if (parse_number(pointed) && (text.size() - text.find(',') != 4 || text.starts_with('0'))) {
    return diagnostic.with_fix(fmt::format("write {}", pointed), {{span, pointed}},
                               FixSafety::guess);
  }
  return diagnostic.with_help("write decimals as 1.5, and thousands with no separator, as 1500");
}

std::optional<Diagnostic> explain_version(const SourceFile& file, Scope top, Lexeme number) {
  const bool is_plan = top == Scope::plan;
  const std::int64_t newest = is_plan ? plan_format_version : language_version;
  constexpr std::int64_t one = 1'000'000;
  const auto version = parse_number(number.text);
  if (!version || (*version % one == 0 && *version >= one && *version <= newest * one)) {
    return std::nullopt;
  }
  const Span span{file.id(), number.begin, number.end};
  const std::string_view what = is_plan ? "the plan format" : "the language";
  if (*version < newest * one) {
    return diagnose(codes::unsupported_version, span,
                    fmt::format("there is no version {} of {}", clip(number.text, 20), what));
  }
  return diagnose(
             codes::unsupported_version, span,
             fmt::format("this file is in version {} of {}, which is later than this ppl reads",
                         clip(number.text, 20), what))
      .with_help(fmt::format("this ppl reads version {}; install a newer one", newest));
}

} // namespace

bool looks_numeric(const SourceFile& file, std::uint32_t offset) {
  const std::string_view text = number_at(file, offset);
  if (text.empty() || text.starts_with('=') || text.starts_with(':')) {
    return false;
  }
  const Character first = first_character(text);
  return digit_at(text, 0) || (!is_name_character(first.code) && digit_at(text, first.size));
}

Diagnostic explain_number(const SourceFile& file, std::uint32_t offset) {
  const std::string_view text = number_at(file, offset);
  const Span span{file.id(), offset, static_cast<std::uint32_t>(offset + text.size())};
  const auto invalid = [&](std::string_view why) {
    return diagnose(codes::invalid_number, span, fmt::format("{} {}", in_quotes(text), why));
  };
  if (normalize_name(clip(text, 2)).starts_with('-')) {
    return invalid("is negative, but numbers are 0 or more");
  }
  if (text.find(',') != npos) {
    return explain_comma(span, text);
  }
  const bool plain = text.find_first_not_of("0123456789.") == npos &&
                     digit_at(text, text.size() - 1) && std::ranges::count(text, '.') <= 1;
  if (!plain) {
    return invalid("is not a number")
        .with_help("write plain digits, such as 40 or 0.5, with no sign, symbol or exponent");
  }
  if (!text.starts_with('.') && !parse_number(text.substr(0, text.find('.')))) {
    return invalid(fmt::format("is too large: the limit is {} digits", max_whole_digits));
  }
  return invalid("has more than six decimal places").with_help("round it to six");
}

Diagnostic explain_open_string(const SourceFile& file, Span string) {
  Diagnostic diagnostic =
      diagnose(codes::unterminated_string, string, "this string has no closing quote on its line");
  const std::string_view text = file.text(string);
  if (text.starts_with('"') ? text.find("”") != npos : text.find('"') != npos) {
    return diagnostic.with_help("a string ends only at the kind of quote that opened it");
  }
  if (text.find("\\\"") != npos) {
    return diagnostic.with_help(R"(\" is a quote inside the string; write \\ for a backslash)");
  }
  return diagnostic;
}

Diagnostic explain_comment(const SourceFile& file, Span comment) {
  const Span opener{comment.file, comment.begin, comment.begin + 2};
  Diagnostic diagnostic =
      diagnose(codes::foreign_comment, opener,
               fmt::format("a comment starts with '#', not '{}'", file.text(opener)));
  if (file.text(opener) == "//") {
    return diagnostic.with_fix("write '#'", {{opener, "#"}}, FixSafety::guess);
  }
  return diagnostic.with_help("start each line of the comment with '#'");
}

Diagnostic explain_unclosed(const SourceFile& file, std::span<const Token> tokens,
                            std::uint32_t offset) {
  const auto brace = std::ranges::find(tokens, TokenKind::open_brace, &Token::kind);
  const Span opener = brace == tokens.end() ? tokens.front().span : brace->span;
  if (const auto inner = find_outdented_block(file, tokens)) {
    return diagnose(codes::unbalanced_brace, *inner, "this '{' is never closed")
        .with_note(opener, "the next '}' is indented to close this block instead");
  }
  Diagnostic diagnostic = diagnose(codes::unbalanced_brace, opener, "this '{' is never closed");
  const Lexeme next = Scanner{file.text(), offset}.next();
  if (next.kind == LexemeKind::file_end) {
    return diagnostic.with_help("add a '}' where the block ends");
  }
  return diagnostic.with_note({file.id(), next.begin, next.end},
                              fmt::format("expected '}}' before this {}", in_quotes(next.text)));
}

std::optional<Diagnostic> explain_header(const SourceFile& file, Scope top) {
  Scanner scanner{file.text(), 0};
  const Lexeme first = scanner.next_statement();
  const Span span{file.id(), first.begin, first.end};
  if (first.text == (top == Scope::plan ? "plan" : "ppl")) {
    Lexeme number = scanner.next();
    number.text = number.text == "." ? number_at(file, number.begin) : number.text;
    number.end = number.begin + static_cast<std::uint32_t>(number.text.size());
    return explain_version(file, top, number);
  }
  if (top == Scope::part) {
    if (first.text != "plan") {
      return std::nullopt;
    }
    return diagnose(codes::wrong_file_kind, span, "this is a plan, but a part was expected")
        .with_help("check a plan with 'ppl verify PART PLAN'");
  }
  if (first.text.starts_with("<")) {
    return std::nullopt; // A merge conflict has its own message.
  }
  if (find_form(first.text, Scope::part) != nullptr &&
      find_form(first.text, Scope::plan) == nullptr) {
    return diagnose(codes::wrong_file_kind, span, "this is a part, but a plan was expected")
        .with_help("a plan starts with 'plan 1'; write one with 'ppl solve PART -o PLAN.plan'");
  }
  return diagnose(codes::wrong_file_kind, span, "a plan starts with the line 'plan 1'");
}

} // namespace ppl::syntax
