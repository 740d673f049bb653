// Finds, reads and writes the files that a user names. All that can fail throws Failure.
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

/// The path as messages show it: `<stdin>` for `-`.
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

struct FoundFile {
  std::string path;
  bool in_folder = false; ///< Found by searching, not named by the user.
};

/// Replaces each folder by the files below it that have one of the extensions, sorted by path. A
/// file that is reached twice counts once. Other paths stay, even if they do not exist.
[[nodiscard]] std::vector<FoundFile> find_files(const std::vector<std::string>& paths,
                                                const std::vector<std::string>& extensions = {
                                                    ".ppl"});

/// A failure leaves the old file whole.
void write_file(const std::string& path, std::string_view bytes);

[[nodiscard]] Failure cannot_write(std::string_view what, std::error_code error);

} // namespace ppl::jobs
