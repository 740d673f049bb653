#include "resolve/codes.hpp"
#include "resolve/phases.hpp"
#include "resolve/wording.hpp"
#include "support/sort.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <type_traits>

namespace ppl::frontend {
namespace {

template <class Item>
struct Given {
  Listed<Item> list;
  bool complete = true;
};

/// What an operation inherits, as it stands at some level between `defaults` and itself.
struct Inherited {
  Given<MachineId> machines;
  Given<ToolId> tools;
  Given<DirectionId> directions;
  Given<SymbolId> fixtures;
  std::vector<TagId> tags;
  std::int64_t count = 1;
  bool damaged = false; ///< A syntax error may have swallowed a list.
};

class OperationDefiner {
public:
  OperationDefiner(Resolver& resolver, RuleResolver& rules)
      : resolver_{resolver}, part_{resolver.part()}, rules_{rules} {
    add_default(defaults_.machines, &syntax::Candidates::machines, SymbolKind::machine);
    add_default(defaults_.tools, &syntax::Candidates::tools, SymbolKind::tool);
    add_default(defaults_.directions, &syntax::Candidates::directions, SymbolKind::direction);
    add_default(defaults_.fixtures, &syntax::Candidates::fixtures, SymbolKind::fixture);
    defaults_.damaged =
        !resolver.imports().complete ||
        std::ranges::any_of(resolver.imports().trees, &syntax::PartTree::defaults_are_damaged);
  }

  void operator()(const syntax::Operation& operation) { define(operation, defaults_); }

  /// A template counts as written at the top of the feature.
  void operator()(const syntax::Feature& own, const FeatureDecl& feature) {
    std::vector<const syntax::Feature*> texts{&own};
    if (feature.extends) {
      texts.insert(texts.begin(), part_.templates[*feature.extends].written);
    }
    Inherited top = defaults_;
    top.damaged = top.damaged || feature.has_error;
    for (const syntax::Feature* text : texts) {
      top = overlay(top, *text);
      if (const Settings settings = resolver_.settings(text->settings); !settings.all().empty()) {
        top.count = settings.find(Key::count)->value.whole();
      }
    }
    for (const syntax::Feature* text : texts) {
      add_rules(text->rules, feature, feature.operations);
      for (const auto& member : text->members) {
        if (const auto* route = std::get_if<syntax::Route>(&member)) {
          add_rules(route->rules, feature, {next_, next_ + route->operations.size()});
          const Inherited in_route = overlay(top, *route);
          for (const syntax::Operation& operation : route->operations) {
            define(operation, in_route);
          }
        } else {
          define(std::get<syntax::Operation>(member), top);
        }
      }
    }
  }

private:
  void add_rules(const std::vector<syntax::Rule>& written, const FeatureDecl& feature,
                 OperationRange block) {
    for (const syntax::Rule& rule : written) {
      if (const std::optional<RuleId> id = rules_.add_in_feature(rule, feature, block)) {
        part_.conditions.rules.push_back(*id);
      }
    }
  }

  void define(const syntax::Operation& written, const Inherited& inherited) {
    OperationDecl& operation = part_.operations[OperationId{next_++}];
    Inherited own = overlay(inherited, written);
    operation.machines = std::move(own.machines.list);
    operation.tools = std::move(own.tools.list);
    operation.directions = std::move(own.directions.list);
    operation.fixtures = std::move(own.fixtures.list);
    operation.count = own.count;
    operation.settings = resolver_.settings(written.settings);
    give_tags(operation, std::move(own.tags));
    const bool has_all = require_lists(operation, own.damaged);
    operation.has_error = !has_all || own.damaged || !own.machines.complete ||
                          !own.tools.complete || !own.directions.complete || !own.fixtures.complete;
    operation.times = lines_of(operation, written.times);
    operation.prepares = lines_of(operation, written.prepares);
  }

  void give_tags(OperationDecl& operation, std::vector<TagId> tags) {
    if (tags.empty()) {
      return;
    }
    sort_uniquely(tags);
    const std::size_t index = operation.id.index();
    for (const TagId tag : tags) {
      std::vector<OperationRange>& ranges = part_.tags[tag].operations;
      if (ranges.empty() || ranges.back().end != index) {
        ranges.push_back({index, index});
      }
      ++ranges.back().end;
    }
    operation.tags = std::move(tags);
  }

