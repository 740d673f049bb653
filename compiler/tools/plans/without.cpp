#include "tools/plans/without.hpp"

namespace ppl::plans {

Model without(Model model, const std::string& resource) {
  for (Operation& operation : model.operations) {
    std::erase_if(operation.modes, [&](const Mode& mode) {
      return model.machines[mode.machine].name == resource ||
             model.tools[mode.tool].name == resource;
    });
  }
  model.without.push_back(resource);
  return model;
}

} // namespace ppl::plans
