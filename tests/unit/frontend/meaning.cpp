// What each statement of the language becomes in a Model.
#include "models.hpp"
#include "random_part.hpp"

#include "lower/lower.hpp"
#include "ppl/compile.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/files.hpp"
#include "testing/trials.hpp"
#include "tools/lint/check.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::testing {
namespace {

const std::string four_operations = R"(machine M; tool T
  feature f { machines M; tools T; directions +z; unordered; operation a; operation b }
  feature g { machines M; tools T; directions +z; unordered; operation c; operation d }
)";

} // namespace

TEST_CASE("an operation takes each list from the nearest block that has it") {
  const Model model = model_of(R"(
    feature f {
      operation a
      route r { operation b; operation c { tools U, T, U; machines B }; directions -a }
      machines A; tools T; directions +Z
    }
    machine A; machine B; tool T; tool U; direction -a)");
  CHECK(modes_of(model, 0) == Texts{"A T +z +z 0 0 0"});
  CHECK(modes_of(model, 1) == Texts{"A T -a -a 0 0 0"});
  CHECK(modes_of(model, 2) == Texts{"B U -a -a 0 0 0", "B T -a -a 0 0 0"});
}

TEST_CASE("groups nest, and 'any' holds the declared directions too") {
  const Model model = model_of(R"(group all = mills, C, A; group mills = B, A; direction a, +a
    machine A; machine B; machine C
    operation x { machines all; tools none; directions +z }
    operation y { machines A; tools none; directions any })");
  CHECK(modes_of(model, 0) ==
        Texts{"B none +z +z 0 0 0", "A none +z +z 0 0 0", "C none +z +z 0 0 0"});
  CHECK(modes_of(model, 1).size() == 8);
}

TEST_CASE("fixtures and tool lists narrow the modes, and 'none' fits every machine") {
  const Model model = model_of(R"(tool T; tool U
    machine five { tools T; fixture top reaches +z, +x; fixture side reaches -z, +x; fixture end reaches +y }
    operation x { machines five; tools T, U, none; directions -z, +x })");
  CHECK(modes_of(model, 0) == Texts{"five T top +x 0 0 0", "five T side -z 0 0 0",
                                    "five none top +x 0 0 0", "five none side -z 0 0 0"});
}

TEST_CASE("the most specific time wins, in whatever order the lines stand") {
  const Model model = model_of(R"(machine A { cost 1; rate 2 }; machine B; machine C
    tool T { rate 0.5 }; tool U
    operation x { machines A, B, C; tools T, U; directions +z
      time 4 on A with T; time 2 with T; time 1; time 3 on A, B })");
  CHECK(modes_of(model, 0) == Texts{"A T +z +z 9 2 4", "A U +z +z 7 0 3", "B T +z +z 0 1.5 3",
                                    "B U +z +z 0 0 3", "C T +z +z 0 1 2", "C U +z +z 0 0 1"});
}

TEST_CASE("a charge is rounded once, half up, after it is weighted") {
  const auto charge = [](const std::string& machine, const std::string& time,
                         const std::string& weight) {
    const Model model =
        model_of(fmt::format("machine M {{ {} }}; weights {{ machine {} }}\n"
                             "operation x {{ machines M; tools none; directions +z; time {} }}",
                             machine, weight, time));
    return to_string(model.operations[OperationId{0}].modes.front().machine_cost);
  };
  CHECK(charge("rate 0.000001", "0.5", "1") == "0.000001");
  CHECK(charge("rate 0.000001", "0.499999", "1") == "0");
  CHECK(charge("rate 0.000001", "0.4", "10") == "0.000004");
  CHECK(charge("cost 0.000001; rate 0.000001", "0.25", "0.4") == "0.000001");
  CHECK(charge("rate 99999.999999", "99999.999999", "1.000001") == "10000009999.8");
  CHECK(charge("rate 999999999999", "999999999999", "0") == "0");
}

TEST_CASE("a scenario replaces keys, adds rules and outages, and builds on the one it extends") {
  const std::string text = R"(machine A { setup 7 }; machine B; machine C
    operation x { machines A, B, C; tools none; directions +z }
    operation y { machines A; tools none; directions +z }
    costs { setup 10; first_setup 3; machine_change 5; machine_change B -> A 2; machine_change A -> B 1 }
    scenario late extends early { costs { machine_change A -> B 8 }; unavailable B; hard y -> x }
    scenario early { costs { setup 20; machine_change 6 }; weights { setup 2 } })";
  const Model model = model_of(text, {.scenario = "late", .without = {"C"}});
  CHECK(model.machines[MachineId{0}].setup == Cost::whole(14));
  CHECK(model.machines[MachineId{1}].setup == Cost::whole(40));
  CHECK(model.first_setup == Cost::whole(6));
  CHECK(transfer_price(model, MachineId{0}, MachineId{1}) == Cost::whole(8));
  CHECK(transfer_price(model, MachineId{1}, MachineId{0}) == Cost::whole(2));
  CHECK(transfer_price(model, MachineId{2}, MachineId{0}) == Cost::whole(6));
  CHECK(modes_of(model, 0) == Texts{"A none +z +z 0 0 0"});
  CHECK(model.hard_rules.size() == 1);
  CHECK(model_of(text).hard_rules.empty());
}

