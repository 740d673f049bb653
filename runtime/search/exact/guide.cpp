#include "search/exact/guide.hpp"

#include "search/core/portable_math.hpp"
#include "search/tuning.hpp"

#include <algorithm>
#include <numeric>

namespace ppl::search {

Guide::Guide(const Problem& problem, CostPartition& partition)
    : problem_{problem}, partition_{partition}, patterns_of_(problem.size()),
      places_{patterns().size(), problem.stations + 1, {.machine = no_index}} {
  for (Index index = 0; index < patterns().size(); ++index) {
    for (const Op op : patterns()[index].ops()) {
      patterns_of_[op].push_back(index);
    }
    tables_.push_back({.rows = Rows<Shares>{patterns()[index].row_size()}});
  }
  for (const PricedMode& mode : problem.modes) {
    const std::span places = places_[mode.station];
    for (Index index = 0; index < places.size() && places.back().machine == no_index; ++index) {
      places[index] = patterns()[index].places_of(mode);
    }
  }
  work_ = 40 * patterns().size() * problem.stations;
}

std::size_t Guide::usual_bytes(const Problem& problem, const CostPartition& partition) {
  std::size_t bytes = 0;
  for (const Pattern& pattern : partition.patterns()) {
    bytes += (problem.stations * sizeof(Pattern::Places)) +
             (std::size_t{pattern.states()} * pattern.row_size() * sizeof(Shares) / 4);
  }
  return bytes;
}

std::size_t Guide::bytes() const {
  std::size_t bytes = 0;
  for (const Table& table : tables_) {
    bytes += (problem_.stations * sizeof(Pattern::Places)) + table.rows.bytes();
  }
  return bytes;
}

void Guide::begin_layer(const Layer& layer, Ticks due) {
  saved_ += due;
  fits_ = 0;
  fits_planned_ = saved_ / partition_.fit_ticks();
  fits_planned_ = fits_planned_ < tuning::fitting::least_rounds ? 0 : fits_planned_;
  saved_ -= fits_planned_ * partition_.fit_ticks();
  is_ready_ = false;
  first_states_.assign(patterns().size(), no_index);
  for (Index state = 0; fits_planned_ > 0 && state < layer.size(); ++state) {
    for (Index index = 0; index < first_states_.size(); ++index) {
      first_states_[index] = std::min(first_states_[index], layer.pattern_states[state][index]);
    }
  }
}

void Guide::prepare(const Layer& layer, ThreadPool& pool) {
  if (!std::exchange(has_started_, true)) {
    partition_.restart(pool);
    work_ += partition_.ascent_ticks();
  }
  if (fits_ < fits_planned_) {
    fit(layer, pool);
  } else {
    tabulate(layer, pool);
    is_ready_ = true;
  }
}

void Guide::fit(const Layer& layer, ThreadPool& pool) {
  std::vector<CostPartition::Sample> samples(tuning::fitting::samples);
  for (CostPartition::Sample& sample : samples) {
    // The lesser of two draws favours the labels that will have the most descendants.
    const auto one = static_cast<Index>(random_.below(layer.labels.size()));
    const auto other = static_cast<Index>(random_.below(layer.labels.size()));
    const Index drawn = layer.labels[other].estimate < layer.labels[one].estimate ? other : one;
    const Label& label = layer.labels[drawn];
    const auto state =
        std::ranges::upper_bound(layer.first_label, drawn) - layer.first_label.begin() - 1;
    sample = {layer.pattern_states[state], places(problem_.modes[label.mode].station),
              partition_.scale().to_shares(label.cost) + layer.offset[state]};
  }
  const double progress = static_cast<double>(fits_++) / static_cast<double>(fits_planned_);
  const double last_step = tuning::fitting::last_steps / static_cast<double>(fits_planned_);
  partition_.fit(samples, first_states_,
                 geometric(tuning::fitting::first_step, last_step, progress), pool);
  work_ += partition_.fit_ticks();
}

void Guide::tabulate(const Layer& layer, ThreadPool& pool) {
  std::vector<Ticks> work(tables_.size(), 2 * layer.size());
  const Ticks expected = std::min(partition_.ascent_ticks(), 50 * tables_.size() * layer.size());
  pool.for_each(tables_.size(), expected, [&](std::size_t index, std::size_t) {
    const Pattern& pattern = patterns()[index];
    Table& table = tables_[index];
    table.row_of.assign(pattern.states(), no_index);
    std::vector<Index> states;
    for (Index at = 0; at < layer.size(); ++at) {
      if (const Index state = layer.pattern_states[at][index]; table.row_of[state] == no_index) {
        table.row_of[state] = static_cast<Index>(states.size());
        states.push_back(state);
      }
    }
    table.rows.resize(states.size());
    for (Index row = 0; row < states.size(); ++row) {
      pattern.tabulate(states[row], table.rows[row]);
    }
    work[index] += states.size() * (pattern.step_ticks() + (2 * pattern.row_size()));
  });
  work_ += std::accumulate(work.begin(), work.end(), Ticks{0});
}

} // namespace ppl::search
