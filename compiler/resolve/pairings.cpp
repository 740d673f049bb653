#include "resolve/codes.hpp"
#include "resolve/phases.hpp"
#include "support/sort.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace ppl::frontend {
namespace {

std::size_t rank_of(const TimeLine& line) {
  return (line.on.empty() ? 0 : 2) + (line.with.empty() ? 0 : 1);
}

std::string phrase(const Part& part, const Pairing& pairing) {
  return "on " + in_quotes(part.machines[pairing.machine].name) + " with " +
         in_quotes(part.tools[pairing.tool].name);
}

const syntax::Setting* rate_of(const Settings& settings) {
  const syntax::Setting* rate = settings.find(Key::rate);
  return rate != nullptr && rate->value.micros > 0 ? rate : nullptr;
}

/// Gives each pairing of an operation the time of the most specific line that fits it.
class TimeAssigner {
public:
  explicit TimeAssigner(Resolver& resolver)
      : resolver_{resolver}, part_{resolver.part()}, pairings_on_(part_.machines.size()),
        named_by_(part_.tools.size()) {}

  /// Fills the time of each of the operation's pairings, and its `preparations`.
  void assign(OperationDecl& operation) {
    if (!operation.prepares.empty()) {
      assign_preparations(operation);
    }
    if (operation.times.empty()) {
      warn_if_rated(operation);
      return;
    }
    std::vector<Pairing> untimed;
    const std::vector<const TimeLine*> lines = best_lines(operation, operation.times);
    for (std::size_t index = 0; Pairing & pairing : operation.pairings) {
      if (const TimeLine* line = lines[index++]) {
        pairing.exact = line->duration.times(operation.count);
        pairing.time = pairing.exact.minutes();
      } else {
        untimed.push_back(pairing);
      }
    }
    if (!untimed.empty()) {
      report_missing(operation, untimed);
    }
  }

private:
  /// For one pairing, the line that fits at each rank: plain, `with`, `on`, and both.
  using Fitting = std::array<const TimeLine*, 4>;

  struct Range {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  void assign_preparations(OperationDecl& operation) {
    std::vector<PreparationTime>& found = operation.preparations;
    const std::vector<const TimeLine*> lines = best_lines(operation, operation.prepares);
    for (std::size_t index = 0; const Pairing& pairing : operation.pairings) {
      const TimeLine* line = lines[index++];
      if (line != nullptr && !line->duration.is_zero() &&
          (found.empty() || found.back().machine != pairing.machine)) {
        found.push_back({pairing.machine, line->duration});
      }
    }
    stable_sort_by(found,
                   [](const PreparationTime& one) { return SortKey(one.machine.index(), 0); });
  }

  /// The best line for each pairing, or null.
  std::vector<const TimeLine*> best_lines(const OperationDecl& operation,
                                          std::vector<TimeLine>& lines) {
    const std::vector<Pairing>& pairings = operation.pairings;
    for (std::size_t index = 0; index < pairings.size(); ++index) {
      Range& range = pairings_on_[pairings[index].machine];
      range = {range.end == 0 ? index : range.first, index + 1};
    }
    std::vector<Fitting> fitting(pairings.size());
    for (TimeLine& line : lines) {
      match(operation, line, fitting);
    }
    std::vector<const TimeLine*> best(pairings.size());
    for (std::size_t index = 0; index < pairings.size(); ++index) {
      pairings_on_[pairings[index].machine] = {};
      for (const TimeLine* line : fitting[index]) {
        best[index] = line != nullptr ? line : best[index];
      }
    }
    return best;
  }

  void match(const OperationDecl& operation, TimeLine& line, std::vector<Fitting>& fitting) {
    for (const ToolId tool : line.with) {
      named_by_[tool] = &line;
    }
    bool reported = false;
    for (const MachineId machine : line.on.empty() ? operation.machines.items : line.on) {
      const Range range = pairings_on_[machine];
      resolver_.count_list_entries(range.end - range.first + 1, line.span);
      for (std::size_t index = range.first; index < range.end; ++index) {
        const Pairing& pairing = operation.pairings[index];
        if (!line.with.empty() && named_by_[pairing.tool] != &line) {
          continue;
        }
        line.fits = true;
        const TimeLine*& slot = fitting[index][rank_of(line)];
        if (slot == nullptr) {
          slot = &line;
        } else if (!std::exchange(reported, true)) {
          report_ambiguous(operation, pairing, *slot, line);
        }
      }
    }
  }

