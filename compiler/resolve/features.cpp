#include "resolve/phases.hpp"
#include "rules/written_order.hpp"

#include <algorithm>
#include <utility>

namespace ppl::frontend {
namespace {

/// Whether it is more than an operation at the top level.
bool is_block(const FeatureDecl& feature) {
  return feature.written != nullptr;
}

/// Lays out features, routes and operations first, and names them once it knows which are shared.
class FeatureDeclarer {
public:
  explicit FeatureDeclarer(Resolver& resolver) : resolver_{resolver}, part_{resolver.part()} {}

  void operator()(const syntax::Operation& written) {
    const FeatureId feature = add_feature(written);
    part_.features[feature].remarks.clear();
    part_.features[feature].operations = add_operation(written, feature, std::nullopt).operations;
  }

  void operator()(const syntax::Feature& written) {
    const FeatureId feature = add_feature(written);
    Body body{.feature = feature, .is_ordered = written.unordered.empty()};
    part_.features[feature].has_error = written.damaged;
    part_.features[feature].written = &written;
    if (written.extends) {
      extend(body, *written.extends);
    }
    add_members(body, written);
    part_.features[feature].operations.end = part_.operations.size();
    // A syntax error may have swallowed an `unordered`.
    if (body.is_ordered && !part_.features[feature].has_error) {
      add_written_order(part_, written.name, std::move(body.stages));
    }
  }

  void enter_names() {
    NameTable holders; // It matters only to operations in a feature.
    if (std::ranges::any_of(part_.features, is_block)) {
      for (const OperationDecl& operation : part_.operations) {
        ++holders.enter(operation.short_name, 0);
      }
    }
    std::vector<Symbol> qualified;
    for (std::size_t index = 0; index < part_.features.size(); ++index) {
      const FeatureDecl& feature = part_.features[FeatureId{index}];
      const auto owner =
          is_block(feature) ? resolver_.declare(SymbolKind::feature, feature, index) : std::nullopt;
      for (std::size_t at = feature.operations.first; at < feature.operations.end; ++at) {
        OperationDecl& operation = part_.operations[OperationId{at}];
        Symbol symbol{
            SymbolKind::operation, operation.name, operation.name_span, operation.span, at, owner};
        if (is_block(feature) && (operation.is_from_template || holders.find(operation.name) > 1)) {
          symbol.name = operation.name = resolver_.full_name(operation);
          symbol.is_qualified = true;
          qualified.push_back(symbol);
        } else {
          operation.symbol = resolver_.declare(symbol);
        }
      }
    }
    enter_full_names(qualified);
  }

private:
  struct Body {
    FeatureId feature;
    bool is_ordered = true;
    NameSpans routes;
    std::vector<Stage> stages;
  };

  /// They come last, as a feature or tag that is declared under the same name keeps it.
  void enter_full_names(const std::vector<Symbol>& qualified) {
    NameSpans shadowed;
    for (const Symbol& symbol : qualified) {
      const auto taken = part_.symbols.declared_as(Namespace::work, symbol.name);
      OperationDecl& operation = part_.operations[OperationId{symbol.index}];
      if (!symbol.feature) {
        continue; // Its feature is declared twice, and that has been reported.
      }
      if (taken && part_.symbols[*taken].kind != SymbolKind::operation) {
        resolver_.declare_locally(symbol.kind, {symbol.name, symbol.definition}, shadowed);
        operation.symbol = part_.symbols.declare(symbol);
      } else {
        operation.symbol = resolver_.declare(symbol);
      }
    }
    for (Rule& written_order : part_.rules) {
      for (std::vector<Term>& list : written_order.lists) {
        for (Term& term : list) {
          if (term.operations.size() == 1) {
            const OperationDecl& only = part_.operations[OperationId{term.operations.first}];
            term.name = term.span == only.name_span ? only.name : term.name;
          }
        }
      }
    }
  }

  FeatureId add_feature(const syntax::Declaration& written) {
    const std::size_t first = part_.operations.size();
    const bool is_one_too_many = first == limits::operations.most && part_.features.size() == first;
    require_within(is_one_too_many ? limits::operations : limits::features,
                   part_.features.size() + 1, written.name.span);
    return part_.features.add({declared_by(written), {first, first}});
  }

