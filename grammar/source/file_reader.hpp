// Where source bytes come from: the disk, an editor's buffers, a git revision or a test.
#pragma once

#include "support/os/files.hpp"

#include <cstddef>
#include <string>

namespace ppl {

inline constexpr std::size_t max_source_bytes = std::size_t{64} << 20U;

class FileReader {
public:
  virtual ~FileReader() = default;

  /// May be called from several threads at once.
  [[nodiscard]] virtual ReadResult read(const std::string& path) const = 0;
};

/// Reads regular files only, so that an import of a pipe or a device cannot hang.
class DiskReader final : public FileReader {
public:
  [[nodiscard]] ReadResult read(const std::string& path) const override {
    return os::read_file(path, max_source_bytes, os::Pipes::refused);
  }
};

} // namespace ppl
