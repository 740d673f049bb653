#include "report/escape.hpp"
#include "support/text.hpp"
#include "tools/plans/check.hpp"

#include <fmt/format.h>

namespace ppl::plans {
namespace {

std::string saving_text(Cost cost, const Result& best) {
  const std::string saving = to_string(cost - best.cost());
  const std::string most = to_string(cost - best.bound);
  if (best.status == Status::optimal) {
    return best.cost() == cost ? "optimal: no plan is cheaper"
                               : fmt::format("the optimal plan costs {}, and would save {}",
                                             to_string(best.cost()), saving);
  }
  return best.cost() == cost
             ? fmt::format(
                   "no cheaper plan was found, but that is unproved: one could save up to {}", most)
             : fmt::format("a plan that costs {} would save {}; that is unproved, and one could "
                           "save up to {}",
                           to_string(best.cost()), saving, most);
}

} // namespace

std::string summary_line(const std::string& plan, const Evaluation& evaluation,
                         const Result* best) {
  return fmt::format("{}: {}{}\n", report::printable(plan),
                     evaluation.legal()
                         ? "legal, cost " + to_string(evaluation.cost())
                         : "illegal, with " + counted(evaluation.faults.size(), "fault"),
                     best != nullptr ? "; " + saving_text(evaluation.cost(), *best) : "");
}

} // namespace ppl::plans
