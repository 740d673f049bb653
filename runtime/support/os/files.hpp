// Reads whole files, and writes them safely.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace ppl {

enum class ReadStatus : std::uint8_t { ok, missing, not_a_file, too_large, failed };

struct ReadResult {
  ReadStatus status = ReadStatus::ok;
  std::string bytes;
  std::string identity; ///< The same for all paths that lead to one file, links included.
  std::string problem;  ///< Completes "cannot read 'x': ", such as "it is a folder".

  [[nodiscard]] bool ok() const { return status == ReadStatus::ok; }
  [[nodiscard]] static ReadResult missing();
  [[nodiscard]] static ReadResult too_large(std::size_t max_bytes);
};

namespace os {

enum class Pipes : bool { refused, allowed };

[[nodiscard]] ReadResult read_file(const std::string& path, std::size_t max_bytes, Pipes pipes);
[[nodiscard]] ReadResult read_standard_input(std::size_t max_bytes);

/// From now on, notes whether this one file is read, by any path or as standard input. No other
/// thread may be reading when the watch starts.
void watch_reads_of(const std::string& path);
[[nodiscard]] bool watched_file_is_read();

/// Writes beside the file, then renames, so that a failure leaves the old file whole. Its owner,
/// permissions, ACL, extended attributes and symbolic links are kept. A device or pipe is written
/// in place.
[[nodiscard]] std::error_code write_file(const std::string& path, std::string_view bytes);

/// `write_file` for several files: none is replaced until all have been written beside their
/// places.
class PendingFiles {
public:
  PendingFiles() = default;
  PendingFiles(const PendingFiles&) = delete;
  ~PendingFiles(); ///< Discards what has not been put in place.

  [[nodiscard]] std::error_code add(const std::string& path, std::string_view bytes);
  [[nodiscard]] std::error_code put_in_place();

private:
  std::vector<std::string> targets_;
  std::vector<std::string> copies_; ///< One beside each target.
};

/// Gives `file_exists`, and writes nothing, if the path is taken.
[[nodiscard]] std::error_code create_file(const std::string& path, std::string_view bytes);

/// With its parents. It may be there already.
[[nodiscard]] std::error_code create_folder(const std::string& path);

} // namespace os
} // namespace ppl
