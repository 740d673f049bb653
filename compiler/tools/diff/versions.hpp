// The two versions that are compared, and the passes that compare them.
#pragma once

#include "resolve/compilation.hpp"
#include "tools/diff/change.hpp"

#include <set>

namespace ppl::diff {

class Versions {
public:
  Versions(const frontend::Compilation& old_version, const frontend::Compilation& new_version);

  const frontend::Part& before;
  const frontend::Part& after;

  [[nodiscard]] const frontend::Part& part(bool is_new) const { return is_new ? after : before; }

  /// False for what only an imported file declares and no operation uses, in both versions. So a
  /// change to a shop file shows in just the parts that it touches.
  [[nodiscard]] bool concerns(std::string_view resource) const { return own_.contains(resource); }

private:
  void add_own(const frontend::Compilation& version);

  std::set<std::string_view> own_;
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

/// Machines, tools, directions and operations: what no scenario can change.
void compare_declarations(const Versions& versions, Changes& changes);

/// One scenario of one version.
struct View {
  const frontend::Part& part;
  frontend::Selection selection;
};

/// Costs, weights, transfer prices and what is unavailable.
void compare_conditions(const Versions& versions, const View& before, const View& after,
                        Changes& changes);

/// Rules of every kind, by their effect.
void compare_rules(const View& before, const View& after, Changes& changes);

} // namespace ppl::diff
