#include "support/os/paths.hpp"

#include "support/text.hpp"

#include <fnmatch.h>
#include <sys/stat.h>

#include <filesystem>

namespace ppl::os {
namespace {

namespace fs = std::filesystem;

} // namespace

std::string folder_of(const std::string& path) {
  return fs::path{path}.parent_path();
}

std::string name_of(const std::string& path) {
  return fs::path{path}.filename();
}

std::string stem_of(const std::string& path) {
  return fs::path{path}.stem();
}

std::string extension_of(const std::string& path) {
  return ascii_lower(fs::path{path}.extension().native());
}

std::string joined(const std::string& folder, const std::string& path) {
  return fs::path{folder} / path;
}

std::string normal_path(const std::string& path) {
  return fs::path{path}.lexically_normal();
}

std::string without_dots(const std::string& path) {
  fs::path kept;
  for (const fs::path& piece : fs::path{path}) {
    if (piece != ".") {
      kept /= piece;
    }
  }
  return kept.empty() ? "." : kept.string();
}

std::string absolute_path(const std::string& path) {
  std::error_code empty;
  return fs::absolute(path, empty);
}

std::string real_path(const std::string& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(path, error);
  return error ? normal_path(path) : real.string();
}

std::string relative_path(const std::string& from, const std::string& to) {
  return fs::proximate(to, from);
}

std::optional<std::string> read_link(const std::string& path) {
  std::error_code no_link;
  const fs::path target = fs::read_symlink(path, no_link);
  return no_link ? std::nullopt : std::optional{target.string()};
}

FileKind kind_of(const std::string& path) {
  struct stat status{};
  return ::stat(path.c_str(), &status) != 0 ? FileKind::missing
         : S_ISREG(status.st_mode)          ? FileKind::file
         : S_ISDIR(status.st_mode)          ? FileKind::folder
         : S_ISFIFO(status.st_mode)         ? FileKind::pipe
                                            : FileKind::device;
}

std::string identity_of(const std::string& path) {
  struct stat status{};
  return ::stat(path.c_str(), &status) != 0
             ? ""
             : std::to_string(status.st_dev) + ':' + std::to_string(status.st_ino);
}

bool name_matches(const std::string& name, const std::string& pattern) {
  return ::fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

Listing list_folder(const std::string& folder) {
  Listing listing;
  for (fs::directory_iterator entry{folder, listing.error};
       !listing.error && entry != fs::directory_iterator{}; entry.increment(listing.error)) {
    if (std::error_code broken; !entry->is_directory(broken)) {
      if (!entry->is_other(broken)) {
        listing.files.push_back(entry->path().filename());
      }
    } else if (!entry->is_symlink(broken)) {
      listing.folders.push_back(entry->path().filename());
    }
  }
  return listing;
}

} // namespace ppl::os
