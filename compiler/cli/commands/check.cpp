// `ppl check`: compiles and lints parts, on all cores.
#include "jobs/check.hpp"
#include "cli/annotations.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "support/os/memory.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

#include <algorithm>

namespace ppl::cli {
namespace {

class Check final : public Command {
public:
  Usage usage() override {
    return {
        .name = "check",
        .summary = "Find errors and likely mistakes in parts and their scenarios.",
        .details =
            "A part with no fault prints nothing. A comment `# allow: code` silences a warning "
            "for the statement that it ends or precedes, and `ppl explain CODE` says what one "
            "means. Text goes to standard error, and the other formats to standard output.",
        .parameters = {arguments("PATH", "A .ppl file, a folder of them, or `-`.", paths_),
                       flag("--strict", "Exit with 1 on a warning too.", strict_),
                       flag("--fix",
                            "Apply the fixes that keep the meaning, and report what is left.",
                            fix_),
                       staged_option(staged_), threads_option(threads_)},
        .examples = {{"ppl check part.ppl", "Check one part."},
                     {"ppl check --fix parts",
                      "Remove needless rules from every part in a folder."},
                     {"ppl check --strict --format github .", "In CI, annotate the pull request."}},
        .output = &output_,
        .folders = &filter_};
  }

  ExitCode run() override {
    os::tune_allocator_for_trees();
    index_ = staged_ ? open_index(paths_.front()) : nullptr;
    const std::vector<jobs::FoundFile> files =
        index_ ? jobs::find_staged(*index_, paths_, ".ppl", filter_)
               : jobs::find_files(paths_, {".ppl"}, filter_);
    check_arguments(files);
    const TextStyle style{.color = output_.path() ? output_.color() : use_color(Stream::error)};
    return report(jobs::check_files(files, {fix_, threads_, style, index_.get()}), files);
  }

private:
  void check_arguments(const std::vector<jobs::FoundFile>& files) const {
    if (files.empty()) {
      print_warning("found no .ppl file to check");
    }
    for (const jobs::FoundFile& file : files) {
      if (!file.in_folder && os::extension_of(jobs::display_name(file.path)) == ".plan") {
        throw cannot_run("'{}' is a plan: check it against its part with 'ppl verify'",
                         jobs::display_name(file.path));
      }
      if (fix_ && file.path == jobs::standard_stream) {
        throw cannot_run("--fix rewrites files, so it cannot take '-'");
      }
      protect_input(file.path, output_.path());
    }
  }

  [[nodiscard]] ExitCode report(std::vector<jobs::CheckedFile> results,
                                const std::vector<jobs::FoundFile>& files) const {
    bool incomplete = false;
    std::vector<Finding> findings;
    std::string text;
    std::size_t left_out = 0;
    for (std::size_t index = 0; index < files.size(); ++index) {
      jobs::CheckedFile& result = results[index];
      incomplete = incomplete || result.unreadable || result.failed_write;
      print_error(result.failed_write ? rendered(result.failed_write->messages)
                  : result.fixed      ? "fixed " + escape_controls(files[index].path) + '\n'
                                      : "");
      for (Finding& finding : result.findings) {
        text += finding.text + '\n';
        findings.push_back(std::move(finding));
      }
      if (result.left_out > 0 && !result.findings.empty()) {
        left_out += result.left_out;
        text += left_out_note(result.left_out) + '\n';
      }
    }
    write(findings, text, left_out);

    const auto errors =
        static_cast<std::size_t>(std::ranges::count(findings, Severity::error, &Finding::severity));
    if (os::is_terminal(Stream::error)) {
      print_error(fmt::format("checked {}: {}, {}\n", counted(files.size(), "file"),
                              counted(errors, "error"),
                              counted(findings.size() - errors, "warning")));
    }
    const bool rejected = errors > 0 || (strict_ && !findings.empty());
    return incomplete ? ExitCode::cannot_run : rejected ? ExitCode::rejected : ExitCode::done;
  }

  void write(const std::vector<Finding>& findings, const std::string& text,
             std::size_t left_out) const {
    if (output_.format() == "json") {
      output_.write(findings_json(findings, left_out));
    } else if (is_annotation_format(output_.format())) {
      output_.write(annotations(findings, output_.format(), jobs::or_disk(index_.get())));
    } else if (output_.path()) {
      output_.write(text);
    } else {
      print_error(text);
    }
  }

  std::vector<std::string> paths_;
  jobs::FolderFilter filter_;
  bool strict_ = false;
  bool fix_ = false;
  bool staged_ = false;
  std::unique_ptr<jobs::GitTree> index_;
  std::size_t threads_ = 0;
  Output output_{{"text", "json", "sarif", "github"}};
};

} // namespace

extern const Factory check_command = make<Check>;

} // namespace ppl::cli
