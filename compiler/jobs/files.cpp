#include "jobs/files.hpp"

#include <algorithm>
#include <set>

namespace ppl::jobs {

std::string display_name(const std::string& path) {
  return path == standard_stream ? "<stdin>" : path;
}

bool is_folder(const std::string& path) {
  return path != standard_stream && os::kind_of(path) == os::FileKind::folder;
}

void read_standard_input_once(const std::vector<std::string>& paths) {
  if (std::ranges::count(paths, standard_stream) > 1) {
    throw cannot_run("standard input can be read only once");
  }
}

const FileReader& or_disk(const FileReader* version) {
  static const DiskReader disk;
  return version != nullptr ? *version : disk;
}

ReadResult try_read(const std::string& path, std::size_t max_bytes, const FileReader* version) {
  if (version != nullptr) {
    return version->read(path);
  }
  return path == standard_stream ? os::read_standard_input(max_bytes)
                                 : os::read_file(path, max_bytes, os::Pipes::allowed);
}

ReadResult read_file(const std::string& path, std::size_t max_bytes, const FileReader* version) {
  ReadResult file = try_read(path, max_bytes, version);
  if (!file.ok()) {
    throw Failure{file.status == ReadStatus::too_large ? Cause::bad_input : Cause::cannot_run,
                  fmt::format("cannot read '{}': {}", display_name(path), file.problem)};
  }
  return file;
}

std::vector<FoundFile> find_files(const std::vector<std::string>& paths,
                                  const std::vector<std::string>& extensions) {
  std::vector<FoundFile> files;
  std::set<std::string> seen;
  const auto add = [&](const std::string& path, bool in_folder) {
    if (const std::string file = os::identity_of(path); file.empty() || seen.insert(file).second) {
      files.push_back({path, in_folder});
    }
  };
  read_standard_input_once(paths);
  for (const std::string& path : paths) {
    if (!is_folder(path)) {
      add(path, false);
      continue;
    }
    const os::Listing listing = os::files_below(path);
    if (listing.error) {
      throw cannot_run("cannot read '{}': {}", listing.unreadable, listing.error.message());
    }
    for (const std::string& file : std::set(listing.files.begin(), listing.files.end())) {
      if (std::ranges::count(extensions, os::extension_of(file)) != 0) {
        add(file, true);
      }
    }
  }
  return files;
}

void write_file(const std::string& path, std::string_view bytes) {
  if (const std::error_code error = os::write_file(path, bytes)) {
    throw cannot_write("'" + path + "'", error);
  }
}

Failure cannot_write(std::string_view what, std::error_code error) {
  return cannot_run("cannot write {}: {}", what,
                    error == std::errc::broken_pipe ? "the pipe is closed (Broken pipe)"
                                                    : error.message());
}

} // namespace ppl::jobs
