// The moves of the local search. Each edits the workbench, and may leave operations pending.
#pragma once

#include "search/local/workbench.hpp"

namespace ppl::search {

/// Takes out a few short stretches that could trade steps.
void ruin_stretches(Workbench& bench);

/// Takes out an operation with its relatives in the order, the soft pairs and the groups.
void ruin_family(Workbench& bench);

/// Takes out a whole setup, or a whole visit to a machine.
void close_setup(Workbench& bench);

/// Starts a setup that no single step would pay for, and takes out the steps that might join it.
void open_setup(Workbench& bench);

/// Moves a setup, or a whole visit, to other resources.
void convert_setup(Workbench& bench);

/// Gives a step another tool, and takes out the steps nearby that could use it too.
void change_tool(Workbench& bench);

/// Makes a feature by another route.
void change_route(Workbench& bench);

/// Moves a run next to a like one, and takes out whatever the order then puts on the wrong side.
void move_run(Workbench& bench);

/// Moves a stretch to the cheapest other place that the order allows.
void shift_stretch(Workbench& bench);

/// Cuts the plan in 3, 5 or 7 places and rejoins the pieces, reversing none.
void exchange_stretches(Workbench& bench);

} // namespace ppl::search
