// From a name to its definition and its uses, across the project's parts and plans.
#pragma once

#include "lsp/mentions.hpp"

#include <optional>
#include <stdexcept>
#include <vector>

namespace ppl::lsp {

/// A request that is well formed, but would do harm. The editor shows the message.
class Refusal : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// Of a name, or of the file that an import names.
[[nodiscard]] std::optional<Location> definition(const Workspace& workspace, const View& view,
                                                 std::uint32_t offset);

[[nodiscard]] std::vector<Location> references(const Workspace& workspace, const View& view,
                                               std::uint32_t offset, bool with_definition);

/// Throws Refusal unless a name that the user declared is there.
[[nodiscard]] Mention name_to_rename(const View& view, std::uint32_t offset);

/// Throws Refusal if the new name is illegal or taken, if any name would come to mean something
/// else, if a syntax error could hide a use, or if it would edit an import from outside the
/// project.
[[nodiscard]] WorkspaceEdit rename(const Workspace& workspace, const View& view,
                                   std::uint32_t offset, const std::string& new_name);

} // namespace ppl::lsp
