// Reads and writes the files that a user names. All that can fail throws Failure.
#pragma once

#include "jobs/failure.hpp"
#include "source/file_reader.hpp"
#include "support/os/paths.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace ppl::jobs {

/// The path that stands for standard input, or for standard output.
inline constexpr std::string_view standard_stream = "-";

/// Gives standard input the path that messages show, and that its imports are relative to.
void name_standard_input(const std::string& path);

/// The path as messages show it: for `-`, that name or else `<stdin>`.
[[nodiscard]] std::string display_name(const std::string& path);

[[nodiscard]] bool is_folder(const std::string& path);

/// Fails if more than one of the paths is `-`.
void read_standard_input_once(const std::vector<std::string>& paths);

/// These read a file, a pipe or `-`; or if there is a `version`, such as git's index, a file of
/// that.
[[nodiscard]] ReadResult try_read(const std::string& path, std::size_t max_bytes = max_source_bytes,
                                  const FileReader* version = nullptr);
[[nodiscard]] ReadResult read_file(const std::string& path,
                                   std::size_t max_bytes = max_source_bytes,
                                   const FileReader* version = nullptr);

[[nodiscard]] const FileReader& or_disk(const FileReader* version);

/// A failure leaves the old file whole.
void write_file(const std::string& path, std::string_view bytes);

/// It has no message if the reader of a pipe has left, as `head` does.
[[nodiscard]] Failure cannot_write(std::string_view what, std::error_code error);

} // namespace ppl::jobs