  void report_ambiguous(const OperationDecl& operation, const Pairing& pairing,
                        const TimeLine& first, const TimeLine& second) {
    const bool is_time =
        std::ranges::binary_search(operation.times, second.span, {}, &TimeLine::span);
    const std::string what =
        is_time ? "times " + phrase(part_, pairing)
                : "'prepare' lines on " + in_quotes(part_.machines[pairing.machine].name);
    resolver_.report(diagnose(codes::ambiguous_time, second.span,
                              "operation " + in_quotes(operation.name) + " has two " + what)
                         .with_note(first.span, "this line fits too, and is just as specific")
                         .with_help(is_time ? "narrow one line with 'on' or 'with', or remove it"
                                            : "narrow one line with 'on', or remove it"),
                     operation);
  }

  void report_missing(const OperationDecl& operation, const std::vector<Pairing>& untimed) {
    constexpr std::size_t most_shown = 5;
    Diagnostic error = diagnose(codes::missing_time, operation.name_span,
                                "operation " + in_quotes(operation.name) + " has no time " +
                                    phrase(part_, untimed.front()));
    for (std::size_t index = 1; index < std::min(untimed.size(), most_shown); ++index) {
      error.with_note({}, "nor " + phrase(part_, untimed[index]));
    }
    if (untimed.size() > most_shown) {
      error.with_note({}, "nor for " + with_commas(untimed.size() - most_shown) + " more");
    }
    error.with_help("add a 'time' line that fits; one with no 'on' or 'with' fits all the rest");
    resolver_.report(std::move(error), operation);
  }

  void warn_if_rated(const OperationDecl& operation) {
    for (const Pairing& pairing : operation.pairings) {
      const MachineDecl& machine = part_.machines[pairing.machine];
      const ToolDecl& tool = part_.tools[pairing.tool];
      const syntax::Setting* machine_rate = rate_of(machine.settings);
      const syntax::Setting* rate = machine_rate != nullptr ? machine_rate : rate_of(tool.settings);
      if (rate != nullptr) {
        const std::string rated = machine_rate != nullptr ? "machine " + in_quotes(machine.name)
                                                          : "tool " + in_quotes(tool.name);
        resolver_.report(diagnose(codes::untimed_operation, operation.name_span,
                                  "operation " + in_quotes(operation.name) + " has no time, but " +
                                      rated + " has a rate")
                             .with_note(rate->span, "this rate is charged for 0 minutes")
                             .with_help("add a 'time' line; write 'time 0' if that is meant"),
                         operation);
        return;
      }
    }
  }

  Resolver& resolver_;
  const Part& part_;
  ById<MachineId, Range> pairings_on_; ///< Of the operation in hand; otherwise empty.
  ById<ToolId, const TimeLine*> named_by_;
};

} // namespace

void pair_operations(Resolver& resolver) {
  Part& part = resolver.part();
  TimeAssigner times{resolver};
  Tally modes{limits::modes};
  std::vector<Pairing> pairings; // Scratch, so that each operation's are allocated once.
  for (OperationDecl& operation : part.operations) {
    const std::vector<ToolId>& tools = operation.tools.items;
    const std::size_t directions = operation.directions.items.size();
    pairings.clear();
    for (const MachineId id : operation.machines.items) {
      const MachineDecl& machine = part.machines[id];
      operation.has_error = operation.has_error || machine.has_error;
      resolver.count_list_entries(tools.size() + (machine.fixtures.size() * directions),
                                  operation.name_span);
      const bool is_plain = machine.fixtures.empty() && !operation.fixtures.span.has_place();
      const std::size_t setups = is_plain ? directions : clampings(machine, operation).size();
      for (const ToolId tool : tools) {
        if (setups > 0 && fits(machine, tool)) {
          modes.add(setups, operation.name_span);
          pairings.push_back({id, tool});
        }
      }
    }
    operation.pairings = pairings;
    if (!operation.has_error) {
      times.assign(operation);
    }
  }
}

} // namespace ppl::frontend
