#include "testing/random_model.hpp"

#include "model/overflow.hpp"
#include "model/prices.hpp"
#include "support/random.hpp"

#include <algorithm>
#include <string>

namespace ppl::testing {
namespace {

std::string numbered(const char* stem, std::size_t number) {
  return stem + std::to_string(number);
}

class Generator {
public:
  Generator(std::uint64_t seed, const RandomModelOptions& options)
      : options_{options}, random_{seed}, zero_prices_{random_.chance(0.3)},
        fractions_{random_.chance(0.2)}, coarse_prices_{random_.chance(0.3)} {
    model_.part = numbered("random ", seed);
  }

  Model generate() {
    add_resources();
    add_transfers();
    add_features();
    add_modes();
    add_hard_rules();
    if (options_.soft_pairs && random_.chance(0.5)) {
      add_soft_pairs();
    }
    if (options_.same_setups && random_.chance(0.4)) {
      add_same_setups();
    }
    if (options_.lots && random_.chance(0.5)) {
      add_lot();
    }
    if (options_.fixtures && random_.chance(0.5)) {
      add_fixture_rules();
    }
    if (options_.extreme_prices) {
      spread_prices();
    }
    return std::move(model_);
  }

private:
  std::size_t up_to(int most) { return static_cast<std::size_t>(random_.between(1, most)); }
  [[nodiscard]] int size() const { return static_cast<int>(model_.operations.size()); }

  /// Coarse prices make ties, which trip careless pruning.
  Cost price(int most) {
    if (zero_prices_ && random_.chance(0.4)) {
      return {};
    }
    const int units = coarse_prices_ ? most / 2 * random_.between(1, 2) : random_.between(1, most);
    return Cost::whole(units) + Cost::from_micros(fractions_ ? random_.below(Cost::scale) : 0);
  }

  void add_resources() {
    const bool per_machine = random_.chance(0.5);
    const Cost setup = price(100);
    const Cost tool_change = price(random_.chance(0.2) ? 150 : 30);
    for (std::size_t index = 0, count = up_to(options_.machines); index < count; ++index) {
      model_.machines.add({numbered("m", index), "", per_machine ? price(100) : setup,
                           per_machine ? price(60) : tool_change});
    }
    const std::size_t tools = up_to(options_.tools);
    const std::size_t none = random_.chance(0.35) ? random_.below(tools) : tools;
    for (std::size_t index = 0; index < tools; ++index) {
      model_.tools.add({index == none ? "none" : numbered("t", index), "", index == none});
    }
    for (std::size_t index = 0, count = up_to(options_.setups); index < count; ++index) {
      model_.setups.add({numbered("s", index)});
      model_.directions.add({numbered("s", index)});
    }
    if (random_.chance(0.3)) {
      model_.first_setup = random_.chance(0.5) ? Cost{} : price(200);
    }
  }

  void add_transfers() {
    model_.machine_change = price(160);
    if (!options_.transfers || random_.chance(0.6)) {
      return;
    }
    for (const MachineId from : model_.machines.ids()) {
      for (const MachineId to : model_.machines.ids()) {
        if (from != to && random_.chance(0.7)) {
          model_.transfers.push_back({from, to, price(random_.chance(0.5) ? 10 : 400)});
        }
      }
    }
  }

  void add_operations(std::size_t count, FeatureId feature, std::optional<RouteId> route) {
    for (std::size_t index = 0; index < count; ++index) {
      model_.operations.add({numbered("o", model_.operations.size()), "", feature, route});
    }
  }

  void add_features() {
    const bool routes = options_.routes && random_.chance(0.5);
    const int wanted = random_.between(std::min(options_.min_operations, options_.operations),
                                       options_.operations);
    // The larger of two draws, as the smallest models show the least.
    const int total = std::max(wanted, random_.between(1, options_.operations));
    while (size() < total) {
      const FeatureId feature = model_.features.add({numbered("f", model_.features.size()), ""});
      const bool has_routes = routes && random_.chance(0.5);
      if (!has_routes || random_.chance(0.3)) {
        add_operations(up_to(std::min(2, total - size())), feature, std::nullopt);
      }
      const std::size_t count = !has_routes ? 0 : random_.chance(0.7) ? 2 : up_to(3);
      for (std::size_t index = 0; index < count && size() < total; ++index) {
        const RouteId route = model_.routes.add({numbered("r", index), "", feature});
        add_operations(up_to(std::min(2, total - size())), feature, route);
      }
    }
  }

