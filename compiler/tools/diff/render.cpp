#include "tools/diff/diff.hpp"

#include "report/escape.hpp"
#include "report/money.hpp"
#include "support/json_writer.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace ppl::diff {
namespace {

struct Look {
  std::string_view word;
  char sign;
  std::string_view colour;
};

const Look& look_of(Action action) {
  static constexpr std::array<Look, 3> looks{
      {{"added", '+', "\x1b[32m"}, {"removed", '-', "\x1b[31m"}, {"changed", '~', "\x1b[33m"}}};
  return looks.at(static_cast<std::size_t>(action));
}

std::string text_of(const Value& value, std::string_view currency) {
  if (const auto* amount = std::get_if<Number>(&value)) {
    return to_string(*amount);
  }
  if (const auto* measure = std::get_if<Measure>(&value)) {
    return (measure->money ? report::exact_money(*measure->money, currency) : "") + measure->text;
  }
  if (const auto* names = std::get_if<Names>(&value)) {
    return names->items.empty() ? "(empty)" : joined(names->items);
  }
  const auto* text = std::get_if<std::string>(&value);
  return text != nullptr ? *text : "(not given)";
}

std::vector<std::string> only_in(const Names& one, const Names& other) {
  const std::set<std::string_view> shared(other.items.begin(), other.items.end());
  std::vector<std::string> names = one.items;
  std::erase_if(names, [&](const std::string& name) { return shared.contains(name); });
  return names;
}

/// Two long lists are not shown whole, as the eye would miss the difference.
std::string transition(const Change& change, const Property& property) {
  constexpr std::size_t most_shown = 8;
  const auto* before = std::get_if<Names>(&property.before);
  const auto* after = std::get_if<Names>(&property.after);
  if (before == nullptr || after == nullptr ||
      before->items.size() + after->items.size() <= most_shown) {
    return text_of(property.before, change.old_currency) + " → " +
           text_of(property.after, change.new_currency);
  }
  const std::string gained = joined(only_in(*after, *before));
  const std::string lost = joined(only_in(*before, *after));
  if (gained.empty() || lost.empty()) {
    return lost.empty() ? "now also " + gained : "no longer " + lost;
  }
  return fmt::format("now also {}, and no longer {}", gained, lost);
}

std::string subject(const Change& change) {
  return change.name.empty() ? std::string{change.kind}
                             : fmt::format("{} {}{}", change.kind,
                                           change.kind == sheet_text ? "of " : "", change.name);
}

std::string details(const Change& change) {
  std::vector<std::string> parts;
  for (const Property& property : change.properties) {
    const std::string values = change.action == Action::changed ? transition(change, property)
                               : change.action == Action::added
                                   ? text_of(property.after, change.new_currency)
                                   : text_of(property.before, change.old_currency);
    parts.push_back(property.name + ' ' + values);
  }
  return joined(parts, "; ");
}

/// For people, a machine and each of its fixtures have one line, whichever passes found changes.
Changes as_read(const Changes& changes) {
  Changes lines;
  std::map<std::string, std::size_t> places;
  for (const Change& change : changes) {
    const auto line_for = [&](Action action, std::string_view kind, const std::string& name) {
      const auto [place, is_new] =
          places.try_emplace(change.scenario.value_or("") + ':' + name, lines.size());
      if (is_new) {
        lines.push_back(
            {action, kind, name, {}, change.scenario, change.old_currency, change.new_currency});
      }
      return place->second;
    };
    if (change.kind != "machine") {
      lines.push_back(change);
      continue;
    }
    if (change.action != Action::changed) {
      line_for(change.action, change.kind, change.name);
    }
    for (const Property& property : change.properties) {
      const std::size_t line = property.fixture.empty()
                                   ? line_for(change.action, change.kind, change.name)
                                   : line_for(property.fixture_action, "fixture",
                                              property.fixture + " on " + change.name);
      lines[line].properties.push_back(property);
    }
  }
  return lines;
}

std::string figure(const Best& best) {
  if (!best.has_plan()) {
    return best.status == Status::infeasible ? "no plan" : "none found (unproved)";
  }
  const Cost penalties = best.style.penalties(best.evaluation);
  const std::string cost =
      best.style.amount(best.style.price(best.evaluation)) +
      (penalties == Cost{} ? "" : " plus " + to_string(penalties) + " in penalties");
  return best.status == Status::optimal
             ? cost
             : fmt::format("{} (unproved, at least {}{})", cost, best.style.bound(best),
                           best.style.has_penalties ? " counting penalties" : "");
}

/// Lots of different sizes can only be compared by the piece.
std::string per_piece(const Best& before, const Best& after) {
  if (before.style.lot == Lot{} && after.style.lot == Lot{}) {
    return "";
  }
  const auto pieces = [](const Best& best) {
    return with_commas(static_cast<std::size_t>(best.style.lot.pieces()));
  };
  const auto each = [](const Best& best) {
    return best.style.each(best.style.price(best.evaluation));
  };
  return fmt::format(" for {}{} pieces, or {} → {} each",
                     before.style.lot == after.style.lot ? "" : pieces(before) + " → ",
                     pieces(after), each(before), each(after));
}

/// `, 1 more machine change, 2 fewer setups`
std::string count_changes(const Counts& before, const Counts& after) {
  constexpr std::array<std::pair<std::size_t Counts::*, std::string_view>, 4> counts{
      {{&Counts::machine_changes, "machine change"},
       {&Counts::setups, "setup"},
       {&Counts::tool_changes, "tool change"},
       {&Counts::violations, "broken soft rule"}}};
  std::string text;
  for (const auto& [count, noun] : counts) {
    const auto [low, high] = std::minmax(before.*count, after.*count);
    if (low != high) {
      text += ", " + counted(high - low,
                             fmt::format("{} {}", after.*count == high ? "more" : "fewer", noun));
    }
  }
  return text;
}

std::string outcome(const Consequence& consequence) {
  const auto& [scenario, before, after] = consequence;
  if (!before || !after) {
    const Best& only = after ? *after : *before;
    const std::string text = only.has_plan() ? "best plan " + figure(only) : figure(only);
    return after ? text : "until now, " + text;
  }
  std::string text = fmt::format("best plan {} → {}", figure(*before), figure(*after));
  if (before->has_plan() && after->has_plan()) {
    text += per_piece(*before, *after) +
            count_changes(before->evaluation.counts, after->evaluation.counts);
  }
  return text;
}

/// The part's own consequence is the last word.
std::vector<const Consequence*> closing_order(const Difference& difference) {
  std::vector<const Consequence*> order;
  order.reserve(difference.consequences.size());
  for (const bool of_scenario : {true, false}) {
    for (const Consequence& consequence : difference.consequences) {
      if (consequence.scenario.has_value() == of_scenario) {
        order.push_back(&consequence);
      }
    }
  }
  return order;
}

/// A code span that is safe in a table, so that no name becomes markup, a link or a mention.
std::string code(std::string_view text) {
  const std::string inside = substituted(report::printable(text), {{'|', "\\|"}});
  std::string fence = "`";
  while (inside.find(fence) != std::string::npos) {
    fence += '`';
  }
  return inside.empty()
             ? ""
             : fmt::format("{0}{1}{2}{1}{0}", fence, fence.size() > 1 ? " " : "", inside);
}

void write_value(JsonWriter& json, std::string_view key, const Value& value) {
  json.key(key);
  if (const auto* amount = std::get_if<Number>(&value)) {
    json.value(*amount);
  } else if (const auto* measure = std::get_if<Measure>(&value)) {
    json.value(measure->plain);
  } else if (const auto* names = std::get_if<Names>(&value)) {
    json.value(names->items);
  } else if (const auto* text = std::get_if<std::string>(&value)) {
    json.value(*text);
  } else {
    json.null();
  }
}

void write_change(JsonWriter& json, const Change& change) {
  json.begin_object().field("action", look_of(change.action).word).field("kind", change.kind);
  json.field("name", change.name).field("scenario", change.scenario);
  json.key("properties").begin_array();
  for (const Property& property : change.properties) {
    const std::string owner = property.fixture.empty() ? "" : "fixture " + property.fixture + ' ';
    json.begin_object().field("name", owner + property.name);
    write_value(json, "old", property.before);
    write_value(json, "new", property.after);
    json.end();
  }
  json.end().end();
}

void write_result(JsonWriter& json, std::string_view key, const std::optional<Best>& result) {
  json.key(key);
  if (!result) {
    json.null();
    return;
  }
  json.begin_object().field("status", to_string(result->status));
  if (result->has_plan()) {
    json.field("cost", result->cost()).field("bound", result->bound).key("counts").begin_object();
    for (const report::CostTerm& term : report::cost_terms) {
      if (term.count != nullptr) {
        json.field(term.count_key, result->evaluation.counts.*term.count);
      }
    }
    json.end().field("cost_per_piece", result->cost() / result->style.lot);
  } else {
    json.key("cost").null().key("bound").null().key("counts").null().key("cost_per_piece").null();
  }
  json.field("lot", result->style.lot.pieces()).end();
}

} // namespace

