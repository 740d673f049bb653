// `ppl diff`: what changed in meaning between two versions of a part.
#include "cli/os/files.hpp"
#include "cli/os/git_revision.hpp"
#include "cli/output.hpp"
#include "cli/part.hpp"
#include "cli/search.hpp"
#include "cli/terminal.hpp"
#include "report/escape.hpp"
#include "tools/diff/render.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::cli {
namespace {

using Scenario = std::optional<std::string>;

/// One version of a part, known to have no error in any scenario.
class Version {
public:
  Version(const std::string& path, ReadResult file, const FileReader& reader)
      : compilation_{frontend::analyze(path, std::move(file), reader)} {
    fail_on_errors(compilation_.diagnostics, compilation_.sources);
    for (const Scenario& scenario : scenarios()) {
      static_cast<void>(model(scenario));
    }
  }

  [[nodiscard]] const frontend::Compilation& compilation() const { return compilation_; }

  /// The part itself comes first. A library has none to plan.
  [[nodiscard]] std::vector<Scenario> scenarios() const {
    std::vector<Scenario> all{std::nullopt};
    for (const frontend::ScenarioDecl& scenario : compilation_.part.scenarios) {
      all.emplace_back(scenario.name);
    }
    return compilation_.part.is_library() ? std::vector<Scenario>{} : all;
  }

  [[nodiscard]] std::optional<Model> model(const Scenario& scenario) const {
    if (std::ranges::count(scenarios(), scenario) == 0) {
      return std::nullopt;
    }
    DiagnosticSink sink;
    auto model =
        build_model(compilation_.part, frontend::select(compilation_.part, scenario), sink);
    fail_on_errors(sink, compilation_.sources);
    return model;
  }

private:
  frontend::Compilation compilation_;
};

/// Solves both versions of each scenario that a change reaches. The new search starts from the old
/// plan, so that neither a tie nor a lucky search shows up as a consequence.
std::vector<diff::Consequence> consequences(const Version& before, const Version& after,
                                            Search& search, const Budget& budget) {
  const std::vector<Scenario> scenarios =
      after.scenarios().empty() ? before.scenarios() : after.scenarios();
  std::vector<diff::Consequence> found;
  std::size_t searches_left = 2 * scenarios.size();
  const auto run = [&](Model model, std::optional<Plan> start, std::size_t share) {
    Job job{{std::move(model)}, std::move(start)};
    search.run({&job, 1}, budget.first_of(share));
    return job.result;
  };
  for (const Scenario& scenario : scenarios) {
    const std::optional<Model> old_model = before.model(scenario);
    const std::optional<Model> new_model = after.model(scenario);
    const std::size_t share = std::exchange(searches_left, searches_left - 2);
    const bool same = old_model && new_model && to_json(*old_model) == to_json(*new_model);
    if (same && scenario) {
      continue;
    }
    diff::Consequence& consequence = found.emplace_back(diff::Consequence{scenario});
    if (old_model) {
      consequence.before = run(*old_model, std::nullopt, share);
    }
    if (new_model) {
      std::optional<Plan> start;
      if (consequence.before && consequence.before->has_plan()) {
        start = diff::carry_over(consequence.before->plan, *old_model, *new_model);
      }
      consequence.after = same ? *consequence.before : run(*new_model, start, share - 1);
    }
  }
  return found;
}

class Diff final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "diff",
        .summary = "Say what changed in meaning between two versions of a part.",
        .details = "It lists the operations, candidates, prices, rules and scenarios that differ, "
                   "with orders compared by their effect, "
                   "and ends with what that does to the best plan. Layout, comments, descriptions "
                   "and groups are no change.",
        .parameters =
            {arguments("PATH",
                       "The old and the new .ppl file. With --rev, any number of parts or folders.",
                       paths_),
             text_option(
                 "--rev", "REV",
                 "Take the old version of each part, and of its imports, from this git commit.",
                 revision_),
             flag("--exit-code", "Exit with 1 if anything changed.", exit_code_)},
        .examples = {{"ppl diff old.ppl new.ppl", "Compare two files."},
                     {"ppl diff --rev HEAD~1 part.ppl",
                      "Show what has happened to a part since the commit before the last."},
                     {"ppl diff --rev main parts/ --format markdown",
                      "Describe a branch for its pull request."}},
        .output = &output_};
    std::ranges::move(limit_options(options_), std::back_inserter(usage.parameters));
    return usage;
  }

  ExitCode run() override {
    Search search{options_};
    const ExitCode code = revision_ ? compare_with_git(search) : compare_files(search);
    search.live_line().close();
    if (code == ExitCode::done || !differences_.empty()) {
      output_.write(render());
    }
    const bool changed = std::ranges::any_of(
        differences_, [](const diff::Difference& one) { return !one.changes.empty(); });
    if (search.interrupted()) {
      return ExitCode::interrupted;
    }
    return worse(code, exit_code_ && changed ? ExitCode::rejected : ExitCode::done);
  }

