// Where source bytes come from: the disk, an editor's buffers, a git revision or a test.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>

namespace ppl {

inline constexpr std::size_t max_source_bytes = std::size_t{64} << 20U;

enum class ReadStatus : std::uint8_t { ok, missing, not_a_file, too_large, failed };

struct ReadResult {
  ReadStatus status = ReadStatus::ok;
  std::string bytes;
  std::string identity; ///< The same for all paths that lead to one file, links included.
  std::string problem;  ///< Completes "cannot read 'x': ", such as "it is a folder".

  [[nodiscard]] bool ok() const { return status == ReadStatus::ok; }
};

class FileReader {
public:
  virtual ~FileReader() = default;

  /// May be called from several threads at once.
  [[nodiscard]] virtual ReadResult read(const std::string& path) const = 0;
};

/// Reads regular files only, so that an import of a pipe or a device cannot hang.
class DiskReader final : public FileReader {
public:
  [[nodiscard]] ReadResult read(const std::string& path) const override;
};

/// Files held in memory, by their lexically normal paths.
class MemoryReader final : public FileReader {
public:
  void add(const std::string& path, std::string bytes);
  [[nodiscard]] ReadResult read(const std::string& path) const override;

private:
  std::map<std::string, std::string> files_;
};

/// Reads a path from the command line, which may also be a pipe, or `-` for standard input.
[[nodiscard]] ReadResult read_argument(const std::string& path,
                                       std::size_t max_bytes = max_source_bytes);

} // namespace ppl
