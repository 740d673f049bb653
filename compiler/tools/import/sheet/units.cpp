#include "tools/import/sheet/units.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/sheet/labels.hpp"

#include <array>
#include <cstdint>
#include <utility>

namespace ppl::importer {
namespace {

constexpr std::string_view piece_words =
    " pc pcs pce piece pieces part parts unit units item items each ea ";
constexpr std::string_view lot_words = " lot batch order job run setup ";
constexpr std::string_view currency_signs = " $ € £ ¥ ₹ ₽ ₩ ";
constexpr std::string_view currency_codes =
    " usd eur gbp jpy cny rmb inr chf cad aud nzd sek nok dkk pln czk huf mxn brl krw zar sgd ";

/// Their length depends on the shop, or they are too rare to trust.
constexpr std::string_view unread_units =
    " week weeks wk wks month months year years shift shifts tmu percent pct dozen doz ";

double count_in(std::string_view word) {
  if (word == "hundred" || word == "thousand") {
    return word == "hundred" ? 100 : 1000;
  }
  return parse_integer<std::uint32_t>(word).value_or(0);
}

/// `SETUPHOURS` is two words, and `1,000` is one.
void add_word(Words& words, std::string word) {
  if (word == "000" && !words.empty() && all_digits(words.back())) {
    words.back() += word;
    return;
  }
  for (const std::string_view unit : {"hours", "hrs", "minutes", "mins", "seconds", "secs"}) {
    if (word.size() > unit.size() + 1 && word.ends_with(unit) && minutes_in(word) == 0) {
      words.push_back(word.substr(0, word.size() - unit.size()));
      word = unit;
    }
  }
  if (!word.empty()) {
    words.push_back(std::move(word));
  }
}

class UnitReader {
public:
  explicit UnitReader(const Words& words) : words_{words} {}

  std::optional<Unit> read() {
    while (at_ < words_.size()) {
      if (!read_word(words_[at_++])) {
        return std::nullopt;
      }
    }
    if (unit_.counts_pieces && unit_.per_minutes == 0) { // As in `unit time` and `min each`.
      unit_.counts_pieces = false;
      unit_.per_pieces = unit_.per_pieces > 0 ? unit_.per_pieces : 1;
    }
    return unit_;
  }

private:
  [[nodiscard]] std::string_view next() const {
    return at_ < words_.size() ? std::string_view{words_[at_]} : "";
  }

  bool take(std::string_view list) {
    const bool found = is_among(next(), list);
    at_ += found ? 1 : 0;
    return found;
  }

  /// A thing may be said twice, but not in two ways.
  static bool set(double& target, double value) {
    const double old = std::exchange(target, value);
    return value > 0 && (old == 0 || old == value);
  }

  bool read_word(const std::string& word) {
    if (is_among(word, " per a an ")) {
      return read_divisor();
    }
    if (const double minutes = minutes_in(word); minutes > 0) {
      for (; take(" : "); ++at_) {
        unit_.is_clock = true;
        if (minutes_in(next()) == 0 || minutes_in(next()) >= minutes) {
          return false;
        }
      }
      return set(unit_.minutes, minutes);
    }
    if (is_among(word, " hourly uph pph ")) {
      unit_.counts_pieces |= word != "hourly";
      return set(unit_.per_minutes, 60);
    }
    if (is_among(word, currency_signs) || is_among(word, currency_codes)) {
      unit_.currency = ascii_upper(word);
    } else if (is_among(word, piece_words)) {
      unit_.counts_pieces = true;
    } else if (word == "fixed") {
      unit_.per_lot = true;
    } else {
      return word == "in";
    }
    return true;
  }

  bool read_divisor() {
    // In `hrs/C` and `hrs/M`, the letters are Roman numerals.
    if (unit_.minutes > 0 && is_among(next(), " c m k ")) {
      const double pieces = words_[at_++] == "c" ? 100 : 1000;
      take(piece_words);
      return set(unit_.per_pieces, pieces);
    }
    double count = count_in(next());
    at_ += count > 0 ? 1 : 0;
    count *= count > 0 && take(" k ") ? 1000 : 1;
    if (const double minutes = minutes_in(next());
        minutes > 0 && (count == 0 || unit_.counts_pieces)) {
      ++at_;
      return set(unit_.per_minutes, minutes * (count > 0 ? count : 1));
    }
    if (count == 0 && take(lot_words)) {
      unit_.per_lot = true;
      return true;
    }
    const bool names_piece = take(piece_words) || take(" cycle use op operation change ");
    return set(unit_.per_pieces, count == 0 && names_piece ? 1 : count);
  }

