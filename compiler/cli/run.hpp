// The whole command.
#pragma once

namespace ppl::cli {

/// Picks the subcommand from the program's arguments, runs it, and reports any failure. Returns the
/// exit code.
[[nodiscard]] int run(int argc, char** argv);

} // namespace ppl::cli
