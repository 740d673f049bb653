#include "resolve/codes.hpp"
#include "resolve/phases.hpp"
#include "resolve/times.hpp"
#include "resolve/wording.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

template <class Item>
struct Given {
  Listed<Item> list;
  bool complete = true;
};

/// The three lists as they stand at some level of a feature.
struct Candidates {
  Given<MachineId> machines;
  Given<ToolId> tools;
  Given<DirectionId> directions;
  bool damaged = false; ///< A syntax error may have swallowed a list.
};

class OperationDefiner {
public:
  explicit OperationDefiner(Resolver& resolver)
      : resolver_{resolver}, part_{resolver.part()}, times_{resolver} {}

  void define(const syntax::Feature& feature, const Candidates& inherited) {
    const Candidates defaults = overlay(inherited, feature.candidates, feature);
    for (const auto& member : feature.members) {
      std::visit([&](const auto& written) { define(written, defaults); }, member);
    }
  }

  void define(const syntax::Route& route, const Candidates& inherited) {
    const Candidates defaults = overlay(inherited, route.candidates, route);
    for (const syntax::Operation& operation : route.operations) {
      define(operation, defaults);
    }
  }

  void define(const syntax::Operation& written, const Candidates& inherited) {
    OperationDecl& operation = part_.operations[OperationId{next_++}];
    Candidates own = overlay(inherited, written.candidates, written);
    operation.machines = std::move(own.machines.list);
    operation.tools = std::move(own.tools.list);
    operation.directions = std::move(own.directions.list);
    const bool has_all = require_lists(operation, own.damaged);
    operation.has_error = !has_all || own.damaged || !own.machines.complete ||
                          !own.tools.complete || !own.directions.complete ||
                          std::ranges::any_of(operation.machines.items, [&](MachineId machine) {
                            return part_.machines[machine].has_error;
                          });
    pair_up(operation);
    times_.assign(operation, written.times);
  }

private:
  template <class Item>
  Given<Item> own_or(const Given<Item>& inherited,
                     const std::vector<syntax::ListStatement>& statements, SymbolKind kind,
                     Span place) {
    if (statements.empty()) {
      resolver_.count_list_entries(inherited.list.items.size(), place);
      return inherited;
    }
    const auto& statement = *resolver_.only(statements, std::string{to_string(kind)} + "s");
    const Resolved resolved = resolver_.resolve(statement.names, {kind});
    return {{resolver_.ids<Item>(resolved.symbols, kind), statement.span},
            resolved.complete && statements.size() == 1};
  }

  Candidates overlay(const Candidates& inherited, const syntax::Candidates& own,
                     const syntax::Declaration& owner) {
    const Span place = owner.name.span;
    return {own_or(inherited.machines, own.machines, SymbolKind::machine, place),
            own_or(inherited.tools, own.tools, SymbolKind::tool, place),
            own_or(inherited.directions, own.directions, SymbolKind::direction, place),
            inherited.damaged || owner.damaged};
  }

  bool require_lists(const OperationDecl& operation, bool damaged) {
    std::vector<std::string_view> missing;
    for (const auto& [span, keyword] :
         {std::pair{operation.machines.span, "machines"}, std::pair{operation.tools.span, "tools"},
          std::pair{operation.directions.span, "directions"}}) {
      if (!span.has_place()) {
        missing.emplace_back(keyword);
      }
    }
    if (!missing.empty() && !damaged) {
      resolver_.report(
          diagnose(codes::missing_candidates, operation.name_span,
                   "operation " + in_quotes(operation.name) + " has no " + listed(missing, "or"))
              .with_help("list them here or in its feature; for bench work there are "
                         "'tools none' and 'directions any'"));
    }
    return missing.empty();
  }

  void pair_up(OperationDecl& operation) {
    const std::vector<ToolId>& tools = operation.tools.items;
    pairings_.clear();
    for (const MachineId id : operation.machines.items) {
      const MachineDecl& machine = part_.machines[id];
      const std::size_t directions = operation.directions.items.size();
      resolver_.count_list_entries(tools.size() + (machine.fixtures.size() * directions),
                                   operation.name_span);
      const std::size_t setups =
          machine.fixtures.empty() ? directions : clampings(machine, operation).size();
      for (const ToolId tool : tools) {
        if (setups > 0 && fits(machine, tool)) {
          modes_.add(setups, operation.name_span);
          pairings_.push_back({id, tool});
        }
      }
    }
    operation.pairings = pairings_;
  }

  Resolver& resolver_;
  Part& part_;
  TimeAssigner times_;
  Tally modes_{limits::modes};
  std::size_t next_ = 0;
  std::vector<Pairing> pairings_; ///< Scratch, so that each operation's are allocated once.
};

} // namespace

void define_operations(Resolver& resolver) {
  OperationDefiner definer{resolver};
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const auto& feature : tree->features) {
      std::visit([&](const auto& written) { definer.define(written, {}); }, feature);
    }
  }
}

} // namespace ppl::frontend
