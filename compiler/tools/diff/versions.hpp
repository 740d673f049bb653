// The two versions that are compared, and the passes that compare them.
#pragma once

#include "resolve/compilation.hpp"
#include "tools/diff/change.hpp"

#include <forward_list>
#include <set>

namespace ppl::diff {

class Versions {
public:
  Versions(const frontend::Compilation& old_version, const frontend::Compilation& new_version);

  frontend::Part before; ///< Its operations have the names of their twins in `after`.
  const frontend::Part& after;
  bool has_units = false; ///< In either version. If so, times are shown with theirs.

  [[nodiscard]] const frontend::Part& part(bool is_new) const { return is_new ? after : before; }

  /// False for what only an imported file declares and no operation uses, in both versions. So a
  /// change to a shop file shows in just the parts that it touches.
  [[nodiscard]] bool concerns(std::string_view resource) const { return own_.contains(resource); }

private:
  void add_own(const frontend::Compilation& version);
  void rename_operations();

  std::set<std::string_view> own_;
  std::forward_list<std::string> spare_names_;
};

/// By id in `from`: the item of the same name in `to`.
template <class Item>
std::vector<std::optional<Id<Item>>> translation(const Table<Item>& from, const Table<Item>& to) {
  std::map<std::string_view, std::optional<Id<Item>>> by_name;
  for (const Id<Item> id : to.ids()) {
    by_name[to[id].name] = id;
  }
  std::vector<std::optional<Id<Item>>> twins;
  for (const Item& item : from) {
    twins.push_back(by_name[item.name]);
  }
  return twins;
}

/// The same for the operations of two parts or two models. `FEATURE.NAME` counts first, as a
/// template or a namesake changes how an operation is printed, and not what it is.
template <class Version>
std::vector<std::optional<OperationId>> operation_twins(const Version& from, const Version& to) {
  std::vector<std::optional<OperationId>> twins(from.operations.size());
  std::vector<bool> is_taken(to.operations.size());
  for (const bool by_full_name : {true, false}) {
    const auto name_in = [&](const Version& version, std::size_t index) {
      const auto& operation = version.operations[OperationId{index}];
      const std::string front = std::string{version.features[operation.feature].name} + ".";
      return (by_full_name && !operation.name.starts_with(front) ? front : "") +
             std::string{operation.name};
    };
    std::map<std::string, std::size_t> open;
    for (std::size_t index = 0; index < is_taken.size(); ++index) {
      if (!is_taken[index]) {
        open.emplace(name_in(to, index), index);
      }
    }
    for (std::size_t index = 0; index < twins.size(); ++index) {
      const auto found = twins[index] ? open.end() : open.find(name_in(from, index));
      if (found != open.end()) {
        twins[index] = OperationId{found->second};
        is_taken[found->second] = true;
        open.erase(found);
      }
    }
  }
  return twins;
}

template <class Table, class Ids>
Names names_in(const Table& table, const Ids& ids) {
  Names names;
  for (const auto id : ids) {
    names.items.emplace_back(table[id].name);
  }
  return names;
}

[[nodiscard]] std::vector<Match<frontend::FixtureDecl>>
fixtures_of(const Match<frontend::MachineDecl>& machine);

/// Adds to the properties of its machine.
void compare_fixture(const Versions& versions, const Match<frontend::FixtureDecl>& match,
                     std::vector<Property>& properties);

/// `info` and `note`.
void compare_sheet_text(const Versions& versions, Changes& changes);

/// Templates, defaults and rules, which in a library have no operations to show their effect on.
void compare_patterns(const frontend::Compilation& before, const frontend::Compilation& after,
                      Changes& changes);

/// Machines, tools, directions and operations: what no scenario can change.
void compare_declarations(const Versions& versions, Changes& changes);

/// One scenario of one version.
struct View {
  const frontend::Part& part;
  frontend::Selection selection;
};

/// The lot, the currency, costs, weights, transfer prices and what is unavailable.
void compare_conditions(const Versions& versions, const View& before, const View& after,
                        Changes& changes);

/// Rules of every kind, by their effect.
void compare_rules(const View& before, const View& after, Changes& changes);

} // namespace ppl::diff
