#include "tools/import/sheet/resources.hpp"

#include "lower/pricing.hpp"
#include "resolve/part.hpp"
#include "source/spelling.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "support/unreachable.hpp"
#include "syntax/literals.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace ppl::importer {
namespace {

using frontend::Key;
using frontend::SymbolKind;

std::string noun(ResourceKind kind) {
  switch (kind) {
  case ResourceKind::machine:
    return "machine";
  case ResourceKind::tool:
    return "tool";
  case ResourceKind::direction:
    return "direction";
  }
  unreachable("a resource has no kind");
}

std::string loose_key(std::string_view label) {
  return label_key(tidy(label));
}

void add_key(std::map<std::string, std::optional<std::size_t>>& keys, std::string_view key,
             std::size_t place) {
  const auto [entry, added] = keys.emplace(loose_key(key), place);
  if (!added && entry->second != place) {
    entry->second.reset();
  }
}

const frontend::FixtureDecl* fixture_of(const frontend::MachineDecl& machine,
                                        std::string_view label) {
  auto found = std::ranges::find(machine.fixtures, label, &frontend::FixtureDecl::name);
  if (found == machine.fixtures.end()) {
    const std::string key = loose_key(label);
    found = std::ranges::find_if(machine.fixtures, [&](const frontend::FixtureDecl& fixture) {
      return loose_key(fixture.name) == key || loose_key(fixture.description) == key;
    });
  }
  return found == machine.fixtures.end() ? nullptr : &*found;
}

bool is_signed(std::string_view label) {
  return (label.starts_with('+') || label.starts_with('-')) && syntax::is_name(label.substr(1));
}

/// An axis that has lost its sign, such as `Z` or `TADy`.
bool is_bare_axis(std::string_view label) {
  std::string text = ascii_upper(label);
  std::erase(text, ' ');
  text.erase(0, text.starts_with("TAD") ? 3 : 0);
  return text == "X" || text == "Y" || text == "Z";
}

} // namespace

std::string Labelled::declaration(std::string_view keyword,
                                  const std::vector<std::string>& statements) const {
  const std::string text =
      name == syntax::normalize_name(label) ? description : with_detail(label, description);
  return fmt::format("{} {}{}{}\n", keyword, name, text.empty() ? "" : ' ' + syntax::quote(text),
                     statements.empty() ? "" : " { " + joined(statements, "; ") + " }");
}

Resources::Resources(const Columns& columns, const frontend::Part* shop)
    : columns_{columns}, shop_{shop} {
  if (shop != nullptr) {
    add_shop();
    shop_resources_ = all_.size();
    return;
  }
  add_known(ResourceKind::tool, "none");
  for (const std::string_view name : {"+x", "-x", "+y", "-y", "+z", "-z", "any"}) {
    add_known(ResourceKind::direction, name);
  }
}

void Resources::add_known(ResourceKind kind, std::string_view name, std::string_view description) {
  const std::size_t place = all_.size();
  all_.push_back({{std::string{name}, std::string{name}, ""}, kind});
  index(kind).exact.emplace(name, place);
  add_key(index(kind).loose, name, place);
  add_key(index(kind).loose, description, place);
  if (const std::size_t colon = description.find(": "); colon != std::string_view::npos) {
    add_key(index(kind).halves, description.substr(0, colon), place);
    add_key(index(kind).halves, description.substr(colon + 2), place);
  }
}

/// The shop's machines come first, so that a machine's place is its id.
void Resources::add_shop() {
  for (const auto& machine : shop_->machines) {
    add_known(ResourceKind::machine, machine.name, machine.description);
    all_.back().machines = {all_.size() - 1};
  }
  for (const auto& tool : shop_->tools) {
    add_known(ResourceKind::tool, tool.name, tool.description);
  }
  for (const auto& direction : shop_->directions) {
    add_known(ResourceKind::direction, direction.name);
  }
  for (const auto& group : shop_->groups) {
    add_known(group.kind == SymbolKind::machine ? ResourceKind::machine
              : group.kind == SymbolKind::tool  ? ResourceKind::tool
                                                : ResourceKind::direction,
              group.name);
    if (group.kind == SymbolKind::machine) {
      std::string spaced{group.name};
      std::ranges::replace(spaced, '_', ' ');
      add_key(index(ResourceKind::machine).halves, spaced, all_.size() - 1);
      for (const frontend::SymbolId member : group.members) {
        all_.back().machines.push_back(shop_->symbols[member].index);
      }
    }
  }
}

std::optional<std::size_t> Resources::find(const std::string& label, ResourceKind kind) {
  const Index& known = index(kind);
  if (const auto found = known.exact.find(syntax::normalize_name(label));
      found != known.exact.end()) {
    return found->second;
  }
  const std::string key = loose_key(label);
  for (const auto* keys : {&known.loose, &known.halves}) {
    if (const auto found = keys->find(key); found != keys->end()) {
      return found->second;
    }
  }
  return std::nullopt;
}

