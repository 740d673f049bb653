#define CATCH_CONFIG_RUNNER
#include "testing/catch.hpp"

// NOLINTNEXTLINE(bugprone-exception-escape): an escape fails the test, as it should.
int main(int argc, char** argv) {
  return Catch::Session{}.run(argc, argv);
}
