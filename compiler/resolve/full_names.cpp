#include "resolve/full_names.hpp"

#include "resolve/codes.hpp"
#include "resolve/wording.hpp"
#include "source/spelling.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::frontend {

std::string full_name_of(const Part& part, const OperationDecl& operation) {
  return std::string{part.features[operation.feature].name}.append(".").append(
      operation.short_name);
}

std::string_view without_feature(std::string_view name, const Declared& feature) {
  const bool has_it =
      name.starts_with(feature.name) && name.substr(feature.name.size()).starts_with('.');
  return has_it ? name.substr(feature.name.size() + 1) : name;
}

std::pair<Span, Span> split_full_name(Span place, std::string_view written,
                                      std::string_view feature) {
  // The source may spell letters differently, but has the same dots.
  std::size_t length = 0;
  for (auto dots = std::ranges::count(feature, '.'); dots >= 0; --dots) {
    length = written.find('.', length) + 1;
  }
  const std::uint32_t rest = place.begin + static_cast<std::uint32_t>(length);
  return {{place.file, place.begin, rest - 1}, {place.file, rest, place.end}};
}

const FeatureDecl* feature_in_front(const Part& part, std::string_view name) {
  const FeatureDecl* found = nullptr;
  for (const Symbol& symbol : part.symbols.all()) {
    if (symbol.kind != SymbolKind::feature) {
      continue;
    }
    const FeatureDecl& feature = part.features[FeatureId{symbol.index}];
    if (without_feature(name, feature).size() < name.size() &&
        (found == nullptr || found->name.size() < feature.name.size())) {
      found = &feature;
    }
  }
  return found;
}

std::optional<Diagnostic> explain_ambiguous(const Part& part, const syntax::Name& name) {
  std::vector<std::string_view> names;
  for (const SymbolId id : part.symbols.with_full_name(name.text)) {
    names.push_back(part.symbols[id].name);
  }
  for (const OperationDecl& operation : part.operations) {
    if (operation.short_name == name.text) {
      names.push_back(operation.name);
    }
  }
  if (names.empty()) {
    return std::nullopt;
  }
  if (names.size() == 1) {
    return diagnose(codes::ambiguous_name, name.span,
                    in_quotes(name.text) + " is from a template, so it goes by its full name")
        .with_fix("write " + in_quotes(names.front()), {{name.span, std::string{names.front()}}},
                  FixSafety::guess);
  }
  return diagnose(codes::ambiguous_name, name.span,
                  in_quotes(name.text) + " could be " + listed(names, "or"))
      .with_help("write the one that you mean; to name them all, give them a tag");
}

Diagnostic explain_not_in_feature(const Part& part, const FeatureDecl& feature,
                                  const syntax::Name& name) {
  const std::string_view wanted = without_feature(name.text, feature);
  Diagnostic error =
      diagnose(codes::unknown_name, name.span,
               "feature " + in_quotes(feature.name) + " has no operation " + in_quotes(wanted));
  std::vector<std::string_view> names;
  for (std::size_t index = feature.operations.first; index < feature.operations.end; ++index) {
    names.push_back(part.operations[OperationId{index}].short_name);
  }
  if (const auto nearest = nearest_word(wanted, names)) {
    error.with_suggestion(
        std::string{name.text.substr(0, name.text.size() - wanted.size())}.append(*nearest));
  } else if (!names.empty()) {
    error.with_help("it has " + listed(names, "and"));
  }
  return error;
}

} // namespace ppl::frontend
