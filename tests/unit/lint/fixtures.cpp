// The warning about fixtures, set against enumeration.
#include "lower/lower.hpp"
#include "support/random.hpp"
#include "testing/catch.hpp"
#include "testing/enumerate.hpp"
#include "testing/trials.hpp"
#include "tools/lint/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace ppl::testing {
namespace {

/// `jaws` reaches operation `a`, and has rules.
std::string part_with_jaws(std::uint64_t seed) {
  Random random{seed};
  const auto one_of = [&](const auto& words) { return words[random.below(words.size())]; };
  const std::array names{"a", "b", "c", "d", "f", "some"};
  const auto work = [&] {
    const char* directions = one_of(std::array{"+z", "+z", "-z", "-z", "+x"});
    return fmt::format("{{ directions {}{} }}", directions,
                       one_of(std::array{"", "", "; tags some"}));
  };
  std::string text = "tag some; defaults { machines M; tools none }\n"
                     "machine M { setup 1; fixture vise reaches +z, -z }\n"
                     "operation a { directions +z }\n";
  text += "operation b " + work() + "\nfeature f {\n";
  text += "route r { operation c " + work() + " }\n";
  text += "route s { operation d " + work() + " }\n}\n";
  text += "fixture jaws on M reaches +z, +x {\n";
  for (auto rules = 1 + random.below(2); rules > 0; --rules) {
    text.append(one_of(std::array{"needs ", "until ", "hides "}));
    text.append(one_of(names)).append("\n");
  }
  text += "}\n";
  for (auto rules = random.below(3); rules > 0; --rules) {
    text.append("hard ").append(one_of(names));
    text.append(" -> ").append(one_of(names)).append("\n");
  }
  return text;
}

} // namespace

TEST_CASE("a fixture is called unusable exactly when no plan uses it") {
  std::array<std::size_t, 2> seen{};
  for (std::uint64_t seed = 0; seed < trials(500); ++seed) {
    const std::string text = part_with_jaws(seed);
    INFO(text);
    frontend::Compilation compilation = frontend::analyze("a.ppl", {.bytes = text}, DiskReader{});
    lint::check(compilation);
    if (compilation.diagnostics.has_errors()) {
      continue;
    }
    const Model model = lower(compilation.part);
    bool is_used = false;
    for_each_plan(model, [&](const Plan& plan, Cost) {
      for (const Step& step : plan.steps) {
        is_used = is_used || model.setups[step.setup].name == "jaws";
      }
    });
    const bool warns =
        std::ranges::any_of(compilation.diagnostics.diagnostics(), [](const Diagnostic& one) {
          return one.code->name == "unusable-fixture";
        });
    CHECK(warns != is_used);
    ++seen.at(is_used ? 1 : 0);
  }
  CHECK(std::ranges::min(seen) > 20);
}

} // namespace ppl::testing
