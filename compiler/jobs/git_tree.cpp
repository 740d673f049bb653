#include "jobs/git_tree.hpp"

#include <algorithm>
#include <utility>

namespace ppl::jobs {
namespace {

constexpr int most_links = 40;

} // namespace

GitTree::GitTree(Repository repository, Version version, Warn warn, const std::string& revision)
    : version_{version}, where_{version == Version::commit ? "at " + revision : "in git's index"},
      warn_{std::move(warn)} {
  const Repository& top = repositories_.emplace_back(std::move(repository));
  if (version == Version::commit) {
    add_commit(top, top.commit(revision));
  } else {
    add_index(top);
  }
}

void GitTree::add_commit(const Repository& repository, const std::string& commit) const {
  for (const GitEntry& entry : repository.tree(commit)) {
    entries_[entry.path] = {entry, &repository};
  }
}

void GitTree::add_index(const Repository& repository) const {
  for (const GitEntry& entry : repository.index()) {
    const bool is_watched_file = entry.tag == 'H' && entry.kind == GitEntry::Kind::file;
    if (version_ == Version::staged || entry.tag == 'S' ||
        entry.kind == GitEntry::Kind::submodule) {
      entries_[entry.path] = {entry, &repository, is_watched_file};
    }
  }
  if (version_ != Version::staged) {
    return;
  }
  const std::vector<std::string> changes = repository.records(
      {"diff-files", "--name-status", "-z", "--ignore-submodules", "--ita-invisible-in-index"});
  for (std::size_t at = 0; at + 1 < changes.size(); at += 2) {
    const std::string path = os::joined(repository.root, changes[at + 1]);
    entries_[path].is_on_disk = false;
    if (changes[at] == "A") { // After `git add -N`, a commit still leaves the file out.
      entries_.erase(path);
    }
  }
}

void GitTree::add_submodule(const Entry& submodule) const {
  if (version_ == Version::working && is_checked_out(submodule.path)) {
    const Repository& clone = repositories_.emplace_back(Repository{submodule.path});
    if (clone.find_commit("HEAD") != submodule.object) {
      warn_once(clone.root,
                fmt::format("submodule '{}' is compared as it is checked out, which is not at the "
                            "commit that its parent records",
                            os::relative_path(".", clone.root)));
    }
    add_index(clone);
    return;
  }
  if (version_ == Version::working && submodule.tag == 'H' && !jobs::is_folder(submodule.path)) {
    return; // It has been deleted.
  }
  const auto gitmodules = entries_.find(os::joined(submodule.repository->root, ".gitmodules"));
  if (const std::optional<Repository> clone = submodule.repository->clone_of(
          submodule, gitmodules == entries_.end() ? ":.gitmodules" : gitmodules->second.object)) {
    add_commit(repositories_.emplace_back(*clone), submodule.object);
  } else {
    unfetched_.push_back(submodule);
  }
}

ReadResult GitTree::content(Entry& entry) {
  if (entry.is_on_disk) {
    return DiskReader{}.read(entry.path);
  }
  if (entry.tag == 'M') {
    return {.status = ReadStatus::failed, .problem = "its merge conflict has not been resolved"};
  }
  if (!entry.blob) {
    os::ProcessResult blob = entry.repository->git({"cat-file", "blob", entry.object},
                                                   {.max_output_bytes = max_source_bytes});
    std::string_view errors = blob.errors;
    entry.blob =
        blob.ok() ? ReadResult{.bytes = std::move(blob.output)}
        : blob.end == os::ProcessEnd::too_much_output
            ? ReadResult::too_large(max_source_bytes)
            : ReadResult{.status = ReadStatus::failed, .problem = take_field(errors, '\n')};
  }
  return *entry.blob;
}

/// Returns the target if the path is a link, and lists it if it is a submodule.
std::optional<std::string> GitTree::enter(const std::string& path) const {
  if (version_ == Version::working || !lies_in(path, root())) {
    if (std::optional<std::string> target = os::read_link(path)) {
      return target;
    }
  }
  const auto found = entries_.find(path);
  if (found == entries_.end()) {
    return std::nullopt;
  }
  Entry& entry = found->second;
  if (entry.kind == GitEntry::Kind::submodule && !std::exchange(entry.is_listed, true)) {
    add_submodule(entry);
  }
  return entry.kind == GitEntry::Kind::link ? std::optional{content(entry).bytes} : std::nullopt;
}

std::string GitTree::real_path(const std::string& path) const {
  const std::scoped_lock lock{mutex_};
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
    } else if (++links <= most_links && !target->empty()) {
      here = target->starts_with('/') ? "/" : here;
      way = fmt::format("{}/{}", *target, rest);
      rest = way;
    } else {
      return "";
    }
  }
  return here;
}

