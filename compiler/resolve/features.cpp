#include "resolve/codes.hpp"
#include "resolve/phases.hpp"
#include "resolve/wording.hpp"
#include "rules/written_order.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

class FeatureDeclarer {
public:
  explicit FeatureDeclarer(Resolver& resolver) : resolver_{resolver}, part_{resolver.part()} {}

  void operator()(const syntax::Operation& written) {
    const FeatureId feature = add_feature(written);
    part_.features[feature].operations = add_operation(written, feature, std::nullopt).operations;
  }

  void operator()(const syntax::Feature& written) {
    const FeatureId feature = add_feature(written);
    resolver_.declare(SymbolKind::feature, declared_by(written), feature.index());
    NameSpans routes;
    std::vector<Stage> stages;
    for (const auto& member : written.members) {
      if (const auto* operation = std::get_if<syntax::Operation>(&member)) {
        stages.push_back({{add_operation(*operation, feature, std::nullopt)}});
        continue;
      }
      if (stages.empty() || !stages.back().is_routes) {
        stages.push_back({.is_routes = true});
      }
      stages.back().terms.push_back(add_route(std::get<syntax::Route>(member), feature, routes));
    }
    part_.features[feature].operations.end = part_.operations.size();
    if (written.unordered.empty()) {
      add_written_order(part_, written, stages);
    }
  }

private:
  FeatureId add_feature(const syntax::Declaration& written) {
    const std::size_t first = part_.operations.size();
    const bool is_one_too_many = first == limits::operations.most && part_.features.size() == first;
    require_within(is_one_too_many ? limits::operations : limits::features,
                   part_.features.size() + 1, written.name.span);
    return part_.features.add({declared_by(written), {first, first}});
  }

  Term add_operation(const syntax::Operation& written, FeatureId feature,
                     std::optional<RouteId> route) {
    require_within(limits::operations, part_.operations.size() + 1, written.name.span);
    const OperationId id = part_.operations.add({declared_by(written), feature, route});
    part_.operations[id].origin = part_.add_origin(written.span);
    resolver_.declare(SymbolKind::operation, declared_by(written), id.index());
    return {written.name.text, written.name.span, {id.index(), id.index() + 1}};
  }

  Term add_route(const syntax::Route& written, FeatureId feature, NameSpans& siblings) {
    const syntax::Name& name = written.name;
    resolver_.declare_locally(SymbolKind::route, name, siblings);
    if (written.operations.empty() && !written.damaged) {
      resolver_.report(diagnose(codes::empty_route, name.span,
                                "route " + in_quotes(name.text) + " has no operation"));
    }
    const std::size_t first = part_.operations.size();
    const OperationRange range{first, first + written.operations.size()};
    const RouteId route = part_.routes.add({declared_by(written), feature, range});
    part_.features[feature].routes.push_back(route);
    part_.symbols.declare({SymbolKind::route, name.text, name.span, written.span, route.index()});
    std::vector<Stage> stages;
    stages.reserve(written.operations.size());
    for (const syntax::Operation& operation : written.operations) {
      stages.push_back({{add_operation(operation, feature, route)}});
    }
    if (written.unordered.empty()) {
      add_written_order(part_, written, stages);
    }
    return {name.text, name.span, range};
  }

  Resolver& resolver_;
  Part& part_;
};

} // namespace

void declare_features(Resolver& resolver) {
  std::size_t count = 0;
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    count = std::min(count + tree->features.size(), limits::features.most);
  }
  resolver.part().features.reserve(count);
  resolver.part().operations.reserve(count);
  FeatureDeclarer declarer{resolver};
  for (const syntax::PartTree* tree : resolver.imports().trees) {
    for (const auto& feature : tree->features) {
      std::visit(declarer, feature);
    }
  }
}

} // namespace ppl::frontend
