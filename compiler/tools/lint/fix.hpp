// Applies the fixes that keep a part's meaning.
#pragma once

#include "source/file_reader.hpp"

#include <optional>
#include <string>

namespace ppl::lint {

/// Another file may use a name that this one does not, or bring the candidate of a `time` line.
enum class Shared : bool { no, yes };

/// The file's new bytes, or nothing if it has no syntax error with a certain fix, as `65/hr` has.
/// That depends on no other file, and on no other error.
[[nodiscard]] std::optional<std::string> respelled(const std::string& path,
                                                   const std::string& bytes);

/// For warnings: the file's new bytes, in its own encoding, or nothing if there is no such fix. One
/// fix can make room for another, so it goes on until none is left.
[[nodiscard]] std::optional<std::string> fixed(const std::string& path, ReadResult file,
                                               const FileReader& reader, Shared shared);

} // namespace ppl::lint
