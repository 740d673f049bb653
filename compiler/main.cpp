#include "cli/run.hpp"

int main(int argc, char** argv) {
  return ppl::cli::run(argc, argv);
}
