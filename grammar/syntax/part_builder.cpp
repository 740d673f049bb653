#include "support/unreachable.hpp"
#include "syntax/tree_builder.hpp"

#include <utility>

namespace ppl::syntax {
namespace {

ListStatement read_list(TokenReader& reader) {
  return {reader.span(), reader.names()};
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
  if (reader.skip(Clause::on)) {
    time.on = reader.names();
  }
  if (reader.skip(Clause::with)) {
    time.with = reader.names();
  }
  return time;
}

Rule read_rule(RuleKind kind, TokenReader& reader) {
  Rule rule{.span = reader.span(), .kind = kind};
  reader.skip(Clause::setup);
  do {
    rule.lists.push_back(reader.names());
  } while (reader.skip(TokenKind::arrow));
  if (reader.skip(Clause::penalty)) {
    rule.penalty = reader.number();
  }
  if (reader.skip(Clause::because)) {
    rule.because = reader.string();
  }
  return rule;
}

/// `NAME = LIST` or `NAME reaches LIST`.
template <class Node>
Node read_named_list(TokenReader& reader, bool damaged) {
  const Declaration head{.span = reader.span(), .name = reader.name(), .damaged = damaged};
  reader.skip(TokenKind::equals);
  reader.skip(Clause::reaches);
  return {head, reader.names()};
}

/// Holds one open declaration of each kind, as no block may hold its own kind.
class PartBuilder final : public TreeBuilder {
public:
  explicit PartBuilder(PartTree& tree) : tree_{tree}, conditions_{&tree.conditions} {}

  void add(Scope scope, std::optional<Keyword> keyword, TokenReader& reader) override {
    const Block block = block_of(scope);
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
      place(block.candidates).machines.push_back(read_list(reader));
      break;
    case Keyword::tools:
      (scope == Scope::machine ? machine_.tools : place(block.candidates).tools)
          .push_back(read_list(reader));
      break;
    case Keyword::directions:
      place(block.candidates).directions.push_back(read_list(reader));
      break;
    case Keyword::unordered:
      place(block.unordered).push_back(reader.span());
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
    case Keyword::machine_change:
      if (reader.at(TokenKind::name)) {
        conditions_->transfers.push_back(read_transfer(reader));
        break;
      }
      [[fallthrough]];
    case Keyword::cost:
    case Keyword::rate:
    case Keyword::setup:
    case Keyword::tool_change:
    case Keyword::first_setup:
    case Keyword::violation:
    case Keyword::machine:
    case Keyword::tool:
      place(block.settings).push_back({reader.span(), *keyword, reader.number()});
      break;
    case Keyword::feature:
    case Keyword::route:
    case Keyword::operation:
    case Keyword::costs:
    case Keyword::weights:
    case Keyword::scenario:
    case Keyword::plan:
      unreachable("a block or a plan's line was taken for a part's statement");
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
    Declaration* head = block_of(inside).head;
    if (head == nullptr || !reader.at(TokenKind::name)) {
      return;
    }
    head->name = reader.name();
    if (reader.skip(Clause::extends) && reader.at(TokenKind::name)) {
      scenario_.extends = reader.name();
    }
    if (reader.at(TokenKind::string)) {
      head->description = reader.string();
    }
  }

  void close(Scope inside, Span span, bool damaged) override {
    open_.pop_back();
    if (Declaration* head = block_of(inside).head) {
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
    case Scope::costs:
    case Scope::weights:
    case Scope::part:
    case Scope::plan:
    case Scope::steps:
      return;
    }
  }

private:
  /// Where the statements that several blocks share go, in one of them.
  struct Block {
    Declaration* head = nullptr;
    std::vector<Setting>* settings = nullptr;
    Candidates* candidates = nullptr;
    std::vector<Span>* unordered = nullptr;
  };

  template <class Member>
  static Member& place(Member* member) {
    if (member == nullptr) {
      unreachable("the tree has no place for a statement that the table allows");
    }
    return *member;
  }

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

  Block block_of(Scope scope) {
    switch (scope) {
    case Scope::part:
      return {};
    case Scope::machine:
      return {&machine_, &machine_.settings};
    case Scope::tool:
      return {&tool_, &tool_.settings};
    case Scope::costs:
      return {.settings = &conditions_->costs};
    case Scope::weights:
      return {.settings = &conditions_->weights};
    case Scope::feature:
      return {&feature_, nullptr, &feature_.candidates, &feature_.unordered};
    case Scope::route:
      return {&route_, nullptr, &route_.candidates, &route_.unordered};
    case Scope::operation:
      return {&operation_, nullptr, &operation_.candidates};
    case Scope::scenario:
      return {&scenario_};
    case Scope::plan:
    case Scope::steps:
      break;
    }
    unreachable("a plan's block in a part");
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

PartTree::PartTree() = default;
PartTree::PartTree(PartTree&&) noexcept = default;
PartTree& PartTree::operator=(PartTree&&) noexcept = default;
PartTree::~PartTree() = default;

std::unique_ptr<TreeBuilder> make_builder(PartTree& tree) {
  return std::make_unique<PartBuilder>(tree);
}

} // namespace ppl::syntax
