// Gives each pairing of an operation the time of the most specific line that fits it.
#pragma once

#include "resolve/resolver.hpp"

#include <array>
#include <optional>
#include <vector>

namespace ppl::frontend {

class TimeAssigner {
public:
  explicit TimeAssigner(Resolver& resolver);

  /// Fills the time of each of the operation's pairings, and its `preparations`.
  void assign(OperationDecl& operation);

private:
  /// For one pairing, the line that fits at each rank: plain, `with`, `on`, and both.
  using Fitting = std::array<const TimeLine*, 4>;

  struct Range {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  /// The best line for each pairing, or null.
  std::vector<const TimeLine*> best_lines(const OperationDecl& operation,
                                          std::vector<TimeLine>& lines);
  void assign_preparations(OperationDecl& operation);
  void match(const OperationDecl& operation, TimeLine& line, std::vector<Fitting>& fitting);
  void report_ambiguous(const OperationDecl& operation, const Pairing& pairing,
                        const TimeLine& first, const TimeLine& second);
  void report_missing(const OperationDecl& operation, const std::vector<Pairing>& untimed);
  void warn_if_rated(const OperationDecl& operation);

  Resolver& resolver_;
  const Part& part_;
  ById<MachineId, Range> pairings_on_; ///< Of the operation in hand; otherwise empty.
  ById<ToolId, const TimeLine*> named_by_;
};

} // namespace ppl::frontend
