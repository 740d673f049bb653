// Hashes only suggest which nodes belong together. Two groups are twins if their forms are equal,
// and those are compared whole.
#include "search/twins/find_twins.hpp"

#include "search/tuning.hpp"
#include "support/random.hpp"
#include "support/sort.hpp"

#include <algorithm>
#include <numeric>

namespace ppl::search {
namespace {

using Numbers = std::vector<std::uint64_t>;

/// Visits each mode's station and the rank of its cost among the operation's, as one number.
template <class Visit>
void for_each_ranked_mode(const Problem& problem, Op op, Visit visit) {
  std::uint64_t rank = 0;
  Price cost = problem.cheapest(op);
  for (const PricedMode& mode : problem.modes_of(op)) {
    rank += std::exchange(cost, mode.cost) != mode.cost ? 1 : 0;
    visit((rank << 32U) | mode.station);
  }
}

Numbers hashes_of_modes(const Problem& problem) {
  Numbers hashes(problem.size(), 0);
  for (Op op = 0; op < problem.size(); ++op) {
    for_each_ranked_mode(problem, op, [&](std::uint64_t mode) { hashes[op] += scramble(~mode); });
  }
  return hashes;
}

class TwinFinder {
public:
  TwinFinder(const Problem& problem, const RuleGraph& graph)
      : problem_{problem}, graph_{graph}, size_{node_of(graph.items.size())},
        colours_{hashes_of_modes(problem)}, place_(size_, no_index), leaders_(size_),
        is_taken_(size_, false) {
    std::iota(leaders_.begin(), leaders_.end(), 0);
    for (Index machine = 0; machine < problem.machines; ++machine) {
      detours_.push_back(problem.transfers.least_detour(machine));
    }
    colours_.resize(size_, 0);
    for (Node node = 0; node < size_; ++node) {
      for (const std::uint64_t number : label_of(node)) {
        colours_[node] = scramble(colours_[node] + number + 1);
      }
    }
  }

  /// Groups that are alike but no twins may hold twins, which show once each group has own colours.
  std::vector<Node> find() {
    for (int depth = 0; depth < tuning::twins::depth; ++depth) {
      refine();
      const std::size_t before = class_sizes_.size();
      const Components groups = split_into_groups();
      match(groups);
      for (Node node = 0; node < size_; ++node) {
        colours_[node] += scramble(groups.of[node]);
      }
      if (const std::size_t after = number_classes(); after == before || after == size_) {
        break;
      }
    }
    match_neighbours_in_order();
    return std::move(leaders_);
  }

private:
  using Kind = RuleGraph::Kind;

  /// Whether a step of the operation can always be taken out, and be followed by its twin. It may
  /// be a short cut between two machines, or have to be the last use of its fixture.
  [[nodiscard]] bool can_follow(Op op) const {
    const Fixtures& fixtures = problem_.rules.fixtures;
    return std::ranges::none_of(problem_.modes_of(op), [&](const PricedMode& mode) {
      const Index fixture = fixtures.at(mode.clamping);
      return detours_[mode.machine] + mode.setup + mode.tool_change < 0 ||
             (fixture != no_index && std::ranges::binary_search(fixtures.ended_by[op], fixture));
    });
  }

  /// What twins have in common, but for modes, prices and edges.
  [[nodiscard]] Numbers label_of(Node node) const {
    const auto& [kind, owner, price] = graph_.items[node];
    Numbers label{static_cast<std::uint64_t>(kind), kind == Kind::demand ? owner : 0,
                  price > 0 ? 1U : 0U};
    if (kind == Kind::operation) {
      label.push_back(can_follow(node) ? no_index : node);
      if (const Fixtures& fixtures = problem_.rules.fixtures; !fixtures.empty()) {
        for (const auto* list : {&fixtures.needed_by[node], &fixtures.ended_by[node]}) {
          label.push_back(list->size());
          label.insert(label.end(), list->begin(), list->end());
        }
      }
    }
    return label;
  }