  const Words& words_;
  std::size_t at_ = 0;
  Unit unit_;
};

} // namespace

Unit Unit::within(const Unit& outer) const {
  Unit unit = has_time() ? *this : outer;
  const Unit& basis = per_pieces > 0 || per_lot || counts_pieces ? *this : outer;
  unit.per_pieces = basis.per_pieces;
  unit.per_lot = basis.per_lot;
  unit.currency = currency.empty() ? outer.currency : currency;
  return unit;
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t at = word.empty() ? std::string_view::npos : list.find(word, 1);
       at != std::string_view::npos; at = list.find(word, at + 1)) {
    if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) {
      return true;
    }
  }
  return false;
}

Words words_of(std::string_view text) {
  const auto is_lower = [](char32_t code) { return code >= U'a' && code <= U'z'; };
  const auto is_upper = [](char32_t code) { return code >= U'A' && code <= U'Z'; };
  const auto is_figure = [](char32_t code) { return code >= U'0' && code <= U'9'; };
  Words words;
  std::string word;
  char32_t last = 0;
  const std::string plain = half_width(text) + ' ';
  for (std::string_view rest = plain; !rest.empty();) {
    const auto [code, size, valid] = first_character(rest);
    const std::string_view bytes = rest.substr(0, size);
    rest.remove_prefix(size);
    const bool in_word = code != U'_' && (is_name_character(code) || is_combining_mark(code));
    if (!in_word || is_figure(code) != is_figure(last) || (is_upper(code) && is_lower(last))) {
      add_word(words, fold_case(std::exchange(word, "")));
    }
    if (in_word) {
      word += bytes;
    } else if (code == U'/' || code == U'#' || code == U'%') {
      words.emplace_back(code == U'/' ? "per" : (code == U'#' ? "no" : "percent"));
    } else if (is_among(bytes, currency_signs) ||
               (code == U':' && !words.empty() && minutes_in(words.back()) > 0 &&
                is_ascii_alphanumeric(rest.front()))) {
      words.emplace_back(bytes);
    }
    last = code;
  }
  return words;
}

double minutes_in(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, double>, 6> units{{
      {" m mm min mins minute minutes minuten minutos 分 分钟 мин ", 1},
      {" s ss sec secs second seconds sek 秒 сек ", 1.0 / 60},
      {" h hh hr hrs hour hours stunden heures horas 小时 ч ", 60},
      {" d day days ", 24 * 60},
      {" ms msec millis millisecond milliseconds ", 1.0 / 60'000},
      {" cmin centiminute centiminutes ", 0.01},
  }};
  for (const auto& [words, minutes] : units) {
    if (is_among(word, words)) {
      return minutes;
    }
  }
  return 0;
}

bool is_unit_word(std::string_view word) {
  return minutes_in(word) > 0 || all_digits(word) || is_among(word, " per in : hourly uph pph ") ||
         is_among(word, piece_words) || is_among(word, currency_signs) ||
         is_among(word, currency_codes) || is_among(word, unread_units);
}

std::optional<Unit> unit_of(const Words& words) {
  return UnitReader{words}.read();
}

std::optional<Unit> unit_in_cell(std::string_view text) {
  // Epicor's standard formats, then SAP's hours and days.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> codes{{{" hp ", "h"},
                                                                                {" mp ", "min"},
                                                                                {" ph ", "pcs/h"},
                                                                                {" pm ", "pcs/min"},
                                                                                {" std hur ", "h"},
                                                                                {" tag ", "d"}}};
  const std::string code = ascii_lower(text);
  for (const auto& [names, meaning] : codes) {
    text = is_among(code, names) ? meaning : text;
  }
  return unit_of(words_of(text));
}

} // namespace ppl::importer
