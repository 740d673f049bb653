#include "source/file_reader.hpp"

#include "support/os/paths.hpp"

#include <utility>

namespace ppl {

ReadResult DiskReader::read(const std::string& path) const {
  return os::read_file(path, max_source_bytes, os::Pipes::refused);
}

void MemoryReader::add(const std::string& path, std::string bytes) {
  files_[os::normal_path(path)] = std::move(bytes);
}

ReadResult MemoryReader::read(const std::string& path) const {
  const auto found = files_.find(os::normal_path(path));
  return found == files_.end() ? ReadResult::missing()
                               : ReadResult{.bytes = found->second, .identity = found->first};
}

} // namespace ppl
