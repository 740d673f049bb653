#include "model/json.hpp"

#include "model/limits.hpp"
#include "model/rules/kind.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl {
namespace {

void describe_remarks(ModelJson& json, Remarks& remarks) {
  if (json.format() >= 2) {
    json.objects("info", remarks.info, [](ModelJson& one, Info& info) {
      one.required("key", info.key);
      one.field("text", info.text);
    });
    json.field("notes", remarks.notes);
  }
}

void describe_machine(ModelJson& json, Machine& machine) {
  json.name(machine);
  json.field("description", machine.description);
  json.field("setup", machine.setup);
  json.field("tool_change", machine.tool_change);
  if (json.format() >= 2) {
    json.field("load", machine.load);
    json.field("setup_time", machine.setup_time);
    json.field("tool_change_time", machine.tool_change_time);
    json.field("load_time", machine.load_time);
  }
  describe_remarks(json, machine.remarks);
}

void describe_fixture(ModelJson& json, Fixture& fixture) {
  json.required("machine", fixture.machine);
  if (json.source() != nullptr) {
    const Machine& machine = json.model().machines[fixture.machine];
    fixture.prices = {machine.setup, machine.load, machine.setup_time, machine.load_time};
  }
  json.required("name", fixture.setup);
  json.field("description", fixture.description);
  json.field("setup", fixture.prices.setup);
  json.field("load", fixture.prices.load);
  json.field("setup_time", fixture.prices.setup_time);
  json.field("load_time", fixture.prices.load_time);
  describe_remarks(json, fixture.remarks);
}

void describe_operation(ModelJson& json, Operation& operation) {
  json.name(operation);
  json.field("description", operation.description);
  json.required("feature", operation.feature);
  json.route_of(operation);
  json.require("modes");
  json.objects("modes", operation.modes, [](ModelJson& one, Mode& mode) {
    one.required("machine", mode.machine);
    one.required("tool", mode.tool);
    one.required("setup", mode.setup);
    one.required("direction", mode.direction);
    one.field("machine_cost", mode.machine_cost);
    one.field("tool_cost", mode.tool_cost);
    one.field("time", mode.time);
  });
  if (json.format() >= 2) {
    json.objects("preparations", operation.preparations, [](ModelJson& one, Preparation& work) {
      one.required("machine", work.machine);
      one.field("cost", work.cost);
      one.field("time", work.time);
    });
    json.field("wait", operation.wait);
    json.field("any_direction", operation.any_direction);
  }
  describe_remarks(json, operation.remarks);
}

void describe_model(ModelJson& json, Model& model) {
  json.field("part", model.part);
  json.field("scenario", model.scenario);
  json.field("without", model.without);
  json.field("machine_change", model.machine_change);
  json.field("first_setup", model.first_setup);
  if (json.format() >= 2) {
    json.field("lot", model.lot);
    json.field("currency", model.currency);
  }
  describe_remarks(json, model.remarks);
  json.objects("machines", model.machines, describe_machine);
  json.objects("transfers", model.transfers, [](ModelJson& one, Transfer& transfer) {
    one.required("from", transfer.from);
    one.required("to", transfer.to);
    one.required("price", transfer.price);
  });
  json.objects("tools", model.tools, [](ModelJson& one, Tool& tool) {
    one.name(tool);
    one.field("description", tool.description);
    one.field("is_none", tool.is_none);
    describe_remarks(one, tool.remarks);
  });
  json.field("setups", model.setups);
  json.field("directions", model.directions);
  if (json.format() >= 2) {
    json.objects("fixtures", model.fixtures, describe_fixture);
  }
  json.objects("features", model.features, [](ModelJson& one, Feature& feature) {
    one.name(feature);
    one.field("description", feature.description);
    describe_remarks(one, feature.remarks);
  });
  json.objects("routes", model.routes, [](ModelJson& one, Route& route) {
    one.required("name", route.name);
    one.field("description", route.description);
    one.required("feature", route.feature);
    one.declare_route(route);
  });
  json.require("operations");
  json.objects("operations", model.operations, describe_operation, JsonWriter::indented);
  for (const rules::Kind* kind : rules::all()) {
    kind->describe(json, model);
  }
}

/// The oldest format that holds all of the model.
int format_of(const Model& model) {
  const auto has_remarks = [](const auto& item) { return item.remarks != Remarks{}; };
  bool more = model.lot != Lot{} || !model.fixtures.empty() || !model.fixture_rules.empty() ||
              !model.currency.empty() || has_remarks(model) ||
              std::ranges::any_of(model.tools, has_remarks) ||
              std::ranges::any_of(model.features, has_remarks);
  for (const Machine& one : model.machines) {
    more = more || one != Machine{one.name, one.description, one.setup, one.tool_change};
  }
  // `any_direction` does not count: parts that say `directions any` have always had format 1.
  for (const Operation& one : model.operations) {
    more = more || !one.preparations.empty() || one.wait != Minutes{} || has_remarks(one);
  }
  return more ? 2 : 1;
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

Model read_model(const JsonValue& root) {
  const int format = read_format(root);
  Model model;
  ModelJson json{model, model_format_version};
  ModelJson::Keys keys = json.keys_of(describe_model);
  keys.insert(keys.end(), {"format", "kind"});
  json.read_object(root, keys, model, describe_model);
  if (format_of(model) > format) {
    root.at("format").fail(fmt::format("the model has fields of format {}", format_of(model)));
  }
  std::ranges::sort(model.transfers, {},
                    [](const Transfer& one) { return std::pair{one.from, one.to}; });
  std::ranges::sort(model.fixtures, {},
                    [](const Fixture& one) { return std::pair{one.machine, one.setup}; });
  for (Operation& operation : model.operations) {
    std::ranges::sort(operation.preparations, {}, &Preparation::machine);
  }
  return model;
}

} // namespace

std::optional<JsonValue> ModelJson::find(std::string_view key) {
  if (source_ == nullptr) {
    keys_.push_back(key);
    return std::nullopt;
  }
  return source_->peek({key});
}

void ModelJson::declare(Names& known, const JsonValue& name) {
  if (!known.ids.emplace(name.string(), known.ids.size()).second) {
    name.fail(fmt::format("another {} is already named {}", known.noun, in_quotes(name.string())));
  }
}

std::size_t ModelJson::look_up(const Names& known, const JsonValue& name) {
  const auto found = known.ids.find(name.string());
  if (found == known.ids.end()) {
    name.fail(fmt::format("there is no {} named {}", known.noun, in_quotes(name.string())));
  }
  return found->second;
}

void ModelJson::declare_route(const Route& route) {
  if (source_ != nullptr &&
      !routes_.emplace(std::pair{route.feature, route.name}, RouteId{routes_.size()}).second) {
    source_->fail(fmt::format("its feature already has a route named {}", in_quotes(route.name)));
  }
}

void ModelJson::route_of(Operation& operation) {
  std::optional<std::string> route;
  if (operation.route) {
    require_id(model_, model_.routes, *operation.route);
    route = model_.routes[*operation.route].name;
  }
  field("route", route);
  if (source_ != nullptr && route) {
    const auto found = routes_.find({operation.feature, *route});
    if (found == routes_.end()) {
      source_->at("route").fail(
          fmt::format("its feature has no route named {}", in_quotes(*route)));
    }
    operation.route = found->second;
  }
}

void ModelJson::read(const JsonValue& from, Lot& lot) {
  if (from.micros() % Cost::scale != 0) {
    from.fail("expected a whole number");
  }
  lot = Lot{from.micros() / Cost::scale};
}

std::string to_json(const Model& model) {
  JsonWriter writer;
  ModelJson json{model, format_of(model), &writer};
  writer.begin_object().field("format", json.format()).field("kind", "ppl-model");
  describe_model(json, const_cast<Model&>(model)); // Writing changes nothing.
  return writer.end().finish();
}

Model model_from_json(std::string_view json) {
  if (json.size() > limits::model_json_bytes) {
    throw ModelError{
        fmt::format("the model is too large; the limit is {} MB", limits::model_json_bytes >> 20U)};
  }
  try {
    const JsonDocument document =
        parse_json(json, {.values = limits::model_json_values, .depth = limits::model_json_depth});
    Model model = read_model(JsonValue{document});
    validate(model);
    return model;
  } catch (const JsonError& error) {
    throw ModelError{error.what()};
  }
}

} // namespace ppl
