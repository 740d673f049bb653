#include "cli/command.hpp"

int main(int argc, char** argv) {
  return static_cast<int>(ppl::cli::run({argv + (argc > 0 ? 1 : 0), argv + argc}));
}
