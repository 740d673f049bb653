#include "jobs/diff.hpp"

#include "jobs/git_tree.hpp"
#include "jobs/importers.hpp"
#include "jobs/renames.hpp"

#include <algorithm>

namespace ppl::jobs {
namespace {

/// The part itself comes first. A library has none to plan.
std::vector<Selection> scenarios_of(const PartFile& part) {
  return part.is_library() ? std::vector<Selection>{} : part.all_scenarios();
}

std::optional<Model> model_if_any(const PartFile& part, const Selection& scenario) {
  return std::ranges::count(scenarios_of(part), scenario) > 0 ? std::optional{part.model(scenario)}
                                                              : std::nullopt;
}

/// Fails on an error in any scenario.
PartFile load_version(const std::string& name, ReadResult file, const FileReader& reader) {
  PartFile part{name, std::move(file), reader};
  for (const Selection& scenario : scenarios_of(part)) {
    static_cast<void>(part.model(scenario));
  }
  return part;
}

/// Solves both versions of each scenario that a change reaches. The new search starts from the old
/// plan, so that neither a tie nor a lucky search shows up as a consequence.
std::vector<diff::Consequence> consequences(const PartFile& before, const PartFile& after,
                                            const Solver& solver, const Budget& share) {
  const std::vector<Selection> scenarios = scenarios_of(after.is_library() ? before : after);
  std::vector<diff::Consequence> found;
  std::size_t searches_left = 2 * scenarios.size();
  for (const Selection& each : scenarios) {
    const std::optional<Model> old_model = model_if_any(before, each);
    const std::optional<Model> new_model = model_if_any(after, each);
    const std::size_t left = std::exchange(searches_left, searches_left - 2);
    const bool same = old_model && new_model && to_json(*old_model) == to_json(*new_model);
    if (same && each.scenario) {
      continue;
    }
    diff::Consequence& consequence = found.emplace_back(diff::Consequence{each.scenario});
    if (old_model) {
      consequence.before.emplace(solver.solve(*old_model, std::nullopt, share.first_of(left)),
                                 *old_model);
    }
    if (new_model) {
      std::optional<Plan> start;
      if (consequence.before && consequence.before->has_plan()) {
        start = diff::carry_over(consequence.before->plan, *old_model, *new_model);
      }
      consequence.after =
          same ? *consequence.before
               : diff::Best{solver.solve(*new_model, start, share.first_of(left - 1)), *new_model};
    }
  }
  return found;
}

diff::Difference diff_versions(diff::Difference names, const PartFile& before,
                               const PartFile& after, const Solver& solver, const Budget& share) {
  names.changes = diff::compare(before.compilation(), after.compilation());
  if (!names.changes.empty()) {
    names.consequences = consequences(before, after, solver, share);
  }
  return names;
}

/// The two versions of one repository, and the parts to compare in them.
struct Review {
  Review(const Repository& repository, const std::string& revision, const GitTree::Warn& warn)
      : before{repository, GitTree::Version::commit, warn, revision},
        after{repository, GitTree::Version::working, warn} {}

