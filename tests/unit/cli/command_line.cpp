#include "cli/command.hpp"
#include "testing/catch.hpp"

#include <fmt/ranges.h>

using namespace ppl::cli;

namespace {

/// The paths, `--name` and `--strict` that the words give, or else the error.
std::string parsed(std::vector<std::string> words) {
  std::vector<std::string> paths;
  std::optional<std::string> name;
  bool strict = false;
  Usage usage{.name = "x",
              .parameters = {arguments("PATH", "", paths), text_option("--name", "NAME", "", name),
                             flag("--strict", "", strict)}};
  usage.parameters[1].short_name = "-n";
  try {
    return parse_command_line(usage, std::move(words)) == Request::help
               ? "help"
               : fmt::format("{}|{}|{}", fmt::join(paths, " "), name.value_or(""), strict);
  } catch (const Failure& failure) {
    return failure.what();
  }
}

} // namespace

TEST_CASE("each way to write a flag") {
  CHECK(parsed({"a", "--name=x=y", "-", "-5", "[b]"}) == "a - -5 [b]|x=y|false");
  CHECK(parsed({"-nx", "a", "--strict=true", "-n", "--strict"}) == "a|--strict|true");
  CHECK(parsed({"--strict", "--", "--name", "--"}) == "--name --||true");
  CHECK(parsed({"--unknown", "-hnx"}) == "help");
  CHECK(parsed({"a", "-n"}).starts_with("--name needs a value"));
  CHECK(parsed({"a", "--stric"}).starts_with("unknown option '--stric'; did you mean"));
  CHECK(parsed({"a", "--strict=no"}).starts_with("strict was given"));
}