  template <class Item>
  std::vector<Id<Item>> some_of(const Table<Item>& table, int most) {
    std::vector<Id<Item>> ids = table.ids();
    random_.shuffle(ids);
    ids.resize(std::min(ids.size(), up_to(most)));
    return ids;
  }

  /// Every combination of a few machines, tools and setups, as far as the limit allows.
  std::vector<Mode> draw_modes(int width) {
    const auto machines = some_of(model_.machines, width);
    const auto tools = some_of(model_.tools, width);
    const auto setups = some_of(model_.setups, width);
    std::vector<Mode> modes;
    for (const MachineId machine : machines) {
      for (const ToolId tool : tools) {
        for (const SetupId setup : setups) {
          modes.push_back({machine, tool, setup, DirectionId{setup.index()}});
        }
      }
    }
    return modes;
  }

  void add_modes() {
    const bool ragged = random_.chance(0.5);
    const bool own_prices = random_.chance(0.5);
    const bool missing = options_.missing_modes && random_.chance(0.15);
    std::vector<Cost> machine_costs(model_.machines.size());
    std::vector<Cost> tool_costs(model_.tools.size());
    std::ranges::generate(machine_costs, [this] { return price(60); });
    std::ranges::generate(tool_costs, [this] { return price(20); });
    for (Operation& operation : model_.operations) {
      if (missing && random_.chance(operation.route ? 0.35 : 0.05)) {
        continue;
      }
      operation.modes = draw_modes(ragged ? 4 : std::max(2, options_.modes / 3));
      if (ragged) {
        random_.shuffle(operation.modes);
      }
      const auto most = static_cast<std::size_t>(options_.modes);
      operation.modes.resize(std::min(operation.modes.size(), most));
      for (Mode& mode : operation.modes) {
        mode.machine_cost = own_prices ? price(60) : machine_costs[mode.machine.index()];
        mode.tool_cost = own_prices ? price(20) : tool_costs[mode.tool.index()];
        mode.tool_cost = model_.tools[mode.tool].is_none ? Cost{} : mode.tool_cost;
        mode.time = Minutes::whole(own_prices ? random_.below(5) : 0);
      }
    }
  }

  /// Every chain follows one hidden order, so there is no cycle.
  void add_hard_rules() {
    std::vector<OperationId> hidden = model_.operations.ids();
    if (random_.chance(0.7)) {
      random_.shuffle(hidden);
    }
    const int count = random_.chance(0.2) ? 0 : random_.between(1, size());
    for (int made = 0; made < count; ++made) {
      const double share = random_.chance(0.1) ? 0.8 : 2.5 / size();
      HardRule rule{.because = numbered("hard ", model_.hard_rules.size())};
      for (const OperationId id : hidden) {
        if (!random_.chance(share)) {
          continue;
        }
        if (rule.chain.empty() || random_.chance(share > 0.7 ? 0.4 : 0.7)) {
          rule.chain.emplace_back();
        }
        rule.chain.back().push_back(id);
      }
      if (rule.chain.size() >= 2) {
        model_.hard_rules.add(std::move(rule));
      }
    }
  }

  NamedOperations take_side(std::vector<OperationId>& pool, std::size_t count) {
    NamedOperations side;
    for (; count > 0; --count) {
      side.operations.push_back(pool.back());
      side.name += model_.operations[pool.back()].name;
      pool.pop_back();
    }
    return side;
  }

  void add_soft_pairs() {
    const int widest = random_.chance(0.5) ? 1 : 3;
    for (std::size_t left = size() < 2 ? 0 : up_to(size()); left > 0; --left) {
      std::vector<OperationId> pool = model_.operations.ids();
      random_.shuffle(pool);
      SoftPair pair{.because = numbered("soft ", model_.soft_pairs.size())};
      pair.before = take_side(pool, std::min(up_to(widest), pool.size() - 1));
      pair.after = take_side(pool, std::min(up_to(widest), pool.size()));
      pair.penalty = price(120);
      model_.soft_pairs.add(std::move(pair));
    }
  }

  /// Lends the first operation's clamping to the others, or else few rules could be kept.
  void share_a_setup(const std::vector<OperationId>& ids) {
    if (model_.operations[ids.front()].modes.empty()) {
      return;
    }
    const Mode shared = random_.pick(model_.operations[ids.front()].modes);
    for (const OperationId id : ids) {
      std::vector<Mode>& modes = model_.operations[id].modes;
      const bool has_it =
          std::ranges::any_of(modes, [&](const Mode& mode) { return share_setup(mode, shared); });
      if (!has_it && !modes.empty()) {
        modes.back().machine = shared.machine;
        modes.back().setup = shared.setup;
        modes.back().direction = shared.direction;
      }
    }
  }

