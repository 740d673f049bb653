#include "ppl/model.hpp"
#include "support/json_writer.hpp"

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
    names("setups", model_.setups);
    names("directions", model_.directions);
    objects("features", model_.features);
    objects("routes", model_.routes);
    objects("operations", model_.operations, JsonWriter::indented);
    objects("hard_rules", model_.hard_rules);
    objects("soft_pairs", model_.soft_pairs);
    objects("same_setups", model_.same_setups);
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
  void names(std::string_view key, const Table<Item>& table) {
    json_.key(key).begin_array(JsonWriter::one_line);
    for (const Item& item : table) {
      json_.value(item.name);
    }
    json_.end();
  }

  void operations(const std::vector<OperationId>& list) {
    json_.begin_array();
    for (const OperationId id : list) {
      json_.value(model_.operations[id].name);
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

  void fields(const HardRule& rule) {
    json_.key("chain").begin_array();
    for (const auto& list : rule.chain) {
      operations(list);
    }
    json_.end().field("because", rule.because).field("written_order", rule.written_order);
  }

  void side(std::string_view key, const NamedOperations& named) {
    json_.key(key).begin_object().field("name", named.name).key("operations");
    operations(named.operations);
    json_.end();
  }

  void fields(const SoftPair& pair) {
    side("before", pair.before);
    side("after", pair.after);
    json_.field("penalty", pair.penalty).field("because", pair.because);
  }

  void fields(const SameSetup& rule) {
    json_.key("operations");
    operations(rule.operations);
    json_.field("because", rule.because);
  }

  const Model& model_;
  JsonWriter json_;
};

} // namespace

std::string to_json(const Model& model) {
  return ModelWriter{model}.write();
}

} // namespace ppl