std::string to_text(const Difference& difference, bool color) {
  if (difference.changes.empty()) {
    return std::string{no_change};
  }
  const auto prefix = [](const std::optional<std::string>& scenario) {
    return scenario ? fmt::format("in scenario {}: ", *scenario) : "";
  };
  std::string text;
  for (const Change& change : as_read(difference.changes)) {
    const Look& look = look_of(change.action);
    const std::string line = prefix(change.scenario) + subject(change) +
                             (change.properties.empty() ? "" : ": " + details(change));
    text += fmt::format("{}{} {}{}\n", color ? look.colour : "", look.sign, report::printable(line),
                        color ? "\x1b[0m" : "");
  }
  text += difference.consequences.empty() ? "" : "\n";
  for (const Consequence* consequence : closing_order(difference)) {
    text += report::printable(prefix(consequence->scenario) + outcome(*consequence)) + '\n';
  }
  return text;
}

std::string to_json(const Difference& difference) {
  JsonWriter json;
  json.begin_object(JsonWriter::one_line).field("format", 1);
  json.field("old", difference.old_name).field("new", difference.new_name);
  json.field("changed", !difference.changes.empty()).key("changes").begin_array();
  for (const Change& change : difference.changes) {
    write_change(json, change);
  }
  json.end().key("consequences").begin_array();
  for (const Consequence& consequence : difference.consequences) {
    json.begin_object().field("scenario", consequence.scenario);
    write_result(json, "old", consequence.before);
    write_result(json, "new", consequence.after);
    json.end();
  }
  return json.end().end().finish();
}

std::string to_markdown(const Difference& difference) {
  std::string text = fmt::format("### {}\n\n", code(difference.new_name));
  if (difference.changes.empty()) {
    return text + std::string{no_change};
  }
  const auto in_scenario = [](const std::optional<std::string>& scenario) {
    return scenario ? " in scenario " + code(*scenario) : "";
  };
  text += "| Change | What | Details |\n|---|---|---|\n";
  for (const Change& change : as_read(difference.changes)) {
    text += fmt::format("| {} | {}{} | {} |\n", look_of(change.action).word, code(subject(change)),
                        in_scenario(change.scenario), code(details(change)));
  }
  text += difference.consequences.empty() ? "" : "\n";
  for (const Consequence* consequence : closing_order(difference)) {
    const auto& [scenario, before, after] = *consequence;
    const bool has_currency =
        (before && !before->style.currency.empty()) || (after && !after->style.currency.empty());
    const std::string words = has_currency ? code(outcome(*consequence)) : outcome(*consequence);
    text += scenario ? fmt::format("-{}: {}\n", in_scenario(scenario), words)
                     : fmt::format("- **{}**\n", words);
  }
  return text;
}

} // namespace ppl::diff
