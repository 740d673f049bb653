#include "random_part.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::testing {
namespace {

void put_before(Order& order, OperationSet earlier, OperationSet later) {
  for (std::size_t index = 0; index < order.size(); ++index) {
    order[index] |= earlier[index] ? later : OperationSet{};
  }
}

Order no_order() {
  return Order(OperationSet{}.size());
}

} // namespace

RandomPart::RandomPart(std::uint64_t seed, PartShape shape) : random_{seed}, shape_{shape} {
  lines_ = {"machine A; machine B; tool T; tool U; costs { setup 1 }"};
  const auto wanted = static_cast<std::size_t>(random_.between(3, shape.most_operations));
  while (size_ < wanted) {
    add_feature();
  }
  if (shape.has_shorthand) {
    lines_.emplace_back("tag t0, t1; defaults { tools T; machines A, B }");
    names_.push_back({"t0", tagged_[0]});
    names_.push_back({"t1", tagged_[1]});
  }
  if (shape.fixture_rules > 0) {
    add_fixtures();
  }
  for (int count = random_.between(0, shape.hard_rules); count > 0; --count) {
    add_chain(Statement::hard, shape.hard_rules_may_loop);
  }
  for (int count = random_.between(0, shape.soft_rules); count > 0; --count) {
    add_chain(Statement::soft, true);
  }
  for (int count = 0; count < shape.same_setups; ++count) {
    add_line(fmt::format("same setup {}, {}", random_.pick(names_).text, random_.pick(names_).text),
             {Statement::same_setup});
  }
  for (int count = random_.between(0, shape.outages); count > 0; --count) {
    add_line(random_.chance(0.5) ? "unavailable B" : "unavailable U", {Statement::unavailable});
  }
}

void RandomPart::add_line(std::string line, Statement statement) {
  lines_.push_back(std::move(line));
  statement.line = lines_.size();
  statements_.push_back(std::move(statement));
}

void RandomPart::add_fixtures() {
  for (const char* fixture :
       {"top on A, B reaches +z", "side on A reaches +z, +x", "side on B reaches +x"}) {
    lines_.push_back(fmt::format("fixture {} {{", fixture));
    for (int count = random_.between(0, shape_.fixture_rules); count > 0; --count) {
      std::string line = (random_.chance(0.5) ? "needs " : "until ") + random_.pick(names_).text;
      line += random_.chance(0.2) ? ", " + random_.pick(names_).text : "";
      add_line(line, {Statement::fixture});
    }
    lines_.push_back(random_.chance(0.15) ? "hides " + random_.pick(names_).text + " }" : "}");
  }
}

OperationSet RandomPart::add_operation() {
  static const std::vector<std::string> machines{"A", "A, B", "A, B"};
  static const std::vector<std::string> directions{"+z", "+z", "+z, +x", "+z, +x", "+x"};
  const std::string& machine = random_.pick(machines);
  const std::string& direction = random_.pick(directions);
  std::string lists = "machines " + (random_.chance(0.1) ? "B" : machine) + "; tools T";
  if (shape_.has_shorthand) {
    lists = random_.chance(0.3) ? "" : lists;
    for (std::size_t tag = 0; tag < tagged_.size(); ++tag) {
      tagged_[tag][size_] = random_.chance(0.3);
      lists += tagged_[tag][size_] ? fmt::format("; tags t{}", tag) : "";
    }
  }
  if (shape_.fixture_rules > 0 && random_.chance(0.1)) {
    lists += "; fixtures side";
  }
  lines_.push_back(fmt::format("operation o{} {{ {}; directions {} }}", size_, lists, direction));
  names_.push_back({fmt::format("{}o{}", prefix_, size_), OperationSet{}.set(size_)});
  ++size_;
  return names_.back().operations;
}

OperationSet RandomPart::add_route() {
  const std::size_t statement = statements_.size();
  add_line(fmt::format("route r{} {{", size_), {Statement::written_order, 0, no_order()});
  OperationSet operations = add_operation();
  if (random_.chance(0.3)) {
    const OperationSet second = add_operation();
    put_before(statements_[statement].pairs, operations, second);
    operations |= second;
  }
  lines_.emplace_back("}");
  return operations;
}

