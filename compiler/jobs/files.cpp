#include "jobs/files.hpp"

#include "support/os/signals.hpp"

#include <algorithm>

namespace ppl::jobs {
namespace {

std::string standard_input_name;

} // namespace

void name_standard_input(const std::string& path) {
  standard_input_name = path;
}

std::string display_name(const std::string& path) {
  return path != standard_stream       ? path
         : standard_input_name.empty() ? "<stdin>"
                                       : standard_input_name;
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

void write_file(const std::string& path, std::string_view bytes) {
  if (const std::error_code error = os::write_file(path, bytes)) {
    throw cannot_write("'" + path + "'", error);
  }
}

Failure cannot_write(std::string_view what, std::error_code error) {
  const bool is_closed = error == std::errc::broken_pipe;
  Failure failure = cannot_run("cannot write {}: {}", what,
                               is_closed ? "the pipe is closed (Broken pipe)" : error.message());
  if (is_closed && !os::pipe_signal_is_ignored()) {
    failure.cause = Cause::closed_pipe;
    failure.messages.clear();
  }
  return failure;
}

} // namespace ppl::jobs
