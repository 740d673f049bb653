// Sets the lints, the cycle finder and the conflict finder against brute force.
#include "random_part.hpp"

#include "explain/conflict.hpp"
#include "explain/cycles.hpp"
#include "lower/lower.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/trials.hpp"
#include "tools/lint/check.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace ppl::testing {
namespace {

using Lines = std::set<std::size_t>;

struct Warning {
  std::string message;
  Lines notes;
};

/// By line.
std::map<std::size_t, Warning> warnings(const frontend::Compilation& compilation,
                                        const std::set<std::string_view>& codes) {
  std::map<std::size_t, Warning> found;
  for (const Diagnostic& diagnostic : compilation.diagnostics.diagnostics()) {
    if (codes.contains(diagnostic.code->name)) {
      Warning& warning = found[compilation.sources.position(diagnostic.span).line];
      warning.message = diagnostic.message;
      for (const Note& note : diagnostic.notes) {
        warning.notes.insert(note.span.has_place() ? compilation.sources.position(note.span).line
                                                   : 0);
      }
    }
  }
  return found;
}

frontend::Compilation checked(const RandomPart& part) {
  frontend::Compilation compilation = analyze_text(part.text());
  lint::check(compilation);
  return compilation;
}

bool always_holds(const RandomPart& part, const Order& pairs, const RandomPart::Filter& keep) {
  return std::ranges::all_of(part.choices(), [&](OperationSet present) {
    const Order order = part.forced(present, keep);
    for (std::size_t index = 0; index < part.size(); ++index) {
      if (present[index] && (pairs[index] & present & ~order[index]).any()) {
        return false;
      }
    }
    return true;
  });
}

/// Whether some plan holds both operations of one of the pairs.
bool ever_binds(const RandomPart& part, const Order& pairs) {
  return !always_holds(part, pairs, [](const Statement&) { return false; });
}

struct NamePair {
  OperationSet before;
  OperationSet after;
  int penalty = 0;

  [[nodiscard]] bool binds(OperationSet present) const {
    return (before & present).any() && (after & present).any();
  }
};

std::vector<NamePair> soft_pairs_of(const Statement& rule) {
  std::vector<NamePair> pairs;
  for (std::size_t early = 0; early < rule.names.size(); ++early) {
    for (std::size_t late = early + 1; late < rule.names.size(); ++late) {
      for (const OperationSet before : rule.names[early]) {
        for (const OperationSet after : rule.names[late]) {
          pairs.push_back({before, after, rule.penalty});
        }
      }
    }
  }
  return pairs;
}

bool can_keep(Order order, OperationSet present, const std::vector<NamePair>& pairs) {
  for (const NamePair& pair : pairs) {
    for (std::size_t index = 0; index < order.size(); ++index) {
      order[index] |= (pair.before & present)[index] ? pair.after & present : OperationSet{};
    }
  }
  close_transitively(order);
  for (std::size_t index = 0; index < order.size(); ++index) {
    if (order[index][index]) {
      return false;
    }
  }
  return true;
}

bool is_always_broken(const RandomPart& part, const NamePair& pair) {
  const auto binds = [&](OperationSet present) { return pair.binds(present); };
  return std::ranges::any_of(part.choices(), binds) &&
         std::ranges::none_of(part.choices(), [&](OperationSet present) {
           return binds(present) && can_keep(part.forced(present), present, {pair});
         });
}

int least_penalty(const RandomPart& part, const std::vector<NamePair>& pairs) {
  int least = std::numeric_limits<int>::max();
  for (const OperationSet present : part.choices()) {
    const Order order = part.forced(present);
    for (std::size_t broken = 0; broken < std::size_t{1} << pairs.size(); ++broken) {
      std::vector<NamePair> kept;
      int penalty = 0;
      for (std::size_t index = 0; index < pairs.size(); ++index) {
        if (((broken >> index) & 1U) != 0) {
          penalty += pairs[index].penalty;
        } else {
          kept.push_back(pairs[index]);
        }
      }
      least = penalty < least && can_keep(order, present, kept) ? penalty : least;
    }
  }
  return least;
}

bool has_plan(const std::string& text) {
  return cheapest_plan(frontend::lower(analyze_text(text).part)).has_value();
}

} // namespace

