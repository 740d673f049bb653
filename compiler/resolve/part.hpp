// A part with its imports merged and its names resolved, but with no scenario or weight applied.
//
// Machines, tools, directions, features, routes and operations have the same ids here as in every
// Model that is lowered from the part. After an error, whatever could be understood is still here.
#pragma once

#include "ppl/model.hpp"
#include "resolve/duration.hpp"
#include "resolve/symbols.hpp"
#include "syntax/tree.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::frontend {

using GroupId = Id<struct GroupDecl>;
using RuleId = Id<struct Rule>;
using ScenarioId = Id<struct ScenarioDecl>;
using TagId = Id<struct TagDecl>;
using TemplateId = Id<struct TemplateDecl>;

/// A vector that is indexed by the ids of another table.
template <class Index, class Item>
class ById : public std::vector<Item> {
public:
  using std::vector<Item>::vector;

  decltype(auto) operator[](Index id) { return std::vector<Item>::operator[](id.index()); }
  decltype(auto) operator[](Index id) const { return std::vector<Item>::operator[](id.index()); }

  Index add(Item item) {
    this->push_back(std::move(item));
    return Index{this->size() - 1};
  }
};

using syntax::Key;
using syntax::RuleKind;

struct Part;

/// The numbers of a block, such as a machine or `costs`: one for each key that is given.
class Settings {
public:
  /// Replaces the setting with the same key.
  void set(const syntax::Setting& setting);

  [[nodiscard]] const syntax::Setting* find(Key key) const {
    for (const syntax::Setting& setting : settings_) {
      if (setting.key == key) {
        return &setting;
      }
    }
    return nullptr;
  }

  /// As written, whatever its unit.
  [[nodiscard]] std::optional<std::int64_t> micros(Key key) const {
    const syntax::Setting* setting = find(key);
    return setting == nullptr ? std::nullopt : std::optional{setting->value.micros};
  }

  [[nodiscard]] const std::vector<syntax::Setting>& all() const { return settings_; }

private:
  std::vector<syntax::Setting> settings_;
};

/// Texts point into the Compilation that holds the part.
struct Declared {
  std::string_view name;
  std::string_view description;
  Span span; ///< The whole statement; no place if it is built in.
  Span name_span;
  std::vector<syntax::Remark> remarks; ///< A template's come before its feature's own.
};

/// A list with its groups expanded and its repeats dropped, in the order written.
template <class Item>
struct Listed {
  std::vector<Item> items;
  Span span; ///< The statement, wherever it is inherited from.
};

/// One at the top level is copied to each of its machines.
struct FixtureDecl : Declared {
  std::vector<DirectionId> reaches; ///< Sorted.
  Settings settings;
  SymbolId first_of_name; ///< What a `fixtures` list holds for it.
  SetupId setup; ///< In a Model: each direction is a setup, and each other name of a fixture.
  std::vector<RuleId> rules;
  std::vector<OperationId> hidden; ///< Sorted.
};

struct MachineDecl : Declared {
  Settings settings;
  std::optional<Listed<ToolId>> tools; ///< Sorted.
  std::vector<FixtureDecl> fixtures;   ///< Its own, then those from the top level.
  bool has_error = false;
};

struct ToolDecl : Declared {
  Settings settings;
};

struct GroupDecl : Declared {
  std::optional<SymbolKind> kind; ///< Missing if the group has an error.
  std::vector<SymbolId> members;  ///< With inner groups expanded.
};

/// The operations of one feature or route, which always have consecutive ids.
struct OperationRange {
  std::size_t first = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - first; }
  [[nodiscard]] bool contains(OperationId id) const {
    return first <= id.index() && id.index() < end;
  }
};

struct TagDecl : Declared {
  std::vector<OperationRange> operations; ///< In order, and apart.
};

struct TemplateDecl : Declared {
  const syntax::Feature* written = nullptr;
  std::vector<FeatureId> uses;
};

struct FeatureDecl : Declared {
  OperationRange operations;
  std::vector<RouteId> routes;
  std::optional<TemplateId> extends;
  bool has_error = false; ///< An error has been reported, so operations may be missing.
  const syntax::Feature* written = nullptr; ///< Null for an operation at the top level.
};

struct RouteDecl : Declared {
  FeatureId feature;
  OperationRange operations;
};

/// `time` or `prepare`.
struct TimeLine {
  Span span;
  Duration duration;         ///< As written, with no `count`.
  std::vector<MachineId> on; ///< Empty if the line names none.
  std::vector<ToolId> with;
  bool fits = false; ///< Whether it fits any pairing.
};

/// A candidate machine that can reach the operation, and a candidate tool that fits the machine.
struct Pairing {
  MachineId machine;
  ToolId tool;
  Minutes time;   ///< For one piece, `count` included, as it is reported.
  Duration exact; ///< The same, as it is priced.
};

struct PreparationTime {
  MachineId machine;
  Duration time;
};

