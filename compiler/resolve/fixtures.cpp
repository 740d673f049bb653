#include "resolve/phases.hpp"

#include <algorithm>
#include <unordered_map>

namespace ppl::frontend {
namespace {

class FixtureDefiner {
public:
  explicit FixtureDefiner(Resolver& resolver)
      : resolver_{resolver}, part_{resolver.part()}, names_(part_.machines.size()) {}

  PlacedFixture add(const syntax::Fixture& written, const std::vector<MachineId>& machines) {
    count_.add(machines.size(), written.name.span);
    if (machines.size() > 1) {
      resolver_.count_copied_text((machines.size() - 1) * written.span.size(), written.name.span);
    }
    const Resolved reaches = resolver_.resolve(written.reaches, {SymbolKind::direction});
    FixtureDecl fixture{declared_by(written),
                        resolver_.ids<DirectionId>(reaches.symbols, SymbolKind::direction),
                        resolver_.settings(written.settings)};
    std::ranges::sort(fixture.reaches);
    PlacedFixture placed{&written};
    for (const MachineId id : machines) {
      MachineDecl& machine = part_.machines[id];
      resolver_.declare_locally(SymbolKind::fixture, written.name, names_[id]);
      resolver_.count_list_entries(fixture.reaches.size(), fixture.name_span);
      part_.symbols.declare(
          {SymbolKind::fixture, fixture.name, fixture.name_span, fixture.span, id.index()});
      fixture.first_of_name = *part_.symbols.find(Namespace::fixtures, fixture.name);
      machine.has_error = machine.has_error || !reaches.complete || written.damaged;
      placed.places.emplace_back(id, machine.fixtures.size());
      machine.fixtures.push_back(fixture);
    }
    return placed;
  }

  PlacedFixture add_shared(const syntax::Fixture& written) {
    const Resolved on = resolver_.resolve(written.on, {SymbolKind::machine});
    if (!on.complete || written.on.empty()) {
      // It may be meant for any machine, so no operation is said to lack a mode or a time.
      resolver_.excuse(written.name.text);
      has_stray_ = true;
    }
    return add(written, resolver_.ids<MachineId>(on.symbols, SymbolKind::machine));
  }

  void finish() {
    std::unordered_map<std::string_view, SetupId> setups;
    for (const Declared& direction : part_.directions) {
      setups.emplace(direction.name, SetupId{setups.size()});
    }
    for (MachineDecl& machine : part_.machines) {
      machine.has_error = machine.has_error || has_stray_;
      for (FixtureDecl& fixture : machine.fixtures) {
        fixture.setup = setups.emplace(fixture.name, SetupId{setups.size()}).first->second;
      }
    }
  }

private:
  Resolver& resolver_;
  Part& part_;
  ById<MachineId, NameSpans> names_;
  Tally count_{limits::fixtures};
  bool has_stray_ = false;
};

} // namespace

std::vector<PlacedFixture> define_fixtures(Resolver& resolver) {
  FixtureDefiner definer{resolver};
  std::vector<PlacedFixture> placed;
  std::size_t next = 0;
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const syntax::Machine& machine : tree->machines) {
      const MachineId id{next++};
      for (const syntax::Fixture& fixture : machine.fixtures) {
        placed.push_back(definer.add(fixture, {id}));
      }
    }
  }
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const syntax::Fixture& fixture : tree->fixtures) {
      placed.push_back(definer.add_shared(fixture));
    }
  }
  definer.finish();
  return placed;
}

void define_fixture_rules(Part& part, const std::vector<PlacedFixture>& fixtures,
                          RuleResolver& rules) {
  for (const auto& [written, places] : fixtures) {
    std::vector<MachineId> machines;
    machines.reserve(places.size());
    for (const auto& place : places) {
      machines.push_back(place.first);
    }
    std::vector<RuleId> ids;
    std::vector<OperationId> hidden;
    for (const syntax::Rule& rule : written->rules) {
      const std::optional<RuleId> id = rules.add_in_fixture(rule, written->name.text, machines);
      if (!id) {
        continue;
      }
      ids.push_back(*id);
      part.rules[*id].setup = part.machines[machines.front()].fixtures[places.front().second].setup;
      part.conditions.rules.push_back(*id);
      if (rule.kind == RuleKind::hides) {
        for (const std::vector<OperationId>& list : expand(part, part.rules[*id])) {
          hidden.insert(hidden.end(), list.begin(), list.end());
        }
      }
    }
    std::ranges::sort(hidden);
    for (const auto& [id, index] : places) {
      MachineDecl& machine = part.machines[id];
      machine.has_error = machine.has_error || ids.size() < written->rules.size();
      machine.fixtures[index].rules = ids;
      machine.fixtures[index].hidden = hidden;
    }
  }
}

} // namespace ppl::frontend