TEST_CASE("hard rules are called needless exactly when the others imply them") {
  std::size_t needless = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(1500); ++seed) {
    const RandomPart part{seed, {.hard_rules = 16, .has_shorthand = seed % 2 == 1}};
    INFO(part.text());
    const auto found = warnings(checked(part), {"redundant-precedence", "repeated-rule"});
    needless += found.size();
    for (const Statement& rule : part.statements()) {
      INFO("line " << rule.line);
      const auto is_left = [&](const Statement& other) {
        return other.line != rule.line && !found.contains(other.line);
      };
      if (const auto warning = found.find(rule.line); warning != found.end()) {
        REQUIRE(always_holds(part, rule.pairs, is_left));
        REQUIRE(always_holds(part, rule.pairs, [&](const Statement& other) {
          return warning->second.notes.contains(other.line);
        }));
      } else if (rule.kind == Statement::hard && !rule.is_open_ended &&
                 ever_binds(part, rule.pairs)) {
        REQUIRE_FALSE(always_holds(part, rule.pairs, is_left));
      }
    }
  }
  CHECK(needless > 500);
}

TEST_CASE("soft rules are called kept or broken exactly when every plan agrees") {
  std::size_t settled = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(1500); ++seed) {
    const RandomPart part{seed,
                          {.hard_rules = 10, .soft_rules = 6, .has_shorthand = seed % 2 == 1}};
    INFO(part.text());
    const frontend::Compilation compilation = checked(part);
    const auto kept = warnings(compilation, {"soft-always-kept"});
    const auto broken = warnings(compilation, {"soft-always-broken"});
    const auto repeated = warnings(compilation, {"repeated-rule"});
    settled += std::min(kept.size(), broken.size());
    for (const Statement& rule : part.statements()) {
      if (rule.kind == Statement::soft && !repeated.contains(rule.line)) {
        INFO("line " << rule.line);
        REQUIRE(kept.contains(rule.line) ==
                (!rule.is_open_ended && always_holds(part, rule.pairs, {})));
        REQUIRE(broken.contains(rule.line) ==
                std::ranges::any_of(soft_pairs_of(rule), [&](const NamePair& pair) {
                  return is_always_broken(part, pair);
                }));
      }
    }
  }
  CHECK(settled > 50);
}

TEST_CASE("the penalty that contradicting soft rules are said to cost cannot be avoided") {
  std::size_t contradictions = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(1500); ++seed) {
    const RandomPart part{seed, {.most_operations = 6, .hard_rules = 2, .soft_rules = 12}};
    INFO(part.text());
    std::vector<NamePair> open;
    for (const Statement& rule : part.statements()) {
      for (const NamePair& pair :
           rule.kind == Statement::soft ? soft_pairs_of(rule) : std::vector<NamePair>{}) {
        if (!is_always_broken(part, pair)) {
          open.push_back(pair);
        }
      }
    }
    if (open.size() > 7) {
      continue;
    }
    int claimed = 0;
    const frontend::Compilation compilation = checked(part);
    for (const Diagnostic& diagnostic : compilation.diagnostics.diagnostics()) {
      if (diagnostic.message.find("every plan pays at least") != std::string::npos) {
        claimed += std::stoi(diagnostic.message.substr(diagnostic.message.rfind(' ')));
        ++contradictions;
      }
    }
    const int least = least_penalty(part, open);
    REQUIRE(claimed <= least);
    REQUIRE((claimed == least || part.choices().size() > 1));
  }
  CHECK(contradictions > 50);
}

