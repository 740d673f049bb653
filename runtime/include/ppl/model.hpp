// One scenario of one part, as the optimizer sees it: plain data, with every price weighted.
//
// A price is paid for each piece of the lot, unless it says "once a lot". Times only label reports:
// what they cost is already in the prices.
#pragma once

#include "ppl/bindings.hpp"
#include "ppl/quantity.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ppl {

/// A vector that is indexed by the id of its own item type.
template <class Item>
class Table {
public:
  Id<Item> add(Item item) {
    items_.push_back(std::move(item));
    return Id<Item>{items_.size() - 1};
  }

  Item& operator[](Id<Item> id) { return items_[id.index()]; }
  const Item& operator[](Id<Item> id) const { return items_[id.index()]; }

  [[nodiscard]] bool contains(Id<Item> id) const { return id.index() < items_.size(); }
  [[nodiscard]] std::size_t size() const { return items_.size(); }
  [[nodiscard]] bool empty() const { return items_.empty(); }
  [[nodiscard]] auto begin() { return items_.begin(); }
  [[nodiscard]] auto end() { return items_.end(); }
  [[nodiscard]] auto begin() const { return items_.begin(); }
  [[nodiscard]] auto end() const { return items_.end(); }

  /// Every id, in order.
  [[nodiscard]] std::vector<Id<Item>> ids() const {
    std::vector<Id<Item>> all;
    all.reserve(items_.size());
    for (std::size_t index = 0; index < items_.size(); ++index) {
      all.emplace_back(index);
    }
    return all;
  }

  friend bool operator==(const Table&, const Table&) = default;

private:
  std::vector<Item> items_;
};

using MachineId = Id<struct Machine>;
using ToolId = Id<struct Tool>;
using SetupId = Id<struct Setup>;
using DirectionId = Id<struct Direction>;
using FeatureId = Id<struct Feature>;
using RouteId = Id<struct Route>;
using OperationId = Id<struct Operation>;
using HardRuleId = Id<struct HardRule>;
using SoftPairId = Id<struct SoftPair>;
using SameSetupId = Id<struct SameSetup>;
using FixtureRuleId = Id<struct FixtureRule>;

/// The statement that something came from. Only the model's maker knows what the number means.
enum class Origin : std::uint32_t { none = 0 };

struct Info {
  std::string key;
  std::string text;

  friend bool operator==(const Info&, const Info&) = default;
};

/// Text for the sheets. It changes no plan.
struct Remarks {
  std::vector<Info> info;
  std::vector<std::string> notes;

  friend bool operator==(const Remarks&, const Remarks&) = default;
};

struct Machine {
  std::string name;
  std::string description;
  Cost setup;       ///< Paid once a lot by a step that needs a new setup on this machine.
  Cost tool_change; ///< Paid by a step that needs a tool loaded on this machine.
  Cost load{};      ///< Paid in every setup on this machine, for clamping the piece.
  Minutes setup_time{};
  Minutes tool_change_time{};
  Minutes load_time{};
  Remarks remarks{};

  friend bool operator==(const Machine&, const Machine&) = default;
};

struct Tool {
  std::string name;
  std::string description;
  bool is_none = false; ///< The built-in `none`: changing to it is free.
  Remarks remarks{};

  friend bool operator==(const Tool&, const Tool&) = default;
};

/// A way to clamp the part, named after a direction or a fixture. Machines share the names, but
/// two steps share a setup only when they also share the machine.
struct Setup {
  std::string name;

  friend bool operator==(const Setup&, const Setup&) = default;
};

/// What a setup costs and takes: setting up once a lot, and loading each piece.
struct SetupPrices {
  Cost setup;
  Cost load;
  Minutes setup_time;
  Minutes load_time;

  friend bool operator==(const SetupPrices&, const SetupPrices&) = default;
};

/// A setup on one machine that has prices or text of its own. Any other has its machine's prices.
struct Fixture {
  MachineId machine;
  SetupId setup;
  std::string description;
  SetupPrices prices;
  Remarks remarks;

  friend bool operator==(const Fixture&, const Fixture&) = default;
};

struct Direction {
  std::string name;

  friend bool operator==(const Direction&, const Direction&) = default;
};

struct Feature {
  std::string name;
  std::string description;
  Remarks remarks{};

  friend bool operator==(const Feature&, const Feature&) = default;
};

/// One way to make a feature. A plan holds exactly one route of each feature that has any.
struct Route {
  std::string name;
  std::string description;
  FeatureId feature;

  friend bool operator==(const Route&, const Route&) = default;
};

/// One way to cut an operation. No two modes of an operation share machine, tool and setup.
struct Mode {
  MachineId machine;
  ToolId tool;
  SetupId setup;
  DirectionId direction; ///< With a fixture, the first of the operation's that it reaches.
  Cost machine_cost;
  Cost tool_cost;
  Minutes time;

  friend bool operator==(const Mode&, const Mode&) = default;
};

/// What an operation needs once a lot on one machine, such as proving its program.
struct Preparation {
  MachineId machine;
  Cost cost;
  Minutes time;

  friend bool operator==(const Preparation&, const Preparation&) = default;
};

struct Operation {
  std::string name;
  std::string description;
  FeatureId feature;
  std::optional<RouteId> route;
  std::vector<Mode> modes; ///< With none, its route cannot be chosen, or the part has no plan.
  Origin origin = Origin::none;
  std::vector<Preparation> preparations{}; ///< Sorted by machine. Other machines need none.
  Minutes wait{};                          ///< Lead time after it, off the machine.
  bool any_direction = false;              ///< Its direction means nothing, so sheets show none.
  Remarks remarks{};

