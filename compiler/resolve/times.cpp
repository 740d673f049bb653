#include "resolve/times.hpp"

#include "resolve/codes.hpp"
#include "resolve/wording.hpp"
#include "support/text.hpp"

#include <algorithm>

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

} // namespace

TimeAssigner::TimeAssigner(Resolver& resolver)
    : resolver_{resolver}, part_{resolver.part()}, pairings_on_(part_.machines.size()),
      named_by_(part_.tools.size()) {}

void TimeAssigner::assign(OperationDecl& operation, const std::vector<syntax::Time>& written) {
  operation.times.reserve(written.size());
  for (const syntax::Time& time : written) {
    const Resolved on = resolver_.resolve(time.on, {SymbolKind::machine});
    const Resolved with = resolver_.resolve(time.with, {SymbolKind::tool});
    operation.has_error = operation.has_error || !on.complete || !with.complete;
    operation.times.push_back({time.span, Minutes::from_micros(time.minutes.micros),
                               resolver_.ids<MachineId>(on.symbols, SymbolKind::machine),
                               resolver_.ids<ToolId>(with.symbols, SymbolKind::tool)});
  }
  if (operation.has_error) {
    return;
  }
  if (written.empty()) {
    warn_if_rated(operation);
    return;
  }

  std::vector<Pairing>& pairings = operation.pairings;
  for (std::size_t index = 0; index < pairings.size(); ++index) {
    Range& range = pairings_on_[pairings[index].machine];
    range = {range.end == 0 ? index : range.first, index + 1};
  }
  std::vector<Fitting> fitting(pairings.size());
  for (TimeLine& line : operation.times) {
    match(operation, line, fitting);
  }
  std::vector<Pairing> untimed;
  for (std::size_t index = 0; index < pairings.size(); ++index) {
    pairings_on_[pairings[index].machine] = {};
    const auto best = std::find_if(fitting[index].rbegin(), fitting[index].rend(), std::identity{});
    if (best == fitting[index].rend()) {
      untimed.push_back(pairings[index]);
    } else {
      pairings[index].time = (*best)->minutes;
    }
  }
  if (!untimed.empty()) {
    report_missing(operation, untimed);
  }
}

void TimeAssigner::match(const OperationDecl& operation, TimeLine& line,
                         std::vector<Fitting>& fitting) {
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

void TimeAssigner::report_ambiguous(const OperationDecl& operation, const Pairing& pairing,
                                    const TimeLine& first, const TimeLine& second) {
  resolver_.report(diagnose(codes::ambiguous_time, second.span,
                            "operation " + in_quotes(operation.name) + " has two times " +
                                phrase(part_, pairing))
                       .with_note(first.span, "this line fits too, and is just as specific")
                       .with_help("narrow one line with 'on' or 'with', or remove it"));
}

void TimeAssigner::report_missing(const OperationDecl& operation,
                                  const std::vector<Pairing>& untimed) {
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
  resolver_.report(std::move(error));
}

void TimeAssigner::warn_if_rated(const OperationDecl& operation) {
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
                           .with_help("add a 'time' line; write 'time 0' if that is meant"));
      return;
    }
  }
}

} // namespace ppl::frontend
