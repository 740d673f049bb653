#include "resolve/codes.hpp"
#include "resolve/phases.hpp"
#include "support/text.hpp"

namespace ppl::frontend {
namespace {

/// Reads a template as a use would, so that a library is checked whole.
class TemplateChecker {
public:
  explicit TemplateChecker(Resolver& resolver) : resolver_{resolver} {}

  void check(const TemplateDecl& declared) {
    const syntax::Feature& written = *declared.written;
    check_lists(written);
    resolver_.settings(written.settings);
    for (const auto& member : written.members) {
      std::visit(*this, member);
    }
    // A `same setup` list may also name the operations that a feature adds.
    if (declared.uses.empty() && !written.damaged) {
      check_rules(declared, written.rules);
      for (const auto& member : written.members) {
        if (const auto* route = std::get_if<syntax::Route>(&member)) {
          check_rules(declared, route->rules);
        }
      }
    }
  }

  void operator()(const syntax::Route& route) {
    resolver_.declare_route(route, routes_);
    check_lists(route);
    for (const syntax::Operation& operation : route.operations) {
      (*this)(operation);
    }
  }

  void operator()(const syntax::Operation& operation) {
    resolver_.declare_locally(SymbolKind::operation, operation.name, operations_);
    check_lists(operation);
    resolver_.settings(operation.settings);
    for (const auto* lines : {&operation.times, &operation.prepares}) {
      for (const syntax::Time& line : *lines) {
        resolver_.resolve(line.on, {SymbolKind::machine});
        resolver_.resolve(line.with, {SymbolKind::tool});
      }
    }
  }

private:
  void check_lists(const syntax::Work& work) {
    resolver_.only(work.candidates.machines, SymbolKind::machine);
    resolver_.only(work.candidates.tools, SymbolKind::tool);
    resolver_.only(work.candidates.directions, SymbolKind::direction);
    resolver_.only(work.candidates.fixtures, SymbolKind::fixture);
    for (const syntax::ListStatement& tags : work.tags) {
      resolver_.resolve(tags.names, {SymbolKind::tag});
    }
  }

  void check_rules(const TemplateDecl& declared, const std::vector<syntax::Rule>& rules) {
    for (const syntax::Rule& rule : rules) {
      for (const syntax::Name& name : rule.lists.empty() ? syntax::Names{} : rule.lists.front()) {
        if (!operations_.contains(name.text)) {
          resolver_.report(diagnose(codes::unknown_name, name.span,
                                    "template " + in_quotes(declared.name) + " has no operation " +
                                        in_quotes(name.text)));
        }
      }
    }
  }

  Resolver& resolver_;
  NameSpans routes_;
  NameSpans operations_;
};

} // namespace

void declare_templates(Resolver& resolver) {
  auto& templates = resolver.part().templates;
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const syntax::Feature& written : tree->templates) {
      require_within(limits::templates, templates.size() + 1, written.name.span);
      const TemplateId id = templates.add({declared_by(written), &written});
      resolver.declare(SymbolKind::template_, templates[id], id.index());
    }
  }
}

void check_templates(Resolver& resolver) {
  for (const TemplateDecl& declared : resolver.part().templates) {
    TemplateChecker{resolver}.check(declared);
  }
}

} // namespace ppl::frontend
