#include "resolve/part.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

void append(std::vector<OperationId>& ids, OperationRange range) {
  ids.resize(ids.size() + range.size());
  for (std::size_t index = range.first; index < range.end; ++index) {
    ids[ids.size() - (range.end - index)] = OperationId{index};
  }
}

/// Sorted, and with those that overlap joined.
std::vector<OperationRange> united(std::vector<OperationRange> ranges) {
  std::ranges::sort(ranges, {}, &OperationRange::first);
  std::size_t kept = 0;
  for (const OperationRange range : ranges) {
    if (kept > 0 && range.first <= ranges[kept - 1].end) {
      ranges[kept - 1].end = std::max(ranges[kept - 1].end, range.end);
    } else if (range.size() > 0) {
      ranges[kept++] = range;
    }
  }
  ranges.resize(kept);
  return ranges;
}

void add_ranges(std::vector<OperationRange>& ranges, const Part& part,
                const std::vector<Term>& list) {
  for (const Term& term : list) {
    const std::span<const OperationRange> more = term.ranges(part);
    ranges.insert(ranges.end(), more.begin(), more.end());
  }
}

/// The gaps between the ranges that the rule names.
std::vector<OperationRange> unnamed(const Part& part, const Rule& rule) {
  std::vector<OperationRange> named;
  for (const std::vector<Term>& list : rule.lists) {
    add_ranges(named, part, list);
  }
  std::vector<OperationRange> gaps;
  std::size_t next = 0;
  for (const OperationRange range : united(std::move(named))) {
    gaps.push_back({next, range.first});
    next = range.end;
  }
  gaps.push_back({next, part.operations.size()});
  return gaps;
}

} // namespace

void Settings::set(const syntax::Setting& setting) {
  const auto found = std::ranges::find(settings_, setting.key, &syntax::Setting::key);
  if (found == settings_.end()) {
    settings_.push_back(setting);
  } else {
    *found = setting;
  }
}

std::size_t Term::most_operations(const Part& part) const {
  std::size_t count = is_wildcard() ? part.operations.size() : 0;
  for (const OperationRange range : ranges(part)) {
    count += range.size();
  }
  return count;
}

std::span<const OperationRange> Term::ranges(const Part& part) const {
  if (tag) {
    return part.tags[*tag].operations;
  }
  return {&operations, operations.size() > 0 ? 1U : 0U};
}

Span Part::span_of(Origin origin) const {
  const auto number = static_cast<std::size_t>(origin);
  return number == 0 || number > origins.size() ? Span{} : origins[number - 1];
}

Origin Part::add_origin(Span span) {
  origins.push_back(span);
  return static_cast<Origin>(origins.size());
}

std::vector<OperationId> operations_of(const Part& part, const Rule& rule, const Term& term) {
  std::vector<OperationId> ids;
  if (term.is_wildcard()) {
    for (const OperationRange range : unnamed(part, rule)) {
      append(ids, range);
    }
  } else {
    for (const OperationRange range : term.ranges(part)) {
      append(ids, range);
    }
  }
  return ids;
}

std::vector<std::vector<OperationId>> expand(const Part& part, const Rule& rule) {
  std::vector<std::vector<OperationId>> lists;
  lists.reserve(rule.lists.size());
  for (const std::vector<Term>& list : rule.lists) {
    std::vector<OperationId> ids;
    if (list.size() == 1) {
      ids = operations_of(part, rule, list.front());
    } else {
      std::vector<OperationRange> ranges;
      if (std::ranges::any_of(list, &Term::is_wildcard)) {
        ranges = unnamed(part, rule);
      }
      add_ranges(ranges, part, list);
      for (const OperationRange range : united(std::move(ranges))) {
        append(ids, range);
      }
    }
    if (!ids.empty()) {
      lists.push_back(std::move(ids));
    }
  }
  return lists;
}

bool accepts(const OperationDecl& operation, const FixtureDecl& fixture) {
  return !operation.fixtures.span.has_place() ||
         std::ranges::binary_search(operation.fixtures.items, fixture.first_of_name);
}

std::optional<DirectionId> first_reached(const FixtureDecl& fixture,
                                         const OperationDecl& operation) {
  for (const DirectionId direction : operation.directions.items) {
    if (std::ranges::binary_search(fixture.reaches, direction)) {
      return direction;
    }
  }
  return std::nullopt;
}

std::vector<Clamping> clampings(const MachineDecl& machine, const OperationDecl& operation) {
  const std::vector<DirectionId>& directions = operation.directions.items;
  std::vector<Clamping> found;
  if (machine.fixtures.empty() && !operation.fixtures.span.has_place()) {
    found.reserve(directions.size());
    for (const DirectionId direction : directions) {
      found.push_back({std::nullopt, direction});
    }
  }
  for (std::size_t index = 0; index < machine.fixtures.size(); ++index) {
    const FixtureDecl& fixture = machine.fixtures[index];
    const std::optional<DirectionId> reached = first_reached(fixture, operation);
    if (reached && accepts(operation, fixture) &&
        !std::ranges::binary_search(fixture.hidden, operation.id)) {
      found.push_back({index, *reached});
    }
  }
  return found;
}

bool fits(const MachineDecl& machine, ToolId tool) {
  return tool == no_tool || !machine.tools ||
         std::ranges::binary_search(machine.tools->items, tool);
}

} // namespace ppl::frontend
