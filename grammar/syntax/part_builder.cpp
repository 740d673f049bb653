#include "syntax/tree_builder.hpp"

#include <utility>

namespace ppl::syntax {
namespace {

ListStatement read_list(TokenReader& reader) {
  return {reader.span(), reader.names()};
}

Key key_of(Keyword keyword) {
  switch (keyword) {
  case Keyword::rate:
    return Key::rate;
  case Keyword::setup:
    return Key::setup;
  case Keyword::tool_change:
    return Key::tool_change;
  case Keyword::machine_change:
    return Key::machine_change;
  case Keyword::first_setup:
    return Key::first_setup;
  case Keyword::violation:
    return Key::violation;
  case Keyword::machine:
    return Key::machine;
  case Keyword::tool:
    return Key::tool;
  default:
    return Key::cost;
  }
}

Transfer read_transfer(TokenReader& reader) {
  Transfer transfer{.span = reader.span(), .from = reader.name()};
  reader.skip(TokenKind::arrow);
  transfer.to = reader.name();
  transfer.price = reader.number();
  return transfer;
}

Time read_time(TokenReader& reader) {
  Time time{.span = reader.span(), .minutes = reader.number()};
  if (reader.skip("on")) {
    time.on = reader.names();
  }
  if (reader.skip("with")) {
    time.with = reader.names();
  }
  return time;
}

Rule read_rule(RuleKind kind, TokenReader& reader) {
  Rule rule{.span = reader.span(), .kind = kind};
  reader.skip("setup");
  do {
    rule.lists.push_back(reader.names());
  } while (reader.skip(TokenKind::arrow));
  if (reader.skip("penalty")) {
    rule.penalty = reader.number();
  }
  if (reader.skip("because")) {
    rule.because = reader.string();
  }
  return rule;
}

/// `NAME = LIST` or `NAME reaches LIST`.
template <class Node>
Node read_named_list(TokenReader& reader, bool damaged) {
  const Declaration head{.span = reader.span(), .name = reader.name(), .damaged = damaged};
  reader.skip(TokenKind::equals);
  reader.skip("reaches");
  return {head, reader.names()};
}

/// Holds one open declaration of each kind, as no block may hold its own kind.
class PartBuilder final : public TreeBuilder {
public:
  explicit PartBuilder(PartTree& tree) : tree_{tree}, conditions_{&tree.conditions} {}

  void add(Scope scope, std::optional<Keyword> keyword, TokenReader& reader) override {
    switch (*keyword) {
    case Keyword::ppl:
      break;
    case Keyword::part:
      tree_.titles.push_back({reader.span(), reader.string()});
      break;
    case Keyword::import:
      tree_.imports.push_back({reader.span(), reader.string()});
      break;
    case Keyword::direction:
      tree_.directions.push_back(read_list(reader));
      break;
    case Keyword::group:
      tree_.groups.push_back(read_named_list<Group>(reader, false));
      break;
    case Keyword::fixture:
      machine_.fixtures.push_back(read_named_list<Fixture>(reader, false));
      break;
    case Keyword::machines:
      candidates(scope).machines.push_back(read_list(reader));
      break;
    case Keyword::tools:
      (scope == Scope::machine ? machine_.tools : candidates(scope).tools)
          .push_back(read_list(reader));
      break;
    case Keyword::directions:
      candidates(scope).directions.push_back(read_list(reader));
      break;
    case Keyword::unordered:
      (scope == Scope::route ? route_.unordered : feature_.unordered).push_back(reader.span());
      break;
    case Keyword::time:
      operation_.times.push_back(read_time(reader));
      break;
    case Keyword::unavailable:
      conditions_->unavailable.push_back(read_list(reader));
      break;
    case Keyword::hard:
      conditions_->rules.push_back(read_rule(RuleKind::hard, reader));
      break;
    case Keyword::soft:
      conditions_->rules.push_back(read_rule(RuleKind::soft, reader));
      break;
    case Keyword::same:
      conditions_->rules.push_back(read_rule(RuleKind::same_setup, reader));
      break;
    default:
      add_price(scope, *keyword, reader);
    }
  }

