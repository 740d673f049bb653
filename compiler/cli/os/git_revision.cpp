#include "cli/os/git_revision.hpp"

#include "cli/os/files.hpp"
#include "cli/os/process.hpp"
#include "cli/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <sstream>

namespace ppl::cli {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;

/// A git hook may set GIT_DIR, which would make git take `folder` for the top of the working tree.
ProcessResult git(const fs::path& folder, const std::vector<std::string>& arguments,
                  const ProcessLimits& limits = {}) {
  unsetenv("GIT_DIR");
  unsetenv("GIT_WORK_TREE");
  std::vector<std::string> words{"git", "-C", folder.string()};
  words.insert(words.end(), arguments.begin(), arguments.end());
  ProcessResult result = run_process(std::move(words), {}, limits);
  if (result.end == ProcessEnd::not_found) {
    throw Failure{ExitCode::cannot_run, "--rev needs git, which is not on the PATH"};
  }
  return result;
}

std::string first_line(const std::string& text) {
  return text.substr(0, text.find('\n'));
}

} // namespace

fs::path git_root_of(const std::string& path) {
  std::error_code ignored;
  fs::path folder = fs::absolute(path, ignored);
  while (!fs::is_directory(folder, ignored) && folder.has_relative_path()) {
    folder = folder.parent_path();
  }
  ProcessResult top = git(folder, {"rev-parse", "--show-toplevel"});
  if (!top.ok() || top.output.empty()) {
    throw Failure{ExitCode::cannot_run, fmt::format("cannot find the git repository of '{}': {}",
                                                    path, first_line(top.errors))};
  }
  top.output.pop_back();
  return top.output;
}

GitRevision::GitRevision(fs::path root, const std::string& revision)
    : root_{std::move(root)}, revision_{revision} {
  const auto object = [this](const std::string& name) {
    return git(root_, {"rev-parse", "--verify", "--quiet", "--end-of-options", name});
  };
  // In two steps, as a name such as `:/text` takes no suffix.
  ProcessResult commit = object(revision);
  if (commit.ok()) {
    commit = object(first_line(commit.output) + "^{commit}");
  }
  if (!commit.ok() || commit.output.starts_with('^')) {
    throw Failure{ExitCode::cannot_run,
                  fmt::format("--rev: '{}' is not a commit in '{}'", revision, root_.string())};
  }
  list(root_, first_line(commit.output));
}

void GitRevision::list(const fs::path& repository, const std::string& commit) const {
  const ProcessResult tree = git(repository, {"ls-tree", "-r", "-t", "-z", "--full-tree", commit});
  if (!tree.ok()) {
    throw Failure{ExitCode::cannot_run,
                  fmt::format("cannot read '{}' at {}: {}", repository.string(), revision_,
                              first_line(tree.errors))};
  }
  std::istringstream records{tree.output};
  std::string mode;
  std::string type;
  std::string object;
  std::string name;
  while (records >> mode >> type >> object && std::getline(records.ignore(), name, '\0')) {
    const Entry::Kind kind = type == "tree"     ? Entry::Kind::folder
                             : type == "commit" ? Entry::Kind::submodule
                             : mode == "120000" ? Entry::Kind::link
                                                : Entry::Kind::file;
    entries_.insert({repository / name, {kind, object, repository}});
  }
}

const ReadResult& GitRevision::content(const Entry& entry) const {
  const auto [place, is_new] = contents_.try_emplace(entry.object);
  ReadResult& file = place->second;
  if (is_new) {
    ProcessResult blob = git(entry.repository, {"cat-file", "blob", entry.object},
                             {.output_bytes = max_source_bytes});
    if (blob.ok()) {
      file.bytes = std::move(blob.output);
    } else if (blob.end == ProcessEnd::too_much_output) {
      file = {.status = ReadStatus::too_large,
              .problem =
                  fmt::format("it is larger than the limit of {} MB", max_source_bytes >> 20U)};
    } else {
      file = {.status = ReadStatus::failed, .problem = first_line(blob.errors)};
    }
  }
  return file;
}

bool GitRevision::is_inside(const fs::path& path) const {
  return std::ranges::mismatch(root_, path).in1 == root_.end();
}

/// Returns the target if the path is a link, and lists it if it is a submodule.
std::optional<fs::path> GitRevision::enter(const fs::path& path) const {
  if (!is_inside(path)) {
    std::error_code no_link;
    fs::path target = fs::read_symlink(path, no_link);
    return no_link ? std::nullopt : std::optional{std::move(target)};
  }
  const auto found = entries_.find(path);
  if (found == entries_.end()) {
    return std::nullopt;
  }
  Entry& entry = found->second;
  if (entry.kind == Entry::Kind::submodule) {
    list(path, entry.object);
    entry.kind = Entry::Kind::folder;
  }
  return entry.kind == Entry::Kind::link ? std::optional<fs::path>{content(entry).bytes}
                                         : std::nullopt;
}

/// The absolute path with no link, `.` or `..` in it. Nothing if the links go round in a loop.
std::optional<fs::path> GitRevision::resolve(const std::string& path) const {
  const fs::path absolute = fs::absolute(path);
  std::deque<fs::path> pieces(absolute.begin(), absolute.end());
  fs::path here;
  for (int links = 0; !pieces.empty();) {
    const fs::path piece = pieces.front();
    pieces.pop_front();
    if (piece == "..") {
      here = here.parent_path();
    } else if (piece.empty() || piece == ".") {
      continue;
    } else if (const std::optional<fs::path> target = enter(here / piece); !target) {
      here /= piece;
    } else if (++links <= most_links) {
      pieces.insert(pieces.begin(), target->begin(), target->end());
    } else {
      return std::nullopt;
    }
  }
  return here;
}

ReadResult GitRevision::read(const std::string& path) const {
  const std::scoped_lock lock{mutex_};
  const std::optional<fs::path> real = resolve(path);
  if (!real) {
    return {.status = ReadStatus::failed, .problem = "its symbolic links form a loop"};
  }
  if (!is_inside(*real)) {
    if (warned_.insert(*real).second) {
      print_error(warning_line(fmt::format(
          "'{}' is outside the repository, so both versions use it as it is now", path)));
    }
    return DiskReader{}.read(real->string());
  }
  const auto found = entries_.find(*real);
  if (found == entries_.end()) {
    return {.status = ReadStatus::missing, .problem = "there is no such file at " + revision_};
  }
  if (found->second.kind != Entry::Kind::file) {
    return {.status = ReadStatus::not_a_file, .problem = "it is a folder at " + revision_};
  }
  ReadResult file = content(found->second);
  file.identity = real->string();
  return file;
}

std::vector<std::string> GitRevision::parts_in(const std::string& folder) const {
  const std::scoped_lock lock{mutex_};
  const fs::path real = resolve(folder).value_or(fs::path{});
  const auto is_hidden = [](const fs::path& piece) { return piece.native().starts_with('.'); };
  std::vector<std::string> parts;
  for (const auto& [path, entry] : entries_) {
    const fs::path below = path.lexically_relative(real);
    if (entry.kind == Entry::Kind::file && extension_of(below.string()) == ".ppl" &&
        std::ranges::none_of(below, is_hidden)) {
      parts.push_back((folder / below).string());
    }
  }
  return parts;
}

} // namespace ppl::cli
