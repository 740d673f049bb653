#include "jobs/git_revision.hpp"

#include "support/os/paths.hpp"
#include "support/os/process.hpp"

#include <algorithm>
#include <utility>

namespace ppl::jobs {
namespace {

constexpr int most_links = 40;

/// A git hook may set GIT_DIR, which would make git take `folder` for the top of the working tree.
os::ProcessResult git(const std::string& folder, std::vector<std::string> words,
                      os::ProcessOptions options = {}) {
  options.unset = {"GIT_DIR", "GIT_WORK_TREE"};
  words.insert(words.begin(), {"git", "-C", folder});
  os::ProcessResult result = os::run_process(std::move(words), {}, options);
  if (result.end == os::ProcessEnd::not_found) {
    throw cannot_run("--rev needs git, which is not on the PATH");
  }
  return result;
}

std::string first_line(const std::string& text) {
  return text.substr(0, text.find('\n'));
}

/// Removes the text up to a separator, and the separator, and returns the former.
std::string take_field(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return std::string{field};
}

bool lies_in(const std::string& path, const std::string& folder) {
  return (path + '/').starts_with(os::joined(folder, ""));
}

} // namespace

std::string git_root_of(const std::string& path) {
  std::string folder = os::absolute_path(path);
  while (os::kind_of(folder) != os::FileKind::folder && folder != os::folder_of(folder)) {
    folder = os::folder_of(folder);
  }
  os::ProcessResult top = git(folder, {"rev-parse", "--show-toplevel"});
  if (!top.ok() || top.output.empty()) {
    throw cannot_run("cannot find the git repository of '{}': {}", path, first_line(top.errors));
  }
  top.output.pop_back();
  return top.output;
}

GitRevision::GitRevision(std::string root, const std::string& revision,
                         std::function<void(const Messages&)> warn)
    : root_{std::move(root)}, revision_{revision}, warn_{std::move(warn)} {
  const auto object = [this](const std::string& name) {
    return git(root_, {"rev-parse", "--verify", "--quiet", "--end-of-options", name});
  };
  // In two steps, as a name such as `:/text` takes no suffix.
  os::ProcessResult commit = object(revision);
  if (commit.ok()) {
    commit = object(first_line(commit.output) + "^{commit}");
  }
  if (!commit.ok() || commit.output.starts_with('^')) {
    throw cannot_run("--rev: '{}' is not a commit in '{}'", revision, root_);
  }
  list(root_, first_line(commit.output));
}

void GitRevision::list(const std::string& repository, const std::string& commit) const {
  const os::ProcessResult tree =
      git(repository, {"ls-tree", "-r", "-t", "-z", "--full-tree", commit});
  if (!tree.ok()) {
    throw cannot_run("cannot read '{}' at {}: {}", repository, revision_, first_line(tree.errors));
  }
  for (std::string_view records = tree.output; !records.empty();) {
    const std::string mode = take_field(records, ' ');
    const std::string type = take_field(records, ' ');
    const std::string object = take_field(records, '\t');
    const Entry::Kind kind = type == "tree"     ? Entry::Kind::folder
                             : type == "commit" ? Entry::Kind::submodule
                             : mode == "120000" ? Entry::Kind::link
                                                : Entry::Kind::file;
    entries_.insert(
        {os::joined(repository, take_field(records, '\0')), {kind, object, repository}});
  }
}

const ReadResult& GitRevision::content(const Entry& entry) const {
  const auto [place, is_new] = contents_.try_emplace(entry.object);
  ReadResult& file = place->second;
  if (is_new) {
    os::ProcessResult blob = git(entry.repository, {"cat-file", "blob", entry.object},
                                 {.max_output_bytes = max_source_bytes});
    if (blob.ok()) {
      file.bytes = std::move(blob.output);
    } else if (blob.end == os::ProcessEnd::too_much_output) {
      file = ReadResult::too_large(max_source_bytes);
    } else {
      file = {.status = ReadStatus::failed, .problem = first_line(blob.errors)};
    }
  }
  return file;
}

/// Returns the target if the path is a link, and lists it if it is a submodule.
std::optional<std::string> GitRevision::enter(const std::string& path) const {
  if (!lies_in(path, root_)) {
    return os::read_link(path);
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
  return entry.kind == Entry::Kind::link ? std::optional<std::string>{content(entry).bytes}
                                         : std::nullopt;
}

/// The absolute path with no link, `.` or `..` in it. Nothing if the links go round in a loop.
std::optional<std::string> GitRevision::resolve(const std::string& path) const {
  std::string way = os::absolute_path(path);
  std::string here = "/";
  int links = 0;
  for (std::string_view rest = way; !rest.empty();) {
    const std::string piece = take_field(rest, '/');
    if (piece == "..") {
      here = os::folder_of(here);
    } else if (piece.empty() || piece == ".") {
      continue;
    } else if (const auto target = enter(os::joined(here, piece)); !target) {
      here = os::joined(here, piece);
    } else if (++links <= most_links) {
      here = target->starts_with('/') ? "/" : here;
      way = fmt::format("{}/{}", *target, rest);
      rest = way;
    } else {
      return std::nullopt;
    }
  }
  return here;
}

ReadResult GitRevision::read(const std::string& path) const {
  const std::scoped_lock lock{mutex_};
  const std::optional<std::string> real = resolve(path);
  if (!real) {
    return {.status = ReadStatus::failed, .problem = "its symbolic links form a loop"};
  }
  if (!lies_in(*real, root_)) {
    if (warned_.insert(*real).second) {
      warn_({{.severity = Severity::warning,
              .remark = fmt::format(
                  "'{}' is outside the repository, so both versions use it as it is now", path)}});
    }
    return DiskReader{}.read(*real);
  }
  const auto found = entries_.find(*real);
  if (found == entries_.end()) {
    return {.status = ReadStatus::missing, .problem = "there is no such file at " + revision_};
  }
  if (found->second.kind != Entry::Kind::file) {
    return {.status = ReadStatus::not_a_file, .problem = "it is a folder at " + revision_};
  }
  ReadResult file = content(found->second);
  file.identity = *real;
  return file;
}

std::vector<std::string> GitRevision::parts_in(const std::string& folder) const {
  const std::scoped_lock lock{mutex_};
  const std::optional<std::string> real = resolve(folder);
  std::vector<std::string> parts;
  for (const auto& [path, entry] : entries_) {
    if (real && entry.kind == Entry::Kind::file && os::extension_of(path) == ".ppl" &&
        path != *real && lies_in(path, *real)) {
      const std::string below = path.substr(os::joined(*real, "").size());
      if (('/' + below).find("/.") == std::string::npos) { // It is not hidden.
        parts.push_back(os::joined(folder, below));
      }
    }
  }
  return parts;
}

} // namespace ppl::jobs