  GitTree before;
  GitTree after;
  std::map<std::string, std::string> parts; ///< From its path to the one that it had.
  std::set<std::string> named;              ///< By the user, and not just found in a folder.
  std::vector<FoundFile> unreadable_folders;
  bool has_new_path = false; ///< The user named a file or folder that the commit lacks.
};

/// A link that leads elsewhere than it did is a change to the repository that holds it. Through any
/// other link, a path has the history of where it leads.
Repository repository_to_review(const std::string& path, const std::string& revision) {
  for (std::string link = os::absolute_path(path); link != os::folder_of(link);
       link = os::folder_of(link)) {
    if (!os::read_link(link)) {
      continue;
    }
    try {
      Repository holder = repository_of(os::folder_of(link), revision);
      const GitTree before{holder, GitTree::Version::commit, [](const Messages&) {}, revision};
      if (before.is_folder(link) && before.real_path(link) != os::real_path(link)) {
        return holder;
      }
    } catch (const Failure&) {
      continue; // The link is in no repository that has this revision.
    }
  }
  return repository_of(path, revision);
}

bool lacks(const GitTree& version, const std::string& path) {
  return version.read(path).status == ReadStatus::missing;
}

/// A file that is gone has none.
bool has_no_error(const GitTree& version, const std::string& path) {
  return !frontend::analyze(path, version.read(path), version).diagnostics.has_errors();
}

/// Adds the parts that either version has below a folder. Returns the old links to folders there.
std::vector<std::string> add_parts(Review& review, const std::string& folder,
                                   const FolderFilter& filter) {
  const GitTree::Listing old = review.before.below(folder, ".ppl", filter);
  std::vector<std::string> found = review.after.below(folder, ".ppl", filter).files;
  std::ranges::copy_if(old.files, std::back_inserter(found),
                       [&](const std::string& path) { return !lacks(review.before, path); });
  if (is_folder(folder)) {
    for (const FoundFile& file : find_files({folder}, {".ppl"}, filter)) {
      file.error ? review.unreadable_folders.push_back(file) : found.push_back(file.path);
    }
  }
  for (const std::string& path : found) {
    review.parts.emplace(path, path);
  }
  return old.linked_folders;
}

/// Whether it is a folder in either version.
bool add_path(Review& review, const std::string& path, const FolderFilter& filter) {
  review.has_new_path =
      review.has_new_path || (!review.before.is_folder(path) && lacks(review.before, path));
  if (!review.before.is_folder(path) && !review.after.is_folder(path)) {
    review.parts.emplace(os::without_dots(path), os::without_dots(path));
    review.named.insert(os::without_dots(path));
    return false;
  }
  for (const std::string& link : add_parts(review, path, filter)) {
    if (review.after.is_folder(link) &&
        review.after.real_path(link) != review.before.real_path(link)) {
      add_parts(review, link, filter);
    }
  }
  return true;
}

/// A submodule that is at one commit in both versions hides no change.
void warn_of_unfetched(const GitTree& one, const GitTree& other, const GitTree::Warn& warn) {
  for (const GitEntry& submodule : one.unfetched()) {
    if (std::ranges::count(other.unfetched(), submodule.object, &GitEntry::object) == 0) {
      warn({{.severity = Severity::warning,
             .remark = fmt::format("submodule '{}' has changed, but its commit {:.7} has not been "
                                   "fetched, so the parts in it are not compared",
                                   os::relative_path(".", submodule.path), submodule.object)}});
    }
  }
}

/// A part that comes in from outside the paths is new to them, unless a path is new itself: that
/// may have come from anywhere in the repository.
void follow_renames(Review& review) {
  std::vector<std::string> added;
  for (const auto& [path, old_path] : review.parts) {
    if (lacks(review.before, path)) {
      added.push_back(path);
    }
  }
  if (added.empty()) {
    return;
  }
  std::map<std::string, std::string> spelling; // As the user's paths have it.
  for (const auto& [path, old_path] : review.parts) {
    spelling[os::real_path(os::absolute_path(path))] = path;
  }
  std::vector<std::string> deleted;
  for (const std::string& path : review.before.below(review.before.root(), ".ppl").files) {
    if (lacks(review.after, path) && !os::read_link(path) &&
        (review.has_new_path || spelling.contains(os::real_path(path)))) {
      deleted.push_back(
          spelling.emplace(os::real_path(path), os::relative_path(".", path)).first->second);
    }
  }
  const std::vector<std::string> former = former_names(added, review.after, deleted, review.before);
  for (std::size_t index = 0; index < added.size(); ++index) {
    if (!former[index].empty()) {
      review.parts[added[index]] = former[index];
      review.parts.erase(former[index]);
    }
  }
}

/// A part that only one side has is set against an empty file.
diff::Difference diff_with_commit(const Review& review, const std::string& path,
                                  const std::string& revision, const Solver& solver,
                                  const Budget& share) {
  const std::string& old_path = review.parts.at(path);
  const bool is_new = lacks(review.before, old_path);
  const bool is_gone = !is_new && lacks(review.after, path);
  ReadResult new_file = is_gone ? ReadResult{} : read_file(path, max_source_bytes, &review.after);
  const PartFile after = load_version(path, std::move(new_file), review.after);
  ReadResult old_file =
      is_new ? ReadResult{} : read_file(old_path, max_source_bytes, &review.before);
  std::optional<PartFile> before;
  try {
    before = load_version(old_path, std::move(old_file), review.before);
  } catch (Failure& failure) {
    failure.cause = Cause::bad_input;
    failure.messages.push_back(
        {.remark = fmt::format("that is '{}' as it was at {}", old_path, revision)});
    throw;
  }
  return diff_versions({revision + ':' + old_path, path}, *before, after, solver, share);
}

} // namespace

diff::Difference diff_files(const std::string& old_path, const std::string& new_path,
                            const Solver& solver) {
  read_standard_input_once({old_path, new_path});
  const diff::Difference names{display_name(old_path), display_name(new_path)};
  const PartFile before = load_version(names.old_name, read_file(old_path), DiskReader{});
  const PartFile after = load_version(names.new_name, read_file(new_path), DiskReader{});
  return diff_versions(names, before, after, solver, solver.budget());
}

RevisionDiff diff_revision(const std::vector<std::string>& paths, const FolderFilter& filter,
                           const std::string& revision, const Solver& solver,
                           const std::function<void(const Messages&)>& tell) {
  RevisionDiff result{.is_of_several = paths.size() > 1};
  std::map<std::string, Review> reviews; // By the top of the working tree.
  for (const std::string& path : paths) {
    if (path == standard_stream) {
      throw cannot_run("--rev needs a path in a repository, not standard input");
    }
    const Repository repository = repository_to_review(path, revision);
    Review& review = reviews.try_emplace(repository.root, repository, revision, tell).first->second;
    result.is_of_several = add_path(review, path, filter) || result.is_of_several;
  }
  std::size_t left = 0;
  for (auto& [root, review] : reviews) {
    warn_of_unfetched(review.before, review.after, tell);
    warn_of_unfetched(review.after, review.before, tell);
    for (const FoundFile& folder : review.unreadable_folders) {
      tell(folder.failure().messages);
      result.failures.push_back(Cause::cannot_run);
    }
    follow_renames(review);
    left += review.parts.size();
  }
  for (const auto& [root, review] : reviews) {
    std::vector<FoundFile> old_files;
    std::vector<FoundFile> new_files;
    for (const auto& [path, old_path] : review.parts) {
      old_files.push_back({old_path});
      new_files.push_back({path});
    }
    const Fragments old_fragments{old_files, review.before};
    const Fragments new_fragments{new_files, review.after};
    for (const auto& [path, old_path] : review.parts) {
      try {
        result.differences.push_back(
            diff_with_commit(review, path, revision, solver, solver.budget().first_of(left--)));
      } catch (const Failure& failure) {
        // What a fragment changes shows in the parts that import it.
        const bool is_fragment =
            !review.named.contains(path) &&
            (new_fragments.contains(path) ||
             (old_fragments.contains(old_path) && has_no_error(review.after, path)));
        if (!is_fragment) {
          tell(failure.messages);
          result.failures.push_back(failure.cause);
        }
      }
      if (solver.stopped()) {
        return result;
      }
    }
  }
  return result;
}

} // namespace ppl::jobs
