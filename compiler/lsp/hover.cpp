#include "lsp/hover.hpp"

#include "lsp/navigation.hpp"
#include "support/unicode.hpp"
#include "syntax/expectation.hpp"
#include "syntax/literals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace ppl::lsp {
namespace {

using frontend::Part;
using frontend::Rule;
using frontend::RuleKind;
using frontend::SymbolKind;
using Operations = std::set<OperationId>;
using Chain = std::vector<std::vector<OperationId>>;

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

struct Neighbours {
  Operations direct;
  Operations implied;
};

/// The operations that the chains put after one. An order is implied only through operations that
/// are sure to be in the plan with it.
Neighbours successors(const Part& part, const std::vector<Chain>& chains, OperationId start) {
  struct Link {
    std::size_t chain;
    std::size_t list;
  };
  frontend::ById<OperationId, std::vector<Link>> links(part.operations.size());
  std::vector<std::size_t> followed_from;
  for (std::size_t chain = 0; chain < chains.size(); ++chain) {
    followed_from.push_back(chains[chain].size());
    for (std::size_t list = 0; list < chains[chain].size(); ++list) {
      for (const OperationId operation : chains[chain][list]) {
        links[operation].push_back({chain, list});
      }
    }
  }
  Neighbours found;
  for (std::vector<OperationId> open{start}; !open.empty();) {
    const OperationId from = open.back();
    open.pop_back();
    for (const Link link : links[from]) {
      while (followed_from[link.chain] > link.list + 1) {
        for (const OperationId to : chains[link.chain][--followed_from[link.chain]]) {
          const auto route = part.operations[to].route;
          if (to != start && can_meet(part, start, to) && !found.direct.contains(to) &&
              (from == start ? found.direct : found.implied).insert(to).second &&
              (!route || route == part.operations[start].route)) {
            open.push_back(to);
          }
        }
      }
    }
  }
  return found;
}

bool holds(const Chain& chain, OperationId id) {
  return std::ranges::any_of(
      chain, [&](const auto& list) { return std::ranges::binary_search(list, id); });
}

std::string describe_order(const Part& part, OperationId id) {
  std::vector<Chain> hard;
  std::vector<Chain> soft;
  Operations same_setup;
  for (const Rule& rule : part.rules) {
    Chain chain = rule.scenario ? Chain{} : expand(part, rule);
    if (rule.is_order()) {
      hard.push_back(std::move(chain));
    } else if (holds(chain, id) && rule.kind == RuleKind::soft) {
      soft.push_back(std::move(chain));
    } else if (holds(chain, id) && rule.kind == RuleKind::same_setup) {
      same_setup.insert(chain.front().begin(), chain.front().end());
    }
  }
  same_setup.erase(id);
  const Neighbours later = successors(part, hard, id);
  const Operations soft_later = successors(part, soft, id).direct;
  for (auto* chains : {&hard, &soft}) {
    std::ranges::for_each(*chains, std::ranges::reverse);
  }
  const Neighbours earlier = successors(part, hard, id);
  const auto& names = part.operations;
  return listing("Comes after", earlier.direct, names) +
         listing("And so after", earlier.implied, names) +
         listing("Comes before", later.direct, names) +
         listing("And so before", later.implied, names) +
         listing("Preferably after", successors(part, soft, id).direct, names) +
         listing("Preferably before", soft_later, names) +
         listing("In one setup with", same_setup, names);
}

std::string describe_time(const frontend::OperationDecl& operation) {
  if (operation.times.empty() || operation.pairings.empty()) {
    return "";
  }
  const auto [least, most] = std::ranges::minmax(operation.pairings, {}, &frontend::Pairing::time);
  return least.time == most.time
             ? fmt::format("- Minutes: {}\n", to_string(least.time))
             : fmt::format("- Minutes: {} to {}\n", to_string(least.time), to_string(most.time));
}

std::string describe_operation(const Part& part, OperationId id) {
  const frontend::OperationDecl& operation = part.operations[id];
  std::string text = code_block(
      fmt::format("operation {}{}", operation.name,
                  operation.description.empty() ? "" : " " + syntax::quote(operation.description)));
  if (part.features[operation.feature].name != operation.name) {
    text += fmt::format("- Feature: `{}`\n", part.features[operation.feature].name);
  }
  if (operation.route) {
    text += fmt::format("- Route: `{}`\n", part.routes[*operation.route].name);
  }
  return text + listing("Machines", operation.machines.items, part.machines) +
         listing("Tools", operation.tools.items, part.tools) +
         listing("Directions", operation.directions.items, part.directions) +
         describe_time(operation) + describe_order(part, id);
}

std::string describe(const View& view, const frontend::Symbol& symbol) {
  const Part& part = view.part();
  if (symbol.kind == SymbolKind::operation) {
    return describe_operation(part, OperationId{symbol.index});
  }
  std::string text =
      symbol.statement.has_place()
          ? code_block(view.unit.compilation.sources.text(symbol.statement))
          : fmt::format("The built-in {} `{}`.\n", to_string(symbol.kind), symbol.name);
  if (symbol.kind == SymbolKind::group) {
    text +=
        listing("Stands for", part.groups[frontend::GroupId{symbol.index}].members, part.symbols);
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
    return Hover{describe(view, view.part().symbols[name->symbol]),
                 range_of(view.file, name->span)};
  }
  return describe_keyword(view, offset);
}

} // namespace ppl::lsp
