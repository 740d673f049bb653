#include "lsp/hover.hpp"

#include "explain/cycles.hpp"
#include "lower/pricing.hpp"
#include "lsp/mentions.hpp"
#include "model/route_choice.hpp"
#include "report/money.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"
#include "syntax/expectation.hpp"
#include "syntax/literals.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

namespace ppl::lsp {
namespace {

using frontend::Key;
using frontend::OperationDecl;
using frontend::Part;
using frontend::Rule;
using frontend::RuleKind;
using frontend::SymbolKind;
using Operations = std::set<OperationId>;

constexpr std::size_t most_names = 30;
constexpr std::size_t most_characters = 1000;

/// The user's text goes only in here, where Markdown has no effect.
std::string code_block(std::string_view source) {
  std::string fence = "```";
  const std::string shown = clip(source, most_characters);
  while (shown.find(fence) != std::string::npos) {
    fence += '`';
  }
  return fmt::format("{0}ppl\n{1}\n{0}\n", fence, shown);
}

/// One line of a list, or nothing if there are no names.
template <class Ids, class Declarations>
std::string listing(std::string_view title, const Ids& ids, const Declarations& declarations) {
  std::string line;
  std::size_t count = 0;
  for (const auto id : ids) {
    if (++count > most_names) {
      line += fmt::format(" and {} more", ids.size() - most_names);
      break;
    }
    line += fmt::format("{}`{}`", count == 1 ? "" : ", ", declarations[id].name);
  }
  return line.empty() ? line : fmt::format("- {}: {}\n", title, line);
}

/// The operations that a graph of chains puts after one. With `implied`, also by way of those that
/// are sure to be in the plan with it.
Operations following(const Part& part, const Graph& graph, OperationId start, bool implied) {
  const std::size_t items = part.operations.size();
  const RouteChoice routes{part};
  std::vector<bool> passable(items);
  for (const OperationDecl& operation : part.operations) {
    passable[operation.id.index()] =
        operation.id == start || (implied && routes.comes_with(operation.id, start));
  }
  const Components reached = components(graph, std::array{node_of(start)}, passable);
  Operations found;
  for (Node junction = node_of(items); junction < graph.size(); ++junction) {
    for (const Node next : graph.successors(junction)) {
      if (reached.of[junction] != Components::none && next < items && next != node_of(start) &&
          routes.can_meet(start, OperationId{next})) {
        found.emplace(next);
      }
    }
  }
  return found;
}

std::string describe_order(const Part& part, OperationId id, const Graph& graph,
                           std::string_view side) {
  const Operations direct = following(part, graph, id, false);
  Operations implied = following(part, graph, id, true);
  std::erase_if(implied, [&](OperationId other) { return direct.contains(other); });
  return listing(fmt::format("Comes {}", side), direct, part.operations) +
         listing(fmt::format("And so {}", side), implied, part.operations);
}

std::string describe_rules(const Part& part, OperationId id) {
  Chains soft{part.operations.size()};
  Operations same_setup;
  std::set<std::string> fixtures;
  for (const frontend::RuleId rule_id : part.conditions.rules) {
    const Rule& rule = part.rules[rule_id];
    const auto lists = expand(part, rule);
    if (std::ranges::none_of(
            lists, [&](const auto& one) { return std::ranges::binary_search(one, id); })) {
      continue;
    }
    switch (rule.kind) {
    case RuleKind::hard:
    case RuleKind::written_order:
      break;
    case RuleKind::soft:
      soft.add_chain(lists);
      break;
    case RuleKind::same_setup:
      same_setup.insert(lists.front().begin(), lists.front().end());
      break;
    case RuleKind::needs:
      fixtures.insert(fmt::format("- Comes before any use of `{}`\n", rule.owner));
      break;
    case RuleKind::until:
      fixtures.insert(fmt::format("- Ends the use of `{}`\n", rule.owner));
      break;
    case RuleKind::hides:
      fixtures.insert(fmt::format("- Hidden in `{}`\n", rule.owner));
      break;
    }
  }
  same_setup.erase(id);
  const ChainGraph hard = order_graph(part, rules_in(part, {}));
  const ChainGraph preferred{soft};
  const auto& names = part.operations;
  return describe_order(part, id, hard.reversed(), "after") +
         describe_order(part, id, hard, "before") +
         listing("Preferably after", following(part, preferred.reversed(), id, false), names) +
         listing("Preferably before", following(part, preferred, id, false), names) +
         listing("In one setup with", same_setup, names) +
         fmt::format("{}", fmt::join(fixtures, ""));
}

/// `- Time: 20 s to 2 min`, or nothing if there is none.
template <class Items, class Read>
std::string time_range(std::string_view title, const Items& items, Read read) {
  std::vector<Minutes> times;
  std::ranges::transform(items, std::back_inserter(times), read);
  const auto [least, most] = std::ranges::minmax_element(times);
  if (times.empty() || *most == Minutes{}) {
    return "";
  }
  return fmt::format("- {}: {}{}\n", title,
                     *least == *most ? "" : report::working_time(*least) + " to ",
                     report::working_time(*most));
}

std::string describe_times(const OperationDecl& operation) {
  std::string text = time_range("Time", operation.pairings, &frontend::Pairing::time) +
                     time_range("Once a lot", operation.preparations,
                                [](const auto& each) { return each.time.minutes(); });
  if (operation.count > 1) {
    text += fmt::format("- Count: {}, which the time includes\n", operation.count);
  }
  if (const syntax::Setting* wait = operation.settings.find(Key::wait)) {
    text +=
        "- Then waits: " + report::elapsed_time(frontend::Duration{wait->value}.minutes()) + "\n";
  }
  return text;
}

std::string describe_operation(const Part& part, const OperationDecl& operation) {
  std::string text = code_block(
      fmt::format("operation {}{}", operation.name,
                  operation.description.empty() ? "" : " " + syntax::quote(operation.description)));
  const frontend::FeatureDecl& feature = part.features[operation.feature];
  if (feature.name != operation.name) {
    text += fmt::format("- Feature: `{}`\n", feature.name);
  }
  if (operation.is_from_template) {
    text += fmt::format("- Template: `{}`\n", part.templates[*feature.extends].name);
  }
  if (operation.route) {
    text += fmt::format("- Route: `{}`\n", part.routes[*operation.route].name);
  }
  return text + listing("Tags", operation.tags, part.tags) +
         listing("Machines", operation.machines.items, part.machines) +
         listing("Tools", operation.tools.items, part.tools) +
         listing("Directions", operation.directions.items, part.directions) +
         listing("Fixtures", operation.fixtures.items, part.symbols) + describe_times(operation) +
         describe_rules(part, operation.id);
}

/// `on vmc: setup €60.00 (40 min), load €2.25 (1.5 min)`, as plans pay them.
std::string price_line(const Part& part, const frontend::MachineDecl& machine,
                       const frontend::FixtureDecl* fixture) {
  const frontend::Prices prices{part, {}};
  std::vector<std::string> terms;
  for (const Key key : {Key::setup, Key::load, Key::tool_change}) {
    const auto [cost, time] = prices.on(machine, key, fixture);
    if ((cost > Cost{} || time > Minutes{}) && (fixture == nullptr || key != Key::tool_change)) {
      terms.push_back(fmt::format("{} {}{}", to_string(key),
                                  report::money(cost, currency_in(part, {})),
                                  time > Minutes{} ? " (" + report::working_time(time) + ")" : ""));
    }
  }
  return terms.empty() ? "" : fmt::format("\n# On {}: {}", machine.name, fmt::join(terms, ", "));
}

std::string describe_fixture(const Part& part, const frontend::Symbol& symbol, std::string source) {
  for (const frontend::MachineDecl& machine : part.machines) {
    const auto fixture =
        std::ranges::find(machine.fixtures, symbol.statement, &frontend::FixtureDecl::span);
    source += fixture == machine.fixtures.end() ? "" : price_line(part, machine, &*fixture);
  }
  const auto named_by = [&](RuleKind kind, std::string_view title) {
    Operations named;
    for (const Rule& rule : part.rules) {
      if (rule.kind == kind && symbol.statement.contains(rule.span)) {
        for (const std::vector<OperationId>& list : expand(part, rule)) {
          named.insert(list.begin(), list.end());
        }
      }
    }
    return listing(title, named, part.operations);
  };
  return code_block(source) + named_by(RuleKind::needs, "Only after") +
         named_by(RuleKind::until, "Never after") + named_by(RuleKind::hides, "Hides");
}

template <class Test>
std::string operations_where(const Part& part, std::string_view title, Test test) {
  std::vector<OperationId> ids;
  for (const OperationDecl& operation : part.operations) {
    if (test(operation)) {
      ids.push_back(operation.id);
    }
  }
  return listing(title, ids, part.operations);
}

std::string describe(const View& view, const Mention& mention) {
  const Part& part = view.part();
  const frontend::Symbol& symbol = mention.symbol;
  const std::string source{
      symbol.statement.has_place() ? view.unit.compilation.sources.text(symbol.statement) : ""};
  std::string text =
      source.empty() ? fmt::format("The built-in {} `{}`.\n", to_string(symbol.kind), symbol.name)
                     : code_block(source);
  switch (symbol.kind) {
  case SymbolKind::operation:
    if (!mention.is_pattern) {
      return describe_operation(part, part.operations[OperationId{symbol.index}]);
    }
    return text + operations_where(part, "Used as", [&](const OperationDecl& one) {
             return one.span == symbol.statement;
           });
  case SymbolKind::feature:
    return text + operations_where(part, "Operations", [&](const OperationDecl& one) {
             return one.feature.index() == symbol.index;
           });
  case SymbolKind::tag:
    return code_block(fmt::format("tag {}", symbol.name)) +
           operations_where(part, "Operations", [&](const OperationDecl& one) {
             return std::ranges::binary_search(one.tags, frontend::TagId{symbol.index});
           });
  case SymbolKind::template_:
    return text + listing("Used by", part.templates[frontend::TemplateId{symbol.index}].uses,
                          part.features);
  case SymbolKind::group:
    return text + listing("Stands for", part.groups[frontend::GroupId{symbol.index}].members,
                          part.symbols);
  case SymbolKind::machine:
    return code_block(source + price_line(part, part.machines[MachineId{symbol.index}], nullptr));
  case SymbolKind::fixture:
    return describe_fixture(part, symbol, source);
  case SymbolKind::tool:
  case SymbolKind::direction:
  case SymbolKind::scenario:
  case SymbolKind::route:
    break;
  }
  return text;
}

std::optional<Hover> describe_keyword(const View& view, std::uint32_t offset) {
  const auto& tokens = view.tree().tokens;
  const auto token = std::ranges::find_if(tokens, [&](const syntax::Token& candidate) {
    return candidate.kind == syntax::TokenKind::statement_keyword &&
           candidate.span.contains({view.file.id(), offset, offset});
  });
  if (token == tokens.end()) {
    return std::nullopt;
  }
  const auto expected =
      syntax::expected_after(view.file.text().substr(0, token->span.begin),
                             view.unit.plan ? syntax::Scope::plan : syntax::Scope::part);
  const auto* form = expected ? find_form(view.file.text(token->span), expected->scope) : nullptr;
  if (form == nullptr) {
    return std::nullopt;
  }
  return Hover{code_block(form->usage).append(form->meaning), range_of(view.file, token->span)};
}

} // namespace

std::optional<Hover> hover(const View& view, std::uint32_t offset) {
  if (const auto name = name_at(view, offset)) {
    return Hover{describe(view, *name), range_of(view.file, name->span)};
  }
  return describe_keyword(view, offset);
}

std::string plain_text(std::string_view markdown) {
  // Only the start can be a code block, and the user's backticks are all in there.
  std::string code;
  if (markdown.starts_with("```")) {
    const std::string_view fence = markdown.substr(0, markdown.find_first_not_of('`'));
    const std::size_t begin = markdown.find('\n') + 1;
    const std::size_t end = markdown.find(fence, begin);
    code = markdown.substr(begin, end - begin);
    markdown.remove_prefix(end + fence.size());
  }
  return code + substituted(markdown, {{'`', ""}});
}

} // namespace ppl::lsp
