// `ppl check`: compiles and lints parts, on all cores.
#include "tools/lint/check.hpp"
#include "cli/command.hpp"
#include "cli/os/files.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "diagnostics/findings.hpp"
#include "resolve/codes.hpp"
#include "support/text.hpp"
#include "support/threads.hpp"
#include "support/unicode.hpp"
#include "tools/lint/all_codes.hpp"
#include "tools/lint/codes.hpp"
#include "tools/lint/fix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <memory>
#include <set>

namespace ppl::cli {
namespace {

/// What checking one file found.
struct Checked {
  std::string identity;
  std::vector<std::string> imports;
  std::vector<Finding> findings;
  std::size_t left_out = 0;
  ExitCode code = ExitCode::done; ///< Of a file that could not be read or written.
  std::string remark;
};

std::string identity_of(const std::string& path) {
  std::error_code absent;
  return std::filesystem::weakly_canonical(path, absent).string();
}

/// The identities of the files that the checked files import.
std::set<std::string> imported_by(const std::vector<Checked>& results) {
  std::set<std::string> paths;
  for (const Checked& result : results) {
    paths.insert(result.imports.begin(), result.imports.end());
  }
  std::set<std::string> identities;
  for (const std::string& path : paths) {
    identities.insert(identity_of(path));
  }
  return identities;
}

/// An imported file may lean on its importer's names and prices, and serve it with its own. If a
/// name is unknown there too, the importer's check says so.
bool depends_on_importer(const Finding& finding) {
  return finding.code == &codes::unknown_name || finding.code == &codes::unused_declaration ||
         finding.code == &codes::no_change_costs || finding.code == &codes::soft_without_price;
}

bool may_have_fixes(const Checked& result) {
  return std::ranges::count(result.findings, Severity::error, &Finding::severity) == 0 &&
         (result.left_out > 0 || std::ranges::any_of(result.findings, &Finding::fix_is_safe));
}

/// Equal for one fault of a shared file, whichever part it was met in.
std::string key_of(const Finding& finding) {
  std::string key = fmt::format(
      "{}:{}:{}:{}", std::filesystem::path{finding.place.file}.lexically_normal().string(),
      finding.place.begin.line, finding.place.begin.column, finding.message);
  for (const auto& [place, text] : finding.notes) {
    key +=
        '\n' + (place ? std::filesystem::path{place->file}.lexically_normal().string() : "") + text;
  }
  return key;
}

class Check final : public Command {
public:
  Usage usage() override {
    return {
        .name = "check",
        .summary = "Compile parts and their scenarios, and print errors and warnings.",
        .details =
            "A part with no fault prints nothing. A comment `# allow: code` silences a warning "
            "for the statement that it ends or precedes, and `ppl explain CODE` says what one "
            "means. Text goes to standard error, and the other formats to standard output.",
        .parameters = {arguments("PATH", "A .ppl file, a folder of them, or `-`.", paths_),
                       flag("--strict", "Exit with 1 on a warning too.", strict_),
                       flag("--fix",
                            "Apply the fixes that keep the meaning, and report what is left.",
                            fix_),
                       threads_option(threads_)},
        .examples = {{"ppl check part.ppl", "Check one part."},
                     {"ppl check --fix parts",
                      "Remove needless rules from every part in a folder."},
                     {"ppl check --strict --format github .", "In CI, annotate the pull request."}},
        .output = &output_};
  }

  ExitCode run() override {
    read_standard_input_once(paths_);
    files_ = find_files(paths_);
    check_arguments();
    std::vector<Checked> results(files_.size());
    for_each_file([&](std::size_t index) { results[index] = check(files_[index].path); });

    const std::set<std::string> imported = imported_by(results);
    for_each_file([&](std::size_t index) {
      Checked& result = results[index];
      if (imported.contains(result.identity)) {
        std::erase_if(result.findings, depends_on_importer);
      } else if (fix_ && may_have_fixes(result)) {
        fix(files_[index].path, result);
      }
    });
    return report(std::move(results));
  }

private:
  void check_arguments() const {
    if (files_.empty()) {
      print_error(warning_line("found no .ppl file to check"));
    }
    for (const FoundFile& file : files_) {
      if (extension_of(file.path) == ".plan") {
        throw Failure{ExitCode::cannot_run, "'" + file.path +
                                                "' is a plan: check it against its "
                                                "part with 'ppl verify'"};
      }
      if (fix_ && file.path == standard_stream) {
        throw Failure{ExitCode::cannot_run, "--fix rewrites files, so it cannot take '-'"};
      }
      std::error_code absent;
      if (output_.path() && std::filesystem::equivalent(file.path, *output_.path(), absent)) {
        throw Failure{ExitCode::cannot_run, "-o would overwrite the input '" + file.path + "'"};
      }
    }
  }