  void extend(Body& body, const syntax::Name& name) {
    FeatureDecl& feature = part_.features[body.feature];
    const std::optional<SymbolId> found = resolver_.find(name, {SymbolKind::template_});
    if (!found) {
      feature.has_error = true;
      return;
    }
    feature.extends = TemplateId{part_.symbols[*found].index};
    TemplateDecl& base = part_.templates[*feature.extends];
    resolver_.count_copied_text(base.span.size(), name.span);
    base.uses.push_back(body.feature);
    feature.has_error = feature.has_error || base.written->damaged;
    feature.description = feature.description.empty() ? base.description : feature.description;
    feature.remarks.insert(feature.remarks.begin(), base.remarks.begin(), base.remarks.end());
    body.is_ordered = body.is_ordered && base.written->unordered.empty();
    use_ = name.span;
    add_members(body, *base.written);
    use_.reset();
  }

  void add_members(Body& body, const syntax::Feature& written) {
    for (const auto& member : written.members) {
      if (const auto* operation = std::get_if<syntax::Operation>(&member)) {
        body.stages.push_back({{add_operation(*operation, body.feature, std::nullopt)}});
        continue;
      }
      if (body.stages.empty() || !body.stages.back().is_routes) {
        body.stages.push_back({.is_routes = true});
      }
      body.stages.back().terms.push_back(add_route(std::get<syntax::Route>(member), body));
    }
  }

  Term add_operation(const syntax::Operation& written, FeatureId feature,
                     std::optional<RouteId> route) {
    const OperationId id{part_.operations.size()};
    require_within(limits::operations, id.index() + 1, use_.value_or(written.name.span));
    part_.operations.add({declared_by(written), feature, route, id, std::nullopt, written.name.text,
                          use_.has_value()});
    part_.operations[id].origin = part_.add_origin(written.span);
    return {written.name.text, written.name.span, {id.index(), id.index() + 1}};
  }

  Term add_route(const syntax::Route& written, Body& body) {
    const syntax::Name& name = written.name;
    resolver_.declare_route(written, body.routes);
    const std::size_t first = part_.operations.size();
    const OperationRange range{first, first + written.operations.size()};
    const RouteId route = part_.routes.add({declared_by(written), body.feature, range});
    part_.features[body.feature].routes.push_back(route);
    part_.symbols.declare({SymbolKind::route, name.text, name.span, written.span, route.index()});
    std::vector<Stage> stages;
    stages.reserve(written.operations.size());
    for (const syntax::Operation& operation : written.operations) {
      stages.push_back({{add_operation(operation, body.feature, route)}});
    }
    if (written.unordered.empty() && !written.damaged) {
      add_written_order(part_, name, std::move(stages));
    }
    return {name.text, name.span, range};
  }

  Resolver& resolver_;
  Part& part_;
  std::optional<Span> use_; ///< Of the template whose members are being added.
};

} // namespace

void declare_tags(Resolver& resolver) {
  auto& tags = resolver.part().tags;
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const syntax::ListStatement& statement : tree->tags) {
      for (const syntax::Name& name : statement.names) {
        require_within(limits::tags, tags.size() + 1, name.span);
        const TagId id =
            tags.add({{.name = name.text, .span = statement.span, .name_span = name.span}});
        resolver.declare(SymbolKind::tag, tags[id], id.index());
      }
    }
  }
}

void declare_features(Resolver& resolver) {
  std::size_t features = 0;
  std::size_t operations = 0; // A guess, which takes a route for one.
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    features += tree->features.size();
    for (const auto& feature : tree->features) {
      const auto* block = std::get_if<syntax::Feature>(&feature);
      operations += block != nullptr ? block->members.size() : 1;
    }
  }
  resolver.part().features.reserve(std::min(features, limits::features.most));
  resolver.part().operations.reserve(std::min(operations, limits::operations.most));
  FeatureDeclarer declarer{resolver};
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const auto& feature : tree->features) {
      std::visit(declarer, feature);
    }
  }
  declarer.enter_names();
}

} // namespace ppl::frontend
