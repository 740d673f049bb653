#include "lsp/outline.hpp"

#include <algorithm>
#include <variant>

namespace ppl::lsp {
namespace {

class Outliner {
public:
  explicit Outliner(const SourceFile& file) : file_{file} {}

  [[nodiscard]] std::vector<OutlineItem> of_part(const syntax::PartTree& tree) const {
    std::vector<OutlineItem> items;
    add(items, tree.machines);
    add(items, tree.tools);
    add(items, tree.groups);
    add(items, tree.fixtures);
    add(items, tree.features);
    add(items, tree.scenarios);
    for (const syntax::Feature& node : tree.templates) {
      items.push_back(with_children(head(node, "template", OutlineKind::pattern), node.members));
    }
    add_names(items, tree.directions, "direction", OutlineKind::constant);
    add_names(items, tree.tags, "tag", OutlineKind::enumeration);
    std::ranges::sort(items, {}, &OutlineItem::range);
    return items;
  }

  [[nodiscard]] std::vector<OutlineItem> of_plan(const syntax::PlanTree& tree) const {
    std::vector<OutlineItem> items;
    for (const syntax::PlanSetup& setup : tree.setups) {
      OutlineItem& item =
          items.emplace_back(head({setup.span, setup.machine}, "setup", OutlineKind::structure));
      item.name.append(" ").append(setup.setup.text);
      for (const syntax::PlanStep& step : setup.steps) {
        item.children.push_back(
            head({step.span, step.operation}, step.tool.text, OutlineKind::function));
      }
    }
    return items;
  }

private:
  [[nodiscard]] OutlineItem head(const syntax::Declaration& declaration, std::string_view what,
                                 OutlineKind kind) const {
    return {std::string{declaration.name.text},
            std::string{declaration.description ? declaration.description->text : what}, kind,
            range_of(file_, declaration.span), range_of(file_, declaration.name.span)};
  }

  void add_names(std::vector<OutlineItem>& items, const std::vector<syntax::ListStatement>& lists,
                 std::string_view what, OutlineKind kind) const {
    for (const syntax::ListStatement& statement : lists) {
      for (const syntax::Name& name : statement.names) {
        items.push_back(head({name.span, name}, what, kind));
      }
    }
  }

  template <class Node>
  void add(std::vector<OutlineItem>& items, const std::vector<Node>& nodes) const {
    for (const Node& node : nodes) {
      items.push_back(item(node));
    }
  }

  template <class Node>
  [[nodiscard]] OutlineItem with_children(OutlineItem parent,
                                          const std::vector<Node>& nodes) const {
    add(parent.children, nodes);
    return parent;
  }

  template <class... Nodes>
  [[nodiscard]] OutlineItem item(const std::variant<Nodes...>& node) const {
    return std::visit([this](const auto& one) { return this->item(one); }, node);
  }
  [[nodiscard]] OutlineItem item(const syntax::Machine& node) const {
    return with_children(head(node, "machine", OutlineKind::type), node.fixtures);
  }
  [[nodiscard]] OutlineItem item(const syntax::Fixture& node) const {
    return head(node, "fixture", OutlineKind::constant);
  }
  [[nodiscard]] OutlineItem item(const syntax::Tool& node) const {
    return head(node, "tool", OutlineKind::field);
  }
  [[nodiscard]] OutlineItem item(const syntax::Group& node) const {
    return head(node, "group", OutlineKind::enumeration);
  }
  [[nodiscard]] OutlineItem item(const syntax::Feature& node) const {
    return with_children(head(node, "feature", OutlineKind::structure), node.members);
  }
  [[nodiscard]] OutlineItem item(const syntax::Route& node) const {
    return with_children(head(node, "route", OutlineKind::space), node.operations);
  }
  [[nodiscard]] OutlineItem item(const syntax::Operation& node) const {
    return head(node, "operation", OutlineKind::function);
  }
  [[nodiscard]] OutlineItem item(const syntax::Scenario& node) const {
    return head(node, "scenario", OutlineKind::module);
  }

  const SourceFile& file_;
};

} // namespace

std::vector<OutlineItem> outline(const View& view) {
  const Outliner outliner{view.file};
  if (view.unit.plan) {
    return outliner.of_plan(*view.unit.plan);
  }
  return outliner.of_part(
      *std::ranges::find(view.unit.compilation.trees, view.file.id(), &syntax::PartTree::file));
}

} // namespace ppl::lsp
