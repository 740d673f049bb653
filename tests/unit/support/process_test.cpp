#include "support/os/process.hpp"
#include "testing/catch.hpp"

TEST_CASE("a program may read all of a long input, or none") {
  using namespace ppl::os;
  const std::string input(1'000'000, 'x');
  CHECK(run_process({"cat"}, input).output.size() == input.size());
  CHECK(run_process({"true"}, input).ok());
  CHECK(run_process({"cat"}, input, {.max_output_bytes = 9}).end == ProcessEnd::too_much_output);
  CHECK(run_process({"ppl-no-such-program"}).end == ProcessEnd::not_found);
}