  static void append_set(Numbers& form, Numbers set) {
    sort_uniquely(set);
    form.push_back(set.size());
    form.insert(form.end(), set.begin(), set.end());
  }

  /// The label, and the modes from the cheapest up.
  [[nodiscard]] Numbers form_of(Node node) const {
    Numbers form = label_of(node);
    if (node < problem_.size()) {
      Numbers modes;
      for_each_ranked_mode(problem_, node, [&](std::uint64_t mode) { modes.push_back(mode); });
      append_set(form, std::move(modes));
    }
    return form;
  }

  /// Appends each amount above the least that the node can cost, once.
  void append_prices(Numbers& prices, Node node) const {
    if (node < problem_.size()) {
      Price last = problem_.cheapest(node);
      for (const PricedMode& mode : problem_.modes_of(node)) {
        if (std::exchange(last, mode.cost) != mode.cost) {
          prices.push_back(static_cast<std::uint64_t>(mode.cost - problem_.cheapest(node)));
        }
      }
    } else if (graph_.items[node].price > 0) {
      prices.push_back(static_cast<std::uint64_t>(graph_.items[node].price));
    }
  }

  /// The copies must agree on which way to cut them is cheapest. So their prices are in proportion,
  /// or else only one node has any, and its ranks say enough.
  [[nodiscard]] Numbers prices_of(const std::vector<Node>& group) const {
    Numbers prices;
    std::size_t priced = 0;
    for (const Node node : group) {
      const std::size_t before = prices.size();
      append_prices(prices, node);
      priced += prices.size() > before ? 1 : 0;
    }
    if (priced < 2) {
      return {};
    }
    std::uint64_t unit = 0;
    for (const std::uint64_t price : prices) {
      unit = std::gcd(unit, price);
    }
    for (std::uint64_t& price : prices) {
      price /= unit;
    }
    return prices;
  }

  /// A neighbour inside the group is named by its place there, and any other by itself. Empty if
  /// the group can have no twin: routes of one choice are never both cut, and a demand that copies
  /// share may be met by only one of them.
  Numbers form_of(const std::vector<Node>& group) {
    for (Index place = 0; place < group.size(); ++place) {
      place_[group[place]] = place;
    }
    Numbers form{group.size()};
    bool is_tied = false;
    for (const Node node : group) {
      const Numbers own = form_of(node);
      form.insert(form.end(), own.begin(), own.end());
      for (const Graph* edges : {&graph_.forward, &graph_.backward}) {
        Numbers neighbours;
        for (const Node other : edges->successors(node)) {
          const bool is_outside = place_[other] == no_index;
          const Kind kind = graph_.items[other].kind;
          is_tied = is_tied || (is_outside && (kind == Kind::choice || kind == Kind::demand));
          neighbours.push_back(is_outside ? other : size_ + place_[other]);
        }
        append_set(form, std::move(neighbours));
      }
    }
    for (const Node node : group) {
      place_[node] = no_index;
    }
    const Numbers prices = prices_of(group);
    form.insert(form.end(), prices.begin(), prices.end());
    return is_tied ? Numbers{} : form;
  }

  /// A class is the nodes of one colour. Gives their number.
  std::size_t number_classes() {
    Numbers all = colours_;
    sort_uniquely(all);
    class_sizes_.assign(all.size(), 0);
    class_of_.clear();
    for (const std::uint64_t colour : colours_) {
      class_of_.push_back(node_of(std::ranges::lower_bound(all, colour) - all.begin()));
      ++class_sizes_[class_of_.back()];
    }
    return all.size();
  }

  /// Colour refinement: nodes keep the same colour only while their neighbours' colours agree.
  void refine() {
    const auto mix = [&](Node node, const Graph& edges) {
      std::uint64_t sum = 0;
      for (const Node other : edges.successors(node)) {
        sum += colours_[other];
      }
      colours_[node] = scramble(scramble(colours_[node]) + sum);
    };
    std::size_t classes = 0;
    for (int sweep = 0; sweep < tuning::twins::sweeps; ++sweep) {
      for (Node node = 0; node < size_; ++node) {
        mix(node, graph_.backward);
      }
      for (Node node = size_; node-- > 0;) {
        mix(node, graph_.forward);
      }
      if (const std::size_t now = number_classes(); std::exchange(classes, now) == now) {
        break;
      }
    }
  }