private:
  void add(diff::Difference difference, const Version& before, const Version& after, Search& search,
           const Budget& budget) {
    difference.changes = diff::compare(before.compilation(), after.compilation());
    if (!difference.changes.empty()) {
      difference.consequences = consequences(before, after, search, budget);
    }
    differences_.push_back(std::move(difference));
  }

  ExitCode compare_files(Search& search) {
    if (paths_.size() != 2) {
      throw Failure{ExitCode::cannot_run,
                    "give the old and the new file, or --rev to take the old one from git"};
    }
    read_standard_input_once(paths_);
    const Version before{display_name(paths_[0]), read_file(paths_[0]), DiskReader{}};
    const Version after{display_name(paths_[1]), read_file(paths_[1]), DiskReader{}};
    add({display_name(paths_[0]), display_name(paths_[1])}, before, after, search, search.budget());
    return ExitCode::done;
  }

  /// Each part that is there now or was there then, with its repository.
  std::map<std::string, const GitRevision*> find_parts() {
    std::map<std::string, const GitRevision*> parts;
    for (const std::string& path : paths_) {
      if (path == standard_stream) {
        throw Failure{ExitCode::cannot_run,
                      "--rev needs a path in a repository, not standard input"};
      }
      const std::filesystem::path root = git_root_of(path);
      const GitRevision& revision = revisions_.try_emplace(root, root, *revision_).first->second;
      const auto add_part = [&](const std::string& part) {
        parts.emplace(part.starts_with("./") ? part.substr(2) : part, &revision);
      };
      for (const FoundFile& file : find_files({path})) {
        add_part(file.path);
      }
      if (is_folder(path)) {
        std::ranges::for_each(revision.parts_in(path), add_part);
      }
      several_ = several_ || is_folder(path) || paths_.size() > 1;
    }
    return parts;
  }

  /// A part that only one side has is set against an empty file.
  void compare_revision(const std::string& path, const GitRevision& revision, Search& search,
                        const Budget& budget) {
    ReadResult old_file = revision.read(path);
    const bool is_new = old_file.status == ReadStatus::missing;
    if (!is_new && !old_file.ok()) {
      throw Failure{ExitCode::cannot_run,
                    fmt::format("cannot read '{}': {}", path, old_file.problem)};
    }
    const bool is_gone = !is_new && DiskReader{}.read(path).status == ReadStatus::missing;
    const Version after{path, is_gone ? ReadResult{} : read_file(path), DiskReader{}};
    std::optional<Version> before;
    try {
      before.emplace(path, is_new ? ReadResult{} : std::move(old_file), revision);
    } catch (const Failure& failure) {
      throw Failure{failure.what(),
                    failure.text() +
                        error_line(fmt::format("that is '{}' as it was at {}", path, *revision_))};
    }
    add({fmt::format("{}:{}", *revision_, path), path}, *before, after, search, budget);
  }

  /// One bad part does not stop the rest.
  ExitCode compare_with_git(Search& search) {
    const auto parts = find_parts();
    ExitCode code = ExitCode::done;
    std::size_t left = parts.size();
    for (const auto& [path, revision] : parts) {
      try {
        compare_revision(path, *revision, search, search.budget().first_of(left--));
      } catch (const Failure& failure) {
        search.live_line().hide_during([&] { print_error(failure.text()); });
        code = worse(code, failure.code());
        complete_ = false;
      }
      if (search.interrupted()) {
        complete_ = false;
        break;
      }
    }
    return code;
  }

  /// Of several parts, text and Markdown show only those that changed.
  [[nodiscard]] std::string render() const {
    std::string text;
    for (const diff::Difference& difference : differences_) {
      if (output_.format() == "json") {
        text += diff::to_json(difference);
      } else if (!several_ || !difference.changes.empty()) {
        const std::string heading = several_ ? report::printable(difference.new_name) + '\n' : "";
        text += text.empty() ? "" : "\n";
        text += output_.format() == "markdown"
                    ? diff::to_markdown(difference)
                    : heading + diff::to_text(difference, output_.color());
      }
    }
    return text.empty() && complete_ && output_.format() != "json" ? std::string{diff::no_change}
                                                                   : text;
  }

  std::vector<std::string> paths_;
  std::optional<std::string> revision_;
  bool exit_code_ = false;
  SolveOptions options_;
  Output output_{{"text", "json", "markdown"}};

  std::map<std::filesystem::path, GitRevision> revisions_;
  std::vector<diff::Difference> differences_;
  bool several_ = false;
  bool complete_ = true;
};

} // namespace

std::unique_ptr<Command> make_diff_command() {
  return std::make_unique<Diff>();
}

} // namespace ppl::cli