std::vector<std::string> Resources::labels_in(const Cell& cell, ResourceKind kind) {
  const bool guess_decimals = kind == ResourceKind::tool && shop_ == nullptr;
  std::string list = cell.text;
  if (list.starts_with('[') && list.ends_with(']') && list.find_first_of("'\"") == 1) {
    std::erase_if(
        list, [](char byte) { return byte == '[' || byte == ']' || byte == '\'' || byte == '"'; });
  }
  std::vector<std::string> items = split_list(list, [&](const std::string& text) {
    if (find(text, kind)) {
      return true;
    }
    const bool decimal = guess_decimals && has_decimal_comma(text);
    if (decimal) {
      columns_
          .report(codes::doubtful_label, cell,
                  in_quotes(text) + " is read as one tool, with a decimal comma")
          .with_help("if it is two, put a space after the comma");
    }
    return decimal;
  });
  if (kind != ResourceKind::direction) {
    if (shop_ == nullptr && items.size() > 1 && !is_attribute(items[0]) &&
        std::ranges::any_of(items, is_attribute)) {
      columns_
          .report(codes::doubtful_label, cell,
                  in_quotes(one_line(cell.text)) + " is read as " +
                      counted(items.size(), noun(kind)))
          .with_help("if it is one, leave out the commas or put the rest in brackets");
    }
    return items;
  }
  std::vector<std::string> labels;
  for (const std::string& item : items) {
    const std::vector<std::string> more =
        index(kind).exact.contains(item) ? std::vector{item} : directions_in(item);
    labels.insert(labels.end(), more.begin(), more.end());
  }
  return labels;
}

void Resources::report_unknown(const Cell& cell, const std::string& label, ResourceKind kind) {
  const bool several = index(kind).loose.contains(loose_key(label));
  Diagnostic& error = columns_.report(
      codes::unknown_label, cell,
      several ? in_quotes(label) + " fits more than one " + noun(kind) + " of the shop file"
              : "the shop file has no " + noun(kind) + ' ' + in_quotes(label));
  std::vector<std::string_view> names;
  for (const auto& [name, place] : index(kind).exact) {
    names.emplace_back(name);
  }
  const auto nearest = nearest_word(label, names);
  error.with_help(nearest ? "did you mean " + in_quotes(*nearest) + '?'
                          : "write its name or its description, or add it to the shop file");
}

void Resources::report_if_doubtful(const Cell& cell, const std::string& label, ResourceKind kind) {
  const auto [twin, added] = index(kind).near.emplace(near_key(label), all_.size());
  if (!added) {
    const std::string& other = all_[twin->second].label;
    columns_
        .report(codes::doubtful_label, cell,
                in_quotes(label) + " and " + in_quotes(other) +
                    (fold_case(label) == fold_case(other) ? " differ only in letter case"
                                                          : " are nearly the same") +
                    ", but are read as two " + noun(kind) + 's')
        .with_help("if they are one, spell them alike");
  } else if (looks_like_list(label)) {
    columns_.report(codes::doubtful_label, cell, in_quotes(label) + " is read as one " + noun(kind))
        .with_help("if it is a choice of several, put commas between them");
  } else if (is_among(near_key(label), " none tbd tba tbc unknown any all various ")) {
    columns_.report(codes::doubtful_label, cell,
                    in_quotes(label) + " is read as the name of a " + noun(kind));
  }
}

std::optional<std::size_t> Resources::declare(const Cell& cell, const std::string& label,
                                              ResourceKind kind) {
  const bool is_direction = kind == ResourceKind::direction;
  if (name_from(label).empty() || (is_direction && is_bare_axis(label)) ||
      (is_placeholder(label) && label != "none")) {
    columns_.report(codes::bad_cell, cell, in_quotes(label) + " names no " + noun(kind))
        .with_help(is_direction ? "give the axis its sign, as in Z+, or write 'any'"
                   : kind == ResourceKind::tool
                       ? "write 'none' for work that needs no tool"
                       : "name the bench or the supplier that does the work");
    return std::nullopt;
  }
  if (shop_ != nullptr && !is_direction) {
    report_unknown(cell, label, kind);
    return std::nullopt;
  }
  report_if_doubtful(cell, label, kind);
  index(kind).exact.emplace(syntax::normalize_name(label), all_.size());
  all_.push_back({{label, "", ""}, kind, true, "", {all_.size()}});
  return all_.size() - 1;
}

/// On a routing, a shop often lists all the tools that a step uses.
void Resources::report_tool_choice(const Cell& cell) {
  const Column* tools = columns_[Field::tools];
  // A title that needs `--column` to be read at all confirms nothing by it.
  if (columns_.layout() != Layout::routing ||
      (tools->is_chosen && is_known_title(tools->title->text, {})) ||
      std::exchange(has_tool_choice_, true)) {
    return;
  }
  columns_
      .report(codes::doubtful_label, cell,
              in_quotes(one_line(cell.text)) +
                  " is read as a choice of one tool, as is each such list")
      .with_help(fmt::format(
          "if all are used, give each a step of its own, or keep the lists as text with {}",
          tools->flag("info")));
}

