// Runs a fuzz target once on each file of a folder, with no need for libFuzzer.
#include "checks.hpp"

#include <cstdio>
#include <filesystem>

int main(int count, char** arguments) {
  using ppl::fuzz::require;
  require(count == 2, "the one argument is a folder of inputs");
  require(!std::filesystem::is_empty(arguments[1]), "the folder holds inputs");
  for (const auto& entry : std::filesystem::directory_iterator{arguments[1]}) {
    std::fprintf(stderr, "%s\n", entry.path().c_str());
    const ppl::ReadResult input = ppl::DiskReader{}.read(entry.path().string());
    require(input.ok(), "the input can be read");
    ppl::fuzz::test_one(input.bytes);
  }
}
