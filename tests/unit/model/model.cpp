#include "bracket.hpp"
#include "model/limits.hpp"
#include "support/random.hpp"
#include "testing/catch.hpp"
#include "testing/random_model.hpp"
#include "testing/trials.hpp"

using namespace ppl;
using namespace ppl::testing::bracket;

namespace {

std::string edited(const std::string& from, const std::string& to) {
  std::string json = to_json(model());
  return json.replace(json.find(from), from.size(), to);
}

std::string with_machine_change(const std::string& number) {
  return edited("\"machine_change\": 160", "\"machine_change\": " + number);
}

} // namespace

TEST_CASE("validation names what is wrong") {
  const auto refuses = [](const std::string& message, const std::function<void(Model&)>& spoil) {
    Model spoiled = model();
    spoil(spoiled);
    CHECK_THROWS_WITH(validate(spoiled), ContainsSubstring(message));
  };
  CHECK_NOTHROW(validate(model()));
  CHECK_NOTHROW(validate(Model{}));
  refuses("machines[1]: the name 'mill' is used twice",
          [](Model& m) { m.machines[press].name = "mill"; });
  refuses("negative", [](Model& m) { m.machines[mill].setup = Cost::whole(-1); });
  refuses("sorted", [](Model& m) { m.transfers.push_back({mill, press, {}}); });
  refuses("to itself", [](Model& m) { m.transfers[0].to = press; });
  refuses("not in the model", [](Model& m) { m.operations[face].modes[0].tool = ToolId{3}; });
  refuses("two modes", [](Model& m) { m.operations[drill].modes[1].tool = none; });
  refuses("another feature", [](Model& m) { m.operations[face].route = RouteId{0}; });
  refuses("routes[1]: it has no operation", [](Model& m) { m.operations[helix].route.reset(); });
  refuses("lists 'face' twice", [](Model& m) { m.hard_rules.add({{{face}, {drill}, {face}}}); });
  refuses("lists 'hone' twice", [](Model& m) { m.soft_pairs.add({{"a", {hone}}, {"b", {hone}}}); });
  refuses("cycle: 'face' -> 'helix' -> 'face'",
          [](Model& m) { m.hard_rules.add({{{helix}, {}, {face}}}); });
  refuses("overflow",
          [](Model& m) { m.machine_change = Cost::from_micros(limits::total_micros / 6); });
  refuses("overflow", [](Model& m) {
    m.machines[mill] = {"mill", "", Cost::from_micros(INT64_MAX), Cost::from_micros(INT64_MAX)};
  });
  refuses("the limit is 10000", [](Model& m) {
    while (m.operations.size() <= limits::operations) {
      m.operations.add({});
    }
  });
}

TEST_CASE("a model survives JSON unchanged") {
  CHECK((model_from_json(to_json(model())) == model()));
  for (std::uint64_t seed = 1; seed <= testing::trials(500); ++seed) {
    CAPTURE(seed);
    const Model random = testing::random_model(seed, {.operations = 9});
    REQUIRE((model_from_json(to_json(random)) == random));
  }
}

TEST_CASE("numbers are read exactly, however a script wrote them") {
  const auto read = [](const std::string& number) {
    return to_string(model_from_json(with_machine_change(number)).machine_change);
  };
  CHECK(read("123456789012.345679") == "123456789012.345679"); // No double holds this.
  CHECK(read("1e-06") == "0.000001");
  CHECK(read("1.50000000E+2") == "150");
  CHECK(read("-0.0") == "0");
  CHECK_THROWS_WITH(read("0.0000001"), ContainsSubstring("six decimal places"));
  CHECK_THROWS_WITH(read("1e-99999999999"), ContainsSubstring("six decimal places"));
  CHECK_THROWS_WITH(read("-1"), ContainsSubstring("negative"));
  CHECK_THROWS_WITH(read("1e30"), ContainsSubstring("too large"));
  CHECK_THROWS_WITH(read("1e999"), ContainsSubstring("line 7"));
}

TEST_CASE("a fault in a model file is reported at its line and path") {
  const auto refuses = [](const std::string& json, const std::string& message) {
    CHECK_THROWS_WITH(model_from_json(json), ContainsSubstring(message));
  };
  refuses(with_machine_change("\"160\""), "line 7: machine_change: expected a number");
  refuses(with_machine_change("1, \"machine_change\": 2"), "given twice");
  refuses(edited("\"tool_change\"", "\"tool_chnage\""),
          "line 10: machines[0].tool_chnage: there is no such field");
  refuses(edited("\"tool\": \"cutter\"", "\"tool\": \"\\u001b\""),
          "operations[0].modes[0].tool: there is no tool named '\\x1b'");
  refuses(edited("\"route\": \"milled\"", "\"route\": \"bored\""), "no route named 'bored'");
  refuses(edited("\"format\": 1", "\"format\": 3, \"new\": 0"), "needs a later ppl");
  refuses(R"({"format": 1, "steps": []})", "not a model");
  refuses("", "line 1: this is not valid JSON");
  refuses("{\n\n  \"a\": }", "line 3: this is not valid JSON");
  refuses(std::string(100'000, '['), "nested too deeply");
  refuses(to_json(model()) + '\0', "zero byte");
}

TEST_CASE("a byte order mark and CRLF line ends are accepted") {
  std::string json = "\xEF\xBB\xBF";
  for (const char character : to_json(model())) {
    json += character == '\n' ? "\r\n" : std::string(1, character);
  }
  CHECK((model_from_json(json) == model()));
}

TEST_CASE("a damaged model file is either valid or refused") {
  const std::string json = to_json(testing::random_model(7));
  Random random{1};
  int refused = 0;
  for (int round = 0; round < 500; ++round) {
    std::string damaged = json;
    damaged.replace(random.below(json.size()), random.below(3U),
                    json.substr(random.below(json.size()), random.below(3U)));
    try {
      validate(model_from_json(damaged));
    } catch (const ModelError&) {
      ++refused;
    }
  }
  CHECK(refused > 250);
}