TEST_CASE("a soft chain has a pair for each name and each name of every later list") {
  const Model model =
      model_of(four_operations + "soft a, a -> g -> * penalty 3; weights { violation 2 }");
  Texts pairs;
  for (const SoftPair& pair : model.soft_pairs) {
    pairs.push_back(fmt::format("{} {} {} {}", pair.before.name, pair.after.name,
                                pair.after.operations.size(), to_string(pair.penalty)));
  }
  CHECK(pairs == Texts{"a g 2 6", "a * 1 6", "g * 1 6"});
}

TEST_CASE("the plans of a model are those that the written order and the hard rules allow") {
  for (std::uint64_t seed = 0; seed < testing::trials(300); ++seed) {
    const RandomPart part{seed, {.most_operations = 4, .hard_rules = 4}};
    INFO(part.text());
    Model model = model_of(part.text());
    for (Operation& operation : model.operations) {
      operation.modes.resize(1);
    }
    std::size_t plans = 0;
    for_each_plan(model, [&](const Plan&, Cost) { ++plans; });

    std::size_t expected = 0;
    for (const OperationSet present : part.choices()) {
      const Order order = part.forced(present);
      const std::function<void(OperationSet)> place_last = [&](OperationSet left) {
        expected += left.none() ? 1 : 0;
        for (std::size_t last = 0; last < part.size(); ++last) {
          if (left[last] && (order[last] & left).none()) {
            place_last(OperationSet{left}.reset(last));
          }
        }
      };
      place_last(present);
    }
    REQUIRE(plans == expected);
  }
}

TEST_CASE("a file counts once, and the file that imports the others sets the price") {
  TemporaryFolder folder;
  folder.write("shop/base.ppl", "part \"Base\"; machine M; costs { setup 1; tool_change 2 }");
  folder.write("shop/left.ppl", "import \"base.ppl\"; costs { setup 10 }");
  folder.write("shop/right.ppl", "import \"..\\shop\\base.ppl\"; costs { setup 20 }");
  const std::string text = "import \"shop/left.ppl\"; import \"./shop/right.ppl\"\n"
                           "operation x { machines M; tools none; directions +z }\n";
  const CompileResult result = compile_file(folder.write("pump.ppl", text + "costs { setup 30 }"));
  REQUIRE(result.model.has_value());
  CHECK(result.model->part == "pump");
  CHECK(result.model->machines[MachineId{0}].setup == Cost::whole(30));
  CHECK(result.model->machines[MachineId{0}].tool_change == Cost::whole(2));

  const CompileResult undecided = compile_file(folder.write("pump.ppl", text));
  REQUIRE(undecided.messages.size() == 1);
  CHECK(undecided.messages.front().code == "duplicate-key");
  CHECK_THAT(undecided.messages.front().file, ContainsSubstring("right.ppl"));
}

TEST_CASE("the library gives every failure as a message") {
  const auto only_code = [](const CompileResult& result) {
    REQUIRE_FALSE(result.model.has_value());
    REQUIRE(result.messages.size() == 1);
    return result.messages.front().code;
  };
  CHECK(only_code(compile_file(project_path("no such file.ppl"))) == "unreadable-file");
  CHECK(only_code(compile_text("machine M")) == "nothing-to-plan");
  CHECK(only_code(compile_text(four_operations, {.scenario = "none"})) == "unknown-name");
  CHECK(only_code(compile_text(four_operations, {.lot = Lot{0}})) == "invalid-number");
  CHECK(only_code(compile_text(four_operations + "hard a -> c; hard g -> f")) ==
        "precedence-cycle");
  CHECK_FALSE(compile_text(four_operations, {.without = {"M"}}).model.has_value());

  const CompileMessage message = compile_text("machine Ø\ngroup g = Ø, Q").messages.at(0);
  CHECK(std::pair{message.line, message.column} == std::pair<std::size_t, std::size_t>{2, 14});
}

TEST_CASE("every name leads to its definition") {
  const std::string text = four_operations + "hard a -> g";
  const frontend::Compilation compilation = analyze_text(text);
  const auto& symbols = compilation.part.symbols;
  const auto use = std::ranges::find_if(symbols.references(), [&](const frontend::Reference& one) {
    return one.span.end == text.size();
  });
  REQUIRE(use != symbols.references().end());
  CHECK(symbols[use->symbol].kind == frontend::SymbolKind::feature);
  CHECK(symbols[use->symbol].definition.begin == text.find("g {"));
}

TEST_CASE("a half-typed part is checked, and a fault never yields a model that is not valid") {
  const std::string text =
      RandomPart{7, {.hard_rules = 6, .soft_rules = 4, .same_setups = 1}}.text() +
      "group g = A, B\nscenario s { unavailable g; costs { setup 2 } }\n";
  std::size_t sound = 0;
  for (std::size_t cut = 0; cut < text.size(); ++cut) {
    for (const std::string& damaged : {text.substr(0, cut), std::string{text}.erase(cut, 1)}) {
      INFO(damaged);
      frontend::Compilation compilation = analyze_text(damaged);
      lint::check(compilation);
      if (!compilation.diagnostics.has_errors()) {
        REQUIRE_NOTHROW(validate(lower(compilation.part)));
        ++sound;
      }
    }
  }
  CHECK(sound > 10);
}

} // namespace ppl::testing
