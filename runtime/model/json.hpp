// A model's JSON form. Each item's fields are described once, for reading and for writing.
#pragma once

#include "model/validate.hpp"
#include "ppl/model.hpp"
#include "support/json_reader.hpp"
#include "support/json_writer.hpp"

#include <iterator>
#include <map>
#include <tuple>
#include <type_traits>
#include <unordered_map>
#include <utility>

namespace ppl {

/// A description names an item's fields to this, in the order that they are written. To read, it is
/// first run on a blank item, which lists the keys that an object may have. Writing changes
/// nothing.
class ModelJson {
public:
  template <class Item>
  using Description = void (*)(ModelJson&, Item&);
  template <class Items>
  using ItemOf = std::iter_value_t<decltype(std::declval<Items>().begin())>;

  /// It reads, unless it has a writer.
  ModelJson(const Model& model, int format, JsonWriter* writer = nullptr)
      : model_{model}, format_{format}, writer_{writer} {}

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] int format() const { return format_; }

  /// The object in hand, or null unless it is being read.
  [[nodiscard]] const JsonValue* source() const { return source_; }

  /// A field that is left out keeps the value that it has. Only a text may be `null` instead, and
  /// what is optional: a script writes that for a price or a list that it failed to find.
  template <class Value>
  void field(std::string_view key, Value& value) {
    if (writer_ != nullptr) {
      writer_->key(key);
      write(value);
    } else if (const std::optional<JsonValue> found = find(key);
               found && (found->kind() != JsonDocument::Kind::null || !may_be_null<Value>)) {
      read(*found, value);
    }
  }

  template <class Value>
  void required(std::string_view key, Value& value) {
    source_ != nullptr ? read(source_->at(key), value) : field(key, value);
  }

  void require(std::string_view key) const {
    if (source_ != nullptr) {
      std::ignore = source_->at(key);
    }
  }

  /// The name by which other items refer to this one.
  template <class Item>
  void name(Item& item) {
    required("name", item.name);
    if (source_ != nullptr) {
      declare(names<Item>(), source_->at("name"));
    }
  }

  /// A route's name need only differ from those of its feature's other routes.
  void declare_route(const Route& route);
  void route_of(Operation& operation);

  template <class Item>
  void object(std::string_view key, Item& item, Description<Item> describe) {
    if (writer_ != nullptr) {
      writer_->key(key).begin_object();
      describe(*this, item);
      writer_->end();
    } else if (find(key) || source_ != nullptr) {
      read_object(source_->at(key), keys_of(describe), item, describe);
    }
  }

  template <class Items>
  void objects(std::string_view key, Items& items, Description<ItemOf<Items>> describe,
               JsonWriter::Layout layout = JsonWriter::one_line) {
    if (writer_ != nullptr) {
      writer_->key(key).begin_array();
      for (auto& item : items) {
        writer_->begin_object(layout);
        describe(*this, item);
        writer_->end();
      }
      writer_->end();
    } else if (const std::optional<JsonValue> list = find(key)) {
      const Keys keys = keys_of(describe);
      for (const JsonValue& one : list->items()) {
        read_object(one, keys, add_to(items), describe);
      }
    }
  }

  using Keys = std::vector<std::string_view>;

  template <class Item>
  Keys keys_of(Description<Item> describe) {
    ModelJson lister{model_, format_};
    Item blank{};
    describe(lister, blank);
    return std::move(lister.keys_);
  }

  template <class Item>
  void read_object(const JsonValue& from, const Keys& keys, Item& item,
                   Description<Item> describe) {
    from.allow_only(keys);
    const JsonValue* outer = std::exchange(source_, &from);
    describe(*this, item);
    source_ = outer;
  }

private:
  template <class Value>
  static constexpr bool may_be_null =
      std::is_same_v<Value, std::string> || requires(Value value) { value.has_value(); };

  struct Names {
    std::string_view noun;
    std::unordered_map<std::string_view, std::size_t> ids;
  };

  template <class Item>
  struct NamesOf : Names {
    const Table<Item>& table;
  };

  template <class Item>
  NamesOf<Item>& names() {
    return std::get<NamesOf<Item>>(names_);
  }

  template <class Items>
  static ItemOf<Items>& add_to(Items& items) {
    if constexpr (requires { items.emplace_back(); }) {
      return items.emplace_back();
    } else {
      return items[items.add({})];
    }
  }

  std::optional<JsonValue> find(std::string_view key);
  static void declare(Names& known, const JsonValue& name);
  static std::size_t look_up(const Names& known, const JsonValue& name);

  static void read(const JsonValue& from, std::string& text) { text = from.string(); }
  static void read(const JsonValue& from, bool& flag) { flag = from.boolean(); }
  static void read(const JsonValue& from, Lot& lot);
  template <class Unit>
  static void read(const JsonValue& from, Decimal<Unit>& amount) {
    amount = Decimal<Unit>::from_micros(from.micros());
  }
  template <class Item>
  void read(const JsonValue& from, Id<Item>& id) {
    id = Id<Item>{look_up(names<Item>(), from)};
  }
  template <class Value>
  void read(const JsonValue& from, std::optional<Value>& maybe) {
    read(from, maybe.emplace());
  }
  template <class Value>
  void read(const JsonValue& from, std::vector<Value>& list) {
    for (const JsonValue& one : from.items()) {
      read(one, list.emplace_back());
    }
  }
  /// Of items that are only a name.
  template <class Item>
  void read(const JsonValue& from, Table<Item>& table) {
    for (const JsonValue& one : from.items()) {
      declare(names<Item>(), one);
      read(one, add_to(table).name);
    }
  }

  void write(const auto& value) { writer_->value(value); }
  void write(Lot lot) { writer_->value(lot.pieces()); }
  template <class Item>
  void write(Id<Item> id) {
    require_id(model_, names<Item>().table, id);
    writer_->value(names<Item>().table[id].name);
  }
  template <class Value>
  void write(const std::vector<Value>& list) {
    writer_->begin_array(JsonWriter::one_line);
    for (const Value& one : list) {
      write(one);
    }
    writer_->end();
  }
  template <class Item>
  void write(const Table<Item>& table) {
    write(table.ids());
  }

  const Model& model_;
  int format_;
  JsonWriter* writer_;
  const JsonValue* source_ = nullptr;
  Keys keys_; ///< Those that were named while there was neither a source nor a writer.
  std::tuple<NamesOf<Machine>, NamesOf<Tool>, NamesOf<Setup>, NamesOf<Direction>, NamesOf<Feature>,
             NamesOf<Operation>>
      names_{{{"machine"}, model_.machines}, {{"tool"}, model_.tools},
             {{"setup"}, model_.setups},     {{"direction"}, model_.directions},
             {{"feature"}, model_.features}, {{"operation"}, model_.operations}};
  std::map<std::pair<FeatureId, std::string>, RouteId> routes_;
};

inline void describe_named(ModelJson& json, NamedOperations& named) {
  json.required("name", named.name);
  json.required("operations", named.operations);
}

} // namespace ppl
