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
Quantity amount_of(const JsonValue& object, std::string_view key, Quantity fallback = {}) {
  const auto found = object.find(key);
  return found ? Quantity::from_micros(found->micros()) : fallback;
}

Remarks remarks_of(const JsonValue& object) {
  Remarks remarks;
  for (const JsonValue& item : list_of(object, "info")) {
    item.allow_only({"key", "text"});
    remarks.info.push_back({std::string{item.at("key").string()}, text_of(item, "text")});
  }
  for (const JsonValue& note : list_of(object, "notes")) {
    remarks.notes.emplace_back(note.string());
  }
  return remarks;
}

int read_format(const JsonValue& root) {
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
  if (version < Cost::whole(1) || version.micros() % Cost::scale != 0) {
    format.fail(fmt::format("there is no model format {}", to_string(version)));
  }
  return static_cast<int>(version.micros() / Cost::scale);
}

class ModelReader {
public:
  Model read(const JsonValue& root) {
    const int format = read_format(root);
    const auto allow_keys = [&](auto... kind) {
      root.allow_only(
          {"format",      "kind",     "part",        "scenario", "without",  "machine_change",
           "first_setup", "machines", "transfers",   "tools",    "setups",   "directions",
           "features",    "routes",   "operations",  "lot",      "currency", "info",
           "notes",       "fixtures", kind->key()...});
    };
    std::apply(allow_keys, rules::all());
    read_heading(root);
    read_resources(root);
    read_transfers(root);
    read_fixtures(root);
    read_features(root);
    for (const JsonValue& item : root.at("operations").items()) {
      model_.operations.add(read_operation(item));
    }
    for (const rules::Kind* kind : rules::all()) {
      for (const JsonValue& item : list_of(root, kind->key())) {
        kind->read(item, names_, model_);
      }
    }
    if (format_of(model_) > format) {
      root.at("format").fail(fmt::format("the model has fields of format {}", format_of(model_)));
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
    if (const auto lot = root.find("lot")) {
      if (lot->micros() % Cost::scale != 0) {
        lot->fail("expected a whole number");
      }
      model_.lot = Lot{lot->micros() / Cost::scale};
    }
    model_.currency = text_of(root, "currency");
    model_.remarks = remarks_of(root);
  }

  void read_resources(const JsonValue& root) {
    for (const JsonValue& item : list_of(root, "machines")) {
      item.allow_only({"name", "description", "setup", "tool_change", "load", "setup_time",
                       "tool_change_time", "load_time", "info", "notes"});
      model_.machines.add({names_.machines.declare(item.at("name")), text_of(item, "description"),
                           amount_of(item, "setup"), amount_of(item, "tool_change"),
                           amount_of(item, "load"), amount_of<Minutes>(item, "setup_time"),
                           amount_of<Minutes>(item, "tool_change_time"),
                           amount_of<Minutes>(item, "load_time"), remarks_of(item)});
    }
    for (const JsonValue& item : list_of(root, "tools")) {
      item.allow_only({"name", "description", "is_none", "info", "notes"});
      model_.tools.add({names_.tools.declare(item.at("name")), text_of(item, "description"),
                        flag_of(item, "is_none"), remarks_of(item)});
    }
    for (const JsonValue& name : list_of(root, "setups")) {
      model_.setups.add({names_.setups.declare(name)});
    }
    for (const JsonValue& name : list_of(root, "directions")) {
      model_.directions.add({names_.directions.declare(name)});
    }
  }

  void read_transfers(const JsonValue& root) {
    for (const JsonValue& item : list_of(root, "transfers")) {
      item.allow_only({"from", "to", "price"});
      model_.transfers.push_back({names_.machines(item.at("from")), names_.machines(item.at("to")),
                                  Cost::from_micros(item.at("price").micros())});
    }
    std::ranges::sort(model_.transfers, {}, [](const Transfer& transfer) {
      return std::pair{transfer.from, transfer.to};
    });
  }

  void read_fixtures(const JsonValue& root) {
    for (const JsonValue& item : list_of(root, "fixtures")) {
      item.allow_only({"machine", "name", "description", "setup", "load", "setup_time", "load_time",
                       "info", "notes"});
      const MachineId id = names_.machines(item.at("machine"));
      const Machine& machine = model_.machines[id];
      const SetupPrices prices{amount_of(item, "setup", machine.setup),
                               amount_of(item, "load", machine.load),
                               amount_of(item, "setup_time", machine.setup_time),
                               amount_of(item, "load_time", machine.load_time)};
      model_.fixtures.push_back({id, names_.setups(item.at("name")), text_of(item, "description"),
                                 prices, remarks_of(item)});
    }
    std::ranges::sort(model_.fixtures, {}, [](const Fixture& fixture) {
      return std::pair{fixture.machine, fixture.setup};
    });
  }

  void read_features(const JsonValue& root) {
    for (const JsonValue& item : list_of(root, "features")) {
      item.allow_only({"name", "description", "info", "notes"});
      model_.features.add({names_.features.declare(item.at("name")), text_of(item, "description"),
                           remarks_of(item)});
    }
    for (const JsonValue& item : list_of(root, "routes")) {
      item.allow_only({"name", "description", "feature"});
      const std::string_view name = item.at("name").string();
      const FeatureId feature = names_.features(item.at("feature"));
      const RouteId id =
          model_.routes.add({std::string{name}, text_of(item, "description"), feature});
      if (!routes_.emplace(std::pair{feature, name}, id).second) {
        item.fail(fmt::format("its feature already has a route named {}", in_quotes(name)));
      }
    }
  }

  Operation read_operation(const JsonValue& item) {
    item.allow_only({"name", "description", "feature", "route", "modes", "preparations", "wait",
                     "any_direction", "info", "notes"});
    Operation operation{names_.operations.declare(item.at("name")), text_of(item, "description"),
                        names_.features(item.at("feature"))};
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
      operation.modes.push_back({names_.machines(mode.at("machine")), names_.tools(mode.at("tool")),
                                 names_.setups(mode.at("setup")),
                                 names_.directions(mode.at("direction")),
                                 amount_of(mode, "machine_cost"), amount_of(mode, "tool_cost"),
                                 amount_of<Minutes>(mode, "time")});
    }
    for (const JsonValue& one : list_of(item, "preparations")) {
      one.allow_only({"machine", "cost", "time"});
      operation.preparations.push_back({names_.machines(one.at("machine")), amount_of(one, "cost"),
                                        amount_of<Minutes>(one, "time")});
    }
    std::ranges::sort(operation.preparations, {}, &Preparation::machine);
    operation.wait = amount_of<Minutes>(item, "wait");
    operation.any_direction = flag_of(item, "any_direction");
    operation.remarks = remarks_of(item);
    return operation;
  }

  Model model_;
  ModelNames names_;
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
