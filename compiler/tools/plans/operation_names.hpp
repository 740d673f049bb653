// The names by which a plan may call a model's operations.
#pragma once

#include "ppl/model.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::plans {

/// An operation has its name in the model, and also `FEATURE.NAME` unless something is declared
/// under that very name. The model must outlive this.
class OperationNames {
public:
  explicit OperationNames(const Model& model);

  [[nodiscard]] std::optional<OperationId> find(std::string_view name) const;

  /// For a name that `find` refuses: the model's names of the operations that it could mean.
  [[nodiscard]] std::vector<std::string_view> meanings(std::string_view name) const;

private:
  /// From the strongest claim to a name to the weakest.
  enum class Claim : std::uint8_t { own, of_a_feature, full, shortened };

  struct Entry {
    std::string name;
    Claim claim;
    OperationId operation;
  };

  [[nodiscard]] std::span<const Entry> strongest_claims(std::string_view name) const;

  const Model& model_;
  std::vector<Entry> entries_; ///< Sorted by name, then by claim.
};

} // namespace ppl::plans
