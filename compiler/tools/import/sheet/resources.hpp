// The machines, tools and directions that a sheet mentions, matched to a shop file or declared.
#pragma once

#include "ppl/quantity.hpp"
#include "tools/import/sheet/columns.hpp"

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ppl::syntax {
enum class RuleKind : std::uint8_t;
} // namespace ppl::syntax

namespace ppl::frontend {
struct Part;
} // namespace ppl::frontend

namespace ppl::importer {

struct Labelled {
  std::string label; ///< As the sheet has it.
  std::string name;
  std::string description;

  /// Such as `machine vmc "Mill" { rate 1 }`, with its line end. The label goes in the description
  /// if the name does not show it.
  [[nodiscard]] std::string declaration(std::string_view keyword,
                                        const std::vector<std::string>& statements = {}) const;
};

enum class ResourceKind : std::uint8_t { machine, tool, direction };

struct Resource : Labelled {
  ResourceKind kind = ResourceKind::machine;
  bool is_new = false;               ///< The part must declare it.
  std::string rate;                  ///< Of a new machine, as the language writes it.
  std::vector<std::size_t> machines; ///< A machine's own place, or those of a group's members.
};

using Places = std::vector<std::size_t>;

/// What a Fixture cell holds: a fixture of the machines, or else directions.
struct Holding {
  std::string fixture;
  Places lacking; ///< The machines on which the part must declare that fixture.
  Places directions;
};

/// The durations that a shop file charges for a setup, and for each piece in it.
struct Overhead {
  Minutes setup;
  Minutes load;
};

class Resources {
public:
  /// With a shop, every machine and tool must be one of its own.
  Resources(const Columns& columns, const frontend::Part* shop);

  /// The places in `all` of what a cell lists.
  [[nodiscard]] Places read(const Cell& cell, ResourceKind kind);
  [[nodiscard]] Holding read_fixture(const Cell& cell, const Places& machines);

  /// With groups spelled out.
  [[nodiscard]] Places machines_in(const Places& places) const;
  [[nodiscard]] Overhead overhead(std::size_t machine, std::string_view fixture,
                                  bool is_first) const;
  /// The tags that the fixture's rules of this kind name, on any of the machines.
  [[nodiscard]] std::vector<std::string> tags_of(const Places& machines, std::string_view fixture,
                                                 syntax::RuleKind kind) const;
  [[nodiscard]] bool has_shop() const { return shop_ != nullptr; }
  [[nodiscard]] bool has_rate(std::size_t machine) const;

  /// What the row says of a machine or tool that the part declares.
  void describe(std::size_t place, const std::string& description);
  void set_rate(std::size_t place, const std::string& rate, const Cell& cell);

  /// Call it once every cell is read.
  void name_new_ones();

  [[nodiscard]] const std::vector<Resource>& all() const { return all_; }

private:
  struct Index {
    std::map<std::string, std::size_t> exact;
    std::map<std::string, std::optional<std::size_t>> loose;  ///< Nothing where two fit.
    std::map<std::string, std::optional<std::size_t>> halves; ///< Of each `label: description`.
    std::map<std::string, std::size_t> near;                  ///< Of the new ones.
  };

  Index& index(ResourceKind kind) { return indexes_[static_cast<std::size_t>(kind)]; }
  void add_known(ResourceKind kind, std::string_view name, std::string_view description = {});
  void add_shop();
  [[nodiscard]] std::optional<std::size_t> find(const std::string& label, ResourceKind kind);
  [[nodiscard]] std::vector<std::string> labels_in(const Cell& cell, ResourceKind kind);
  [[nodiscard]] std::optional<std::size_t> declare(const Cell& cell, const std::string& label,
                                                   ResourceKind kind);
  void report_if_doubtful(const Cell& cell, const std::string& label, ResourceKind kind);
  void report_unknown(const Cell& cell, const std::string& label, ResourceKind kind);
  void report_tool_choice(const Cell& cell);

  const Columns& columns_;
  const frontend::Part* shop_;
  std::vector<Resource> all_;
  std::size_t shop_resources_ = 0; ///< Those at the start of `all_`.
  std::array<Index, 3> indexes_;
  bool has_tool_choice_ = false;
};

} // namespace ppl::importer
