#include "lsp/mentions.hpp"

#include "resolve/full_names.hpp"

#include <algorithm>

namespace ppl::lsp {
namespace {

using frontend::Namespace;
using frontend::Symbol;
using frontend::SymbolKind;

class PlanReader {
public:
  explicit PlanReader(const Unit& unit) : unit_{unit}, symbols_{unit.compilation.part.symbols} {}

  std::vector<Mention> read(const syntax::PlanTree& plan) {
    if (plan.scenario) {
      refer(Namespace::scenarios, *plan.scenario);
    }
    for (const syntax::Name& name : plan.unavailable) {
      refer(Namespace::resources, name);
    }
    for (const syntax::PlanSetup& setup : plan.setups) {
      const Symbol* machine = refer(Namespace::resources, setup.machine);
      const auto fixture = std::ranges::find_if(symbols_.all(), [&](const Symbol& symbol) {
        return symbol.kind == SymbolKind::fixture && symbol.name == setup.setup.text &&
               machine != nullptr && machine->kind == SymbolKind::machine &&
               symbol.index == machine->index;
      });
      if (fixture != symbols_.all().end()) {
        found_.push_back({setup.setup.span, *fixture});
      } else {
        refer(Namespace::resources, setup.setup);
      }
      for (const syntax::PlanStep& step : setup.steps) {
        if (const Symbol* operation = refer(Namespace::work, step.operation)) {
          split_off_feature(*operation, step.operation);
        }
        refer(Namespace::resources, step.tool);
      }
    }
    return std::move(found_);
  }

private:
  const Symbol* refer(Namespace space, const syntax::Name& name) {
    const auto id = symbols_.find(space, name.text);
    if (id) {
      found_.push_back({name.span, symbols_[*id]});
    }
    return id ? &symbols_[*id] : nullptr;
  }

  void split_off_feature(const Symbol& operation, const syntax::Name& name) {
    if (!operation.feature || (!operation.is_qualified && name.text == operation.name)) {
      return;
    }
    const Symbol& feature = symbols_[*operation.feature];
    const auto [front, back] = frontend::split_full_name(
        name.span, unit_.compilation.sources.text(name.span), feature.name);
    found_.back().span = back;
    found_.push_back({front, feature});
  }

  const Unit& unit_;
  const frontend::Symbols& symbols_;
  std::vector<Mention> found_;
};

/// The part has symbols for these only where the template is used.
void add_pattern(const syntax::Feature& written, std::vector<Mention>& found) {
  const auto add = [&](Span place, SymbolKind kind, const syntax::Declaration& declared) {
    found.push_back({place, {kind, declared.name.text, declared.name.span, declared.span}, true});
  };
  std::map<std::string_view, const syntax::Operation*> by_name;
  for (const syntax::Operation* operation : operations_in(written)) {
    add(operation->name.span, SymbolKind::operation, *operation);
    by_name.emplace(operation->name.text, operation);
  }
  const auto add_rules = [&](const std::vector<syntax::Rule>& rules) {
    for (const syntax::Rule& rule : rules) {
      for (const syntax::Name& name : rule.lists.empty() ? syntax::Names{} : rule.lists.front()) {
        if (const auto named = by_name.find(name.text); named != by_name.end()) {
          add(name.span, SymbolKind::operation, *named->second);
        }
      }
    }
  };
  add_rules(written.rules);
  for (const auto& member : written.members) {
    if (const auto* route = std::get_if<syntax::Route>(&member)) {
      add(route->name.span, SymbolKind::route, *route);
      add_rules(route->rules);
    }
  }
}

} // namespace

std::vector<Mention> mentions(const Unit& unit) {
  if (unit.plan) {
    return PlanReader{unit}.read(*unit.plan);
  }
  const frontend::Part& part = unit.compilation.part;
  std::vector<Mention> found;
  for (const frontend::TemplateDecl& declared : part.templates) {
    add_pattern(*declared.written, found);
  }
  for (const frontend::Reference& use : part.symbols.references()) {
    found.push_back({use.span, part.symbols[use.symbol]});
  }
  for (const Symbol& symbol : part.symbols.all()) {
    if (symbol.definition.has_place()) {
      found.push_back({symbol.definition, symbol});
    }
  }
  return found;
}

std::optional<Mention> name_at(const View& view, std::uint32_t offset) {
  for (const Mention& mention : mentions(view.unit)) {
    if (mention.span.contains({view.file.id(), offset, offset})) {
      return mention;
    }
  }
  return std::nullopt;
}

std::vector<const syntax::Operation*> operations_in(const syntax::Feature& written) {
  std::vector<const syntax::Operation*> operations;
  for (const auto& member : written.members) {
    if (const auto* route = std::get_if<syntax::Route>(&member)) {
      for (const syntax::Operation& operation : route->operations) {
        operations.push_back(&operation);
      }
    } else {
      operations.push_back(&std::get<syntax::Operation>(member));
    }
  }
  return operations;
}

} // namespace ppl::lsp
