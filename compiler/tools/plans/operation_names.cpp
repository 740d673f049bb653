#include "tools/plans/operation_names.hpp"

#include <algorithm>
#include <tuple>

namespace ppl::plans {

OperationNames::OperationNames(const Model& model) : model_{model} {
  for (const OperationId id : model.operations.ids()) {
    const std::string& name = model.operations[id].name;
    const std::string prefix = model.features[model.operations[id].feature].name + '.';
    entries_.push_back({name, Claim::own, id});
    entries_.push_back({prefix + name, Claim::full, id});
    if (name.starts_with(prefix)) {
      entries_.push_back({name.substr(prefix.size()), Claim::shortened, id});
    }
  }
  for (const Feature& feature : model.features) {
    if (feature.name.find('.') != std::string::npos) {
      entries_.push_back({feature.name, Claim::of_a_feature, {}});
    }
  }
  std::ranges::sort(entries_, {}, [](const Entry& entry) {
    return std::tie(entry.name, entry.claim, entry.operation);
  });
}

std::span<const OperationNames::Entry>
OperationNames::strongest_claims(std::string_view name) const {
  const auto first = std::ranges::lower_bound(entries_, name, std::less{}, &Entry::name);
  return {first, std::find_if(first, entries_.end(), [&](const Entry& entry) {
            return entry.name != name || entry.claim != first->claim;
          })};
}

std::optional<OperationId> OperationNames::find(std::string_view name) const {
  const std::span<const Entry> claims = strongest_claims(name);
  const bool is_one =
      claims.size() == 1 && (claims[0].claim == Claim::own || claims[0].claim == Claim::full);
  return is_one ? std::optional{claims[0].operation} : std::nullopt;
}

std::vector<std::string_view> OperationNames::meanings(std::string_view name) const {
  std::vector<std::string_view> names;
  for (const Entry& entry : strongest_claims(name)) {
    if (entry.claim != Claim::of_a_feature) {
      names.emplace_back(model_.operations[entry.operation].name);
    }
  }
  return names;
}

} // namespace ppl::plans
