#include "lower/lower.hpp"

#include "lower/pricing.hpp"
#include "model/overflow.hpp"
#include "rules/kinds.hpp"
#include "support/sort.hpp"

#include <algorithm>
#include <utility>

namespace ppl::frontend {
namespace {

Remarks remarks_of(const std::vector<syntax::Remark>& written) {
  Remarks remarks;
  for (const syntax::Remark& remark : written) {
    if (remark.key) {
      remarks.info.push_back({std::string{remark.key->text}, std::string{remark.text.text}});
    } else {
      remarks.notes.emplace_back(remark.text.text);
    }
  }
  return remarks;
}

class Lowering {
public:
  Lowering(const Part& part, const Selection& selection, const Availability& available)
      : part_{part}, selection_{selection}, available_{available}, prices_{part, selection} {}

  Model run() {
    model_.part = part_.title;
    if (selection_.scenario) {
      model_.scenario = std::string{part_.scenarios[*selection_.scenario].name};
    }
    for (const SymbolId resource : selection_.without) {
      model_.without.emplace_back(part_.symbols[resource].name);
    }
    model_.lot = lot_in(part_, selection_);
    model_.currency = currency_in(part_, selection_);
    model_.remarks = remarks_of(part_.remarks);
    add_resources();
    add_setups();
    add_operations();
    add_change_prices();
    for (const RuleId id : rules_in(part_, selection_)) {
      type_of(part_.rules[id]).lower(part_, part_.rules[id], prices_, model_);
    }
    clear_unusable_prices();
    return std::move(model_);
  }

private:
  template <class Item>
  static Item named(const Declared& declared) {
    Item item{std::string{declared.name}, std::string{declared.description}};
    item.remarks = remarks_of(declared.remarks);
    return item;
  }

  [[nodiscard]] SetupPrices setup_prices(const MachineDecl& machine,
                                         const FixtureDecl* fixture) const {
    const Prices::Change setup = prices_.on(machine, Key::setup, fixture);
    const Prices::Change load = prices_.on(machine, Key::load, fixture);
    return {setup.cost, load.cost, setup.time, load.time};
  }

  void add_resources() {
    for (const MachineDecl& declared : part_.machines) {
      Machine& machine = model_.machines[model_.machines.add(named<Machine>(declared))];
      const SetupPrices plain = setup_prices(declared, nullptr);
      machine.setup = plain.setup;
      machine.setup_time = plain.setup_time;
      machine.load = plain.load;
      machine.load_time = plain.load_time;
      const Prices::Change tool_change = prices_.on(declared, Key::tool_change);
      machine.tool_change = tool_change.cost;
      machine.tool_change_time = tool_change.time;
    }
    for (const ToolDecl& declared : part_.tools) {
      model_.tools.add(named<Tool>(declared));
    }
    model_.tools[no_tool].is_none = true;
  }

  /// Each direction is the setup with its own number. Fixtures follow, one setup for each name.
  void add_setups() {
    for (const Declared& direction : part_.directions) {
      model_.directions.add({std::string{direction.name}});
      model_.setups.add({std::string{direction.name}});
    }
    for (const MachineId id : model_.machines.ids()) {
      const MachineDecl& machine = part_.machines[id];
      for (const FixtureDecl& fixture : machine.fixtures) {
        if (!model_.setups.contains(fixture.setup)) {
          model_.setups.add({std::string{fixture.name}});
        }
        if (!fixture.settings.all().empty() || !fixture.description.empty() ||
            !fixture.remarks.empty()) {
          model_.fixtures.push_back({id, fixture.setup, std::string{fixture.description},
                                     setup_prices(machine, &fixture), remarks_of(fixture.remarks)});
        }
      }
    }
    stable_sort_by(model_.fixtures, [](const Fixture& fixture) {
      return SortKey(fixture.machine.index(), fixture.setup.index());
    });
  }