  /// A node that leads to a whole class treats all copies alike. One that leads to only some of it
  /// belongs with those.
  [[nodiscard]] Components split_into_groups() const {
    std::vector<Graph::Edge> links;
    std::vector<Index> reached(class_sizes_.size(), 0);
    for (Node node = 0; node < size_; ++node) {
      const std::span<const Node> next = graph_.forward.successors(node);
      for (const Node other : next) {
        ++reached[class_of_[other]];
      }
      for (const Node other : next) {
        if (reached[class_of_[other]] < class_sizes_[class_of_[other]]) {
          links.insert(links.end(), {{node, other}, {other, node}});
        }
      }
      for (const Node other : next) {
        reached[class_of_[other]] = 0;
      }
    }
    return components(Graph{size_, links});
  }

  /// A node takes part in one merger at most, so that the mergers cannot disturb each other.
  void match(const Components& numbers) {
    std::vector<std::vector<Node>> groups(numbers.count);
    for (Node node = 0; node < size_; ++node) {
      groups[numbers.of[node]].push_back(node);
    }
    std::vector<Numbers> forms(groups.size());
    std::vector<SortKey> keys(groups.size());
    const auto is_free = [&](Node node) {
      return class_sizes_[class_of_[node]] > 1 && !is_taken_[node];
    };
    for (std::size_t index = 0; index < groups.size(); ++index) {
      std::vector<Node>& group = groups[index];
      keys[index].second = group.front();
      if (std::ranges::all_of(group, is_free)) {
        stable_sort_by(group, [&](Node node) { return SortKey{class_of_[node], 0}; });
        forms[index] = form_of(group);
        keys[index].first = static_cast<std::uint32_t>(hash_of(forms[index]));
      }
    }
    std::size_t first = no_index;
    for (const std::size_t index : stable_order(keys)) {
      if (first == no_index || forms[index].empty() || forms[index] != forms[first]) {
        first = index;
        continue;
      }
      for (std::size_t place = 0; place < groups[index].size(); ++place) {
        leaders_[groups[index][place]] = groups[first][place];
        is_taken_[groups[index][place]] = is_taken_[groups[first][place]] = true;
      }
    }
  }

  /// Two single operations are also twins if one comes straight after the other, as in a feature.
  void match_neighbours_in_order() {
    const HardOrder& order = problem_.rules.order;
    const auto rules_of = [&](Op op) {
      return graph_.forward.successors(op).subspan(order.successors[op].size());
    };
    for (Op op = 0; op < problem_.size(); ++op) {
      if (order.successors[op].size() != 1) {
        continue;
      }
      const Op next = order.successors[op].front();
      if (order.predecessors[next].size() == 1 &&
          std::ranges::equal(rules_of(op), rules_of(next)) && form_of(op) == form_of(next)) {
        leaders_[next] = leaders_[op];
      }
    }
  }

  const Problem& problem_;
  const RuleGraph& graph_;
  Node size_;
  std::vector<Price> detours_; ///< By machine.
  Numbers colours_;
  std::vector<Index> class_of_;
  std::vector<Index> class_sizes_;
  std::vector<Index> place_; ///< In the group whose form is being written.
  std::vector<Node> leaders_;
  std::vector<bool> is_taken_;
};

} // namespace

std::size_t count_lookalikes(const Problem& problem) {
  Numbers hashes = hashes_of_modes(problem);
  sort_uniquely(hashes);
  return problem.size() - hashes.size();
}

std::vector<Node> find_leaders(const Problem& problem, const RuleGraph& graph) {
  return TwinFinder{problem, graph}.find();
}

} // namespace ppl::search
