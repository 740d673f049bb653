#include "resolve/wording.hpp"

#include "rules/kinds.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

constexpr std::size_t longest_reason = 200;
constexpr std::size_t longest_list = 8;

} // namespace

std::string listed(const std::vector<std::string_view>& names, std::string_view conjunction) {
  const std::size_t shown = std::min(names.size(), longest_list);
  std::vector<std::string> items(shown);
  std::ranges::transform(names.begin(), names.begin() + std::ssize(items), items.begin(),
                         in_quotes);
  if (shown < names.size()) {
    items.back() = with_commas(names.size() - shown + 1) + " more";
  }
  return join_with(items, conjunction);
}

std::string listed(const std::vector<Term>& terms, std::string_view conjunction) {
  std::vector<std::string_view> names;
  names.reserve(terms.size());
  for (const Term& term : terms) {
    names.push_back(term.name);
  }
  return listed(names, conjunction);
}

std::string reason_of(const Rule& rule) {
  return rule.because.empty() ? "" : " (because \"" + clip(rule.because, longest_reason) + "\")";
}

std::string order_phrase(const Part& part, const Rule& rule, OperationId before,
                         OperationId after) {
  return in_quotes(part.operations[before].name) + " comes before " +
         in_quotes(part.operations[after].name) + " by " + type_of(rule).ordering()->cause(rule);
}

std::string in_scenario(const Part& part, std::optional<ScenarioId> scenario) {
  return scenario ? " in scenario " + in_quotes(part.scenarios[*scenario].name) : "";
}

void note_template_use(Diagnostic& diagnostic, const Part& part, const OperationDecl& operation) {
  if (operation.is_from_template) {
    const FeatureDecl& feature = part.features[operation.feature];
    diagnostic.with_note(feature.name_span, "in feature " + in_quotes(feature.name) +
                                                ", which extends " +
                                                in_quotes(part.templates[*feature.extends].name));
  }
}

void clip_notes(Diagnostic& diagnostic, std::size_t most) {
  if (diagnostic.notes.size() > most + 1) {
    const std::size_t hidden = diagnostic.notes.size() - most;
    diagnostic.notes.resize(most);
    diagnostic.with_note({}, "and " + with_commas(hidden) + " more");
  }
}

} // namespace ppl::frontend
