#include "cli/os/files.hpp"

#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <fcntl.h>
#include <filesystem>
#include <poll.h>
#include <set>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace ppl::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_input_bytes = std::size_t{512} << 20U;
constexpr int max_link_depth = 40;
constexpr mode_t new_file_permissions = 0666;

std::error_code last_error() {
  return {errno, std::generic_category()};
}

/// Never clipped, as the end of a path says the most.
std::string quoted_path(const std::string& path) {
  return "'" + display_name(path) + "'";
}

Failure cannot_read(const std::string& path, std::string_view reason) {
  return {ExitCode::cannot_run, fmt::format("cannot read {}: {}", quoted_path(path), reason)};
}

class Descriptor {
public:
  explicit Descriptor(int number) : number_{number} {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { close(); }

  [[nodiscard]] int get() const { return number_; }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }

  /// A network file system may report a full disk only here.
  bool close() { return !is_open() || ::close(std::exchange(number_, -1)) == 0; }

private:
  int number_;
};

/// Whether a write that failed should be tried again, after waiting if need be.
bool can_retry(int descriptor) {
  pollfd waiting{descriptor, POLLOUT, 0};
  return errno == EINTR || (errno == EAGAIN && (::poll(&waiting, 1, -1) >= 0 || errno == EINTR));
}

void search_folder(const fs::path& folder, const std::vector<std::string>& extensions,
                   std::vector<std::string>& found) {
  for (const fs::directory_entry& entry : fs::directory_iterator{folder}) {
    if (entry.path().filename().string().starts_with('.')) {
      continue;
    }
    std::error_code unreadable; // A broken link is kept, so that reading it reports it.
    if (entry.is_directory(unreadable)) {
      if (!entry.is_symlink(unreadable)) {
        search_folder(entry.path(), extensions, found);
      }
    } else if (!entry.is_other(unreadable) &&
               std::ranges::count(extensions, extension_of(entry.path())) != 0) {
      found.push_back(entry.path().lexically_normal());
    }
  }
}

/// The file that a chain of links ends at, which need not exist yet.
fs::path link_target(fs::path path) {
  std::error_code error;
  for (int depth = 0; depth < max_link_depth && fs::is_symlink(path, error); ++depth) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

std::error_code write_and_close(Descriptor& file, std::string_view bytes) {
  if (!file.is_open()) {
    return last_error();
  }
  if (const std::error_code error = write_all(file.get(), bytes)) {
    return error;
  }
  return file.close() ? std::error_code{} : last_error();
}

std::error_code replace(const fs::path& target, const struct stat* old, std::string_view bytes) {
  static std::atomic<unsigned> serial;
  const fs::path beside =
      target.parent_path() / fmt::format(".ppl-{}-{}.tmp", ::getpid(), serial++);
  Descriptor file{::open(beside.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                         old != nullptr ? S_IRUSR | S_IWUSR : new_file_permissions)};
  if (!file.is_open()) {
    return last_error();
  }
  std::error_code error = write_all(file.get(), bytes);
  if (!error && old != nullptr) {
    // Only root may keep another's ownership, and some file systems have no permissions.
    [[maybe_unused]] const bool owner_kept =
        ::fchown(file.get(), old->st_uid, old->st_gid) == 0 ||
        ::fchown(file.get(), static_cast<uid_t>(-1), old->st_gid) == 0;
    ::fchmod(file.get(), old->st_mode & ALLPERMS);
    if (::fsync(file.get()) != 0 && errno != EINVAL) {
      error = last_error();
    }
  }
  if (!error && (!file.close() || ::rename(beside.c_str(), target.c_str()) != 0)) {
    error = last_error();
  }
  if (error) {
    ::unlink(beside.c_str());
  }
  return error;
}

std::error_code write_to(const std::string& path, std::string_view bytes) {
  // These may lead to a file that the shell has opened, and renaming would take it from the shell.
  if (path == "/dev/stdout" || path == "/dev/stderr") {
    return write_all(path == "/dev/stdout" ? STDOUT_FILENO : STDERR_FILENO, bytes);
  }
  struct stat old{};
  if (::stat(path.c_str(), &old) != 0) {
    return errno == ENOENT ? replace(link_target(path), nullptr, bytes) : last_error();
  }
  if (!S_ISREG(old.st_mode) || path.starts_with("/dev/fd/") || path.starts_with("/proc/")) {
    Descriptor file{::open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC)};
    return write_and_close(file, bytes);
  }
  // A rename would get past a read-only file's protection.
  return ::access(path.c_str(), W_OK) == 0 ? replace(link_target(path), &old, bytes) : last_error();
}

} // namespace

