#include "jobs/folders.hpp"

#include "jobs/files.hpp"
#include "jobs/git.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>

namespace ppl::jobs {
namespace {

std::vector<std::string> names_in(std::string_view path) {
  std::vector<std::string> names;
  while (!path.empty()) {
    if (std::string name = take_field(path, '/'); !name.empty() && name != ".") {
      names.push_back(std::move(name));
    }
  }
  return names;
}

bool names_match(std::span<const std::string> names, std::span<const std::string> patterns) {
  if (patterns.empty()) {
    return names.empty();
  }
  if (patterns.front() == "**") {
    return names_match(names, patterns.subspan(1)) ||
           (!names.empty() && names_match(names.subspan(1), patterns));
  }
  return !names.empty() && os::name_matches(names.front(), patterns.front()) &&
         names_match(names.subspan(1), patterns.subspan(1));
}

class FolderSearch {
public:
  FolderSearch(const std::vector<std::string>& extensions, const FolderFilter& filter)
      : extensions_{extensions}, filter_{filter} {}

  /// By path, with the error of each folder that has one.
  std::map<std::string, std::error_code> run(const std::string& folder) {
    if (const std::string top = filter_.git_ignored ? working_tree_of(folder) : ""; !top.empty()) {
      ask_git(top);
    }
    // Behind a link, `..` leads somewhere else than the text says.
    const std::string normal = os::normal_path(folder);
    const std::string real = os::real_path(folder);
    visit(os::real_path(normal) == real ? normal : folder, real);
    return std::exchange(found_, {});
  }

private:
  void visit(const std::string& folder, const std::string& real) {
    const os::Listing listing = os::list_folder(folder);
    if (listing.error) {
      found_[folder] = listing.error;
    }
    if (filter_.git_ignored && is_checked_out(real)) {
      ask_git(real);
    }
    const auto path_of = [&](const std::string& name) {
      return folder == "." ? name : os::joined(folder, name);
    };
    const auto is_wanted = [&](const std::string& name) {
      return !name.starts_with('.') && !filter_.excludes(folder, name) &&
             (ignored_.empty() || !ignored_.contains(os::joined(real, name)));
    };
    for (const std::string& name : listing.files) {
      if (std::ranges::count(extensions_, os::extension_of(name)) != 0 && is_wanted(name)) {
        found_[path_of(name)] = {};
      }
    }
    for (const std::string& name : listing.folders) {
      if (is_wanted(name)) {
        visit(path_of(name), os::joined(real, name));
      }
    }
  }

  /// Only git knows all its rules, and which files are tracked in spite of them.
  void ask_git(const std::string& top) {
    if (!asked_.insert(top).second) {
      return;
    }
    for (const std::string& path : Repository{top}.records(
             {"ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"})) {
      ignored_.insert(os::joined(top, path.ends_with('/') ? os::folder_of(path) : path));
    }
  }

  const std::vector<std::string>& extensions_;
  const FolderFilter& filter_;
  std::set<std::string> asked_;
  std::set<std::string> ignored_;
  std::map<std::string, std::error_code> found_;
};

} // namespace

Failure FoundFile::failure() const {
  return cannot_run("cannot read '{}': {}", path, error.message());
}

void FoundFile::require_file() const {
  if (error) {
    throw failure();
  }
}

bool FolderFilter::excludes(const std::string& folder, const std::string& below) const {
  for (const std::string& pattern : excluded) {
    const bool is_whole = pattern.starts_with("./") || pattern.starts_with('/');
    const std::vector<std::string> patterns = names_in((is_whole ? "" : "**/") + pattern);
    std::vector<std::string> names = names_in(folder);
    for (std::string& name : names_in(below)) {
      names.push_back(std::move(name));
      if (!pattern.empty() && names_match(names, patterns)) {
        return true;
      }
    }
  }
  return false;
}

std::string working_tree_of(const std::string& folder) {
  std::string top = os::real_path(os::absolute_path(folder));
  for (; !is_checked_out(top); top = os::folder_of(top)) {
    if (top == os::folder_of(top)) {
      return "";
    }
  }
  return top;
}

std::string home_of(const std::string& path) {
  return os::real_path(os::folder_of(os::absolute_path(path)));
}

std::string meaning_of(const std::string& path, const std::string& home, const std::string& real) {
  return home + '\0' + (os::extension_of(path) == ".plan" ? os::name_of(path) : real);
}

std::vector<FoundFile> find_files(const std::vector<std::string>& paths,
                                  const std::vector<std::string>& extensions,
                                  const FolderFilter& filter) {
  read_standard_input_once(paths);
  std::vector<FoundFile> files;
  FolderSearch search{extensions, filter};
  for (const std::string& path : paths) {
    if (!is_folder(path)) {
      files.push_back({path});
      continue;
    }
    for (const auto& [found, error] : search.run(path)) {
      files.push_back({found, true, error});
    }
  }
  std::set<std::string> seen;
  std::erase_if(files, [&](const FoundFile& file) {
    return !seen.insert(meaning_of(file.path, home_of(file.path), os::real_path(file.path))).second;
  });
  return files;
}

} // namespace ppl::jobs
