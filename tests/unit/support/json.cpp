#include "support/json.hpp"

#include "support/json_writer.hpp"
#include "testing/catch.hpp"

namespace ppl {
namespace {

TEST_CASE("the JSON writer lays out and escapes") {
  JsonWriter json;
  json.begin_object().field("text", "a\"\\\n\x1b\xC2\x9B孔\xFF").key("rows").begin_array();
  json.begin_object(JsonWriter::one_line).field("cost", Cost::from_micros(1'500'000));
  json.field("seconds", 2.0).field("gap", std::optional<double>{}).field("hits", std::vector{1, 2});
  CHECK(json.end().end().field("valid", true).end().finish() == R"({
  "text": "a\"\\\n\u001b\u009b孔�",
  "rows": [
    {"cost": 1.5, "seconds": 2, "gap": null, "hits": [1, 2]}
  ],
  "valid": true
}
)");
}

TEST_CASE("a JSON value is built from lists, and written with its keys sorted") {
  Json json{{"z", {{"one", 1}}}, {"list", Json::array({true, "a\n", nullptr})}, {"id", 1}};
  json.set("id", std::size_t{2});
  json.set("empty", Json::array({Json::object(), Json::array()}));
  CHECK(json.dump() == R"({"empty":[{},[]],"id":2,"list":[true,"a\n",null],"z":{"one":1}})");
  CHECK(Json::parse(json.dump()).value().dump() == json.dump());
}

TEST_CASE("a JSON value gives a default or an error for what it is not") {
  const Json json = Json::parse(R"({"a": {"b": true}, "n": 1.50, "i": -3, "s": "7"})").value();
  CHECK(json["a"]["b"].is_true());
  CHECK(json["s"]["no"]["such"].is_null());
  CHECK(json["s"].items().empty());
  CHECK(json["i"].integer() == -3);
  CHECK_FALSE(json["n"].integer());
  CHECK_FALSE(json["s"].integer());
  CHECK(json.at("n").number() == 1.5);
  CHECK(json.at("n").dump() == "1.50");
  CHECK(json.at("s").string() == "7");
  CHECK_THROWS_AS(json.at("b"), JsonError);
  CHECK_THROWS_AS(json["s"].number(), JsonError);
  CHECK_THROWS_AS(json["i"].string(), JsonError);
}

TEST_CASE("bad JSON is refused, and deep JSON is cut off") {
  for (const char* text : {"", "{", "[1,]", "1 2", "\"\xFF\""}) {
    CHECK_FALSE(Json::parse(text));
  }
  CHECK(Json::parse(std::string(100'000, '[') + std::string(100'000, ']')).value().dump() ==
        std::string(65, '[') + "null" + std::string(65, ']'));
}

} // namespace
} // namespace ppl
