// Paths, and what they lead to. They are plain strings, as <filesystem> is slow to compile.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

namespace ppl::os {

// These look at the text alone.
[[nodiscard]] std::string folder_of(const std::string& path);
[[nodiscard]] std::string name_of(const std::string& path);
[[nodiscard]] std::string stem_of(const std::string& path); ///< The name without its extension.
[[nodiscard]] std::string extension_of(const std::string& path); ///< In lower case, with its dot.
[[nodiscard]] std::string joined(const std::string& folder, const std::string& path);
[[nodiscard]] std::string normal_path(const std::string& path);
[[nodiscard]] std::string without_dots(const std::string& path); ///< Drops `.`, but keeps `..`.

[[nodiscard]] std::string absolute_path(const std::string& path);

/// With its links resolved, as far as it exists.
[[nodiscard]] std::string real_path(const std::string& path);

/// The way from one folder to another.
[[nodiscard]] std::string relative_path(const std::string& from, const std::string& to);

/// Nothing unless the path is a symbolic link.
[[nodiscard]] std::optional<std::string> read_link(const std::string& path);

enum class FileKind : std::uint8_t { missing, file, folder, pipe, device };
[[nodiscard]] FileKind kind_of(const std::string& path);

/// The same for all paths that lead to one file, links included. Empty if there is none.
[[nodiscard]] std::string identity_of(const std::string& path);

/// With the shell's `*`, `?` and `[…]`.
[[nodiscard]] bool name_matches(const std::string& name, const std::string& pattern);

struct Listing {
  std::vector<std::string> files;
  std::vector<std::string> folders;
  std::error_code error;
};

/// The names in one folder, but for pipes, devices and links to folders. A broken link counts as a
/// file, so that reading it reports it.
[[nodiscard]] Listing list_folder(const std::string& folder);

} // namespace ppl::os
