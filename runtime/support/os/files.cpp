#include "support/os/files.hpp"

#include "support/os/descriptor.hpp"
#include "support/os/metadata.hpp"
#include "support/os/paths.hpp"
#include "support/text.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace ppl {

ReadResult ReadResult::missing() {
  return {.status = ReadStatus::missing, .problem = "there is no such file"};
}

ReadResult ReadResult::too_large(std::size_t max_bytes) {
  return {.status = ReadStatus::too_large,
          .problem = fmt::format("it is larger than the limit of {} MB", max_bytes >> 20U)};
}

namespace os {
namespace {

constexpr int max_link_depth = 40;
constexpr mode_t new_file_permissions = 0666;

std::string watched_identity;
std::atomic<bool> watched_is_read;

ReadResult system_failure(int error) {
  if (error == ENOENT || error == ENOTDIR) {
    return ReadResult::missing();
  }
  std::string problem = std::generic_category().message(error);
  problem.replace(0, 1, ascii_lower(problem.substr(0, 1)));
  return {.status = ReadStatus::failed, .problem = std::move(problem)};
}

ReadResult read_all(int descriptor, std::size_t max_bytes) {
  struct stat status{};
  if (::fstat(descriptor, &status) != 0) {
    return system_failure(errno);
  }
  const auto expected = static_cast<std::size_t>(status.st_size);
  if (expected > max_bytes) {
    return ReadResult::too_large(max_bytes);
  }
  ReadResult result{.identity = fmt::format("{}:{}", status.st_dev, status.st_ino)};
  if (result.identity == watched_identity) {
    watched_is_read = true;
  }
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
  return ReadResult::too_large(max_bytes);
}

/// The file that a chain of links ends at, which need not exist yet.
std::string link_target(const std::string& path, int depth = 0) {
  const std::optional<std::string> target = depth < max_link_depth ? read_link(path) : std::nullopt;
  return target ? link_target(joined(folder_of(path), *target), depth + 1) : path;
}

/// Takes the metadata of `target`, if `old` is its status. Leaves nothing behind if it fails.
std::error_code write_new(const std::string& path, std::string_view bytes,
                          const std::string& target, const struct stat* old) {
  Descriptor file{::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                         old != nullptr ? S_IRUSR | S_IWUSR : new_file_permissions)};
  if (!file.is_open()) {
    return last_error();
  }
  std::error_code error = write_all(file.get(), bytes);
  if (!error && old != nullptr) {
    error = copy_metadata(target, *old, file.get());
    if (!error && ::fsync(file.get()) != 0 && errno != EINVAL) {
      error = last_error();
    }
  }
  if (!error && !file.close()) {
    error = last_error();
  }
  if (error) {
    ::unlink(path.c_str());
  }
  return error;
}

} // namespace

ReadResult read_file(const std::string& path, std::size_t max_bytes, Pipes pipes) {
  const FileKind kind = kind_of(path);
  if (kind == FileKind::folder || kind == FileKind::device ||
      (kind == FileKind::pipe && pipes == Pipes::refused)) {
    return {.status = ReadStatus::not_a_file,
            .problem = kind == FileKind::folder ? "it is a folder"
                       : kind == FileKind::pipe ? "it is a pipe, not a file"
                                                : "it is a device, not a file"};
  }
  const Descriptor file{::open(path.c_str(), O_RDONLY | O_CLOEXEC)};
  return file.is_open() ? read_all(file.get(), max_bytes) : system_failure(errno);
}

ReadResult read_standard_input(std::size_t max_bytes) {
  return read_all(STDIN_FILENO, max_bytes);
}

void watch_reads_of(const std::string& path) {
  watched_identity = kind_of(path) == FileKind::file ? identity_of(path) : "";
  watched_is_read = false;
}

bool watched_file_is_read() {
  return watched_is_read;
}

PendingFiles::~PendingFiles() {
  for (const std::string& copy : copies_) {
    ::unlink(copy.c_str());
  }
}

std::error_code PendingFiles::add(const std::string& path, std::string_view bytes) {
  // These may lead to a file that the shell has opened, and renaming would take it from the shell.
  if (path == "/dev/stdout" || path == "/dev/stderr") {
    return write_all(path == "/dev/stdout" ? STDOUT_FILENO : STDERR_FILENO, bytes);
  }
  struct stat old{};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (exists &&
      (!S_ISREG(old.st_mode) || path.starts_with("/dev/fd/") || path.starts_with("/proc/"))) {
    Descriptor file{::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC)};
    const std::error_code error = file.is_open() ? write_all(file.get(), bytes) : last_error();
    return error || file.close() ? error : last_error();
  }
  // A rename would get past a read-only file's protection.
  if (exists ? ::access(path.c_str(), W_OK) != 0 : errno != ENOENT) {
    return last_error();
  }
  static std::atomic<unsigned> serial;
  const std::string target = link_target(path);
  const std::string copy =
      joined(folder_of(target), fmt::format(".ppl-{}-{}.tmp", ::getpid(), serial++));
  const std::error_code error = write_new(copy, bytes, target, exists ? &old : nullptr);
  if (!error) {
    targets_.push_back(target);
    copies_.push_back(copy);
  }
  return error;
}

std::error_code PendingFiles::put_in_place() {
  for (; !copies_.empty(); copies_.pop_back(), targets_.pop_back()) {
    if (::rename(copies_.back().c_str(), targets_.back().c_str()) != 0) {
      return last_error();
    }
  }
  return {};
}

std::error_code write_file(const std::string& path, std::string_view bytes) {
  PendingFiles file;
  const std::error_code error = file.add(path, bytes);
  return error ? error : file.put_in_place();
}

std::error_code create_file(const std::string& path, std::string_view bytes) {
  return write_new(path, bytes, {}, nullptr);
}

std::error_code create_folder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  return error;
}

} // namespace os
} // namespace ppl
