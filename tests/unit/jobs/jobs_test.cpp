#include "jobs/check.hpp"
#include "jobs/diff.hpp"
#include "jobs/plan.hpp"
#include "testing/catch.hpp"
#include "testing/files.hpp"

using namespace ppl;
using namespace ppl::jobs;

namespace {

/// The press drills for 10, and the mill for `mill_cost`.
std::string drilled_plate(int mill_cost = 40) {
  return fmt::format(R"(ppl 1
machine press {{ cost 10 }}
machine mill {{ cost {} }}
tool D8 {{ cost 0 }}
feature hole {{ operation drill {{ machines press, mill; tools D8; directions +z }} }}
scenario down {{ unavailable press }}
)",
                     mill_cost);
}

struct Project {
  testing::TemporaryFolder folder;
  std::string path = folder.write("plate.ppl", drilled_plate());
  PartFile part{path};
  Solver solver{{}};
};

} // namespace

TEST_CASE_METHOD(Project, "a part's errors come back as diagnostics with their sources") {
  try {
    const PartFile bad{folder.write("bad.ppl", drilled_plate() + "hard hole -> nothing\n")};
    FAIL("it loaded");
  } catch (const Failure& failure) {
    const Message& errors = failure.messages.at(0);
    CHECK(failure.cause == Cause::bad_input);
    CHECK(errors.sources->text(errors.diagnostics.diagnostics().at(0).span) == "nothing");
  }
  CHECK_THROWS_AS(part.model({"up"}), Failure);
}

TEST_CASE_METHOD(Project, "a plan is verified in its own scenario, and repaired by a search") {
  const std::string plan = folder.write(
      "plate.old.plan", "plan 1\nscenario down\nsetup press +z {\n  drill D8 # our note\n}\n");
  CHECK(part_of_plan(plan, DiskReader{}) == path);
  CHECK_FALSE(PlanFile{plan, part}.verify({}).evaluation.legal());
  PlanFile file{plan, part};
  std::vector<Search> searches = file.resume({});
  solver.run(searches, solver.budget());
  CHECK_THAT(file.rewritten(searches.at(0)),
             ContainsSubstring("mill") && ContainsSubstring("our note"));
}

TEST_CASE_METHOD(Project, "a plan's lot line applies, unless a lot is given") {
  const std::string plan =
      folder.write("plate.plan", "plan 1\nlot 3\nsetup press +z {\n  hole.drill D8\n}\n");
  CHECK(to_string(PlanFile{plan, part}.verify({}).evaluation.cost()) == "30");
  CHECK(to_string(PlanFile{plan, part}.verify({.lot = Lot{5}}).evaluation.cost()) == "50");
}

TEST_CASE_METHOD(Project, "each machine of the best plan is taken away") {
  Search base{{part.model({})}};
  const auto outages = solve_outages(base, ResourceKind::machine, solver);
  REQUIRE(outages.size() == 1);
  CHECK(outages[0].resource == "press");
  CHECK(to_string(outages[0].result.cost() - base.result.cost()) == "30");
}

TEST_CASE_METHOD(Project, "a diff prices its change in each scenario") {
  const auto found =
      diff_files(path, folder.write("new.ppl", drilled_plate(45)), solver).consequences;
  REQUIRE(found.size() == 2);
  CHECK(found[0].after->cost() == found[0].before->cost());
  CHECK(to_string(found[1].after->cost() - found[1].before->cost()) == "5");
}

TEST_CASE_METHOD(Project, "a catalogue passes over libraries, and goes on after a bad part") {
  struct Log final : CatalogueListener {
    void started(std::size_t) override {}
    void solved(std::size_t, std::span<const Search> searches, const Messages&) override {
      text += std::to_string(searches.size());
    }
    void failed(std::size_t, const Failure&) override { text += "failed"; }
    void finished(std::size_t) override { text += ';'; }
    std::string text;
  } log;
  folder.write("a.ppl", "nonsense");
  folder.write("b.ppl", "ppl 1\nmachine lathe\n");
  solve_catalogue(find_files({folder.path(), path}), {.all_scenarios = true},
                  Solver{{.threads = 1}}, log);
  CHECK(log.text == "failed;;2;");
}

TEST_CASE_METHOD(Project, "a fault of a shared import is found once") {
  folder.write("shop.inc", "ppl 1\nmachine m { cost x }\n");
  const std::string text = "ppl 1\nimport \"shop.inc\"\n";
  const auto checked =
      check_files({{folder.write("a.ppl", text)}, {folder.write("b.ppl", text)}, {path + "x"}}, {});
  CHECK(checked.at(0).findings.size() == 1);
  CHECK(checked.at(1).findings.empty());
  CHECK(checked.at(2).unreadable);
}
