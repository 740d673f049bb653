#include "model/json.hpp"
#include "model/limits.hpp"
#include "model/rules/kind.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

namespace ppl {
namespace {

std::vector<JsonValue> list_of(const JsonValue& object, std::string_view key) {
  const auto found = object.find(key);
  return found ? found->items() : std::vector<JsonValue>{};
}

template <class Quantity = Cost>
Quantity amount_of(const JsonValue& object, std::string_view key) {
  const auto found = object.find(key);
  return Quantity::from_micros(found ? found->micros() : 0);
}

void check_version(const JsonValue& root) {
  const auto kind = root.find("kind");
  if (!kind || kind->string() != "ppl-model") {
    root.fail("this is not a model from 'ppl compile': its 'kind' is not \"ppl-model\"");
  }
  const JsonValue format = root.at("format");
  const Cost version = Cost::from_micros(format.micros());
  if (version > Cost::whole(model_format_version)) {
    format.fail(fmt::format("model format {} needs a later ppl; this one reads up to format {}",
                            to_string(version), model_format_version));
  }
  if (version != Cost::whole(1)) {
    format.fail(fmt::format("there is no model format {}", to_string(version)));
  }
}

class ModelReader {
public:
  Model read(const JsonValue& root) {
    check_version(root);
    const auto allow_keys = [&](auto... kind) {
      root.allow_only({"format", "kind", "part", "scenario", "without", "machine_change",
                       "first_setup", "machines", "transfers", "tools", "setups", "directions",
                       "features", "routes", "operations", kind->key()...});
    };
    std::apply(allow_keys, rules::all());
    read_heading(root);
    read_resources(root);
    read_transfers(root);
    read_features(root);
    for (const JsonValue& item : root.at("operations").items()) {
      model_.operations.add(read_operation(item));
    }
    for (const rules::Kind* kind : rules::all()) {
      for (const JsonValue& item : list_of(root, kind->key())) {
        kind->read(item, operations_, model_);
      }
    }
    return std::move(model_);
  }

private:
  void read_heading(const JsonValue& root) {
    model_.part = text_of(root, "part");
    if (root.find("scenario")) {
      model_.scenario = text_of(root, "scenario");
    }
    for (const JsonValue& name : list_of(root, "without")) {
      model_.without.emplace_back(name.string());
    }
    model_.machine_change = amount_of(root, "machine_change");
    if (root.find("first_setup")) {
      model_.first_setup = amount_of(root, "first_setup");
    }
  }

  void read_resources(const JsonValue& root) {
    for (const JsonValue& item : list_of(root, "machines")) {
      item.allow_only({"name", "description", "setup", "tool_change"});
      model_.machines.add({machines_.declare(item.at("name")), text_of(item, "description"),
                           amount_of(item, "setup"), amount_of(item, "tool_change")});
    }
    for (const JsonValue& item : list_of(root, "tools")) {
      item.allow_only({"name", "description", "is_none"});
      model_.tools.add({tools_.declare(item.at("name")), text_of(item, "description"),
                        flag_of(item, "is_none")});
    }
    for (const JsonValue& name : list_of(root, "setups")) {
      model_.setups.add({setups_.declare(name)});
    }
    for (const JsonValue& name : list_of(root, "directions")) {
      model_.directions.add({directions_.declare(name)});
    }
  }

  void read_transfers(const JsonValue& root) {
    for (const JsonValue& item : list_of(root, "transfers")) {
      item.allow_only({"from", "to", "price"});
      model_.transfers.push_back({machines_(item.at("from")), machines_(item.at("to")),
                                  Cost::from_micros(item.at("price").micros())});
    }
    std::ranges::sort(model_.transfers, {}, [](const Transfer& transfer) {
      return std::pair{transfer.from, transfer.to};
    });
  }

  void read_features(const JsonValue& root) {
    for (const JsonValue& item : list_of(root, "features")) {
      item.allow_only({"name", "description"});
      model_.features.add({features_.declare(item.at("name")), text_of(item, "description")});
    }
    for (const JsonValue& item : list_of(root, "routes")) {
      item.allow_only({"name", "description", "feature"});
      const std::string_view name = item.at("name").string();
      const FeatureId feature = features_(item.at("feature"));
      const RouteId id =
          model_.routes.add({std::string{name}, text_of(item, "description"), feature});
      if (!routes_.emplace(std::pair{feature, name}, id).second) {
        item.fail(fmt::format("its feature already has a route named {}", in_quotes(name)));
      }
    }
  }

  Operation read_operation(const JsonValue& item) {
    item.allow_only({"name", "description", "feature", "route", "modes"});
    Operation operation{operations_.declare(item.at("name")), text_of(item, "description"),
                        features_(item.at("feature"))};
    if (const auto name = item.find("route")) {
      const auto route = routes_.find({operation.feature, name->string()});
      if (route == routes_.end()) {
        name->fail(fmt::format("its feature has no route named {}", in_quotes(name->string())));
      }
      operation.route = route->second;
    }
    for (const JsonValue& mode : item.at("modes").items()) {
      mode.allow_only(
          {"machine", "tool", "setup", "direction", "machine_cost", "tool_cost", "time"});
      operation.modes.push_back({machines_(mode.at("machine")), tools_(mode.at("tool")),
                                 setups_(mode.at("setup")), directions_(mode.at("direction")),
                                 amount_of(mode, "machine_cost"), amount_of(mode, "tool_cost"),
                                 amount_of<Minutes>(mode, "time")});
    }
    return operation;
  }

  Model model_;
  Names<Machine> machines_{"machine"};
  Names<Tool> tools_{"tool"};
  Names<Setup> setups_{"setup"};
  Names<Direction> directions_{"direction"};
  Names<Feature> features_{"feature"};
  Names<Operation> operations_{"operation"};
  std::map<std::pair<FeatureId, std::string_view>, RouteId> routes_;
};

} // namespace

Model model_from_json(std::string_view json) {
  if (json.size() > limits::model_json_bytes) {
    throw ModelError{
        fmt::format("the model is too large; the limit is {} MB", limits::model_json_bytes >> 20U)};
  }
  try {
    const JsonDocument document =
        parse_json(json, {.values = limits::model_json_values, .depth = limits::model_json_depth});
    Model model = ModelReader{}.read(JsonValue{document});
    validate(model);
    return model;
  } catch (const JsonError& error) {
    throw ModelError{error.what()};
  }
}

} // namespace ppl
