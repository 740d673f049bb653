#include "search/rules/same_setup.hpp"

#include "search/local/sequence.hpp"
#include "support/sort.hpp"

namespace ppl::search {

Step step_in(const Model& model, OperationId id, ClampingKey clamping) {
  const Mode& mode = *std::ranges::find(model.operations[id].modes, clamping, clamping_of);
  return {id, mode.machine, mode.tool, mode.setup};
}

std::vector<ClampingKey> common_clampings(const Model& model, const Component& component) {
  std::vector<ClampingKey> common;
  std::vector<ClampingKey> own;
  for (const OperationId id : component) {
    const std::vector<Mode>& modes = model.operations[id].modes;
    own.resize(modes.size());
    std::ranges::transform(modes, own.begin(), clamping_of);
    sort_uniquely(own);
    if (id == component.front()) {
      common.swap(own);
    } else {
      std::erase_if(common, [&](ClampingKey one) { return !std::ranges::binary_search(own, one); });
    }
  }
  return common;
}

void SameSetups::add_group(Ops ops) {
  if (ops.size() > 1) {
    for (const Op op : ops) {
      groups_of[op].push_back(static_cast<Index>(groups.size()));
    }
    groups.push_back(std::move(ops));
  }
}

SameSetups SameSetups::compile(const Model& model, const Numbering& numbering, const Routes& routes,
                               const OrderGraph& graph) {
  SameSetups rules{.groups_of = std::vector<std::vector<Index>>(numbering.size())};
  if (model.same_setups.empty()) {
    return rules;
  }
  // The components of the mandatory operations say more than the rules that they come from, so a
  // rule needs a group of its own only if it has another member.
  std::vector<bool> mandatory;
  for (const Op op : numbering.op_of) {
    mandatory.push_back(op != no_index && !routes.is_optional(op));
  }
  for (const Component& component : graph.components(mandatory)) {
    if (component.size() > 1) {
      rules.add_group(numbering.ops_of(component));
      rules.common.push_back(common_clampings(model, component));
    }
  }
  for (const SameSetup& rule : model.same_setups) {
    if (!std::ranges::all_of(rule.operations,
                             [&](OperationId id) { return mandatory[id.index()]; })) {
      rules.add_group(numbering.ops_of(rule.operations));
    }
  }
  return rules;
}

// Optional members are left out, which only relaxes the rule. So a pattern never needs
// `leave_setup`.
SameSetups SameSetups::restricted_to(const Ops& kept, const Routes& routes) const {
  BitSet<Index> kept_groups{groups.size()};
  for (const Op op : kept) {
    for (const Index group : groups_of[op]) {
      kept_groups.insert(group);
    }
  }
  SameSetups restricted{.groups_of = std::vector<std::vector<Index>>(kept.size())};
  for (const Index group : kept_groups.members()) {
    restricted.add_group(routes.mandatory_among(groups[group], kept));
  }
  return restricted;
}

// With no common clamping there is no plan. The modes then stay, for the search to prove it.
bool SameSetups::allows(Op op, const Mode& mode) const {
  const Index group = groups_of[op].empty() ? no_index : groups_of[op].front();
  return group >= common.size() || common[group].empty() ||
         std::ranges::binary_search(common[group], clamping_of(mode));
}

bool SameSetups::any_under_way(ConstBits state) const {
  for (Index group = 0; group < groups.size(); ++group) {
    if (has(state, flag(group))) {
      return true;
    }
  }
  return false;
}

void SameSetups::step(Bits state, Op op) const {
  for (const Index group : groups_of[op]) {
    all_closed(state, groups[group]) ? drop(state, flag(group)) : add(state, flag(group));
  }
}

bool SameSetups::leave_setup(Bits state, const Routes& routes) const {
  for (Index group = 0; group < groups.size(); ++group) {
    if (has(state, flag(group)) && !routes.give_up(state, groups[group])) {
      return false;
    }
    drop(state, flag(group));
  }
  return true;
}

Index SameSetups::confine(const Sequence& sequence, Op op, Window& window) const {
  for (const Index group : groups_of[op]) {
    for (const Op member : groups[group]) {
      if (!sequence.is_placed(member)) {
        continue;
      }
      const Segment run = sequence.run_around(member, &PricedMode::clamping);
      window =
          sequence.common_part(window, {sequence[run.first].previous, sequence[run.last].next});
      return sequence[member].mode.clamping;
    }
  }
  return no_index;
}

bool SameSetups::hold_in(const Sequence& sequence, const std::vector<Index>& suspects,
                         bool all) const {
  for (std::size_t at = 0; at < (all ? groups.size() : suspects.size()); ++at) {
    const Ops& group = groups[all ? at : suspects[at]];
    const Op first = sequence.first_of(group);
    const Op last = sequence.last_of(group);
    if (sequence.is_before(first, last) &&
        sequence.is_before(sequence.run_around(first, &PricedMode::clamping).last, last)) {
      return false;
    }
  }
  return true;
}

std::vector<bool> SameSetups::kept_setups(const Positions& positions) const {
  std::vector<bool> kept(positions.size(), false);
  for (const Ops& group : groups) {
    for (auto [at, last] = extent(group, positions); at < last; ++at) {
      kept[at + 1] = true;
    }
  }
  return kept;
}

} // namespace ppl::search