bool GitTree::is_folder(const std::string& path) const {
  const std::scoped_lock lock{mutex_};
  const std::string real = real_path(path);
  if (real.empty()) {
    return false;
  }
  if (version_ == Version::working || !lies_in(real, root())) {
    if (jobs::is_folder(real)) {
      return true;
    }
  }
  const auto same = entries_.find(real);
  const auto next = entries_.lower_bound(real + '/');
  return real == root() || (next != entries_.end() && lies_in(next->first, real)) ||
         (same != entries_.end() && same->second.kind == GitEntry::Kind::submodule);
}

void GitTree::warn_once(const std::string& subject, std::string remark) const {
  if (warned_.insert(subject).second) {
    warn_({{.severity = Severity::warning, .remark = std::move(remark)}});
  }
}

ReadResult GitTree::read(const std::string& path) const {
  const std::scoped_lock lock{mutex_};
  const std::string real = real_path(path);
  if (real.empty()) {
    return {.status = ReadStatus::failed, .problem = "its symbolic links cannot be followed"};
  }
  if (version_ == Version::working) {
    if (ReadResult file = DiskReader{}.read(real); file.status != ReadStatus::missing) {
      return file;
    }
  } else if (!lies_in(real, root())) {
    warn_once(real,
              fmt::format("'{}' is outside the repository, so it is used as it is now", path));
    return DiskReader{}.read(real);
  }
  if (is_folder(real)) {
    return {.status = ReadStatus::not_a_file, .problem = "it is a folder " + where_};
  }
  if (const auto found = entries_.find(real); found != entries_.end()) {
    ReadResult file = content(found->second);
    file.identity = real;
    return file;
  }
  for (const GitEntry& submodule : unfetched_) {
    if (lies_in(real, submodule.path)) {
      return {.status = ReadStatus::failed,
              .problem = fmt::format("commit {:.7} of submodule '{}' has not been fetched",
                                     submodule.object, os::relative_path(".", submodule.path))};
    }
  }
  ReadResult missing = ReadResult::missing();
  missing.problem += version_ == Version::working ? "" : ' ' + where_;
  return missing;
}

GitTree::Listing GitTree::below(const std::string& folder, const std::string& extension,
                                const FolderFilter& filter) const {
  const std::scoped_lock lock{mutex_};
  const std::string real = real_path(folder);
  const std::string prefix = os::joined(real, "");
  Listing listing;
  if (!lies_in(real, root()) && jobs::is_folder(real)) {
    for (const FoundFile& file : find_files({real}, {extension})) {
      const std::string name = file.path.substr(std::min(prefix.size(), file.path.size()));
      if (!file.error && !filter.excludes(folder, name)) {
        listing.files.push_back(os::normal_path(os::joined(folder, name)));
      }
    }
    return listing;
  }
  // A submodule's entries sort after it, so the loop comes to those that it adds.
  for (auto at = entries_.lower_bound(prefix);
       !real.empty() && at != entries_.end() && at->first.starts_with(prefix); ++at) {
    const auto& [path, entry] = *at;
    if (path.find("/.", prefix.size() - 1) != std::string::npos ||
        filter.excludes(folder, path.substr(prefix.size()))) {
      continue; // It is hidden, or left out.
    }
    const bool leads_to_folder = entry.kind != GitEntry::Kind::file && is_folder(path);
    if (leads_to_folder ? entry.kind == GitEntry::Kind::link
                        : os::extension_of(path) == extension) {
      (leads_to_folder ? listing.linked_folders : listing.files)
          .push_back(os::normal_path(os::joined(folder, path.substr(prefix.size()))));
    }
  }
  return listing;
}

std::vector<FoundFile> find_staged(const GitTree& index, const std::vector<std::string>& paths,
                                   const std::string& extension, const FolderFilter& filter) {
  std::vector<FoundFile> files;
  std::set<std::string> seen;
  for (const std::string& path : paths) {
    if (path == standard_stream || !lies_in(index.real_path(path), index.root())) {
      throw cannot_run("--staged needs paths in one repository, and '{}' is not in '{}'",
                       display_name(path), index.root());
    }
    const bool in_folder = index.is_folder(path) || is_folder(path);
    for (const std::string& file :
         in_folder ? index.below(path, extension, filter).files : std::vector{path}) {
      const std::string home = index.real_path(os::folder_of(os::absolute_path(file)));
      if (seen.insert(meaning_of(file, home, index.real_path(file))).second) {
        files.push_back({file, in_folder});
      }
    }
  }
  return files;
}

} // namespace ppl::jobs