std::string display_name(const std::string& path) {
  return path == standard_stream ? "<stdin>" : path;
}

std::string extension_of(const std::string& path) {
  return ascii_lower(fs::path{path}.extension().string());
}

bool is_folder(const std::string& path) {
  std::error_code missing;
  return path != standard_stream && fs::is_directory(path, missing);
}

bool can_read_again(const std::string& path) {
  std::error_code missing;
  return path != standard_stream && fs::is_regular_file(path, missing);
}

void read_standard_input_once(const std::vector<std::string>& paths) {
  if (std::ranges::count(paths, standard_stream) > 1) {
    throw Failure{ExitCode::cannot_run, "standard input can be read only once"};
  }
}

ReadResult read_file(const std::string& path, std::size_t max_bytes) {
  ReadResult file = read_argument(path, max_bytes);
  if (!file.ok()) {
    const Failure failure = cannot_read(path, file.problem);
    throw Failure{file.status == ReadStatus::too_large ? ExitCode::rejected : failure.code(),
                  failure.what()};
  }
  return file;
}

std::string read_input(const std::string& path) {
  return read_file(path, max_input_bytes).bytes;
}

std::vector<FoundFile> find_files(const std::vector<std::string>& paths,
                                  const std::vector<std::string>& extensions) {
  std::vector<FoundFile> files;
  std::set<std::pair<dev_t, ino_t>> seen;
  const auto add = [&](const std::string& path, bool in_folder) {
    struct stat status{};
    if (::stat(path.c_str(), &status) != 0 || seen.emplace(status.st_dev, status.st_ino).second) {
      files.push_back({path, in_folder});
    }
  };
  read_standard_input_once(paths);
  for (const std::string& path : paths) {
    if (!is_folder(path)) {
      add(path, false);
      continue;
    }
    std::vector<std::string> found;
    try {
      search_folder(path, extensions, found);
    } catch (const fs::filesystem_error& error) {
      throw cannot_read(error.path1().empty() ? path : error.path1().string(),
                        error.code().message());
    }
    std::ranges::sort(found);
    for (const std::string& file : found) {
      add(file, true);
    }
  }
  return files;
}

void write_file(const std::string& path, std::string_view bytes) {
  if (const std::error_code error = write_to(path, bytes)) {
    throw cannot_write(quoted_path(path), error);
  }
}

bool create_file(const std::string& path, std::string_view bytes) {
  Descriptor file{
      ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, new_file_permissions)};
  const bool created = file.is_open();
  const std::error_code error = write_and_close(file, bytes);
  if (error && created) {
    ::unlink(path.c_str());
  }
  if (error && error != std::errc::file_exists) {
    throw cannot_write(quoted_path(path), error);
  }
  return created;
}

std::error_code write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (!can_retry(descriptor)) {
      return last_error();
    }
  }
  return {};
}

Failure cannot_write(std::string_view what, std::error_code error) {
  const std::string reason =
      error == std::errc::broken_pipe ? "the pipe is closed (Broken pipe)" : error.message();
  return {ExitCode::cannot_run, fmt::format("cannot write {}: {}", what, reason)};
}

} // namespace ppl::cli
