#include "jobs/git.hpp"

#include "jobs/failure.hpp"
#include "support/os/paths.hpp"

#include <algorithm>
#include <utility>

namespace ppl::jobs {
namespace {

std::string first_line(std::string_view text) {
  return take_field(text, '\n');
}

/// Empty if there is none. A path may hold a line end itself.
std::string ask_for_path(const Repository& repository, const std::string& option) {
  const os::ProcessResult result = repository.git({"rev-parse", option});
  return result.ok() ? result.output.substr(0, result.output.size() - 1) : "";
}

GitEntry::Kind kind_of_mode(const std::string& mode) {
  return mode == "160000"   ? GitEntry::Kind::submodule
         : mode == "120000" ? GitEntry::Kind::link
                            : GitEntry::Kind::file;
}

/// `main`, if the revision is a range such as `main...` or `main..HEAD`.
std::optional<std::string> range_start(const std::string& revision) {
  const std::size_t dots = revision.find("..");
  return dots == std::string::npos ? std::nullopt : std::optional{revision.substr(0, dots)};
}

} // namespace

std::string take_field(std::string_view& text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return std::string{field};
}

bool lies_in(const std::string& path, const std::string& folder) {
  return (path + '/').starts_with(os::joined(folder, ""));
}

bool is_checked_out(const std::string& submodule) {
  return os::kind_of(os::joined(submodule, ".git")) != os::FileKind::missing;
}

os::ProcessResult Repository::git(std::vector<std::string> words,
                                  os::ProcessOptions options) const {
  // A hook sets these for its own repository. GIT_DIR would make any folder the top of that.
  options.unset = {"GIT_DIR", "GIT_WORK_TREE"};
  if (!is_current) {
    options.unset.emplace_back("GIT_INDEX_FILE");
  }
  if (!git_dir.empty()) {
    // Its settings may name a working tree that is gone.
    words.insert(words.begin(), {"--git-dir=.", "--work-tree=."});
  }
  words.insert(words.begin(), {"git", "-C", git_dir.empty() ? root : git_dir});
  os::ProcessResult result = os::run_process(std::move(words), {}, options);
  if (result.end == os::ProcessEnd::not_found) {
    throw cannot_run("this needs git, which is not on the PATH");
  }
  return result;
}

std::vector<std::string> Repository::records(std::vector<std::string> words) const {
  const os::ProcessResult result = git(std::move(words));
  if (!result.ok()) {
    throw cannot_run("git cannot read '{}': {}", root, first_line(result.errors));
  }
  std::vector<std::string> found;
  for (std::string_view rest = result.output; !rest.empty();) {
    found.push_back(take_field(rest, '\0'));
  }
  return found;
}

std::optional<std::string> Repository::find_commit(const std::string& name) const {
  std::string object = name;
  for (const char* suffix : {"", "^{commit}"}) { // A name such as `:/text` takes no suffix.
    const os::ProcessResult found =
        git({"rev-parse", "--verify", "--quiet", "--end-of-options", object + suffix});
    if (!found.ok() || found.output.starts_with('^')) {
      return std::nullopt;
    }
    object = first_line(found.output);
  }
  return object;
}

std::string Repository::commit(const std::string& revision) const {
  if (const std::optional<std::string> found = find_commit(revision)) {
    return *found;
  }
  const std::string advice =
      ask_for_path(*this, "--is-shallow-repository") == "true"
          ? "; this clone is shallow, so fetch that branch with 'git fetch --unshallow'"
      : find_commit("HEAD") ? ""
                            : "; nothing has been committed on this branch";
  const std::optional<std::string> start = range_start(revision);
  if (start && revision != *start + "..." && revision != *start + "...HEAD") {
    throw cannot_run("--rev: '{}' is not a commit; for what this branch has changed, write '{}...'",
                     revision, *start);
  }
  const std::optional<std::string> other = start ? find_commit(*start) : std::nullopt;
  if (!other) {
    throw cannot_run("--rev: '{}' is not a commit in '{}'{}", start.value_or(revision), root,
                     advice);
  }
  const os::ProcessResult base = git({"merge-base", *other, "HEAD"});
  if (!base.ok()) {
    throw cannot_run("--rev: '{}' and HEAD have no commit in common{}", *start, advice);
  }
  return first_line(base.output);
}

std::vector<GitEntry> Repository::tree(const std::string& commit) const {
  std::vector<GitEntry> entries;
  for (const std::string& record : records({"ls-tree", "-r", "-z", "--full-tree", commit})) {
    std::string_view rest = record; // MODE TYPE OBJECT\tPATH
    GitEntry& entry = entries.emplace_back();
    entry.kind = kind_of_mode(take_field(rest, ' '));
    take_field(rest, ' ');
    entry.object = take_field(rest, '\t');
    entry.path = os::joined(root, std::string{rest});
  }
  return entries;
}

std::vector<GitEntry> Repository::index() const {
  std::vector<GitEntry> entries;
  for (const std::string& record : records({"ls-files", "--stage", "-v", "-z"})) {
    std::string_view rest = record; // TAG MODE OBJECT STAGE\tPATH
    GitEntry& entry = entries.emplace_back();
    const std::string tag = take_field(rest, ' '); // In lower case if it is "assumed unchanged".
    entry.kind = kind_of_mode(take_field(rest, ' '));
    entry.object = take_field(rest, ' ');
    entry.tag = take_field(rest, '\t') != "0" ? 'M' : tag == "s" ? 'S' : tag.front();
    entry.path = os::joined(root, std::string{rest});
  }
  return entries;
}

std::optional<Repository> Repository::clone_of(const GitEntry& submodule,
                                               const std::string& gitmodules) const {
  const auto has_commit = [&](const Repository& clone) {
    return clone.find_commit(submodule.object).has_value();
  };
  if (is_checked_out(submodule.path) && has_commit({submodule.path})) {
    return Repository{submodule.path};
  }
  // Git keeps a clone under the submodule's name. A linked worktree can also use the main one's.
  const std::string settings =
      git({"config", "-z", "--blob", gitmodules, "--get-regexp", R"(^submodule\..*\.path$)"})
          .output;
  std::vector<std::string> places;
  for (std::string_view rest = settings; !rest.empty();) {
    const std::string key = take_field(rest, '\n');
    if (os::joined(root, take_field(rest, '\0')) == submodule.path) {
      const std::size_t start = key.find('.') + 1;
      for (const char* option : {"--git-dir", "--git-common-dir"}) {
        places.push_back(os::joined(git_dir.empty() ? root : git_dir, ask_for_path(*this, option)) +
                         "/modules/" + key.substr(start, key.rfind('.') - start));
      }
    }
  }
  // A clone that holds its own .git folder has taken it along.
  for (const GitEntry& entry : index()) {
    if (entry.kind == GitEntry::Kind::submodule) {
      places.push_back(os::joined(entry.path, ".git"));
    }
  }
  for (const std::string& place : places) {
    if (os::kind_of(place) == os::FileKind::folder && has_commit({submodule.path, place})) {
      return Repository{submodule.path, place};
    }
  }
  return std::nullopt;
}

Repository repository_of(const std::string& path, const std::optional<std::string>& revision) {
  if (path.empty()) {
    throw cannot_run("cannot read '': there is no such file");
  }
  std::string folder = os::absolute_path(path);
  while (os::kind_of(folder) != os::FileKind::folder && folder != os::folder_of(folder)) {
    folder = os::folder_of(folder);
  }
  const os::ProcessResult top = Repository{folder}.git({"rev-parse", "--show-toplevel"});
  if (!top.ok() || top.output.empty()) {
    throw cannot_run("cannot find the git repository of '{}': {}", path, first_line(top.errors));
  }
  Repository found{top.output.substr(0, top.output.size() - 1)};
  const std::string here = os::real_path(".");
  while (!lies_in(here, found.root)) {
    const Repository parent{ask_for_path(found, "--show-superproject-working-tree")};
    if (parent.root.empty() || (revision && !parent.find_commit(*revision) &&
                                !parent.find_commit(range_start(*revision).value_or("")))) {
      return found;
    }
    found = parent;
  }
  found.is_current = here == found.root || ask_for_path({here}, "--show-toplevel") == found.root;
  return found;
}

} // namespace ppl::jobs
