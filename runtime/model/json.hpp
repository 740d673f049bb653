// What the parts of a model's JSON form share. Items refer to each other by name.
#pragma once

#include "ppl/model.hpp"
#include "support/json_reader.hpp"
#include "support/json_writer.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <unordered_map>

namespace ppl {

[[nodiscard]] inline std::string text_of(const JsonValue& object, std::string_view key) {
  const auto found = object.find(key);
  return std::string{found ? found->string() : ""};
}

[[nodiscard]] inline bool flag_of(const JsonValue& object, std::string_view key) {
  const auto found = object.find(key);
  return found && found->boolean();
}

/// The ids of one table, by name.
template <class Item>
class Names {
public:
  explicit Names(std::string_view noun) : noun_{noun} {}

  /// Gives the name the next id.
  std::string declare(const JsonValue& name) {
    if (!ids_.emplace(name.string(), Id<Item>{ids_.size()}).second) {
      name.fail(fmt::format("another {} is already named {}", noun_, in_quotes(name.string())));
    }
    return std::string{name.string()};
  }

  Id<Item> operator()(const JsonValue& name) const {
    const auto found = ids_.find(name.string());
    if (found == ids_.end()) {
      name.fail(fmt::format("there is no {} named {}", noun_, in_quotes(name.string())));
    }
    return found->second;
  }

  [[nodiscard]] std::vector<Id<Item>> list(const JsonValue& names) const {
    std::vector<Id<Item>> ids;
    for (const JsonValue& name : names.items()) {
      ids.push_back((*this)(name));
    }
    return ids;
  }

private:
  std::string_view noun_;
  std::unordered_map<std::string_view, Id<Item>> ids_;
};

struct ModelNames {
  Names<Machine> machines{"machine"};
  Names<Tool> tools{"tool"};
  Names<Setup> setups{"setup"};
  Names<Direction> directions{"direction"};
  Names<Feature> features{"feature"};
  Names<Operation> operations{"operation"};
};

/// The oldest format that holds all of the model.
[[nodiscard]] int format_of(const Model& model);

template <class Item>
JsonWriter& write_names(const Table<Item>& table, const std::vector<Id<Item>>& ids,
                        JsonWriter& json) {
  json.begin_array(JsonWriter::one_line);
  for (const Id<Item> id : ids) {
    json.value(table[id].name);
  }
  return json.end();
}

} // namespace ppl