/// Its `name` is the one that is printed: `FEATURE.NAME` if it is from a template, or if another
/// has its short name.
struct OperationDecl : Declared {
  FeatureId feature;
  std::optional<RouteId> route;
  OperationId id;
  std::optional<SymbolId> symbol; ///< Missing if its name is taken.
  std::string_view short_name;
  bool is_from_template = false; ///< Then its spans are shared by each use of the template.
  Listed<MachineId> machines;
  Listed<ToolId> tools;
  Listed<DirectionId> directions;
  Listed<SymbolId> fixtures; ///< Sorted; see `first_of_name`. With no place, any will do.
  std::vector<TagId> tags;   ///< Sorted.
  std::int64_t count = 1;
  Settings settings; ///< `cost`, with no `count`, and `wait`.
  std::vector<TimeLine> times;
  std::vector<TimeLine> prepares;
  std::vector<PreparationTime>
      preparations;              ///< Sorted, for the machines of `pairings` that need one.
  std::vector<Pairing> pairings; ///< Available or not, by machine and then tool as listed.
  Origin origin = Origin::none;
  bool has_error = false; ///< An error has been reported, so candidates may be missing.
};

/// One name in a rule: an operation, a feature, a tag or `*`.
struct Term {
  std::string_view name; ///< As it is printed, however it is written.
  Span span;
  OperationRange operations; ///< Empty for `*` and a tag: see `operations_of`.
  std::optional<TagId> tag;

  /// None for `*`.
  [[nodiscard]] std::span<const OperationRange> ranges(const Part& part) const;

  [[nodiscard]] bool is_wildcard() const { return name == "*"; }
  [[nodiscard]] std::size_t most_operations(const Part& part) const;
};

/// The written order of a feature may take several rules, which share their span and origin.
struct Rule {
  RuleKind kind = RuleKind::hard;
  Span span;                            ///< For a written order, the name of the feature or route.
  std::string_view owner;               ///< That name, or a fixture rule's fixture.
  std::vector<std::vector<Term>> lists; ///< No name is repeated.
  std::optional<Cost> penalty;          ///< As written.
  std::string_view because;
  std::optional<ScenarioId> scenario; ///< The one that states it.
  Origin origin = Origin::none;
  std::vector<MachineId> machines; ///< Those that have a fixture rule's fixture.
  SetupId setup;                   ///< That fixture's.

  [[nodiscard]] bool is_order() const;
};

struct TransferPrice {
  MachineId from;
  MachineId to;
  Cost price; ///< As written.
  Span span;
};

/// An `unavailable` statement, or one name that the caller takes away, which has no place.
struct Outage {
  Span span;
  std::vector<MachineId> machines;
  std::vector<ToolId> tools;
};

/// What the part states, or what one scenario adds and replaces.
struct Conditions {
  Settings costs;
  Settings weights;
  std::vector<TransferPrice> transfers; ///< Sorted by `from`, then `to`.
  std::vector<Outage> outages;
  std::vector<RuleId> rules; ///< The part's include those in features and fixtures.
  std::optional<syntax::Setting> lot;
  std::optional<syntax::StringStatement> currency;
};

struct ScenarioDecl : Declared {
  std::optional<ScenarioId> extends; ///< Never leads round in a loop.
  Conditions conditions;
};

inline constexpr ToolId no_tool{0}; ///< The built-in `none`.

struct Part {
  std::string title;
  Span title_span;
  std::vector<syntax::Remark> remarks;
  Symbols symbols;

  ById<MachineId, MachineDecl> machines;
  ById<ToolId, ToolDecl> tools;           ///< `none` is first.
  ById<DirectionId, Declared> directions; ///< The six built-in ones are first.
  ById<GroupId, GroupDecl> groups;        ///< `any` is first.
  ById<TagId, TagDecl> tags;
  ById<TemplateId, TemplateDecl> templates;
  ById<FeatureId, FeatureDecl> features;
  ById<RouteId, RouteDecl> routes;
  ById<OperationId, OperationDecl> operations;
  ById<RuleId, Rule> rules; ///< Those of the scenarios too.
  ById<ScenarioId, ScenarioDecl> scenarios;
  Conditions conditions;

  std::vector<Span> origins;

  [[nodiscard]] bool is_library() const { return operations.empty(); }

  /// The statement behind an origin of a lowered Model.
  [[nodiscard]] Span span_of(Origin origin) const;
  Origin add_origin(Span span);
};

/// The operations that one name of a rule stands for, in the order written.
[[nodiscard]] std::vector<OperationId> operations_of(const Part& part, const Rule& rule,
                                                     const Term& term);

/// The operations of each list of a rule, sorted, without the lists that have none.
[[nodiscard]] std::vector<std::vector<OperationId>> expand(const Part& part, const Rule& rule);

/// One way to hold the part for an operation.
struct Clamping {
  std::optional<std::size_t> fixture; ///< Among the machine's.
  DirectionId direction;
};

/// Whether the operation's `fixtures`, if it has that list, names the fixture.
[[nodiscard]] bool accepts(const OperationDecl& operation, const FixtureDecl& fixture);

/// The first of the operation's directions that the fixture reaches.
[[nodiscard]] std::optional<DirectionId> first_reached(const FixtureDecl& fixture,
                                                       const OperationDecl& operation);

/// The operation's directions, or on a machine with fixtures, the fixtures that it lists, that
/// reach one of them and that do not hide it.
[[nodiscard]] std::vector<Clamping> clampings(const MachineDecl& machine,
                                              const OperationDecl& operation);

[[nodiscard]] bool fits(const MachineDecl& machine, ToolId tool);

} // namespace ppl::frontend
