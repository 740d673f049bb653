#include "tools/import/sheet/titles.hpp"

#include "support/text.hpp"
#include "support/unicode.hpp"
#include "tools/import/sheet/labels.hpp"
#include "tools/import/sheet/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>
#include <vector>

namespace ppl::importer {
namespace {

// In these lists, keys stand between spaces as `key_of` writes them, and `|` starts the next tier.

struct Vocabulary {
  Field field;
  std::string_view kind; ///< Empty if `--column` does not offer it.
  std::string_view keys;
};

constexpr std::array<Vocabulary, 31> vocabulary{{
    {Field::part, "part", " "},
    {Field::part_description, "", " maktx "},
    {Field::routing, "routing", " orderno ordernumber orderid plnnr plnal aufnr groupcounter "},
    {Field::lot, "lot",
     " lot lotsize lotqty lotquantity | batchsize batchqty batchquantity | orderqty orderquantity "
     "jobqty jobquantity makequantity "},
    {Field::feature_number, "", " feat "},
    {Field::feature, "feature", " "},
    {Field::feature_description, "", " featuredefinition featuretype "},
    {Field::step, "step", " vornr | | order ordinal idx line lineno linenumber position pos "},
    {Field::operation, "operation", " "},
    {Field::description, "description", " description desc descr ltxa1 shorttext | operationtype "},
    {Field::resource_step, "", " resourceseq resourceseqnum resourcesequence resseq "},
    {Field::machines, "machines", " "},
    {Field::tools, "tools", " "},
    {Field::directions, "directions",
     " direction dir tad toolapproachdirection approachdirection tooldirection "
     "toolaccessdirection accessdirection approach toolapproach "},
    {Field::fixture, "fixture", " "},
    {Field::time, "time",
     " time duration cycletime cycle machiningtime machinetime processingtime processing proctime "
     "processtime cuttingtime runtime run runningtime runduration operationtime optime "
     "operationduration productiontime piecetime basetime manualduration timecycle "
     "timecyclemanual prodstandard runrate productionrate usage usagerate usagerateoramount vgw02 "
     "cpert mctime mperctime runmch runmachine | labortime labourtime laborruntime runlabor runlbr "
     "vgw03 "},
    {Field::setup, "setup",
     " setup setuptime setupduration prepare preptime preparationtime preparation prep changeover "
     "changeovertime machinesetup machinesetuptime setupmachine timestart vgw01 setupcost "
     "setupprice setupcharge changeovercost settingtime cpero cperotime | laborsetup setuplabor "
     "laborsetuptime "},
    {Field::wait, "wait",
     " wait waittime waiting waitingtime queue queuetime queuetimebefore queuetimeafter move "
     "movetime transit transittime transporttime transfertime "},
    {Field::per, "per",
     " per basequantity baseqty base bmsch perqty perquantity processqty processquantity basis "
     "basistype timebasis "},
    {Field::unit, "unit", " unit uom um uperm unitmeasure "},
    {Field::after, "after", " "},
    {Field::note, "note", " note remark comment commenttext instruction workinstruction "},
    {Field::info, "info", " "},
    {Field::rate, "rate",
     " rate machinerate costrate machinecostrate shoprate toolrate netrate | laborrate "
     "labourrate burdenrate "},
    {Field::cost, "cost", " cost machinecost toolcost operatingcost runningcost | price "},
    {Field::load, "load", " load loadtime loadingtime loadcost loadunload loadunloadtime "},
    {Field::tool_change, "tool-change", " toolchange toolchangetime toolchangecost "},
    {Field::group, "group", " group "},
    {Field::name, "", " name "},
    {Field::code, "", " no nr number code | id "},
    {Field::type, "", " type kind "},
}};

/// Titles that may end in `no.`, `ID`, `name` or `description`.
struct Subject {
  std::string_view keys;
  Field bare;
  Field numbered;
  Field named;
  Field described;
};

constexpr std::array<Subject, 9> subjects{{
    {" part | item product sku article productionitem assemblyitem finishedgood | material matnr "
     "component assembly ",
     Field::part, Field::part, Field::part_description, Field::part_description},
    {" routing route routingversion routingrevision version revision  rev variant job "
     "workorder productionorder bom billmaterial ",
     Field::routing, Field::routing, Field::routing, Field::ignored},
    {" feature machiningfeature feat ", Field::feature, Field::feature_number, Field::feature,
     Field::feature_description},
    {" operation op oper opr machiningoperation operationperactivity | task activity process ",
     Field::operation, Field::operation_number, Field::operation, Field::description},
    {" sequence seq opseq oprseq operseq opsequence operationseq operationsequence routingseq "
     "routingsequence processseq processsequence stepseq stepsequence sequenceorder steporder "
     "operationorder oporder opindex operationindex stepindex | step operationstep routingstep "
     "processstep ",
     Field::step, Field::step, Field::operation, Field::description},
    {" machine machinetool mc mperc | workstation resource equipment station | workcenter "
     "workcentre workctr wc wperc arbpl machinecenter machinecentre wcpervendor "
     "manufacturingworkcenter | machinetype machinegroup "
     "workstationtype resourcegroup resourcegrp ",
     Field::machines, Field::machines, Field::machine_description, Field::machine_description},
    {" tool cuttingtool cutter | tooling ", Field::tools, Field::tools, Field::tool_description,
     Field::tool_description},
    {" fixture workholding ", Field::fixture, Field::fixture, Field::fixture, Field::ignored},
    {" after comesafter predecessor pred immediatepredecessor precededby precedence "
     "precedingoperation dependson dependency dependencie follow prerequisite mustfollow "
     "mustcomeafter | previousoperation previousop prevop previousstep predecessoroperation "
     "predecessorop predecessorstep predecessorseq blockedby blockedbyoperation ",
     Field::after, Field::after, Field::after, Field::ignored},
}};

constexpr std::string_view fillers =
    " candidate  candidates possible allowed eligible "
    "compatible required assigned std standard est estimated expected planned default avg average "
    "nominal ideal ";

std::optional<std::size_t> tier_in(std::string_view key, std::string_view keys) {
  if (!is_among(key, keys)) {
    return std::nullopt;
  }
  return std::ranges::count(keys.substr(0, keys.find(fmt::format(" {} ", key))), '|');
}

std::string key_of(const Words& words) {
  std::string key = joined(words, "");
  const bool plural =
      key.ends_with('s') && !is_among(key, " pos basis timebasis ") && !key.ends_with("process");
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
  std::string quoted;
  for (const char byte : one_line(clip(title, 200))) {
    quoted += byte == '\'' ? "'\\''" : std::string{byte};
  }
  return fmt::format("--column '{}={}'", quoted, kind);
}

Field resembled_field(std::string_view text) {
  constexpr std::array<std::pair<Field, std::string_view>, 10> hints{{
      {Field::ignored, " cost price date created modified updated description "},
      {Field::after, " after before next previous prev predecessor predecessors successor "
                     "successors depends dependency parallel blocked "},
      {Field::setup, " setup changeover teardown "},
      {Field::wait, " lead wait queue delay "},
      {Field::time, " time times duration cycle hours hrs minutes mins seconds secs days rate "
                    "efficiency "},
      {Field::per, " qty quantity batch base per uom "},
      {Field::step, " seq sequence step order priority rank stage "},
      {Field::machines, " machine machines resource resources workstation workcenter workcentre "
                        "center centre station equipment  department dept location alt alternate "},
      {Field::tools, " tool tools cutter fixture "},
      {Field::directions, " direction side orientation axis "},
  }};
  std::string plain{clip(text, 100)};
  std::ranges::replace(plain, '/', ' '); // As in `In/Out`, it need not mean `per`.
  const Words words = words_of(plain);
  for (const auto& [field, list] : hints) {
    for (const std::string& word : words) {
      if (is_among(word, list)) {
        return field;
      }
    }
  }
  return Field::ignored;
}

} // namespace ppl::importer
