#include "syntax/rules/grammar.hpp"
#include "testing/catch.hpp"

#include <tao/pegtl/contrib/analyze.hpp>

namespace rules = ppl::syntax::rules;

TEST_CASE("no rule can loop without consuming input") {
  CHECK(tao::pegtl::analyze<rules::whole_file>() == 0);
}