void RandomPart::add_feature() {
  const std::string name = fmt::format("f{}", size_);
  const std::size_t statement = statements_.size();
  const bool is_from_template = shape_.has_shorthand && random_.chance(0.4);
  prefix_ = is_from_template || (shape_.has_shorthand && random_.chance(0.5)) ? name + "." : "";
  add_line(fmt::format("feature {}{} {{", name, is_from_template ? " extends " + name : ""),
           {Statement::written_order, 0, no_order()});
  if (is_from_template) {
    lines_.push_back("}; template " + name + " {");
  }
  const bool has_routes = random_.chance(0.35);
  OperationSet all;
  OperationSet plain;
  std::vector<OperationSet> routes;
  for (int count = random_.between(has_routes ? 2 : 1, has_routes ? 3 : 2);
       count > 0 && size_ + 2 <= all.size(); --count) {
    const bool is_route = has_routes && random_.chance(0.75);
    const OperationSet added = is_route ? add_route() : add_operation();
    put_before(statements_[statement].pairs, is_route ? plain : all, added);
    all |= added;
    (is_route ? routes.emplace_back() : plain) |= added;
  }
  if (shape_.has_shorthand && shape_.same_setups > 0 && random_.chance(0.2)) {
    add_line("same setup", {Statement::same_setup});
  }
  lines_.emplace_back("}");
  names_.push_back({name, all});
  routes.resize(std::max<std::size_t>(routes.size(), 1));
  for (const OperationSet before : std::exchange(choices_, {})) {
    for (const OperationSet route : routes) {
      choices_.push_back(before | plain | route);
    }
  }
}

void RandomPart::add_chain(Statement::Kind kind, bool may_loop) {
  Statement statement{kind, 0, no_order(), {}, random_.between(1, 9)};
  std::string line = kind == Statement::hard ? "hard " : "soft ";
  OperationSet named;
  const int lists = random_.chance(0.8) ? 2 : 3;
  for (int list = 0; list < lists; ++list) {
    const OperationSet earlier = named;
    statement.names.emplace_back();
    for (int count = random_.chance(0.85) ? 1 : 2; count > 0; --count) {
      Name name = random_.pick(names_);
      if (list + 1 == lists && count == 1 && random_.chance(0.1)) {
        name = {"*", ~named & (OperationSet{}.set() >> (named.size() - size_))};
      }
      if ((name.operations & named).any() || name.operations.none()) {
        return;
      }
      named |= name.operations;
      statement.is_open_ended =
          statement.is_open_ended || name.text == "t0" || name.text == "t1" || name.text == "*";
      statement.names.back().push_back(name.operations);
      line += name.text + (count > 1 ? ", " : "");
    }
    put_before(statement.pairs, earlier, named & ~earlier);
    line += list + 1 < lists ? " -> " : "";
  }
  add_line(kind == Statement::soft ? fmt::format("{} penalty {}", line, statement.penalty) : line,
           statement);
  const Order order = forced(OperationSet{}.set());
  for (std::size_t index = 0; index < size_ && !may_loop; ++index) {
    if (order[index][index]) {
      lines_.pop_back();
      statements_.pop_back();
      return;
    }
  }
}

std::string RandomPart::text(const Filter& keep) const {
  std::vector<std::string> lines = lines_;
  for (const Statement& statement : statements_) {
    if (keep && !keep(statement)) {
      std::string& line = lines[statement.line - 1];
      line = statement.kind == Statement::written_order ? fmt::format("{} unordered", line) : "";
    }
  }
  std::string text;
  for (const std::string& line : lines) {
    text += line + '\n';
  }
  return text;
}

Order RandomPart::forced(OperationSet present, const Filter& keep) const {
  Order order = no_order();
  for (const Statement& statement : statements_) {
    if (statement.kind <= Statement::hard && (!keep || keep(statement))) {
      for (std::size_t index = 0; index < size_; ++index) {
        order[index] |= present[index] ? statement.pairs[index] & present : OperationSet{};
      }
    }
  }
  close_transitively(order);
  return order;
}

void close_transitively(Order& order) {
  for (std::size_t middle = 0; middle < order.size(); ++middle) {
    for (OperationSet& later : order) {
      later |= later[middle] ? order[middle] : OperationSet{};
    }
  }
}

frontend::Compilation analyze_text(const std::string& text) {
  return frontend::analyze("part.ppl", {.bytes = text}, DiskReader{});
}

} // namespace ppl::testing
