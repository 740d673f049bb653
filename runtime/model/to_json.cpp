#include "model/json.hpp"
#include "model/rules/kind.hpp"

namespace ppl {
namespace {

class ModelWriter {
public:
  explicit ModelWriter(const Model& model) : model_{model} {}

  std::string write() {
    json_.begin_object().field("format", model_format_version).field("kind", "ppl-model");
    json_.field("part", model_.part).field("scenario", model_.scenario);
    json_.field("without", model_.without);
    json_.field("machine_change", model_.machine_change).field("first_setup", model_.first_setup);
    objects("machines", model_.machines);
    objects("transfers", model_.transfers);
    objects("tools", model_.tools);
    write_names(model_.setups, model_.setups.ids(), json_.key("setups"));
    write_names(model_.directions, model_.directions.ids(), json_.key("directions"));
    objects("features", model_.features);
    objects("routes", model_.routes);
    objects("operations", model_.operations, JsonWriter::indented);
    for (const rules::Kind* kind : rules::all()) {
      kind->write(model_, json_.key(kind->key()).begin_array());
      json_.end();
    }
    return json_.end().finish();
  }

private:
  template <class Items>
  void objects(std::string_view key, const Items& items,
               JsonWriter::Layout layout = JsonWriter::one_line) {
    json_.key(key).begin_array();
    for (const auto& item : items) {
      json_.begin_object(layout);
      fields(item);
      json_.end();
    }
    json_.end();
  }

  template <class Item>
  void title(const Item& item) {
    json_.field("name", item.name).field("description", item.description);
  }

  void fields(const Machine& machine) {
    title(machine);
    json_.field("setup", machine.setup).field("tool_change", machine.tool_change);
  }

  void fields(const Transfer& transfer) {
    json_.field("from", model_.machines[transfer.from].name);
    json_.field("to", model_.machines[transfer.to].name).field("price", transfer.price);
  }

  void fields(const Tool& tool) {
    title(tool);
    json_.field("is_none", tool.is_none);
  }

  void fields(const Feature& feature) { title(feature); }

  void fields(const Route& route) {
    title(route);
    json_.field("feature", model_.features[route.feature].name);
  }

  void fields(const Operation& operation) {
    title(operation);
    json_.field("feature", model_.features[operation.feature].name);
    if (operation.route) {
      json_.field("route", model_.routes[*operation.route].name);
    } else {
      json_.key("route").null();
    }
    objects("modes", operation.modes);
  }

  void fields(const Mode& mode) {
    json_.field("machine", model_.machines[mode.machine].name);
    json_.field("tool", model_.tools[mode.tool].name);
    json_.field("setup", model_.setups[mode.setup].name);
    json_.field("direction", model_.directions[mode.direction].name);
    json_.field("machine_cost", mode.machine_cost).field("tool_cost", mode.tool_cost);
    json_.field("time", mode.time);
  }

  const Model& model_;
  JsonWriter json_;
};

} // namespace

std::string to_json(const Model& model) {
  return ModelWriter{model}.write();
}

} // namespace ppl
