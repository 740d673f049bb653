// The machines, tools and directions that a sheet mentions, matched to a shop file or declared.
#pragma once

#include "tools/import/sheet/columns.hpp"

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ppl::frontend {
struct Part;
} // namespace ppl::frontend

namespace ppl::importer {

struct Labelled {
  std::string label; ///< As the sheet has it.
  std::string name;
  std::string description;

  /// The description, after the label if the name does not show that.
  [[nodiscard]] std::string full_description() const;
};

enum class ResourceKind : std::uint8_t { machine, tool, direction };

struct Resource : Labelled {
  ResourceKind kind = ResourceKind::machine;
  bool is_new = false; ///< The part must declare it.
};

class Resources {
public:
  /// With a shop, every machine and tool must be one of its own.
  Resources(const Columns& columns, const frontend::Part* shop);

  /// The places in `all` of what a cell lists.
  [[nodiscard]] std::vector<std::size_t> read(const Cell& cell, ResourceKind kind);

  /// Call it once every cell is read.
  void name_new_ones();

  [[nodiscard]] const std::vector<Resource>& all() const { return all_; }

private:
  struct Index {
    std::map<std::string, std::size_t> exact;
    std::map<std::string, std::optional<std::size_t>> loose; ///< Nothing where two fit.
    std::map<std::string, std::size_t> folded;               ///< Of the new ones.
  };

  Index& index(ResourceKind kind) { return indexes_[static_cast<std::size_t>(kind)]; }
  void add_known(ResourceKind kind, std::string_view name, std::string_view description = {});
  void add_shop();
  [[nodiscard]] std::optional<std::size_t> find(const std::string& label, ResourceKind kind);
  [[nodiscard]] std::vector<std::string> labels_in(const Cell& cell, ResourceKind kind);
  [[nodiscard]] std::optional<std::size_t> declare(const Cell& cell, const std::string& label,
                                                   ResourceKind kind);
  void report_unknown(const Cell& cell, const std::string& label, ResourceKind kind);

  const Columns& columns_;
  const frontend::Part* shop_;
  std::vector<Resource> all_;
  std::array<Index, 3> indexes_;
};

} // namespace ppl::importer
