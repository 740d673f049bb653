#include "support/json_reader.hpp"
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

TEST_CASE("peeking into JSON asks nothing of it") {
  const JsonDocument document =
      parse_json(R"({"x": [{"a": 0}], "a": {"b": true}, "n": 1.50, "z": null})");
  const JsonValue json{document};
  CHECK(json.peek({"a", "b"}).value().text() == "true");
  CHECK(json.peek({"n"}).value().text() == "1.50");
  CHECK(json.peek({"z"}).value().kind() == JsonDocument::Kind::null);
  CHECK_FALSE(json.peek({"b"}));
  CHECK_FALSE(json.peek({"a", "n"}));
  CHECK_FALSE(json.peek({"x", "a"}));
  CHECK_FALSE(json.peek({"n", "no", "such"}));
  CHECK_THROWS_AS(json.at("b"), JsonError);
  CHECK_THROWS_AS(json.at("n").string(), JsonError);
}

TEST_CASE("bad JSON is refused, and deep JSON takes no stack") {
  for (const char* text : {"", "{", "[1,]", "1 2", "\"\xFF\""}) {
    CHECK_THROWS_AS(parse_json(text), JsonError);
  }
  CHECK(parse_json(std::string(100'000, '[') + std::string(100'000, ']')).nodes.size() == 100'000);
}

} // namespace
} // namespace ppl
