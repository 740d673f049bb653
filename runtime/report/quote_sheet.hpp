// A quote as people read it: lettered plans, money apart from penalties, and why the plan changes.
#pragma once

#include "ppl/solve.hpp"
#include "report/table.hpp"

#include <string>
#include <vector>

namespace ppl::report {

/// What the lot costs without its soft penalties, which nobody pays.
[[nodiscard]] Cost money_for(const LotCost& cost, Lot lot);
[[nodiscard]] Cost money_per_piece(const LotCost& cost);

/// `10,000`
[[nodiscard]] std::string lot_text(Lot lot);

/// `lathe (chuck, centres) → hardener`
[[nodiscard]] std::string setups_line(const Model& model, const Plan& plan);

/// `A` to `Z`, then `AA`.
[[nodiscard]] std::string plan_letter(std::size_t index);

/// Where one plan gives way to the next.
struct PlanChange {
  std::string heading;
  std::vector<std::string> reasons;
};

/// The model and the quote must outlive this.
class QuoteSheet {
public:
  QuoteSheet(const Model& model, const Quote& quote);

  [[nodiscard]] std::string letter_of(const LotRange& range) const;

  [[nodiscard]] std::string verdict() const;
  [[nodiscard]] Grid lot_grid() const;
  [[nodiscard]] Grid plan_grid() const;
  [[nodiscard]] std::vector<PlanChange> changes() const;

  /// What the reader must know of penalties, missing prices and missing proofs.
  [[nodiscard]] std::vector<std::string> notes() const;

private:
  [[nodiscard]] std::size_t index_of(const LotRange& range) const;
  [[nodiscard]] std::string penalty(const LotRange& range) const;
  [[nodiscard]] std::string status(const LotRange& range) const;

  const Model& model_;
  const Quote& quote_;
  /// The ranges, then each lot beyond them that has a plan of its own.
  std::vector<const LotRange*> plans_;
  bool has_penalties_ = false;
};

/// Cost per piece against lot, as an `<svg>`. Empty if there is one lot only, or nothing costs.
[[nodiscard]] std::string quote_chart(const Model& model, const Quote& quote);

} // namespace ppl::report
