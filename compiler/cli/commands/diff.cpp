// `ppl diff`: what changed in meaning between two versions of a part.
#include "jobs/diff.hpp"
#include "cli/search.hpp"
#include "cli/terminal.hpp"
#include "report/escape.hpp"
#include "tools/diff/diff.hpp"

#include <algorithm>

namespace ppl::cli {
namespace {

class Diff final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "diff",
        .summary = "Say what changed in meaning between two versions of a part.",
        .details = "It lists the operations, machines, tools, prices, rules and scenarios that "
                   "differ, with orders compared by their effect, and ends with what that does to "
                   "the best plan. Layout, comments, descriptions and groups are no change.",
        .parameters =
            {arguments("PATH",
                       "The old and the new .ppl file. With --rev, any number of parts or folders.",
                       paths_),
             text_option(
                 "--rev", "REV",
                 "Take the old version of each part, and of its imports, from this git commit. "
                 "`main...` is the commit at which this branch left main.",
                 revision_),
             flag("--exit-code", "Exit with 1 if anything changed.", exit_code_)},
        .examples = {{"ppl diff old.ppl new.ppl", "Compare two files."},
                     {"ppl diff --rev HEAD~1 part.ppl",
                      "Show what has happened to a part since the commit before the last."},
                     {"ppl diff --rev main... parts/ --format markdown",
                      "Describe a branch for its pull request."}},
        .output = &output_,
        .folders = &filter_};
    usage.add(limit_options(options_));
    return usage;
  }

  ExitCode run() override {
    if (!revision_ && paths_.size() != 2) {
      throw cannot_run("give the old and the new file, or --rev to take the old one from git");
    }
    TerminalSolver terminal{options_};
    const jobs::Solver& solver = terminal.solver;
    const auto tell = [&](const jobs::Messages& messages) {
      terminal.live_line.print_over(rendered(messages));
    };
    const auto [differences, failures, several] =
        revision_ ? jobs::diff_revision(paths_, filter_, *revision_, solver, tell)
                  : jobs::RevisionDiff{{jobs::diff_files(paths_[0], paths_[1], solver)}};
    terminal.live_line.close();
    if (failures.empty() || !differences.empty()) {
      output_.write(render(differences, several, failures.empty() && !solver.stopped()));
    }
    const bool changed = std::ranges::any_of(
        differences, [](const diff::Difference& one) { return !one.changes.empty(); });
    ExitCode code = exit_code_ && changed ? ExitCode::rejected : ExitCode::done;
    for (const jobs::Cause cause : failures) {
      code = worse(code, exit_code_of(cause));
    }
    return terminal.unless_interrupted(code);
  }

private:
  /// Of several parts, text and Markdown show only those that changed.
  [[nodiscard]] std::string render(std::vector<diff::Difference> differences, bool several,
                                   bool complete) const {
    std::string text;
    for (diff::Difference& difference : differences) {
      if (output_.format() == "json") {
        text += diff::to_json(difference);
      } else if (!several || !difference.changes.empty()) {
        std::string& title = difference.new_name;
        const bool is_renamed = revision_ && difference.old_name != *revision_ + ':' + title;
        if (is_renamed) {
          title = fmt::format("{} → {}", difference.old_name.substr(revision_->size() + 1), title);
        }
        const std::string heading = several || is_renamed ? report::printable(title) + '\n' : "";
        text += text.empty() ? "" : "\n";
        text += output_.format() == "markdown"
                    ? diff::to_markdown(difference)
                    : heading + diff::to_text(difference, output_.color());
      }
    }
    return text.empty() && complete && output_.format() != "json" ? std::string{diff::no_change}
                                                                  : text;
  }

  std::vector<std::string> paths_;
  std::optional<std::string> revision_;
  jobs::FolderFilter filter_;
  bool exit_code_ = false;
  SolveOptions options_;
  Output output_{{"text", "json", "markdown"}};
};

} // namespace

extern const Factory diff_command = make<Diff>;

} // namespace ppl::cli
