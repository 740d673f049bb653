// A compiled model, through loading and a short solve.
#include "checks.hpp"

namespace ppl::fuzz {

void test_one(const std::string& bytes) {
  Model model;
  try {
    model = model_from_json(bytes);
  } catch (const ModelError&) {
    return;
  }
  check_model(model);
}

} // namespace ppl::fuzz
