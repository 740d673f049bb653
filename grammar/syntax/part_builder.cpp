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
  Time time{.span = reader.span(), .duration = reader.number()};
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
  rule.lists.reserve(2);
  while (reader.at(TokenKind::name)) {
    rule.lists.push_back(reader.names());
    reader.skip(TokenKind::arrow);
  }
  if (reader.skip(Clause::penalty)) {
    rule.penalty = reader.number();
  }
  if (reader.skip(Clause::because)) {
    rule.because = reader.string();
  }
  return rule;
}

Group read_group(TokenReader& reader, bool damaged) {
  Declaration head{.span = reader.span(), .name = reader.name(), .damaged = damaged};
  reader.skip(TokenKind::equals);
  return {std::move(head), reader.names()};
}

Remark read_remark(TokenReader& reader) {
  Remark remark{.span = reader.span(), .text = reader.string()};
  if (reader.at(TokenKind::string)) {
    remark.key = std::exchange(remark.text, reader.string());
  }
  return remark;
}

/// Holds one open declaration of each kind, as no block may hold its own kind.
class PartBuilder final : public TreeBuilder {
public:
  explicit PartBuilder(PartTree& tree) : tree_{tree}, conditions_{&tree.conditions} {}

  void add(Scope scope, std::optional<Keyword> keyword, TokenReader& reader) override {
    const Block block = block_of(scope);
    switch (*keyword) {
    case Keyword::ppl:
      return;
    case Keyword::part:
      return tree_.titles.push_back({reader.span(), reader.string()});
    case Keyword::import:
      return tree_.imports.push_back({reader.span(), reader.string()});
    case Keyword::currency:
      return conditions_->currencies.push_back({reader.span(), reader.string()});
    case Keyword::info:
    case Keyword::note:
      return (block.head != nullptr ? block.head->remarks : tree_.remarks)
          .push_back(read_remark(reader));
    case Keyword::direction:
      return tree_.directions.push_back(read_list(reader));
    case Keyword::tag:
      return tree_.tags.push_back(read_list(reader));
    case Keyword::group:
      return tree_.groups.push_back(read_group(reader, false));
    case Keyword::machines:
      return place(block.candidates).machines.push_back(read_list(reader));
    case Keyword::tools:
      return (scope == Scope::machine ? machine_.tools : place(block.candidates).tools)
          .push_back(read_list(reader));
    case Keyword::directions:
      return place(block.candidates).directions.push_back(read_list(reader));
    case Keyword::fixtures:
      return place(block.candidates).fixtures.push_back(read_list(reader));
    case Keyword::tags:
      return place(block.tags).push_back(read_list(reader));
    case Keyword::unordered:
      return place(block.unordered).push_back(reader.span());
    case Keyword::time:
      return operation_.times.push_back(read_time(reader));
    case Keyword::prepare:
      return operation_.prepares.push_back(read_time(reader));
    case Keyword::unavailable:
      return conditions_->unavailable.push_back(read_list(reader));
    case Keyword::hard:
      return place(block.rules).push_back(read_rule(RuleKind::hard, reader));
    case Keyword::soft:
      return place(block.rules).push_back(read_rule(RuleKind::soft, reader));
    case Keyword::same:
      return place(block.rules).push_back(read_rule(RuleKind::same_setup, reader));
    case Keyword::needs:
      return place(block.rules).push_back(read_rule(RuleKind::needs, reader));
    case Keyword::until:
      return place(block.rules).push_back(read_rule(RuleKind::until, reader));
    case Keyword::hides:
      return place(block.rules).push_back(read_rule(RuleKind::hides, reader));
    case Keyword::lot:
      return conditions_->lots.push_back({reader.span(), *keyword, reader.number()});
    case Keyword::machine_change:
      if (reader.at(TokenKind::name)) {
        return conditions_->transfers.push_back(read_transfer(reader));
      }
      [[fallthrough]];
    case Keyword::cost:
    case Keyword::rate:
    case Keyword::setup:
    case Keyword::load:
    case Keyword::tool_change:
    case Keyword::first_setup:
    case Keyword::violation:
    case Keyword::machine:
    case Keyword::tool:
    case Keyword::count:
    case Keyword::wait:
      return place(block.settings).push_back({reader.span(), *keyword, reader.number()});
    case Keyword::fixture:
    case Keyword::defaults:
    case Keyword::template_:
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
      tree_.groups.push_back(read_group(reader, true));
    } else if (keyword == Keyword::direction) {
      tree_.directions.push_back(read_list(reader));
    } else if (keyword == Keyword::tag) {
      tree_.tags.push_back(read_list(reader));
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
      (inside == Scope::scenario ? scenario_.extends : feature_.extends) = reader.name();
    }
    if (reader.at(TokenKind::string)) {
      head->description = reader.string();
    }
    if (reader.skip(Clause::on)) {
      fixture_.on = reader.names();
    }
    if (reader.skip(Clause::reaches)) {
      fixture_.reaches = reader.names();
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
    case Scope::fixture:
      return move_into(open_.empty() ? tree_.fixtures : machine_.fixtures, fixture_);
    case Scope::tool:
      return move_into(tree_.tools, tool_);
    case Scope::feature:
      return move_into(tree_.features, feature_);
    case Scope::template_:
      return move_into(tree_.templates, feature_);
    case Scope::route:
      return move_into(feature_.members, route_);
    case Scope::operation:
      return close_operation();
    case Scope::scenario:
      conditions_ = &tree_.conditions;
      return move_into(tree_.scenarios, scenario_);
    case Scope::defaults:
      tree_.defaults_are_damaged = tree_.defaults_are_damaged || damaged;
      return;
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
    std::vector<Rule>* rules = nullptr;
    Candidates* candidates = nullptr;
    std::vector<ListStatement>* tags = nullptr;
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
      // Nodes are large, and each move to new memory costs page faults, so a long list grows fast.
      if (constexpr std::size_t long_list = 256;
          list.size() >= long_list && list.size() == list.capacity()) {
        list.reserve(4 * list.size());
      }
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
      return {.rules = &tree_.conditions.rules};
    case Scope::machine:
      return {&machine_, &machine_.settings};
    case Scope::fixture:
      return {&fixture_, &fixture_.settings, &fixture_.rules};
    case Scope::tool:
      return {&tool_, &tool_.settings};
    case Scope::costs:
      return {.settings = &conditions_->costs};
    case Scope::weights:
      return {.settings = &conditions_->weights};
    case Scope::defaults:
      return {.candidates = &tree_.defaults};
    case Scope::feature:
    case Scope::template_:
      return {&feature_,      &feature_.settings, &feature_.rules, &feature_.candidates,
              &feature_.tags, &feature_.unordered};
    case Scope::route:
      return {&route_, nullptr, &route_.rules, &route_.candidates, &route_.tags, &route_.unordered};
    case Scope::operation:
      return {&operation_, &operation_.settings, nullptr, &operation_.candidates, &operation_.tags};
    case Scope::scenario:
      return {&scenario_, nullptr, &scenario_.conditions.rules};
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
  Fixture fixture_;
  Tool tool_;
  Feature feature_; ///< Or template.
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
