// The requests about one open file, answered in the form that the client has asked for.
#pragma once

#include "lsp/workspace.hpp"
#include "support/json_reader.hpp"
#include "support/json_writer.hpp"

namespace ppl::lsp {

/// What the client's `initialize` says that it can do.
struct Client {
  Client() = default;
  explicit Client(const JsonValue& capabilities);

  bool markdown = false;
  bool nests_symbols = false;
  bool all_symbol_kinds = false;
  bool all_completion_kinds = false;
  bool prepares_rename = false;
  bool action_literals = false;
  bool applies_edits = false;
  bool watches = false;
  bool watches_any_folder = false;
  bool refreshes_hints = false;
  bool refreshes_lenses = false;
};

/// The result of `initialize`, as JSON.
[[nodiscard]] std::string server_capabilities(const Client& client);

/// Stands in for a code action, for a client that takes only commands. Its argument is the edit.
inline constexpr std::string_view apply_command = "ppl.applyEdit";

struct Query {
  const Client& client;
  const Workspace& workspace;
  const View& view;
  const JsonValue& params;
  JsonWriter& result;

  [[nodiscard]] std::uint32_t offset() const;
};

using Answer = void (*)(const Query&);

/// Null unless it is one of the methods that can be answered at once.
[[nodiscard]] Answer answer_to(std::string_view method);

} // namespace ppl::lsp
