#include "tools/import/sheet/titles.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/sheet/labels.hpp"
#include "tools/import/sheet/sheet.hpp"
#include "tools/import/sheet/vocabulary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <stdexcept>
#include <vector>

namespace ppl::importer {
namespace {

std::optional<std::size_t> tier_in(std::string_view key, std::string_view keys) {
  if (!is_among(key, keys)) {
    return std::nullopt;
  }
  return std::ranges::count(keys.substr(0, keys.find(fmt::format(" {} ", key))), '|');
}

std::string key_of(const Words& words) {
  std::string key = joined(words, "");
  const bool plural = key.ends_with('s') && !is_among(key, " pos basis timebasis ") &&
                      !key.ends_with("process") && !key.ends_with("status");
  key.resize(key.size() - (plural ? 1 : 0));
  return key;
}

struct TitleWords {
  Words outside;
  Words bracketed;
  bool has_filler = false;
  bool says_alternative = false;
};

TitleWords split_title(std::string_view text) {
  constexpr std::size_t longest = 100;
  std::string plain = half_width(clip(text, longest));
  // Odoo writes paths, such as `operation_ids/workcenter_id/id`.
  for (const std::string_view head : {"operations/", "operation_ids/"}) {
    plain.erase(0, ascii_lower(plain).starts_with(head) ? head.size() : 0);
  }
  for (const std::string_view tail : {"/id", ":id", "/.id", "/name", "/external id"}) {
    plain.resize(plain.size() - (ascii_lower(plain).ends_with(tail) ? tail.size() : 0));
  }
  std::array<std::string, 2> parts;
  bool in_brackets = false;
  for (const char byte : plain) {
    in_brackets = byte == '(' || byte == '[' || in_brackets;
    parts[in_brackets ? 1 : 0] += byte;
    in_brackets = in_brackets && byte != ')' && byte != ']';
  }
  TitleWords words{words_of(parts[0]), words_of(parts[1])};
  const auto take = [&](std::string_view list) {
    return std::erase_if(words.outside, [&](const auto& word) { return is_among(word, list); }) > 0;
  };
  words.says_alternative = take(" alt alternate alternates alternative alternatives secondary ");
  words.has_filler = take(fillers) || words.says_alternative;
  take(" of primary preferred main ");
  // ERPNext puts the name of the table after each title.
  std::erase_if(words.bracketed, [](const auto& word) {
    return is_among(word, " operation operations bom approx optional decimal estimated ");
  });
  return words;
}

bool find_key(Title& title, bool amounts_only) {
  for (const Vocabulary& entry : vocabulary) {
    if (const auto tier = amounts_only && !is_amount(entry.field)
                              ? std::nullopt
                              : tier_in(title.key, entry.keys)) {
      title.field = entry.field;
      title.tier = *tier;
      return true;
    }
  }
  return false;
}

bool find_subject(Title& title) {
  struct Ending {
    std::string_view text;
    Field Subject::* field;
    TitleForm form = TitleForm::bare;
  };
  constexpr std::array<Ending, 14> endings{{{"", &Subject::bare},
                                            {"no", &Subject::numbered, TitleForm::number},
                                            {"nr", &Subject::numbered, TitleForm::number},
                                            {"num", &Subject::numbered, TitleForm::number},
                                            {"number", &Subject::numbered, TitleForm::number},
                                            {"code", &Subject::numbered, TitleForm::code},
                                            {"ref", &Subject::numbered, TitleForm::code},
                                            {"id", &Subject::numbered, TitleForm::id},
                                            {"list", &Subject::bare},
                                            {"option", &Subject::bare},
                                            {"name", &Subject::named},
                                            {"description", &Subject::described},
                                            {"desc", &Subject::described},
                                            {"shorttext", &Subject::described}}};
  const std::string_view key = title.key;
  for (const Ending& ending : endings) {
    for (const Subject& subject : subjects) {
      if (const auto tier =
              key.ends_with(ending.text)
                  ? tier_in(key.substr(0, key.size() - ending.text.size()), subject.keys)
                  : std::nullopt) {
        title.field = subject.*ending.field;
        title.tier = *tier;
        title.form = ending.form;
        return true;
      }
    }
  }
  return false;
}

/// Such as `Setup unit`, `Run Time Unit of Meas. Code`, JobBOSS's `Run_Method`, Epicor's
/// `StdFormat` and SAP's `VGE02`.
bool find_unit_column(Title& title) {
  const std::string key = title.key.starts_with("vge") ? "vgw" + title.key.substr(3) + "unit"
                          : title.key == "format" && title.is_qualified ? "rununit"
                                                                        : title.key;
  for (const std::string_view ending : {"unit", "uom", "unitmeasure", "unitmeascode", "method"}) {
    Title amount{.key = key.substr(0, key.ends_with(ending) ? key.size() - ending.size() : 0)};
    if (!amount.key.ends_with("per") && find_key(amount, true)) {
      title.field = Field::unit;
      title.unit_for = is_among(amount.key, " time duration ") ? Field::ignored : amount.field;
      title.tier = amount.tier;
      return true;
    }
  }
  return false;
}

/// Sets the title's unit, and gives the words that are no part of it.
Words take_unit(const TitleWords& words, Title& title) {
  Words name;
  Words unit;
  bool in_unit = false;
  for (const std::string& word : words.outside) {
    in_unit = in_unit || word == "per" || word == "in";
    (in_unit || is_unit_word(word) ? unit : name).push_back(word);
  }
  if (in_unit && is_among(unit.back(), " time cost rate ")) { // As in `per piece time`.
    name.push_back(unit.back());
    unit.pop_back();
  }
  unit.insert(unit.end(), words.bracketed.begin(), words.bracketed.end());
  if (unit == Words{"per"}) { // frePPLe's `duration_per`.
    unit.emplace_back("piece");
  }
  const std::optional<Unit> read = unit_of(unit);
  title.unit = read.value_or(Unit{});
  title.unread_unit = read ? "" : joined(unit, " ");
  return name;
}

bool find_amount(const TitleWords& words, Title& title) {
  if (find_key(title, true)) {
    take_unit({.bracketed = words.bracketed}, title);
  } else {
    const Words name = take_unit(words, title);
    const Unit& unit = title.unit;
    title.key = key_of(name);
    // The `(s)` of `Machine(s)` is no unit, and a column `D` or `S` is no time.
    const bool is_time = unit.minutes > 0 && unit.per_minutes == 0 &&
                         words.bracketed != Words{"s"} && joined(words.outside, "").size() > 1 &&
                         words.outside != Words{"day"} && words.outside != Words{"mm"};
    if (is_time && is_among(title.key, " set labor labour ")) {
      title.key += title.key == "set" ? "up" : "time";
    } else if (is_time && title.key == "out") { // Epicor's `DaysOut`.
      title.key = "wait";
    } else if ((is_time && (name.empty() || is_among(title.key, " machine machining operation op "
                                                                "process prod production "))) ||
               (unit.counts_pieces && (name.empty() || is_among(title.key, " output speed "
                                                                           "throughput ")))) {
      title.key = "time";
    } else if (name.empty() && !unit.currency.empty()) {
      title.key = "cost";
    }
    if (!find_key(title, true)) {
      return false;
    }
  }
  if (title.field == Field::rate && title.unit.counts_pieces) {
    title.field = Field::time;
  } else if ((title.field == Field::cost && title.unit.has_time()) ||
             (title.field == Field::time && !title.unit.currency.empty())) {
    title.field = Field::rate;
  }
  return true;
}

} // namespace

bool Title::says_money() const {
  return key.ends_with("cost") || key.ends_with("price") || key.ends_with("charge") ||
         !unit.currency.empty();
}

bool Title::says_time() const {
  return key.ends_with("time") || key.ends_with("duration") || unit.minutes > 0;
}

Title read_title(std::string_view text) {
  if (ascii_lower(text.substr(0, 5)) == "info:") {
    return {.field = Field::info};
  }
  const TitleWords words = split_title(text);
  const Title plain{.key = key_of(words.outside),
                    .is_qualified = words.has_filler,
                    .is_alternative = words.says_alternative};
  if (plain.is_alternative && plain.key == "method") { // Epicor's name for a second routing.
    return {.field = Field::routing, .key = "revision"};
  }
  Title title = plain;
  title.key += title.key == "prod" && title.is_qualified ? "standard" : ""; // Epicor's run time.
  // `M/C` is a machine, not minutes for a hundred.
  if (title.key != "mperc" && (find_unit_column(title) || find_amount(words, title))) {
    return title;
  }
  title = plain;
  return find_key(title, false) || find_subject(title) ? title : plain;
}

ColumnChoice read_column_choice(std::string_view text) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos || equals == 0) {
    throw std::invalid_argument{"TITLE=KIND, such as Dauer=time"};
  }
  const std::string_view kind = text.substr(equals + 1);
  const std::size_t colon = std::min(kind.find(':'), kind.size());
  const std::string name = ascii_lower(trimmed(kind.substr(0, colon)));
  ColumnChoice choice{tidy(text.substr(0, equals)),
                      read_title(colon < kind.size()
                                     ? fmt::format("{} ({})", name, kind.substr(colon + 1))
                                     : std::string{kind})};
  if (name == "info") {
    choice.kind.field = Field::info;
  } else if (name != "ignore" &&
             (choice.kind.field == Field::ignored || choice.kind.field >= Field::name)) {
    std::vector<std::string> kinds;
    for (const Vocabulary& entry : vocabulary) {
      if (!entry.kind.empty()) {
        kinds.emplace_back(entry.kind);
      }
    }
    throw std::invalid_argument{
        fmt::format("TITLE=KIND, where KIND is {} or ignore", joined(kinds))};
  }
  if (!choice.kind.unread_unit.empty() || (colon < kind.size() && !is_amount(choice.kind.field))) {
    throw std::invalid_argument{
        "a unit after an amount, as in time:s, time:h/100, time:pcs/h or rate:/h"};
  }
  choice.kind.is_chosen = true;
  return choice;
}

Title read_title(std::string_view text, const ColumnChoice& choice) {
  Title title = choice.kind;
  if (is_amount(title.field)) {
    Title written = read_title(text);
    if (!is_amount(written.field)) {
      take_unit(split_title(text), written);
    }
    title.unread_unit = title.unit == Unit{} ? written.unread_unit : "";
    title.unit = title.unit.within(written.unit);
    title.key = written.field == title.field && title.key == "setup" ? written.key : title.key;
  }
  return title;
}

std::string_view kind_name(Field field) {
  field = field == Field::operation_number ? Field::operation : field;
  field = field == Field::feature_number ? Field::feature : field;
  const auto* entry = std::ranges::find(vocabulary, field, &Vocabulary::field);
  return entry == vocabulary.end() || entry->kind.empty() ? "description" : entry->kind;
}

std::string column_flag(std::string_view title, std::string_view kind) {
  return fmt::format("--column '{}={}'", substituted(one_line(clip(title, 200)), {{'\'', "'\\''"}}),
                     kind);
}

} // namespace ppl::importer