  void add_same_setups() {
    for (std::size_t left = up_to(std::max(2, size() / 3)); left > 0; --left) {
      std::vector<OperationId> ids = model_.operations.ids();
      random_.shuffle(ids);
      ids.resize(std::min(ids.size(), 1 + up_to(random_.chance(0.7) ? 1 : 3)));
      if (random_.chance(0.8)) {
        share_a_setup(ids);
      }
      model_.same_setups.add({ids, numbered("same setup ", model_.same_setups.size())});
    }
  }

  void add_lot() {
    model_.lot = Lot{random_.chance(0.2) ? 500 : random_.between(1, 6)};
    for (const MachineId id : model_.machines.ids()) {
      Machine& machine = model_.machines[id];
      machine.load = random_.chance(0.6) ? price(20) : Cost{};
      machine.setup_time = Minutes::whole(random_.below(30));
      machine.load_time = Minutes::whole(random_.below(3));
      for (const SetupId setup : model_.setups.ids()) {
        if (random_.chance(0.4)) {
          model_.fixtures.push_back({id, setup, "", {price(200), price(20)}});
        }
      }
      for (Operation& operation : model_.operations) {
        if (random_.chance(0.2)) {
          operation.preparations.push_back({id, price(100), Minutes::whole(random_.below(9))});
        }
      }
    }
  }

  void add_fixture_rules() {
    using enum FixtureRuleKind;
    for (std::size_t left = up_to(std::max(3, size() / 2)); left > 0; --left) {
      const Operation& user = model_.operations[some_of(model_.operations, 1).front()];
      if (user.modes.empty()) {
        continue;
      }
      const Mode mode = random_.pick(user.modes);
      std::vector<OperationId> pool = model_.operations.ids();
      random_.shuffle(pool);
      const std::size_t count = random_.chance(0.03) ? 0 : up_to(random_.chance(0.6) ? 1 : 3);
      FixtureRule rule{random_.chance(0.1)    ? hides
                       : random_.chance(0.55) ? needs
                                              : until,
                       mode.machine, mode.setup, take_side(pool, std::min(count, pool.size())),
                       numbered("fixture ", model_.fixture_rules.size())};
      if (rule.kind == hides) {
        for (const OperationId id : rule.subject.operations) {
          std::erase_if(model_.operations[id].modes,
                        [&](const Mode& own) { return share_setup(rule, own); });
        }
      }
      model_.fixture_rules.add(std::move(rule));
    }
  }

  std::vector<Cost*> all_prices() {
    std::vector<Cost*> prices{&model_.machine_change};
    if (model_.first_setup) {
      prices.push_back(&*model_.first_setup);
    }
    for (Machine& machine : model_.machines) {
      prices.insert(prices.end(), {&machine.setup, &machine.load, &machine.tool_change});
    }
    for (Fixture& fixture : model_.fixtures) {
      prices.insert(prices.end(), {&fixture.prices.setup, &fixture.prices.load});
    }
    for (Transfer& transfer : model_.transfers) {
      prices.push_back(&transfer.price);
    }
    for (SoftPair& pair : model_.soft_pairs) {
      prices.push_back(&pair.penalty);
    }
    for (Operation& operation : model_.operations) {
      for (Mode& mode : operation.modes) {
        prices.push_back(&mode.machine_cost);
      }
      for (Preparation& preparation : operation.preparations) {
        prices.push_back(&preparation.cost);
      }
    }
    return prices;
  }

  /// Makes some prices tiny, and doubles others, mostly until once more would be refused.
  void spread_prices() {
    const double share = random_.chance(0.7) ? 0.1 : 0.6;
    std::vector<Cost*> growing;
    for (Cost* price : all_prices()) {
      if (random_.chance(share)) {
        growing.push_back(price);
      } else if (random_.chance(0.2)) {
        *price = Cost::from_micros(random_.between(1, 9));
      }
    }
    for (int left = random_.chance(0.7) ? 60 : random_.below(30); left > 0; --left) {
      const Model before = model_;
      for (Cost* price : growing) {
        *price += *price;
      }
      if (could_overflow(model_, model_.lot)) {
        model_ = before;
        return;
      }
    }
  }

  RandomModelOptions options_;
  Random random_;
  bool zero_prices_;
  bool fractions_;
  bool coarse_prices_;
  Model model_;
};

} // namespace

Model random_model(std::uint64_t seed, const RandomModelOptions& options) {
  return Generator{seed, options}.generate();
}

} // namespace ppl::testing
