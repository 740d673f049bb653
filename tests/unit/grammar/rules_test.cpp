#include "syntax/rules/grammar.hpp"
#include "testing/catch.hpp"

#include <tao/pegtl/contrib/analyze.hpp>

namespace rules = ppl::syntax::rules;

TEST_CASE("no rule can loop without consuming input") {
  CHECK(tao::pegtl::analyze<rules::part_file>() == 0);
  CHECK(tao::pegtl::analyze<rules::plan_file>() == 0);
}
