// One difference in meaning between two versions of a part.
#pragma once

#include "ppl/quantity.hpp"
#include "resolve/duration.hpp"

#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace ppl::diff {

/// A weight, a penalty or a count, as written.
using Number = Decimal<struct NumberUnit>;

/// In the order written, which means nothing.
struct Names {
  std::vector<std::string> items;

  friend bool operator==(const Names& one, const Names& other) {
    return std::set(one.items.begin(), one.items.end()) ==
           std::set(other.items.begin(), other.items.end());
  }
};

/// A time, a rate or a sum of money, which is shown with its unit.
struct Measure {
  frontend::Wide exact = 0; ///< Microseconds, millionths an hour, or millionths.
  Number plain;             ///< For JSON: minutes, money a minute, or money.
  std::string text;
  std::optional<Cost> money; ///< Shown before the text, in its version's currency.

  friend bool operator==(const Measure& one, const Measure& other) {
    return one.exact == other.exact;
  }
};

/// `std::monostate` is a value that is not given.
using Value = std::variant<std::monostate, Number, Measure, Names, std::string>;

[[nodiscard]] inline Value number(std::optional<std::int64_t> micros) {
  return micros ? Value{Number::from_micros(*micros)} : Value{};
}

enum class Action : std::uint8_t { added, removed, changed };

struct Property {
  std::string name;
  Value before;
  Value after;
  std::string fixture; ///< If it belongs to one of a machine's.
  Action fixture_action = Action::changed;

  friend bool operator==(const Property&, const Property&) = default;
};

/// The kind of a change that reaches no plan. Its name is what holds the text.
inline constexpr std::string_view sheet_text = "sheet text";

struct Change {
  Action action = Action::changed;
  std::string_view kind; ///< The language's keyword: `machine`, `hard`.
  std::string name;
  std::vector<Property> properties;
  std::optional<std::string> scenario;
  std::string old_currency;
  std::string new_currency;

  friend bool operator==(const Change&, const Change&) = default;
};

using Changes = std::vector<Change>;

[[nodiscard]] inline Action action_for(bool in_old, bool in_new) {
  return !in_old ? Action::added : !in_new ? Action::removed : Action::changed;
}

/// Drops the properties that are the same, and adds the change unless nothing is left of it.
void record(Changes& changes, Change change);

/// The items with one name in the old and the new version. Either may be null.
template <class Item>
struct Match {
  const Item* before = nullptr;
  const Item* after = nullptr;

  [[nodiscard]] Action action() const { return action_for(before != nullptr, after != nullptr); }
  [[nodiscard]] std::string name() const { return std::string{(after ? after : before)->name}; }

  /// `read(item, is_new)` gives the value in one version.
  template <class Read>
  [[nodiscard]] Property property(std::string_view title, Read read) const {
    return {std::string{title}, before ? Value{read(*before, false)} : Value{},
            after ? Value{read(*after, true)} : Value{}};
  }
};

/// Those that are removed, then the others in the new version's order.
template <class Items, class Item = std::iter_value_t<decltype(std::declval<Items>().begin())>>
[[nodiscard]] std::vector<Match<Item>> match_by_name(const Items& before, const Items& after) {
  std::map<std::string_view, Match<Item>> by_name;
  for (const Item& item : before) {
    by_name[item.name].before = &item;
  }
  for (const Item& item : after) {
    by_name[item.name].after = &item;
  }
  std::vector<Match<Item>> matches;
  for (const Item& item : before) {
    if (by_name[item.name].after == nullptr) {
      matches.push_back(by_name[item.name]);
    }
  }
  for (const Item& item : after) {
    matches.push_back(by_name[item.name]);
  }
  return matches;
}

} // namespace ppl::diff
