// For a case that cannot happen. It stops the program in every build, instead of guessing.
#pragma once

#include <cstdio>
#include <cstdlib>

namespace ppl {

/// After a switch that returns in each case, or wherever only a bug could lead.
[[noreturn]] inline void unreachable(const char* what) {
  std::fprintf(stderr, "ppl: internal error: %s\n", what);
  std::abort();
}

} // namespace ppl
