#include "jobs/diff.hpp"

#include "jobs/git_revision.hpp"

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

/// A part that only one side has is set against an empty file.
diff::Difference diff_with_commit(const std::string& path, const GitRevision& commit,
                                  const Solver& solver, const Budget& share) {
  ReadResult old_file = commit.read(path);
  const bool is_new = old_file.status == ReadStatus::missing;
  if (!is_new && !old_file.ok()) {
    throw cannot_run("cannot read '{}': {}", path, old_file.problem);
  }
  const bool is_gone = !is_new && DiskReader{}.read(path).status == ReadStatus::missing;
  const PartFile after = load_version(path, is_gone ? ReadResult{} : read_file(path), DiskReader{});
  std::optional<PartFile> before;
  try {
    before = load_version(path, is_new ? ReadResult{} : std::move(old_file), commit);
  } catch (Failure& failure) {
    failure.cause = Cause::bad_input;
    failure.messages.push_back(
        {.remark = fmt::format("that is '{}' as it was at {}", path, commit.name())});
    throw;
  }
  return diff_versions({commit.name() + ':' + path, path}, *before, after, solver, share);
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

RevisionDiff diff_revision(const std::vector<std::string>& paths, const std::string& revision,
                           const Solver& solver, const std::function<void(const Messages&)>& tell) {
  std::map<std::string, GitRevision> commits; // By the top of the working tree.
  std::map<std::string, const GitRevision*> parts;
  for (const std::string& path : paths) {
    if (path == standard_stream) {
      throw cannot_run("--rev needs a path in a repository, not standard input");
    }
    const std::string root = git_root_of(path);
    const GitRevision& commit = commits.try_emplace(root, root, revision, tell).first->second;
    std::vector<std::string> found = is_folder(path) ? commit.parts_in(path) : decltype(found){};
    std::ranges::transform(find_files({path}), std::back_inserter(found), &FoundFile::path);
    for (const std::string& part : found) {
      parts.emplace(part.starts_with("./") ? part.substr(2) : part, &commit);
    }
  }
  RevisionDiff result;
  std::size_t left = parts.size();
  for (const auto& [path, commit] : parts) {
    try {
      result.differences.push_back(
          diff_with_commit(path, *commit, solver, solver.budget().first_of(left--)));
    } catch (const Failure& failure) {
      tell(failure.messages);
      result.failures.push_back(failure.cause);
    }
    if (solver.stopped()) {
      break;
    }
  }
  return result;
}

} // namespace ppl::jobs
