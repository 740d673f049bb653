// The constants that were chosen for speed or for the quality of plans. No proof rests on any of
// them, but each can change the plan that a seed gives. Where a group says "by trial", its values
// were chosen by trial on the benchmark, and have no deeper reason than the comments give.
//
// Not here: the ticks that a loop counts for itself, which estimate its nanoseconds and stand in
// that loop; plain fractions, such as half of the memory; and the population algorithms' settings,
// which are the paper's.
#pragma once

#include "search/core/units.hpp"

#include <cstddef>
#include <cstdint>

namespace ppl::search::tuning {

/// Sizes past which a step would take more time or memory than it saves.
namespace limits {
constexpr std::size_t threads = 256;
constexpr std::size_t stand_ins = 64;        ///< Presolve compares modes pair by pair.
constexpr Index machines_in_a_matrix = 1500; ///< 18 MB of transfer prices.
constexpr Index machines_for_detours = 128;  ///< Finding short cuts takes cubic time,
constexpr Index machines_with_legs = 24;     ///< and so does each solve of a pattern with legs.
constexpr Index machines_for_patterns = 200; ///< Without legs it is still quadratic.
/// Deciding whether there is a plan: it says `undecided` after a second, heeds a stop only after a
/// few milliseconds, and keeps each of its two recursions within a thread's stack.
constexpr Ticks feasibility = 1'000'000'000, feasibility_before_stop = 3'000'000;
constexpr std::size_t feasibility_depth = 5'000;
constexpr Ticks quick_feasibility = 30'000'000; ///< With fixtures, it then presolves and restarts.
/// What fixture rules imply can be quadratic in their size, and a chain of them takes many rounds.
constexpr std::size_t fixture_entries = 2'000'000;
constexpr int fixture_rounds = 6;
} // namespace limits

/// The search for twins.
namespace twins {
constexpr std::size_t operations_per_twin = 100; ///< With fewer twins, merging gains nothing.
constexpr int sweeps = 12; ///< Of colour refinement. Only a long zigzag of rules needs more.
constexpr int depth = 4;   ///< Of groups within groups that are alike, but no twins.
} // namespace twins

/// When a part counts as a tour, like a matrix of travel costs. By trial.
namespace tour {
constexpr Index machines = 12;              ///< It has more machines than this,
constexpr Index operations_per_machine = 3; ///< and fewer operations to each than this.
constexpr std::ptrdiff_t neighbours = 20;   ///< The length of a neighbour list.
constexpr int lookups = 2000;               ///< List entries that one exchange may look at.
} // namespace tour

/// How much work there is, and how it is cut into turns.
namespace effort {
/// The default. Up to 100 operations the plan has settled in about a second, and that work grows
/// with the cube of the size. From about 140 it follows two lines, which keep 2,000 operations
/// within ten seconds and 10,000 within fifteen.
constexpr double least = 8e8, per_size_cubed = 1200;
constexpr double large = 2e9, large_per_operation = 1e7, huge = 6e9, huge_per_operation = 6e5;
/// It may grow to this for a proof, if that leaves a margin over the guess at what one takes.
constexpr double for_proof = 8e9, proof_margin = 4;
/// Turns start short, as a small part is proved in a millisecond or two. They stay short enough
/// for the methods to hear of each other's plans. The timed one is for each thread.
constexpr Ticks first_turn = 200'000, longest_timed = 20'000'000, longest_counted = 60'000'000;
constexpr Ticks between_clock_checks = 500'000; ///< A time limit holds to a millisecond.
constexpr double throughput_memory = 0.9;       ///< About the last ten turns count.
/// With counted work, whatever the threads. More would each have too little of it.
constexpr std::size_t annealers = 2;
} // namespace effort

/// The prover's fraction of the work. The annealers get the rest. By trial.
namespace prover_fraction {
constexpr double without_beam = 0.07; ///< It can only raise the bound a little,
constexpr double to_begin = 0.4;   ///< but with very many modes the first patterns may need this.
constexpr double finishing = 0.92; ///< A proof is in reach.
constexpr double promising = 0.7;  ///< The beam has the best plan.
constexpr double tour = 0.12;      ///< The assignment bound guides the beam poorly.
/// Otherwise it rises to the usual once the annealers have so many ticks, and to the most once they
/// have so many full cycles.
constexpr double least = 0.1, usual = 0.25, most = 0.8, ticks_first = 5.4e8, cycles_first = 6;
} // namespace prover_fraction

/// How the prover plans its passes. By trial.
namespace passes {
constexpr Ticks first = 200'000; ///< Counts as done at the start.
/// Without patterns, each may take a multiple of all the work so far: a far larger one if the count
/// of the states says that it will be a proof.
constexpr double growth_without_patterns = 4, plain_growth = 4000;
constexpr Ticks counting = 3'000'000; ///< An order that takes longer to count has too many.
/// With patterns, the first aims at a fraction of the gap, in a multiple of their work.
constexpr double first_target = 0.285, first_allowance = 2;
/// Each later one is planned at a multiple of the last, and may overrun its plan by a factor.
constexpr double growth = 5, allowance = 5;
/// Within this factor it aims at a proof, as a pass that ends just short of one is wasted.
constexpr double near_proof = 8, proof_allowance = 16;
/// Finer patterns come first if they are this much cheaper than the next pass, or than all to come.
constexpr Ticks per_refinement = 6;
constexpr double all_per_refinement = 25;
/// The gap counts as wider after one pass, which gains easily, and then as narrower, since finer
/// patterns will raise the bound too.
constexpr double first_doubt = 1.3, optimism = 0.9;
constexpr double least_growth = 0.7; ///< As a logarithm. Passes closer than this tell no slope.
constexpr double for_plans = 0.05;   ///< Of the width. The annealers mostly find them sooner.
} // namespace passes

/// The beam itself. By trial.
namespace beam {
/// With more steps than this unordered against each, on average, a beam over setups and tools
/// neither finds good plans nor lifts the bound.
constexpr Op most_unordered = 130;
constexpr double wide_layers = 5; ///< A pass's widest layer is about a fifth of its work.
constexpr std::size_t least_for_plans = 100;
constexpr Ticks batch = 4'000'000; ///< A few milliseconds, so that a time limit can hold.
/// Fixed, so that the result is the same on any number of threads. `shards` is a power of two.
constexpr Index tasks = 32, shards = 16;
constexpr std::size_t states_per_task = 32, labels_for_shards = 512; ///< Fewer repay no thread.
} // namespace beam

/// The pattern bound's levels. By trial.
namespace patterns {
constexpr std::size_t first_states = 24, growth = 3; ///< The most states that a cluster may have.
constexpr std::size_t overlap = 4; ///< Borrowed operations may multiply its states by this,
constexpr std::size_t first_backbone = 6, backbone = 10; ///< and a backbone has so many times more.
constexpr std::size_t route_states = 4096;               ///< A feature with more is never merged.
/// What the first level takes at the least, and how much more each takes than the one before.
constexpr std::size_t ticks_per_mode = 30'000, bytes_per_mode = 2000, level_growth = 4;
constexpr std::size_t most_megabytes = 400, cached_megabytes = 8;
constexpr Ticks ascents_per_operation = 3, least_ascents = 40, most_ascents = 250;
/// The step falls geometrically. Later levels inherit good shares, and so begin with a shorter one.
constexpr double first_step = 0.45, inherited_step = 0.2;
constexpr double last_steps = 0.6; ///< The last step, times the number of ascents.
/// Beside a population algorithm there is one level, of a few milliseconds.
constexpr std::size_t quick_modes = 2000;
constexpr int quick_ascents = 60;
} // namespace patterns

/// One step of the subgradient ascent. By trial.
namespace ascent {
constexpr float memory = 0.6F, drift_memory = 0.99F; ///< Of the short and the long average,
constexpr float drift = 0.1F;                        ///< and the weight of the long one.
constexpr float for_steps = 0.4F; ///< A mode's price is mostly rebate, so its shares move less.
constexpr float first_nesting = 0.7F;
} // namespace ascent

/// Fitting the shares to a layer of the beam. By trial.
namespace fitting {
constexpr std::size_t samples = 32; ///< Labels, of which each lane takes one.
constexpr std::int64_t loyalty = 5; ///< How much a lane prefers those that it already suits.
constexpr Ticks least_rounds = 20;  ///< Fewer only shake the shares.
constexpr double first_step = 0.05;
constexpr double last_steps = 0.3; ///< The last step, times the number of rounds.
constexpr double least_growth = 0.5, most_growth = 3; ///< Its work follows that of the layers,
/// and rises by up to a factor once a layer takes a fraction of the memory.
constexpr double most_pressure = 4, crowded = 1.0 / 3;
constexpr double for_memory = 3,
                 most = 9; ///< Its work grows by this after a pass that did not fit.
} // namespace fitting

/// Which chains make a backbone. By trial.
namespace backbones {
constexpr std::size_t count = 2;
constexpr double reuse = 0.45; ///< What an operation is still worth to the next backbone.
constexpr int failures = 4;    ///< Chains that do not fit, before it is taken as full.
constexpr double machine_choice = 0.8, setup_choice = 0.15; ///< Powers that loosen an operation.
constexpr std::size_t options = 16; ///< Clampings of one operation. With `reach`, in operations,
constexpr Op reach = 200;           ///< it keeps the search for links from being quadratic.
} // namespace backbones

/// The packing of soft cycles. By trial, these come within 0.3% of the linear program.
namespace cycles {
constexpr double stiffness = 0.3;  ///< The length that a pair gains by a claim of its penalty.
constexpr double per_pair = 0.005; ///< Of equally short cycles, those with few pairs come first.
constexpr int rounds = 12, turns = 6, sweeps = 3; ///< Of new cycles, multipliers and claims.
constexpr Ticks most_work = 60'000'000;
} // namespace cycles

/// Which clusters merge, and what they borrow. A hard pair or a same-setup group between two
/// clusters is an affinity of 1. By trial.
namespace clustering {
constexpr double soft_pair = 0.3, like_setups = 0.3;
constexpr double strong = 0.5; ///< A cluster saves its room for a partner with this much,
constexpr double slack = 8;    ///< unless a merger takes under an eighth of that room.
/// An operation with more direct pairs, such as a datum face, is a hub. Its rules count for little.
constexpr std::size_t hub_degree = 6;
constexpr double hub_discount = 0.02;
constexpr std::size_t profile_length = 64; ///< Clampings beyond these share entries.
constexpr std::size_t relatives = 48;      ///< Of one operation, each way, that it may borrow.
constexpr Index unrelated_partners = 100;  ///< Keeps the search for a partner from being quadratic.
/// The order can leave two clusters far fewer states than their product. Counting is expensive, so
/// it is done for this many partners, whose product is at most this many times too large.
constexpr int counted_partners = 3;
constexpr double counted_excess = 16;
constexpr double borrow_for_order = 0.1, borrow_for_rule = 0.5;
constexpr double borrow_choice = 0.5; ///< An optional operation brings all its feature's routes.
} // namespace clustering

/// When the local search treats a plan as long, and lists its runs. By trial.
namespace long_plan {
constexpr Op operations = 300;
constexpr Op operations_per_clamping = 4; ///< With fewer, there are nearly as many runs as steps.
/// A search for a place tries about this many of the runs, and of the steps in a clamping.
constexpr std::size_t sampled_runs = 24, sampled_steps = 8;
} // namespace long_plan

/// Cycles of heating and cooling. By trial.
namespace annealing {
/// The temperatures between which plans take shape, as multiples of what the average step costs
/// beyond the lower bound. Setups melt over a wide range, and a tour over a narrow one.
constexpr double hottest = 2.5, coldest = 0.1, hottest_tour = 4, coldest_tour = 0.5;
constexpr double shaping = 0.8;    ///< This much of a cycle is in that range,
constexpr double freeze = 6;       ///< and the rest divides the temperature by this.
constexpr Ticks temperatures = 50; ///< The least number in a cycle.
/// For each operation: the first descent, and a full cycle, which grows with the square of the
/// size.
constexpr Ticks descent = 15'000, cycle = 200, least_cycle = 200'000, most_cycle = 5'000'000;
constexpr Ticks cycle_growth = 4;
/// To make room for so many, a cycle may shrink to a fraction of a full one: less, the larger the
/// part.
constexpr Ticks wanted_cycles = 24;
constexpr double shortest_cycle = 0.1, size_for_full_cycles = 200;
constexpr Ticks least_cycles = 3; ///< Taking the best annealer's plan twice beats one long cycle.
constexpr Ticks most_hurry = 8;   ///< But not if each is shorter than a full one by more than this.
constexpr Ticks many_cycles = 4;  ///< With more to come, there is time to explore and to polish.
constexpr double own_plan = 0.6;  ///< The chance of a hot cycle from the annealer's own plan.
/// A cycle from the best plan starts at a random fraction of the hottest temperature.
constexpr double most_reheat = 0.7, least_reheat = 0.25, least_reheat_of_many = 0.04;
constexpr double polishing_reheat = 0.2; ///< Below this, a third of a cycle is enough.
constexpr int tries_in_a_row = 4;        ///< Of one move, to spread the cost of choosing it.
constexpr Ticks mode_review_pause = 30;  ///< So the shortest path gets 3% of the work.
constexpr double grafts_from = 0.5; ///< Earlier in a cycle, a plan is too hot to have good parts.
} // namespace annealing

/// Each move's part of the work, in proportion. By trial.
namespace weights {
constexpr double ruin_segments = 3, ruin_related = 1, change_route = 1, change_tool = 0.4;
constexpr double close_setup = 4, open_setup = 4, convert_setup = 1.5, split_setup = 0.5;
constexpr double shift_segment = 0.5, shift_segment_in_tour = 2, move_run = 3, move_run_in_tour = 1;
/// An exchange keeps the modes, so it does less where there are modes to choose.
constexpr double exchange = 20, exchange_with_modes = 4;
} // namespace weights

/// How far each move reaches, and the chances of its variants. By trial; an even chance between
/// two variants is not named.
namespace moves {
constexpr double whole_visit = 0.2; ///< A move takes a visit to a machine, not one setup.
constexpr int ruined_segments = 3, ruined_length = 8, ruined_related = 8, shifted_length = 16;
constexpr std::size_t relatives = 4; ///< Of one operation: a datum face has hundreds.
constexpr double ruin_relative = 0.8, route_relative = 0.7, one_route = 0.7;
constexpr int closed_length = 8; ///< Longer runs cost more to try, and are tried less.
constexpr double close_alone = 0.4, close_route = 0.3;
constexpr double open_by_setup = 0.3, convert_in_place = 0.4;
constexpr int drawn_to_opened = 24, drawn_to_converted = 12; ///< Steps that may join a new setup.
constexpr double gap_anywhere = 0.2,
                 gap_wild = 0.2; ///< A new setup ignores the order, or the price.
constexpr double gap_noise = 0.5, gap_wild_noise = 4; ///< In setups.
constexpr double next_run_too = 0.3, beside_like_run = 0.3;
constexpr int places_for_run = 6, draws_for_setup = 20;
} // namespace moves

/// Choosing among equally cheap plans. It must add little to the time of a solve, but a user who
/// gave a plan to start from waits gladly for one near it.
namespace ties {
constexpr Ticks least = 1'500'000, most = 20'000'000, with_start = 300'000'000;
constexpr Ticks descent_per_operation = 400'000; ///< By trial.
constexpr Ticks after_stop = 3'000'000;          ///< Too short for a user to notice.
/// Distances. A changed mode is a changed line of the plan file, as is a step that moves past a
/// few others. Below one pair there is room to prefer the candidate that is written first.
constexpr Price per_pair = 64, per_changed_mode = 3 * per_pair;
} // namespace ties

} // namespace ppl::search::tuning
