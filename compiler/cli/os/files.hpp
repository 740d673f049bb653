// Finding, reading and safely writing the files that a command line names.
#pragma once

#include "cli/failure.hpp"
#include "source/file_reader.hpp"

#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace ppl::cli {

/// The path that stands for standard input, or after `-o` for standard output.
inline constexpr std::string_view standard_stream = "-";

/// The path as messages show it: `<stdin>` for `-`.
[[nodiscard]] std::string display_name(const std::string& path);

/// In lower case, with its dot; empty if there is none.
[[nodiscard]] std::string extension_of(const std::string& path);

[[nodiscard]] bool is_folder(const std::string& path);

/// False for `-` and pipes.
[[nodiscard]] bool can_read_again(const std::string& path);

/// Throws Failure if more than one of the paths is `-`.
void read_standard_input_once(const std::vector<std::string>& paths);

/// Reads a file, a pipe or `-`. Throws Failure.
[[nodiscard]] ReadResult read_file(const std::string& path,
                                   std::size_t max_bytes = max_source_bytes);

/// Only the bytes, and with a limit above that of every format.
[[nodiscard]] std::string read_input(const std::string& path);

struct FoundFile {
  std::string path;
  bool in_folder = false; ///< Found by searching, not named on the command line.
};

/// Replaces each folder by the files below it that have one of the extensions, sorted by path.
/// Hidden files and links to folders are not searched, and a file that is reached twice counts
/// once. Other paths stay, even if they do not exist. Throws Failure for a folder that cannot be
/// listed.
[[nodiscard]] std::vector<FoundFile> find_files(const std::vector<std::string>& paths,
                                                const std::vector<std::string>& extensions = {
                                                    ".ppl"});

/// Writes beside the file, then renames, so that a failure leaves the old file whole. Permissions
/// and symbolic links are kept, and a device or pipe is written in place. Throws Failure.
void write_file(const std::string& path, std::string_view bytes);

/// Like `write_file`, but returns false and writes nothing if the path exists.
[[nodiscard]] bool create_file(const std::string& path, std::string_view bytes);

[[nodiscard]] std::error_code write_all(int descriptor, std::string_view bytes);
[[nodiscard]] Failure cannot_write(std::string_view what, std::error_code error);

} // namespace ppl::cli