  void add_operations() {
    for (const FeatureDecl& feature : part_.features) {
      model_.features.add(named<Feature>(feature));
    }
    for (const RouteDecl& route : part_.routes) {
      model_.routes.add({std::string{route.name}, std::string{route.description}, route.feature});
    }
    for (const OperationDecl& operation : part_.operations) {
      const syntax::Setting* wait = operation.settings.find(Key::wait);
      model_.operations.add({std::string{operation.name}, std::string{operation.description},
                             operation.feature, operation.route, modes_of(operation),
                             operation.origin, preparations_of(operation),
                             wait != nullptr ? Duration{wait->value}.minutes() : Minutes{},
                             operation.directions.items.size() == part_.directions.size(),
                             remarks_of(operation.remarks)});
    }
  }

  [[nodiscard]] std::vector<Preparation> preparations_of(const OperationDecl& operation) const {
    std::vector<Preparation> preparations;
    for (const auto& [machine, time] : operation.preparations) {
      if (!available_.outage(machine)) {
        const Charge charge = Charge::for_time(part_.machines[machine].settings, time);
        preparations.push_back({machine, prices_.weigh(Key::machine, charge), time.minutes()});
      }
    }
    return preparations;
  }

  [[nodiscard]] std::vector<Mode> modes_of(const OperationDecl& operation) const {
    std::vector<Mode> modes;
    std::optional<MachineId> machine;
    std::vector<Clamping> ways;
    for (const Pairing& pairing : operation.pairings) {
      if (!available_.allows(pairing)) {
        continue;
      }
      const MachineDecl& declared = part_.machines[pairing.machine];
      if (std::exchange(machine, pairing.machine) != pairing.machine) {
        ways = clampings(declared, operation);
        if (modes.empty()) { // Most machines take an operation in as many ways as its first does.
          modes.reserve(std::min<std::size_t>(operation.pairings.size() * ways.size(), 64));
        }
      }
      const Cost machine_cost =
          prices_.weigh(Key::machine, machine_charge(part_, operation, pairing));
      const Cost tool_cost = prices_.weigh(
          Key::tool, Charge::for_use(part_.tools[pairing.tool].settings, pairing.exact));
      for (const auto& [fixture, direction] : ways) {
        const SetupId setup =
            fixture ? declared.fixtures[*fixture].setup : SetupId{direction.index()};
        modes.push_back({pairing.machine, pairing.tool, setup, direction, machine_cost, tool_cost,
                         pairing.time});
      }
    }
    return modes;
  }

  void add_change_prices() {
    model_.machine_change = prices_.general(Key::machine_change);
    if (prices_.costs().find(Key::first_setup) != nullptr) {
      model_.first_setup = prices_.general(Key::first_setup);
    }
    const std::vector<TransferPrice> transfers = transfers_in(part_, selection_);
    model_.transfers.reserve(transfers.size());
    for (const TransferPrice& transfer : transfers) {
      model_.transfers.push_back(
          {transfer.from, transfer.to, prices_.weigh(Key::machine_change, Charge{transfer.price})});
    }
  }

  /// No plan pays the prices of an unavailable machine, so they must not make the model too large.
  void clear_unusable_prices() {
    const auto is_out = [&](MachineId id) { return available_.outage(id).has_value(); };
    if (std::ranges::none_of(model_.machines.ids(), is_out) ||
        !could_overflow(model_, model_.lot)) {
      return;
    }
    for (const MachineId id : model_.machines.ids()) {
      if (is_out(id)) {
        model_.machines[id] = named<Machine>(part_.machines[id]);
      }
    }
    std::erase_if(model_.fixtures, [&](const Fixture& one) { return is_out(one.machine); });
    std::erase_if(model_.transfers,
                  [&](const Transfer& one) { return is_out(one.from) || is_out(one.to); });
  }

  const Part& part_;
  const Selection& selection_;
  const Availability& available_;
  Prices prices_;
  Model model_;
};

} // namespace

Model lower(const Part& part, const Selection& selection) {
  return lower(part, selection, Availability{part, outages_in(part, selection)});
}

Model lower(const Part& part, const Selection& selection, const Availability& available) {
  return Lowering{part, selection, available}.run();
}

} // namespace ppl::frontend
