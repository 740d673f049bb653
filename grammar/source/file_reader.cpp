#include "source/file_reader.hpp"

#include "support/text.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

namespace ppl {
namespace {

ReadResult read_failure(ReadStatus status, std::string problem) {
  return {.status = status, .problem = std::move(problem)};
}

ReadResult missing() {
  return read_failure(ReadStatus::missing, "there is no such file");
}

ReadResult system_failure(int error) {
  if (error == ENOENT || error == ENOTDIR) {
    return missing();
  }
  std::string problem = std::generic_category().message(error);
  problem.replace(0, 1, ascii_lower(problem.substr(0, 1)));
  return read_failure(ReadStatus::failed, std::move(problem));
}

ReadResult too_large(std::size_t max_bytes) {
  return read_failure(ReadStatus::too_large,
                      fmt::format("it is larger than the limit of {} MB", max_bytes >> 20U));
}

ReadResult read_all(int descriptor, std::size_t max_bytes) {
  struct stat status{};
  if (::fstat(descriptor, &status) != 0) {
    return system_failure(errno);
  }
  const auto expected = static_cast<std::size_t>(status.st_size);
  if (expected > max_bytes) {
    return too_large(max_bytes);
  }
  ReadResult result{.identity = fmt::format("{}:{}", status.st_dev, status.st_ino)};
  std::string& bytes = result.bytes;
  bytes.resize(expected + 1);
  std::size_t size = 0;
  while (size <= max_bytes) {
    if (size == bytes.size()) {
      bytes.resize(std::min(std::max<std::size_t>(2 * size, 65536), max_bytes + 1));
    }
    const ssize_t count = ::read(descriptor, bytes.data() + size, bytes.size() - size);
    if (count == 0) {
      bytes.resize(size);
      return result;
    }
    if (count < 0 && errno != EINTR) {
      return system_failure(errno);
    }
    size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }
  return too_large(max_bytes);
}

enum class Pipes : std::uint8_t { refused, allowed };

ReadResult read_path(const std::string& path, Pipes pipes, std::size_t max_bytes) {
  struct stat status{};
  if (::stat(path.c_str(), &status) != 0) {
    return system_failure(errno);
  }
  if (S_ISDIR(status.st_mode)) {
    return read_failure(ReadStatus::not_a_file, "it is a folder");
  }
  if (!S_ISREG(status.st_mode) && !(S_ISFIFO(status.st_mode) && pipes == Pipes::allowed)) {
    return read_failure(ReadStatus::not_a_file, S_ISFIFO(status.st_mode)
                                                    ? "it is a pipe, not a file"
                                                    : "it is a device, not a file");
  }
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) {
    return system_failure(errno);
  }
  ReadResult result = read_all(descriptor, max_bytes);
  ::close(descriptor);
  return result;
}

std::string normal_path(const std::string& path) {
  return std::filesystem::path{path}.lexically_normal().string();
}

} // namespace

ReadResult DiskReader::read(const std::string& path) const {
  return read_path(path, Pipes::refused, max_source_bytes);
}

void MemoryReader::add(const std::string& path, std::string bytes) {
  files_[normal_path(path)] = std::move(bytes);
}

ReadResult MemoryReader::read(const std::string& path) const {
  const auto found = files_.find(normal_path(path));
  if (found == files_.end()) {
    return missing();
  }
  return {.bytes = found->second, .identity = found->first};
}

ReadResult read_argument(const std::string& path, std::size_t max_bytes) {
  return path == "-" ? read_all(STDIN_FILENO, max_bytes)
                     : read_path(path, Pipes::allowed, max_bytes);
}

} // namespace ppl
