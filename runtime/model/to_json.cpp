#include "model/json.hpp"
#include "model/rules/kind.hpp"

#include <algorithm>

namespace ppl {
namespace {

class ModelWriter {
public:
  explicit ModelWriter(const Model& model) : model_{model}, format_{format_of(model)} {}

  std::string write() {
    json_.begin_object().field("format", format_).field("kind", "ppl-model");
    json_.field("part", model_.part).field("scenario", model_.scenario);
    json_.field("without", model_.without);
    json_.field("machine_change", model_.machine_change).field("first_setup", model_.first_setup);
    if (format_ >= 2) {
      json_.field("lot", model_.lot.pieces()).field("currency", model_.currency);
      remarks(model_.remarks);
    }
    objects("machines", model_.machines);
    objects("transfers", model_.transfers);
    objects("tools", model_.tools);
    write_names(model_.setups, model_.setups.ids(), json_.key("setups"));
    write_names(model_.directions, model_.directions.ids(), json_.key("directions"));
    if (format_ >= 2) {
      objects("fixtures", model_.fixtures);
    }
    objects("features", model_.features);
    objects("routes", model_.routes);
    objects("operations", model_.operations, JsonWriter::indented);
    for (const rules::Kind* kind : rules::all()) {
      if (format_ >= kind->first_format()) {
        kind->write(model_, json_.key(kind->key()).begin_array());
        json_.end();
      }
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

  void remarks(const Remarks& remarks) {
    if (format_ >= 2) {
      objects("info", remarks.info);
      json_.field("notes", remarks.notes);
    }
  }

  void fields(const Info& info) { json_.field("key", info.key).field("text", info.text); }

  void fields(const Machine& machine) {
    title(machine);
    json_.field("setup", machine.setup).field("tool_change", machine.tool_change);
    if (format_ >= 2) {
      json_.field("load", machine.load).field("setup_time", machine.setup_time);
      json_.field("tool_change_time", machine.tool_change_time);
      json_.field("load_time", machine.load_time);
    }
    remarks(machine.remarks);
  }

  void fields(const Fixture& fixture) {
    json_.field("machine", model_.machines[fixture.machine].name);
    json_.field("name", model_.setups[fixture.setup].name);
    json_.field("description", fixture.description);
    const auto& [setup, load, setup_time, load_time] = fixture.prices;
    json_.field("setup", setup).field("load", load);
    json_.field("setup_time", setup_time).field("load_time", load_time);
    remarks(fixture.remarks);
  }

  void fields(const Transfer& transfer) {
    json_.field("from", model_.machines[transfer.from].name);
    json_.field("to", model_.machines[transfer.to].name).field("price", transfer.price);
  }

  void fields(const Tool& tool) {
    title(tool);
    json_.field("is_none", tool.is_none);
    remarks(tool.remarks);
  }

  void fields(const Feature& feature) {
    title(feature);
    remarks(feature.remarks);
  }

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
    if (format_ >= 2) {
      objects("preparations", operation.preparations);
      json_.field("wait", operation.wait).field("any_direction", operation.any_direction);
    }
    remarks(operation.remarks);
  }

  void fields(const Preparation& preparation) {
    json_.field("machine", model_.machines[preparation.machine].name);
    json_.field("cost", preparation.cost).field("time", preparation.time);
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
  int format_;
  JsonWriter json_;
};

} // namespace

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

std::string to_json(const Model& model) {
  return ModelWriter{model}.write();
}

} // namespace ppl