  friend bool operator==(const Operation&, const Operation&) = default;
};

/// Each operation of a list comes before each one of every later list, if both are in the plan.
struct HardRule {
  std::vector<std::vector<OperationId>> chain;
  std::string because;
  bool written_order = false; ///< The order inside a feature or route, not a `hard` statement.
  Origin origin = Origin::none;

  friend bool operator==(const HardRule&, const HardRule&) = default;
};

/// One name in a rule: an operation, a feature, a tag or `*`.
struct NamedOperations {
  std::string name;
  std::vector<OperationId> operations;

  friend bool operator==(const NamedOperations&, const NamedOperations&) = default;
};

/// Costs `penalty` once if any operation of `after` comes before any of `before`.
struct SoftPair {
  NamedOperations before;
  NamedOperations after;
  Cost penalty;
  std::string because;
  Origin origin = Origin::none;

  friend bool operator==(const SoftPair&, const SoftPair&) = default;
};

/// Those of the operations that are in the plan lie in one run with the same machine and setup.
struct SameSetup {
  std::vector<OperationId> operations;
  std::string because;
  Origin origin = Origin::none;

  friend bool operator==(const SameSetup&, const SameSetup&) = default;
};

enum class FixtureRuleKind : std::uint8_t {
  needs, ///< The plan holds at least one of the operations, and all that it holds come earlier.
  until, ///< None of the operations comes earlier.
  hides, ///< The step is none of the operations. They have no such mode, and this says why.
};

/// What must be true of each step that is cut in one setup on one machine.
struct FixtureRule {
  FixtureRuleKind kind = FixtureRuleKind::needs;
  MachineId machine;
  SetupId setup;
  NamedOperations subject; ///< It may hold no operation, as a tag may.
  std::string because;
  Origin origin = Origin::none;

  friend bool operator==(const FixtureRule&, const FixtureRule&) = default;
};

/// The price, once a lot, of moving from one machine to another, that way only.
struct Transfer {
  MachineId from;
  MachineId to;
  Cost price;

  friend bool operator==(const Transfer&, const Transfer&) = default;
};

struct Model {
  std::string part;
  std::optional<std::string> scenario;
  std::vector<std::string> without; ///< Resources taken away on top of the scenario.

  Table<Machine> machines;
  Table<Tool> tools;
  Table<Setup> setups;
  Table<Direction> directions;
  Table<Feature> features;
  Table<Route> routes;
  Table<Operation> operations; ///< In the order written, which breaks ties between plans.

  Table<HardRule> hard_rules;
  Table<SoftPair> soft_pairs;
  Table<SameSetup> same_setups;

  Cost machine_change;             ///< Once a lot, between machines that have no transfer price.
  std::vector<Transfer> transfers; ///< Sorted by `from`, then `to`.
  std::optional<Cost> first_setup; ///< If given, in place of the first `setup`, but not its `load`.

  Lot lot{};
  std::vector<Fixture> fixtures{}; ///< Sorted by `machine`, then `setup`.
  Table<FixtureRule> fixture_rules{};
  std::string currency{};
  Remarks remarks{};

  friend bool operator==(const Model&, const Model&) = default;
};

/// A model that is malformed, has a precedence cycle, or is past a limit.
class ModelError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// Throws ModelError unless the model is well formed. A valid model may still have no plan.
void validate(const Model& model);

/// The price of moving the part between two machines; nothing if they are the same.
[[nodiscard]] Cost transfer_price(const Model& model, MachineId from, MachineId to);

/// Null unless the setup has prices or text of its own on that machine.
[[nodiscard]] const Fixture* find_fixture(const Model& model, MachineId machine, SetupId setup);

/// The fixture's prices, or else the machine's.
[[nodiscard]] SetupPrices setup_prices(const Model& model, MachineId machine, SetupId setup);

/// With no cost and no time if the operation needs none on that machine.
[[nodiscard]] Preparation preparation_on(const Operation& operation, MachineId machine);

/// The newest version. `to_json` writes the oldest that holds the model; `model_from_json` reads
/// all.
inline constexpr int model_format_version = 2;

/// The same model always gives the same text, which holds no `Origin`. Throws ModelError for an id
/// that the model lacks, but only a valid model can be read back.
[[nodiscard]] std::string to_json(const Model& model);

/// Reads and validates a model. Throws ModelError.
[[nodiscard]] Model model_from_json(std::string_view json);

} // namespace ppl

PPL_BINDINGS(Machine, &ppl::Machine::name, &ppl::Machine::description, &ppl::Machine::setup,
             &ppl::Machine::tool_change);
PPL_BINDINGS(Tool, &ppl::Tool::name, &ppl::Tool::description, &ppl::Tool::is_none);
PPL_BINDINGS(Feature, &ppl::Feature::name, &ppl::Feature::description);
PPL_BINDINGS(Operation, &ppl::Operation::name, &ppl::Operation::description,
             &ppl::Operation::feature, &ppl::Operation::route, &ppl::Operation::modes,
             &ppl::Operation::origin);
PPL_BINDINGS(Model, &ppl::Model::part, &ppl::Model::scenario, &ppl::Model::without,
             &ppl::Model::machines, &ppl::Model::tools, &ppl::Model::setups,
             &ppl::Model::directions, &ppl::Model::features, &ppl::Model::routes,
             &ppl::Model::operations, &ppl::Model::hard_rules, &ppl::Model::soft_pairs,
             &ppl::Model::same_setups, &ppl::Model::machine_change, &ppl::Model::transfers,
             &ppl::Model::first_setup);
