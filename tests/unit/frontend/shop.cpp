// Units, lots, fixtures, and the ways to say a thing once.
#include "models.hpp"
#include "random_part.hpp"

#include "model/overflow.hpp"
#include "model/rules/fixture.hpp"
#include "testing/files.hpp"
#include "testing/trials.hpp"

#include <fmt/ranges.h>

namespace ppl::testing {
namespace {

const std::string bench = "machine M; defaults { machines M; tools none; directions +z }\n";

Texts operation_names(const Model& model, const std::vector<OperationId>& ids) {
  Texts names;
  names.reserve(ids.size());
  for (const OperationId id : ids) {
    names.push_back(model.operations[id].name);
  }
  return names;
}

std::string spelled(const SetupPrices& prices) {
  return fmt::format("{} {} {} {}", to_string(prices.setup), to_string(prices.load),
                     to_string(prices.setup_time), to_string(prices.load_time));
}

} // namespace

TEST_CASE("a cell is computed exactly and rounded once") {
  const Model model = model_of(R"(
    machine M { rate 48/h; tool_change 20s }
    machine N { rate 3000000/min; cost .5 }
    tool T { rate 1/h }
    defaults { machines M, N; tools T; directions +z }
    operation a { time 20 s; prepare 1 s; prepare .25 h on N; wait 1.5 d }
    feature f { count 3; operation b { time 20 s; cost 0.000001; prepare 1; wait 2 } })");
  // 20 s is not 0.333333 minutes, which at N's rate would lose a whole unit.
  CHECK(modes_of(model, 0) ==
        Texts{"M T +z +z 0.266667 0.005556 0.333333", "N T +z +z 1000000.5 0.005556 0.333333"});
  CHECK(modes_of(model, 1) ==
        Texts{"M T +z +z 0.800003 0.016667 1", "N T +z +z 3000000.500003 0.016667 1"});
  CHECK(to_string(model.machines[MachineId{0}].tool_change) == "0.266667");
  CHECK(to_string(model.machines[MachineId{0}].tool_change_time) == "0.333333");

  const Operation& a = model.operations[OperationId{0}];
  CHECK(a.preparations ==
        std::vector<Preparation>{
            {MachineId{0}, Cost::from_micros(13'333), Minutes::from_micros(16'667)},
            {MachineId{1}, Cost::whole(45'000'000), Minutes::whole(15)}});
  CHECK(a.wait == Minutes::whole(2160));
  const Operation& b = model.operations[OperationId{1}]; // A count is not for these two.
  CHECK(b.preparations.front().time == Minutes::whole(1));
  CHECK(b.wait == Minutes::whole(2));
}

TEST_CASE("a weight applies before the rounding, and to 'load' as to 'setup'") {
  const Model model = model_of(R"(
    machine M { rate 48/h; tool_change 20 s; load 20 s; setup 20 s }
    operation a { machines M; tools none; directions +z; time 0; prepare 20 s }
    weights { tool_change 3; setup 6; machine 9 })");
  const Machine& machine = model.machines[MachineId{0}];
  CHECK(to_string(machine.tool_change) == "0.8");
  CHECK(to_string(machine.setup) == "1.6");
  CHECK(to_string(machine.load) == "1.6");
  CHECK(to_string(model.operations[OperationId{0}].preparations.front().cost) == "2.4");
}

TEST_CASE("a fixture's price wins over its machine's, and that over the one in costs") {
  const Model model = model_of(R"(
    machine A { rate 1; setup 7; fixture plain reaches +z; fixture told "Vise" reaches +z }
    machine B { rate 2; load 5 }
    fixture jaws on B, A reaches +z { load 3 min }
    costs { setup 10 min; load 1 min }
    operation a { machines A, B; tools none; directions +z; time 0 })");
  Texts prices;
  for (const Mode& mode : model.operations[OperationId{0}].modes) {
    prices.push_back(model.setups[mode.setup].name + " " +
                     spelled(setup_prices(model, mode.machine, mode.setup)));
  }
  CHECK(prices == Texts{"plain 7 1 0 1", "told 7 1 0 1", "jaws 7 3 0 3", "jaws 20 6 10 3"});
  CHECK(model.fixtures.size() == 3); // `plain` has nothing of its own.
}

TEST_CASE("fixtures limit the modes, and their rules are lowered name by name") {
  const Model model = model_of(R"(
    machine A { fixture vise reaches +z { hides f.b, empty because "jaws" } }
    machine B; machine bench
    fixture pins on A, B reaches +z { needs a, early; until c }
    tag early, empty
    defaults { machines A, B, bench; tools none; directions +z }
    feature f { unordered; operation a { tags early }; operation b }
    operation c { fixtures vise; time 1 on A }
    feature g { fixtures vise; operation d { directions any; fixtures any } })");
  CHECK(modes_of(model, 1) ==
        Texts{"A none pins +z 0 0 0", "B none pins +z 0 0 0", "bench none +z +z 0 0 0"});
  CHECK(modes_of(model, 2) == Texts{"A none vise +z 0 0 1"});
  CHECK_FALSE(model.operations[OperationId{2}].any_direction);
  CHECK(model.operations[OperationId{3}].any_direction);
  CHECK(modes_of(model, 3).size() == 3 + 6);
  Texts rules;
  for (const FixtureRule& rule : model.fixture_rules) {
    rules.push_back(
        fmt::format("{} {} {} {}={}{}", model.machines[rule.machine].name,
                    model.setups[rule.setup].name, to_string(rule.kind), rule.subject.name,
                    fmt::join(operation_names(model, rule.subject.operations), ","), rule.because));
  }
  CHECK(rules == Texts{"A vise hides b=bjaws", "A vise hides empty=jaws", "A pins needs a=a",
                       "A pins needs early=a", "B pins needs a=a", "B pins needs early=a",
                       "A pins until c=c", "B pins until c=c"});
}

TEST_CASE("the importing file, then the scenario, then the caller sets the lot") {
  TemporaryFolder folder;
  folder.write("shop.ppl", R"(lot 10; currency "$"; note "the shop's"
    machine M; machine N; defaults { machines M; tools none; directions +z })");
  const std::string part = folder.write("part.ppl", R"(import "shop.ppl"
    lot 20; defaults { machines N }; info "Revision" "B"; operation a
    scenario big { lot 30; currency "€" }; scenario bigger extends big)");
  const Model model = compile_file(part).model.value();
  CHECK(model.lot == Lot{20});
  CHECK(model.currency == "$");
  CHECK(model.remarks == Remarks{{{"Revision", "B"}}, {}});
  CHECK(modes_of(model, 0) == Texts{"N none +z +z 0 0 0"});
  CHECK(compile_file(part, {.scenario = "bigger"}).model->lot == Lot{30});
  CHECK(compile_file(part, {.scenario = "bigger"}).model->currency == "€");
  CHECK(compile_file(part, {.scenario = "big", .lot = Lot{7}}).model->lot == Lot{7});
  CHECK_FALSE(compile_file(part, {.lot = Lot{0}}).model);
}

TEST_CASE("an operation is printed by its full name only if it must be") {
  const Model model = model_of(bench + R"(
    template hole { operation drill }
    feature f { operation rough; operation ream }
    feature g { operation rough; operation f }
    feature h { operation f; operation deburr }
    feature drill extends hole
    operation deburr
    feature x { operation y }; operation x.y
    hard f.rough -> f.ream -> g.f -> drill -> deburr -> x.y)");
  CHECK(operation_names(model, model.operations.ids()) == Texts{"f.rough", "ream", "g.rough", "g.f",
                                                                "h.f", "h.deburr", "drill.drill",
                                                                "deburr", "y", "x.y"});
  Texts chain;
  for (const auto& list : (model.hard_rules.end() - 1)->chain) {
    chain.push_back(operation_names(model, list).at(0));
  }
  CHECK(chain == Texts{"f.rough", "ream", "g.f", "drill.drill", "deburr", "x.y"});
}

TEST_CASE("a feature that extends a template is the two written together") {
  const std::string shop = "machine A { rate 1 }; machine B; tool T; tag s, t; operation z { "
                           "machines B; tools T; directions +z }; soft s -> z; soft t -> z\n";
  const Model with = model_of(shop + R"(
    template hole "Hole" {
      machines A; tools T; directions +x; count 2; tags s; same setup; note "one"
      operation a { time 1; cost 1 }
      route r { operation b { time 2; machines B } }
    }
    template unused { operation q }
    feature f extends hole {
      machines A, B; count 5; tags t; note "two"
      route p { operation c { time 3 }; operation d { time 4 }; same setup c, a }
    })");
  const Model without = model_of(shop + R"(
    feature f "Hole" {
      machines A, B; tools T; directions +x; note "one"; note "two"
      operation f.a { time 5; cost 5; tags s, t }
      route r { operation f.b { time 10; machines B; tags s, t } }
      route p { operation c { time 15; tags s, t }; operation d { time 20; tags s, t } }
    }
    same setup f; same setup f.a, c)");
  CHECK(to_json(with) == to_json(without));
}

TEST_CASE("a tag is one name in a soft chain, and may stand for nothing") {
  const Model model = model_of(bench + R"(
    tag odd, none
    feature f { unordered; operation a { tags odd }; operation b; route r { tags odd; operation c } }
    operation d; operation e { tags odd, odd }
    soft odd, none -> *; hard none -> d; hard odd, f -> none -> d)");
  REQUIRE(model.soft_pairs.size() == 1);
  CHECK(operation_names(model, model.soft_pairs.begin()->before.operations) ==
        Texts{"a", "c", "e"});
  CHECK(operation_names(model, model.soft_pairs.begin()->after.operations) == Texts{"b", "d"});
  REQUIRE(model.hard_rules.size() == 1);
  CHECK(operation_names(model, model.hard_rules.begin()->chain.front()) ==
        Texts{"a", "b", "c", "e"});
}

TEST_CASE("no new word is reserved") {
  const Model model = model_of(R"(
    machine s { rate 60; fixture on reaches min }
    machine h; machine 5min; tool d; direction min
    costs { machine_change 5min -> s 2 }
    feature extends { machines s; tools d; directions min
      operation lot { time 5 on s with d }; operation because { time 1 }; same setup because }
    feature tag { machines h; tools d; directions min; operation template; operation 1.5 }
    hard lot -> tag)");
  CHECK(modes_of(model, 0) == Texts{"s d on min 300 0 5"});
  CHECK(model.transfers.size() == 1);
  CHECK(operation_names(model, model.same_setups.begin()->operations) == Texts{"because"});
  CHECK(to_json(model).find("\"format\": 1") != std::string::npos);
}

TEST_CASE("each half of a full name is a use, and a template's names are used once") {
  const frontend::Compilation compilation = analyze_text(
      "machine M; template t { operation o { machines M; tools none; directions +z } }\n"
      "feature a.Fra\u0308se extends t; feature b extends t; hard a.Fra\u0308se.o -> b");
  REQUIRE_FALSE(compilation.diagnostics.has_errors());
  Texts uses;
  for (const auto& [span, symbol] : compilation.part.symbols.references()) {
    uses.push_back(fmt::format("{}={}", compilation.sources.text(span),
                               compilation.part.symbols[symbol].name));
  }
  CHECK(uses == Texts{"t=t", "t=t", "M=M", "none=none", "+z=+z", "a.Fra\u0308se=a.Fräse",
                      "o=a.Fräse.o", "b=b"});
}

TEST_CASE("a part that passes the overflow check gives a model that does") {
  std::size_t refused = 0;
  std::size_t close = 0;
  for (std::uint64_t seed = 0; seed < trials(1500); ++seed) {
    Random random{seed};
    const auto number = [&](int digits) {
      return std::to_string(random.between(1, 9)) +
             std::string(static_cast<std::size_t>(random.between(0, digits)), '9');
    };
    const auto amount = [&] { return number(random.chance(0.1) ? 11 : 1); };
    const auto price = [&] { return amount() + random.pick(Texts{"", " s", " min", " h", " d"}); };
    const auto maybe = [&](const std::string& line) {
      return random.chance(0.5) ? line + "\n" : "";
    };
    std::string text = "lot " + number(8) + "\ntool T { rate " + amount() + "/h }\n";
    for (const std::string name : {"A", "B"}) {
      text += "machine " + name + " {\n" + maybe("rate " + amount());
      text +=
          maybe("setup " + price()) + maybe("load " + price()) + maybe("tool_change " + price());
      text += "fixture f reaches +z {\n" + maybe("setup " + price()) + maybe("load " + price()) +
              "} }\n";
    }
    text += "costs {\n" + maybe("setup " + price()) + maybe("load " + price()) +
            maybe("tool_change " + price());
    text += "}\nweights { setup " + number(1) + " }\nsoft a -> b penalty " + amount();
    text += "\ndefaults { machines A, B; tools T; directions +z }\nfeature f { count " + number(1) +
            "\n";
    for (const std::string name : {"a", "b"}) {
      text += "operation " + name + " {\n" + maybe("time " + price()) + maybe("prepare " + price());
      text += maybe("wait " + price()) + maybe("cost " + amount()) + "}\n";
    }
    INFO(text);
    const CompileResult result = compile_text(text + "}");
    if (result.model) {
      REQUIRE_NOTHROW(validate(*result.model));
      close += could_overflow(*result.model, Lot{result.model->lot.pieces() * 10}) ? 1 : 0;
    } else {
      REQUIRE(result.messages.back().code == "cost-overflow");
      ++refused;
    }
  }
  CHECK(refused > 100);
  CHECK(close > 10);
}

} // namespace ppl::testing
