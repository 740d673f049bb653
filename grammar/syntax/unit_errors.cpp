// Numbers with a unit that the language lacks, or with one where none belongs.
#include "diagnostics/codes.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/literals.hpp"
#include "syntax/syntax_errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace ppl::syntax {
namespace {

/// `m` is left out, as it could be metres.
Unit unit_meant_by(std::string_view word) {
  using enum Unit;
  constexpr auto spellings = std::to_array<std::pair<std::string_view, Unit>>({{"sec", second},
                                                                               {"second", second},
                                                                               {"minute", minute},
                                                                               {"hr", hour},
                                                                               {"hour", hour},
                                                                               {"day", day}});
  std::string lower = ascii_lower(word);
  if (lower.size() > 2 && lower.ends_with('s')) {
    lower.pop_back();
  }
  const auto* found =
      std::ranges::find(spellings, lower, &std::pair<std::string_view, Unit>::first);
  return found != spellings.end() ? found->second : parse_unit(lower);
}

/// A number and the word after it, as in `5 mins`, `48/hr` and `48 per hour`.
struct Measure {
  Span span;
  std::string_view figure;
  bool is_per = false;
  std::string_view word;
};

std::optional<Measure> measure_at(const SourceFile& file, std::uint32_t offset) {
  std::string_view rest = file.text().substr(offset);
  const auto take = [&](std::string_view bytes) {
    const std::string_view taken = rest.substr(0, rest.find_first_not_of(bytes));
    rest.remove_prefix(taken.size());
    return taken;
  };
  Measure measure{.figure = take("0123456789.")};
  take(" \t");
  measure.is_per = rest.starts_with('/') || rest.starts_with("per ");
  rest.remove_prefix(rest.starts_with("per ") ? 3 : std::size_t{measure.is_per});
  take(" \t");
  measure.word = take("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (!parse_number(measure.figure) || measure.word.empty() ||
      (!rest.empty() && is_name_character(first_character(rest).code))) {
    return std::nullopt;
  }
  measure.span = {file.id(), offset, static_cast<std::uint32_t>(file.text().size() - rest.size())};
  return measure;
}

Diagnostic offering(Diagnostic diagnostic, const std::string& text, bool is_certain) {
  diagnostic.with_fix("write " + in_quotes(text), {{diagnostic.span, text}},
                      is_certain ? FixSafety::keeps_meaning : FixSafety::guess);
  return diagnostic;
}

Diagnostic explain_rate(const Measure& measure, Unit meant, const std::string& written) {
  Diagnostic diagnostic = diagnose(codes::unknown_unit, measure.span, written + " is not a rate");
  if (meant == Unit::minute || meant == Unit::hour) {
    return offering(std::move(diagnostic), fmt::format("{}/{}", measure.figure, to_string(meant)),
                    measure.is_per);
  }
  return diagnostic.with_help("a rate is for a minute or an hour: '0.8/min' or '48/h'");
}

Diagnostic explain_duration(const Measure& measure, Unit meant, const std::string& written) {
  Diagnostic diagnostic =
      diagnose(codes::unknown_unit, measure.span,
               measure.is_per ? written + " is not a duration"
                              : "unknown unit of time " + in_quotes(measure.word));
  if (meant != Unit::none && !measure.is_per) {
    // In `time 2 D`, the letter could be a tool.
    return offering(std::move(diagnostic), fmt::format("{} {}", measure.figure, to_string(meant)),
                    measure.word.size() > 1);
  }
  return diagnostic.with_help("the units are s, min, h and d; money is a bare number");
}

} // namespace

std::optional<Diagnostic> explain_unit(const SourceFile& file, const StatementForm& form,
                                       std::uint32_t offset, bool may_be_clause) {
  const std::optional<Measure> measure = measure_at(file, offset);
  if (!measure) {
    return std::nullopt;
  }
  const Unit meant = unit_meant_by(measure->word);
  if (meant == Unit::none && (may_be_clause || is_inner_word(measure->word))) {
    return std::nullopt;
  }
  const std::string written = in_quotes(file.text(measure->span));
  if (form.keyword == Keyword::rate) {
    return meant == Unit::none && !measure->is_per
               ? std::nullopt
               : std::optional{explain_rate(*measure, meant, written)};
  }
  if (form.takes_duration()) {
    return explain_duration(*measure, meant, written);
  }
  if (meant == Unit::none) {
    return std::nullopt;
  }
  const bool is_money = !form.scopes.has(Scope::weights) && form.keyword != Keyword::lot &&
                        form.keyword != Keyword::count;
  return diagnose(codes::misplaced_unit, measure->span,
                  fmt::format("{} is a {}, but {} goes here", written,
                              measure->is_per ? "rate" : "duration",
                              is_money ? "only money" : "a bare number"))
      .with_help(!is_money ? ""
                 : measure->is_per
                     ? "a price for time is a machine's or a tool's 'rate'"
                     : "of the prices, only 'setup', 'load' and 'tool_change' may be durations");
}

std::optional<Diagnostic> explain_pieces(const SourceFile& file, std::string_view keyword,
                                         const Number& number) {
  if (number.micros % 1'000'000 == 0 && number.whole() >= 1 && number.whole() <= max_pieces) {
    return std::nullopt;
  }
  return diagnose(codes::invalid_number, number.span,
                  fmt::format("a {} is a whole number from 1 to {}, not {}", keyword,
                              with_commas(max_pieces), in_quotes(file.text(number.span))));
}

} // namespace ppl::syntax