  void salvage(Keyword keyword, TokenReader& reader) override {
    if (!reader.at(TokenKind::name)) {
      return;
    }
    if (keyword == Keyword::group) {
      tree_.groups.push_back(read_named_list<Group>(reader, true));
    } else if (keyword == Keyword::fixture) {
      machine_.fixtures.push_back(read_named_list<Fixture>(reader, true));
    } else if (keyword == Keyword::direction) {
      tree_.directions.push_back(read_list(reader));
    }
  }

  void open(Scope inside, TokenReader& reader) override {
    open_.push_back(inside);
    if (inside == Scope::scenario) {
      conditions_ = &scenario_.conditions;
    }
    Declaration* head = declaration(inside);
    if (head == nullptr || !reader.at(TokenKind::name)) {
      return;
    }
    head->name = reader.name();
    if (reader.skip("extends") && reader.at(TokenKind::name)) {
      scenario_.extends = reader.name();
    }
    if (reader.at(TokenKind::string)) {
      head->description = reader.string();
    }
  }

  void close(Scope inside, Span span, bool damaged) override {
    open_.pop_back();
    if (Declaration* head = declaration(inside)) {
      head->span = span;
      head->damaged = damaged;
    }
    switch (inside) {
    case Scope::machine:
      return move_into(tree_.machines, machine_);
    case Scope::tool:
      return move_into(tree_.tools, tool_);
    case Scope::feature:
      return move_into(tree_.features, feature_);
    case Scope::route:
      return move_into(feature_.members, route_);
    case Scope::operation:
      return close_operation();
    case Scope::scenario:
      conditions_ = &tree_.conditions;
      return move_into(tree_.scenarios, scenario_);
    default:
      return;
    }
  }

private:
  template <class List, class Node>
  static void move_into(List& list, Node& node) {
    if (node.name.span.has_place()) {
      list.emplace_back(std::move(node));
    }
    node = Node{};
  }

  void close_operation() {
    if (open_.empty()) {
      move_into(tree_.features, operation_);
    } else if (open_.back() == Scope::route) {
      move_into(route_.operations, operation_);
    } else {
      move_into(feature_.members, operation_);
    }
  }

  void add_price(Scope scope, Keyword keyword, TokenReader& reader) {
    if (reader.at(TokenKind::name)) {
      conditions_->transfers.push_back(read_transfer(reader));
    } else {
      settings(scope).push_back({reader.span(), key_of(keyword), reader.number()});
    }
  }

  std::vector<Setting>& settings(Scope scope) {
    switch (scope) {
    case Scope::machine:
      return machine_.settings;
    case Scope::tool:
      return tool_.settings;
    case Scope::costs:
      return conditions_->costs;
    default:
      return conditions_->weights;
    }
  }

  Candidates& candidates(Scope scope) {
    if (scope == Scope::operation) {
      return operation_.candidates;
    }
    return scope == Scope::route ? route_.candidates : feature_.candidates;
  }

  Declaration* declaration(Scope scope) {
    switch (scope) {
    case Scope::machine:
      return &machine_;
    case Scope::tool:
      return &tool_;
    case Scope::feature:
      return &feature_;
    case Scope::route:
      return &route_;
    case Scope::operation:
      return &operation_;
    case Scope::scenario:
      return &scenario_;
    default:
      return nullptr;
    }
  }

  PartTree& tree_;
  Conditions* conditions_;
  std::vector<Scope> open_;
  Machine machine_;
  Tool tool_;
  Feature feature_;
  Route route_;
  Operation operation_;
  Scenario scenario_;
};

} // namespace

std::unique_ptr<TreeBuilder> make_builder(PartTree& tree) {
  return std::make_unique<PartBuilder>(tree);
}

} // namespace ppl::syntax