  void for_each_file(const std::function<void(std::size_t)>& work) const {
    for_each_in_order(files_.size(), threads_, work, [](std::size_t /*index*/) {});
  }

  [[nodiscard]] TextStyle style() const {
    return {.color = output_.path() ? output_.color() : use_color(Stream::error)};
  }

  [[nodiscard]] Checked check(const std::string& path) const {
    const std::string name = display_name(path);
    ReadResult file = read_argument(path);
    if (!file.ok()) {
      const bool is_too_large = file.status == ReadStatus::too_large;
      const Diagnostic error =
          diagnose(is_too_large ? codes::limit_exceeded : codes::unreadable_file, {},
                   "cannot read '" + name + "': " + file.problem);
      return {.findings = {finding_of(error, {}, name, style())},
              .code = is_too_large ? ExitCode::rejected : ExitCode::cannot_run};
    }
    frontend::Compilation compilation = frontend::analyze(name, std::move(file), DiskReader{});
    lint::check(compilation);
    Checked result{.left_out = compilation.diagnostics.dropped_count()};
    for (const Diagnostic& diagnostic : compilation.diagnostics.diagnostics()) {
      result.findings.push_back(finding_of(diagnostic, compilation.sources, name, style()));
    }
    for (const FileId id : compilation.sources.ids()) {
      if (id != compilation.root) {
        result.imports.push_back(compilation.sources.file(id).path());
      }
    }
    result.identity = result.findings.empty() ? "" : identity_of(path);
    return result;
  }

  void fix(const std::string& path, Checked& result) const {
    const DiskReader reader;
    ReadResult file = reader.read(path);
    const auto bytes = file.ok() ? lint::fixed(path, std::move(file), reader) : std::nullopt;
    if (!bytes) {
      return;
    }
    try {
      write_file(path, *bytes);
      result = check(path);
      result.remark = "fixed " + escape_controls(path) + '\n';
    } catch (const Failure& failure) {
      result.code = failure.code();
      result.remark = failure.text();
    }
  }

  [[nodiscard]] ExitCode report(std::vector<Checked> results) const {
    ExitCode code = ExitCode::done;
    std::vector<Finding> findings;
    std::set<std::string> seen;
    std::string text;
    std::size_t left_out = 0;
    for (Checked& result : results) {
      code = worse(code, result.code);
      print_error(result.remark);
      const std::size_t before = findings.size();
      for (Finding& finding : result.findings) {
        if (seen.insert(key_of(finding)).second) {
          text += finding.text + '\n';
          findings.push_back(std::move(finding));
        }
      }
      if (result.left_out > 0 && findings.size() > before) {
        left_out += result.left_out;
        text +=
            fmt::format("note: too many to show; at least {} more left out\n\n", result.left_out);
      }
    }
    write(findings, text, left_out);

    const auto errors =
        static_cast<std::size_t>(std::ranges::count(findings, Severity::error, &Finding::severity));
    if (is_terminal(Stream::error)) {
      print_error(fmt::format("checked {}: {}, {}\n", counted(files_.size(), "file"),
                              counted(errors, "error"),
                              counted(findings.size() - errors, "warning")));
    }
    return worse(code, errors > 0 || (strict_ && !findings.empty()) ? ExitCode::rejected
                                                                    : ExitCode::done);
  }

  void write(const std::vector<Finding>& findings, const std::string& text,
             std::size_t left_out) const {
    if (output_.format() == "json") {
      output_.write(findings_json(findings, left_out));
    } else if (output_.format() == "sarif") {
      output_.write(findings_sarif(findings, all_codes(), PPL_VERSION));
    } else if (output_.format() == "github") {
      output_.write(findings_github(findings));
    } else if (output_.path()) {
      output_.write(text);
    } else {
      print_error(text);
    }
  }

  std::vector<std::string> paths_;
  bool strict_ = false;
  bool fix_ = false;
  std::size_t threads_ = 0;
  Output output_{{"text", "json", "sarif", "github"}};
  std::vector<FoundFile> files_;
};

} // namespace

std::unique_ptr<Command> make_check_command() {
  return std::make_unique<Check>();
}

} // namespace ppl::cli
