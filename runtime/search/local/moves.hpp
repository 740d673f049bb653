// The moves of the local search. Each edits the plan, and may leave operations pending.
#pragma once

#include "search/local/plan_editor.hpp"

namespace ppl::search {

/// Takes out a few short segments that could trade steps.
void ruin_segments(PlanEditor& editor);

/// Takes out an operation with its relatives in the order, the soft pairs and the groups.
void ruin_related(PlanEditor& editor);

/// Takes out a whole setup, or a whole visit to a machine.
void close_setup(PlanEditor& editor);

/// Starts a setup that no single step would pay for, and takes out the steps that might join it.
void open_setup(PlanEditor& editor);

/// Moves a setup, or a whole visit, to other resources.
void convert_setup(PlanEditor& editor);

/// Moves a long setup to a machine that needs several for it, and starts them all at once.
void split_setup(PlanEditor& editor);

/// Gives a step another tool, and takes out the steps nearby that could use it too.
void change_tool(PlanEditor& editor);

/// Makes a feature by another route.
void change_route(PlanEditor& editor);

/// Moves a run next to a like one, and takes out whatever the order then puts on the wrong side.
void move_run(PlanEditor& editor);

/// Moves a segment to another place that the order and the threshold allow.
void shift_segment(PlanEditor& editor);

/// Cuts the plan in 3, 5 or 7 places and rejoins the pieces, reversing none.
void exchange_segments(PlanEditor& editor);

} // namespace ppl::search
