#include "report/escape.hpp"
#include "report/graph.hpp"
#include "report/setups.hpp"
#include "report/summary.hpp"
#include "report/wording.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

using namespace ppl;
using namespace ppl::report;

TEST_CASE("the charges of the steps add up to the plan's cost") {
  for (std::uint64_t seed = 0; seed < testing::trials(300); ++seed) {
    const Model model = testing::random_model(seed, {.operations = 5});
    if (const std::optional<Plan> plan = testing::cheapest_plan(model)) {
      const Evaluation evaluation = verify(model, *plan);
      const std::vector<SheetSetup> setups = setups_of(model, *plan, evaluation.violations);
      Cost total;
      for (const SheetSetup& setup : setups) {
        for (const SheetStep& step : setup.steps) {
          total += step.charges.total();
        }
      }
      CAPTURE(seed);
      REQUIRE(total == evaluation.cost());
      REQUIRE(setups.size() == evaluation.counts.setups);
    }
  }
}

TEST_CASE("a user's text stays text") {
  CHECK(printable("a\x1b[2J\xff") == "a\\u{1b}[2J\uFFFD");
  CHECK(escape_html("<a href='x'>&\"") == "&lt;a href=&#39;x&#39;&gt;&amp;&quot;");
  CHECK(escape_dot(R"(\N "&lt;)") == R"(\\N \"&amp;lt;)");
  CHECK(escape_mermaid("VF-2 _a_ \"]") == "VF-2 #95;a#95; #34;#93;");
  CHECK(escape_mermaid("a direction\u00A0LR") == "a #100;irection\u00A0LR");
  CHECK(escape_css("</style>\"\\") == R"(\3c /style\3e \22 \5c )");
  CHECK(csv_cell(" =1+1") == "' =1+1");
  CHECK(csv_cell("1/2\", a") == "\"1/2\"\", a\"");
}

TEST_CASE("step numbers are put in ranges") {
  CHECK(number_ranges(std::vector<std::size_t>{1, 2, 3, 7, 9, 10}) == "1-3, 7, 9-10");
  CHECK(number_ranges(std::vector<std::size_t>{1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 22})
            .ends_with("17, 19 and 2 more"));
}

TEST_CASE("columns line up by the width that a terminal gives them") {
  const Grid grid{{{"Name"}, {"Cost", Align::right}}, {{"孔孔孔", "1"}, {"e\u0301", "22.5"}}};
  CHECK(to_text(grid) == "Name    Cost\n孔孔孔     1\ne\u0301       22.5\n");
}

TEST_CASE("an unproved figure is marked, and so is a difference from one") {
  const auto result = [](Status status, std::int64_t cost) {
    return Result{.status = status,
                  .evaluation = {.breakdown = {.machine = Cost::whole(cost)}},
                  .bound = Cost::whole(90)};
  };
  const std::vector<Outage> outages{{"M1", "", result(Status::feasible, 120)},
                                    {"M2", "", result(Status::optimal, 130)}};
  const Grid proved_base = outage_grid({{}, result(Status::optimal, 90)}, outages, Reader::person);
  CHECK(proved_base.rows[0][3] == "120 (unproved)");
  CHECK(proved_base.rows[0][5] == "no plan costs less than 90, a gap of 25.0%");
  CHECK(proved_base.rows[1][4] == "40");
  CHECK(outage_grid({{}, result(Status::feasible, 100)}, outages, Reader::person).rows[1][4] ==
        "30 (unproved)");
}
