// An edit that changes a part's model is reported, and one in how it is written is not.
#include "lower/lower.hpp"
#include "support/text.hpp"
#include "testing/catch.hpp"
#include "tools/diff/diff.hpp"

#include <algorithm>

namespace ppl::testing {
namespace {

/// One statement a line, none of them implied by the others.
const std::string shaft = R"(lot 50
currency "EUR"
info "Revision" "B"
costs {
  setup 20 min
  load 3
  tool_change 7 s
  first_setup 9
}
machine lathe {
  rate 48/h
  setup 15 min
  load 2 min
  tool_change 45 s
  note "Warm up."
  fixture chuck reaches +z, +x
  fixture centres reaches +x {
    setup 12
    load 25 s
    needs centre
    until harden
    hides holes.tap
    info "Shelf" "4"
  }
}
machine mill {
  rate 1.5
}
machine oven
fixture nest on lathe reaches +x {
  load 4
}
tool T {
  rate 6/h
  info "Holder" "ER20"
}
tag soft_work
template hole {
  tags soft_work
  note "Peck."
  same setup
  operation drill {
    time 20 s
    time 12 s on mill
    cost 0.2
  }
  operation tap { time 1 }
}
defaults { machines lathe, mill; tools T; directions +x }
operation centre { directions +z; time 30 s }
feature holes extends hole {
  count 3
}
operation finish {
  fixtures centres
  time 2 min
  prepare 1 h
  note "Measure cold."
}
operation harden {
  machines oven
  cost 2.4
  wait 3 d
}
hard soft_work -> harden
)";

frontend::Compilation compiled(const std::string& text) {
  return frontend::analyze("part.ppl", {.bytes = text}, DiskReader{});
}

/// Returns whether the edit gave another valid part.
bool check_edit(const std::string& text) {
  const frontend::Compilation before = compiled(shaft);
  const frontend::Compilation after = compiled(text);
  REQUIRE(!before.diagnostics.has_errors());
  if (after.diagnostics.has_errors()) {
    return false;
  }
  INFO(text);
  const bool same = to_json(lower(before.part)) == to_json(lower(after.part));
  CHECK(diff::compare(before, after).empty() == same);
  CHECK(diff::compare(after, before).empty() == same);
  return !same;
}

} // namespace

TEST_CASE("each changed digit is a change") {
  std::size_t changes = 0;
  for (std::size_t at = 0; at < shaft.size(); ++at) {
    if (is_digit(shaft[at])) {
      std::string text = shaft;
      text[at] = shaft[at] == '7' ? '8' : '7';
      changes += check_edit(text) ? 1 : 0;
    }
  }
  CHECK(changes == static_cast<std::size_t>(std::ranges::count_if(shaft, is_digit)));
}

TEST_CASE("each statement that is taken away is a change") {
  std::size_t changes = 0;
  for (std::size_t at = 0; at < shaft.size(); at = shaft.find('\n', at) + 1) {
    changes += check_edit(std::string{shaft}.erase(at, shaft.find('\n', at) - at)) ? 1 : 0;
  }
  CHECK(changes > 30);
}

TEST_CASE("another unit is a change unless the amount stays") {
  const auto replaced = [](std::string_view from, std::string_view to) {
    return check_edit(std::string{shaft}.replace(shaft.find(from), from.size(), to));
  };
  CHECK(replaced("setup 15 min", "setup 15"));
  CHECK(replaced("rate 48/h", "rate 48/min"));
  CHECK(replaced("time 20 s", "time 0.333333"));
  CHECK(!replaced("setup 15 min", "setup .25 h"));
  CHECK(!replaced("rate 48/h", "rate 0.8/min"));
  CHECK(!replaced("wait 3 d", "wait 4320"));
}

} // namespace ppl::testing