  std::vector<TimeLine> lines_of(OperationDecl& operation,
                                 const std::vector<syntax::Time>& written) {
    std::vector<TimeLine> lines;
    lines.reserve(written.size());
    for (const syntax::Time& time : written) {
      const auto ids = [&]<class Item>(std::vector<Item>& found, const syntax::Names& names,
                                       SymbolKind kind) {
        if (!names.empty()) {
          const Resolved resolved = resolver_.resolve(names, {kind});
          operation.has_error = operation.has_error || !resolved.complete;
          found = resolver_.ids<Item>(resolved.symbols, kind);
        }
      };
      lines.push_back({time.span, Duration{time.duration}});
      ids(lines.back().on, time.on, SymbolKind::machine);
      ids(lines.back().with, time.with, SymbolKind::tool);
    }
    return lines;
  }

  template <class Item>
  Given<Item> given(Resolved resolved, SymbolKind kind, Span statement) const {
    if constexpr (std::is_same_v<Item, SymbolId>) {
      std::vector<SymbolId> symbols{resolved.symbols.begin(), resolved.symbols.end()};
      std::ranges::sort(symbols);
      return {{std::move(symbols), resolved.symbols.empty() ? Span{} : statement},
              resolved.complete};
    } else {
      return {{resolver_.ids<Item>(resolved.symbols, kind), statement}, resolved.complete};
    }
  }

  template <class Item>
  void add_default(Given<Item>& winner,
                   std::vector<syntax::ListStatement> syntax::Candidates::* list, SymbolKind kind) {
    std::vector<Span> places;
    for (const syntax::PartTree* tree : resolver_.imports().trees) {
      for (const syntax::ListStatement& statement : tree->defaults.*list) {
        winner = given<Item>(resolver_.resolve(statement.names, {kind}), kind, statement.span);
        places.push_back(statement.span);
      }
    }
    resolver_.check_overrides("the default '" + std::string{to_string(kind)} + "s'", places);
  }

  template <class Item>
  Given<Item> own_or(const Given<Item>& inherited,
                     const std::vector<syntax::ListStatement>& statements, SymbolKind kind,
                     Span place) {
    if (statements.empty()) {
      resolver_.count_list_entries(inherited.list.items.size(), place);
      return inherited;
    }
    return given<Item>(resolver_.only(statements, kind), kind, statements.front().span);
  }

  Inherited overlay(const Inherited& inherited, const syntax::Work& work) {
    const Span place = work.name.span;
    const syntax::Candidates& own = work.candidates;
    Inherited result{own_or(inherited.machines, own.machines, SymbolKind::machine, place),
                     own_or(inherited.tools, own.tools, SymbolKind::tool, place),
                     own_or(inherited.directions, own.directions, SymbolKind::direction, place),
                     own_or(inherited.fixtures, own.fixtures, SymbolKind::fixture, place),
                     inherited.tags,
                     inherited.count,
                     inherited.damaged || work.damaged};
    resolver_.count_list_entries(inherited.tags.size(), place);
    for (const syntax::ListStatement& statement : work.tags) {
      for (const SymbolId tag : resolver_.resolve(statement.names, {SymbolKind::tag}).symbols) {
        result.tags.emplace_back(part_.symbols[tag].index);
      }
    }
    return result;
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
              .with_help(
                  "list them here, in its feature or in 'defaults'; for bench work there are "
                  "'tools none' and 'directions any'"),
          operation);
    }
    return missing.empty();
  }

  Resolver& resolver_;
  Part& part_;
  RuleResolver& rules_;
  Inherited defaults_;
  std::size_t next_ = 0;
};

} // namespace

void define_operations(Resolver& resolver, RuleResolver& rules) {
  OperationDefiner definer{resolver, rules};
  std::size_t next = 0;
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const auto& written : tree->features) {
      const FeatureDecl& feature = resolver.part().features[FeatureId{next++}];
      if (const auto* block = std::get_if<syntax::Feature>(&written)) {
        definer(*block, feature);
      } else {
        definer(std::get<syntax::Operation>(written));
      }
    }
  }
}

} // namespace ppl::frontend
