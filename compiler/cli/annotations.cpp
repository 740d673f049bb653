#include "cli/annotations.hpp"

#include "cli/terminal.hpp"
#include "support/sort.hpp"
#include "support/text.hpp"
#include "tools/lint/all_codes.hpp"

namespace ppl::cli {
namespace {

constexpr std::size_t most_sarif_results = 25'000;

/// GitHub finds a file only by its path from the top of the repository, with no link in it.
void name_as_in_git(std::vector<Finding>& findings) {
  jobs::Repository repository;
  std::set<std::string> tracked;
  try {
    repository = jobs::repository_of(findings.front().place.file);
    for (std::string& path : repository.records({"ls-files", "-z", "--recurse-submodules"})) {
      tracked.insert(std::move(path));
    }
  } catch (const Failure&) {
    tracked.clear(); // With no git, or no repository, paths stay as they were given.
  }
  const auto rename = [&](Place& place) {
    const std::string name =
        tracked.empty() ? "" : os::relative_path(repository.root, os::absolute_path(place.file));
    place.file = tracked.contains(name) ? name : os::without_dots(place.file);
  };
  for (Finding& finding : findings) {
    rename(finding.place);
    for (std::vector<PlacedText>* texts : {&finding.notes, &finding.edits}) {
      for (PlacedText& text : *texts) {
        if (text.place) {
          rename(*text.place);
        }
      }
    }
  }
}

} // namespace

Parameter staged_option(bool& target) {
  return flag("--staged", "Read every file from git's index, as the next commit will hold it.",
              target);
}

std::unique_ptr<jobs::GitTree> open_index(const std::string& path) {
  return std::make_unique<jobs::GitTree>(
      jobs::repository_of(path), jobs::GitTree::Version::staged,
      [](const jobs::Messages& warnings) { print_error(rendered(warnings)); });
}

std::string annotations(std::vector<Finding> findings, const std::string& format,
                        const FileReader& reader) {
  if (format == "sarif") {
    if (findings.size() > most_sarif_results) {
      print_warning(fmt::format("GitHub takes {} results at most, so {} are left out",
                                with_commas(most_sarif_results),
                                with_commas(findings.size() - most_sarif_results)));
      stable_sort_by(findings, [](const Finding& finding) {
        return SortKey{finding.severity == Severity::error ? 0 : 1, 0};
      });
      findings.resize(most_sarif_results);
    }
    add_fingerprints(findings, reader);
  }
  if (!findings.empty()) {
    name_as_in_git(findings);
  }
  return format == "sarif" ? findings_sarif(findings, all_codes(), PPL_VERSION)
                           : findings_github(findings);
}

} // namespace ppl::cli
