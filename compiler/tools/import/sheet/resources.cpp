#include "tools/import/sheet/resources.hpp"

#include "resolve/part.hpp"
#include "source/spelling.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "support/unreachable.hpp"
#include "syntax/literals.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/labels.hpp"

#include <algorithm>
#include <set>

namespace ppl::importer {
namespace {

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
  return fold_case(syntax::normalize_name(tidy(label)));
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

std::string Labelled::full_description() const {
  if (name == syntax::normalize_name(label) || label == description) {
    return description;
  }
  return description.empty() ? label : label + ": " + description;
}

Resources::Resources(const Columns& columns, const frontend::Part* shop)
    : columns_{columns}, shop_{shop} {
  if (shop != nullptr) {
    add_shop();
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
  for (const std::string_view key : {name, description}) {
    const auto [entry, added] = index(kind).loose.emplace(loose_key(key), place);
    if (!added && entry->second != place) {
      entry->second.reset();
    }
  }
}

void Resources::add_shop() {
  for (const auto& machine : shop_->machines) {
    add_known(ResourceKind::machine, machine.name, machine.description);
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
  }
}

std::optional<std::size_t> Resources::find(const std::string& label, ResourceKind kind) {
  const Index& known = index(kind);
  if (const auto found = known.exact.find(syntax::normalize_name(label));
      found != known.exact.end()) {
    return found->second;
  }
  const auto found = known.loose.find(loose_key(label));
  return found == known.loose.end() ? std::nullopt : found->second;
}

std::vector<std::string> Resources::labels_in(const Cell& cell, ResourceKind kind) {
  const bool guess_decimals = kind == ResourceKind::tool && shop_ == nullptr;
  std::vector<std::string> items = split_list(cell.text, [&](const std::string& text) {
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

std::optional<std::size_t> Resources::declare(const Cell& cell, const std::string& label,
                                              ResourceKind kind) {
  const bool is_direction = kind == ResourceKind::direction;
  if (name_from(label).empty() || (is_direction && is_bare_axis(label))) {
    columns_.report(codes::bad_cell, cell, in_quotes(label) + " names no " + noun(kind))
        .with_help(is_direction                 ? "give the axis its sign, as in Z+, or write 'any'"
                   : kind == ResourceKind::tool ? "write 'none' for work that needs no tool"
                                                : "");
    return std::nullopt;
  }
  if (shop_ != nullptr && !is_direction) {
    report_unknown(cell, label, kind);
    return std::nullopt;
  }
  const auto [twin, added] = index(kind).folded.emplace(loose_key(label), all_.size());
  if (!added) {
    columns_
        .report(codes::doubtful_label, cell,
                in_quotes(label) + " and " + in_quotes(all_[twin->second].label) +
                    " differ only in letter case, but are read as two " + noun(kind) + 's')
        .with_help("if they are one, spell them alike");
  }
  index(kind).exact.emplace(syntax::normalize_name(label), all_.size());
  all_.push_back({{label, "", ""}, kind, true});
  return all_.size() - 1;
}

std::vector<std::size_t> Resources::read(const Cell& cell, ResourceKind kind) {
  const std::vector<std::string> labels = labels_in(cell, kind);
  if (labels.empty()) {
    columns_.report(codes::bad_cell, cell, in_quotes(cell.text) + " names no " + noun(kind));
  }
  std::vector<std::size_t> places;
  std::set<std::size_t> seen;
  for (const std::string& label : labels) {
    std::optional<std::size_t> place = find(label, kind);
    if (!place && !columns_.sink().full()) {
      place = declare(cell, label, kind);
    }
    if (place && seen.insert(*place).second) {
      places.push_back(*place);
    }
  }
  return places;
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
