#include "report/money.hpp"
#include "testing/catch.hpp"

using namespace ppl;
using namespace ppl::report;

TEST_CASE("money has its currency and two decimals") {
  CHECK(money(Cost::from_micros(1'100'333'350), "€") == "€1100.33");
  CHECK(money(Cost::from_micros(20'700'000), "CHF") == "CHF 20.70");
  CHECK(money(Cost::from_micros(1'995'000), "US$") == "US$2.00");
  CHECK(money(Cost::whole(-3), "zł") == "-zł 3.00");
  CHECK(money(Cost{}, "$") == "$0.00");
  CHECK(money(Cost::from_micros(1'100'333'350), "") == "1100.33335");
}

TEST_CASE("a small amount does not read as nothing") {
  CHECK(money(Cost::from_micros(4'249), "€") == "€0.0042");
  CHECK(money(Cost::from_micros(-1), "€") == "-€0.000001");
  CHECK(money(Cost::from_micros(9'990), "€") == "€0.01");
}

TEST_CASE("a bound is never rounded past the truth") {
  CHECK(money_ceiling(Cost::from_micros(1'000'001), "€") == "€1.01");
  CHECK(money_ceiling(Cost::whole(1), "€") == "€1.00");
  CHECK(money_floor(Cost::from_micros(1'999'999), "€") == "€1.99");
  CHECK(money_floor(Cost::from_micros(9'990), "€") == "€0.0099");
  CHECK(money_floor(Cost::from_micros(1'999'999), "") == "1.999999");
}

TEST_CASE("a duration has the units that suit it") {
  CHECK(working_time(Minutes{}) == "0 min");
  CHECK(working_time(Minutes::from_micros(1)) == "0.00006 s");
  CHECK(working_time(Minutes::from_micros(333'333)) == "20 s");
  CHECK(working_time(Minutes::from_micros(999'999)) == "1 min");
  CHECK(working_time(Minutes::from_micros(12'504'000)) == "12.5 min");
  CHECK(working_time(Minutes::from_micros(59'999'999)) == "1 h");
  CHECK(working_time(Minutes::whole(90)) == "1 h 30 min");
  CHECK(working_time(Minutes::whole(3000)) == "50 h");
  CHECK(elapsed_time(Minutes::whole(1439)) == "23 h 59 min");
  CHECK(elapsed_time(Minutes::whole(3000)) == "2 d 2 h");
  CHECK(elapsed_time(Minutes::whole(4320)) == "3 d");
}
