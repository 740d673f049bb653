// Compiles the text of a part into a Model, ready for `solve` and `verify`.
#pragma once

#include "ppl/model.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl {

struct CompileOptions {
  std::optional<std::string> scenario{};
  std::vector<std::string> without{}; ///< Machines, tools and groups that may not be used.
  std::optional<Lot> lot{};           ///< In place of the part's or the scenario's.
};

struct CompileMessage {
  bool is_error = true; ///< If not, it is a warning.
  std::string code;     ///< As `ppl explain` takes it.
  std::string message;
  std::string file;
  std::size_t line = 0;   ///< From 1; 0 if the message has no place.
  std::size_t column = 0; ///< From 1, in characters.
  std::string text;       ///< All of it as the command prints it, with source lines and notes.
};

struct CompileResult {
  std::optional<Model> model; ///< Missing if any message is an error.
  std::vector<CompileMessage> messages;
};

/// A file that cannot be read, an option that names nothing, a library and a part that has no plan
/// are all errors in the result. Lint warnings are left to `ppl check`.
[[nodiscard]] CompileResult compile_file(const std::string& path,
                                         const CompileOptions& options = {});

/// The same for text in memory. `path` names it in messages, and imports are relative to it.
[[nodiscard]] CompileResult compile_text(std::string_view text, const CompileOptions& options = {},
                                         const std::string& path = "part.ppl");

} // namespace ppl

PPL_BINDINGS(CompileOptions, &ppl::CompileOptions::scenario, &ppl::CompileOptions::without);