Places Resources::read(const Cell& cell, ResourceKind kind) {
  const std::vector<std::string> labels = labels_in(cell, kind);
  if (labels.empty()) {
    columns_.report(codes::bad_cell, cell, in_quotes(cell.text) + " names no " + noun(kind));
  }
  Places places;
  std::set<std::size_t> seen;
  for (const std::string& label : labels) {
    std::optional<std::size_t> place = find(label, kind);
    if (!place && kind != ResourceKind::machine && labels.size() == 1 && is_placeholder(label)) {
      place = find(kind == ResourceKind::tool ? "none" : "any", kind);
    }
    if (!place && !columns_.sink().full()) {
      place = declare(cell, label, kind);
    }
    if (place && seen.insert(*place).second) {
      places.push_back(*place);
    }
  }
  if (kind == ResourceKind::tool && places.size() > 1) {
    report_tool_choice(cell);
  }
  return places;
}

Holding Resources::read_fixture(const Cell& cell, const Places& machines) {
  const std::string label = one_line(cell.text);
  Holding holding;
  for (const std::size_t machine : shop_ == nullptr ? Places{} : machines_in(machines)) {
    const frontend::MachineDecl& declared = shop_->machines[MachineId{machine}];
    if (const frontend::FixtureDecl* fixture = fixture_of(declared, label)) {
      return {std::string{fixture->name}};
    }
    if (!declared.fixtures.empty()) {
      holding.lacking.push_back(machine);
    }
  }
  const std::string first = directions_in(label).front();
  if (holding.lacking.empty() || is_signed(first) || name_from(label).empty() ||
      find(first, ResourceKind::direction).value_or(all_.size()) < shop_resources_) {
    return {.directions = read(cell, ResourceKind::direction)};
  }
  holding.fixture = Namer{}.invent(label);
  columns_
      .report(codes::doubtful_label, cell,
              in_quotes(all_[holding.lacking.front()].name) + " has no fixture " +
                  in_quotes(label) + " in the shop file, so the part declares it")
      .with_help("if the shop has it, use its name there");
  return holding;
}

Places Resources::machines_in(const Places& places) const {
  Places machines;
  for (const std::size_t place : places) {
    machines.insert(machines.end(), all_[place].machines.begin(), all_[place].machines.end());
  }
  return machines;
}

Overhead Resources::overhead(std::size_t machine, std::string_view fixture, bool is_first) const {
  const frontend::MachineDecl& declared = shop_->machines[MachineId{machine}];
  const frontend::FixtureDecl* holder = fixture.empty() ? nullptr : fixture_of(declared, fixture);
  const frontend::Prices prices{*shop_, {}};
  const bool is_special = is_first && prices.costs().find(Key::first_setup) != nullptr;
  return {prices.on(declared, is_special ? Key::first_setup : Key::setup, holder).time,
          prices.on(declared, Key::load, holder).time};
}

std::vector<std::string> Resources::tags_of(const Places& machines, std::string_view fixture,
                                            syntax::RuleKind kind) const {
  std::vector<std::string> tags;
  for (const std::size_t machine : fixture.empty() ? Places{} : machines_in(machines)) {
    const frontend::FixtureDecl* holder = fixture_of(shop_->machines[MachineId{machine}], fixture);
    if (holder == nullptr) {
      continue;
    }
    for (const frontend::RuleId id : holder->rules) {
      const frontend::Rule& rule = shop_->rules[id];
      for (const frontend::Term& term : rule.lists.front()) {
        if (rule.kind == kind && term.tag) {
          tags.emplace_back(term.name);
        }
      }
    }
  }
  return tags;
}

bool Resources::has_rate(std::size_t machine) const {
  return shop_ == nullptr ? !all_[machine].rate.empty()
                          : shop_->machines[MachineId{machine}].settings.micros(Key::rate) > 0;
}

void Resources::describe(std::size_t place, const std::string& description) {
  if (Resource& resource = all_[place]; resource.description.empty()) {
    resource.description = description == resource.label ? "" : description;
  }
}

void Resources::set_rate(std::size_t place, const std::string& rate, const Cell& cell) {
  Resource& machine = all_[place];
  if (machine.rate.empty()) {
    machine.rate = rate;
  } else if (machine.rate != rate) {
    columns_
        .report(codes::ignored_column, cell,
                in_quotes(machine.label) + " keeps the rate of its first row, " + machine.rate)
        .with_help("a machine has one rate: give it two names if it needs two");
  }
}

void Resources::name_new_ones() {
  Namer namer;
  for (const Resource& resource : all_) {
    namer.reserve(resource.name);
  }
  for (Resource& resource : all_) {
    if (resource.is_new) {
      const bool keeps_sign = resource.kind == ResourceKind::direction && is_signed(resource.label);
      resource.name = keeps_sign ? resource.label : namer.claim(resource.label);
    }
  }
  for (Resource& resource : all_) {
    if (resource.name.empty()) {
      resource.name = namer.invent(resource.label);
    }
  }
}

} // namespace ppl::importer