TEST_CASE("a cycle is found if there is one, and no loop is shorter") {
  std::size_t cyclic = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(1500); ++seed) {
    const RandomPart part{
        seed, {.hard_rules = 8, .hard_rules_may_loop = true, .has_shorthand = seed % 2 == 1}};
    INFO(part.text());
    Order edges(part.size());
    std::map<std::size_t, Order> pairs_on_line;
    for (const Statement& statement : part.statements()) {
      pairs_on_line[statement.line] = statement.pairs;
      std::ranges::transform(edges, statement.pairs, edges.begin(), std::bit_or{});
    }
    std::optional<std::size_t> shortest;
    Order walks = edges;
    for (std::size_t length = 2; length <= part.size() && !shortest; ++length) {
      for (std::size_t from = 0; from < part.size(); ++from) {
        const OperationSet ends = std::exchange(walks[from], {});
        for (std::size_t end = 0; end < part.size(); ++end) {
          walks[from] |= ends[end] ? edges[end] : OperationSet{};
        }
        shortest = walks[from][from] ? length : shortest;
      }
    }
    const frontend::Compilation compilation = analyze_text(part.text());
    const std::vector<frontend::Cycle> cycles = find_cycles(compilation.part);
    REQUIRE(cycles.empty() == !shortest);
    for (const frontend::Cycle& cycle : cycles) {
      for (std::size_t index = 0; index < cycle.size(); ++index) {
        const auto& [before, after, rule] = cycle[index];
        const std::size_t line =
            compilation.sources.position(compilation.part.rules[rule].span).line;
        REQUIRE(pairs_on_line.at(line)[before.index()][after.index()]);
        REQUIRE(after == cycle[(index + 1) % cycle.size()].before);
      }
    }
    if (shortest) {
      REQUIRE(std::ranges::min(cycles, {}, &frontend::Cycle::size).size() == shortest);
      ++cyclic;
    }
  }
  CHECK(cyclic > 200);
}

TEST_CASE("a conflict leaves no plan, and dropping any one of its statements resolves it") {
  std::size_t large_conflicts = 0;
  std::size_t fixture_conflicts = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(1500); ++seed) {
    const RandomPart part{seed,
                          {.most_operations = 5,
                           .hard_rules = 6,
                           .same_setups = seed % 3 == 2 ? 0 : 2,
                           .outages = 1,
                           .has_shorthand = seed % 2 == 1,
                           .fixture_rules = static_cast<int>(seed % 3)}};
    INFO(part.text());
    const frontend::Compilation compilation = analyze_text(part.text());
    const auto conflict = find_conflict(compilation.part, {});
    REQUIRE(conflict.has_value() != has_plan(part.text()));
    if (!conflict) {
      continue;
    }
    Lines lines;
    for (const frontend::RuleId rule : conflict->rules) {
      lines.insert(compilation.sources.position(compilation.part.rules[rule].span).line);
    }
    for (const frontend::Outage& outage : conflict->outages) {
      lines.insert(compilation.sources.position(outage.span).line);
    }
    const auto without = [&](std::size_t dropped) {
      return part.text([&](const Statement& statement) {
        return lines.contains(statement.line) && statement.line != dropped;
      });
    };
    REQUIRE(conflict->is_minimal);
    REQUIRE_FALSE(has_plan(without(0)));
    for (const std::size_t line : lines) {
      INFO("without line " << line);
      REQUIRE(has_plan(without(line)));
    }
    large_conflicts += lines.size() > 1 ? 1 : 0;
    fixture_conflicts += std::ranges::any_of(part.statements(),
                                             [&](const Statement& statement) {
                                               return statement.kind == Statement::fixture &&
                                                      lines.contains(statement.line);
                                             })
                             ? 1
                             : 0;
  }
  CHECK(large_conflicts > 30);
  CHECK(fixture_conflicts > 30);
}

TEST_CASE("a route is called impossible exactly when no plan holds it") {
  std::size_t impossible = 0;
  for (std::uint64_t seed = 0; seed < testing::trials(600); ++seed) {
    const RandomPart part{seed,
                          {.most_operations = 5,
                           .hard_rules = 4,
                           .same_setups = seed % 3 == 2 ? 0 : 1,
                           .outages = 1,
                           .has_shorthand = seed % 2 == 1,
                           .fixture_rules = seed % 3 == 0 ? 0 : 1}};
    INFO(part.text());
    const frontend::Compilation compilation = checked(part);
    REQUIRE(compilation.diagnostics.has_errors() != has_plan(part.text()));
    if (compilation.diagnostics.has_errors()) {
      continue;
    }
    const auto found = warnings(compilation, {"impossible-route"});
    const Model model = lower(compilation.part);
    for (const RouteId route : model.routes.ids()) {
      Model forced = model;
      for (Operation& operation : forced.operations) {
        if (operation.route && operation.route != route &&
            operation.feature == model.routes[route].feature) {
          operation.modes.clear();
        }
      }
      const std::size_t line =
          compilation.sources.position(compilation.part.routes[route].span).line;
      REQUIRE(found.contains(line) != cheapest_plan(forced).has_value());
    }
    impossible += found.size();
  }
  CHECK(impossible > 20);
}

} // namespace ppl::testing
