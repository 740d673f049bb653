#include "jobs/check.hpp"

#include "jobs/importers.hpp"
#include "resolve/codes.hpp"
#include "support/threads.hpp"
#include "tools/lint/check.hpp"
#include "tools/lint/fix.hpp"

#include <algorithm>
#include <set>

namespace ppl::jobs {
namespace {

bool may_have_fixes(const CheckedFile& result) {
  return std::ranges::count(result.findings, Severity::error, &Finding::severity) == 0 &&
         (result.left_out > 0 || std::ranges::any_of(result.findings, &Finding::fix_is_safe));
}

CheckedFile check_file(const FoundFile& found, const CheckOptions& options, ImportKeys& keys) {
  const std::string name = display_name(found.path);
  const TextStyle style = options.style;
  ReadResult file = found.error
                        ? ReadResult{.status = ReadStatus::failed, .problem = found.error.message()}
                        : try_read(found.path, max_source_bytes, options.version);
  if (!file.ok()) {
    const bool is_too_large = file.status == ReadStatus::too_large;
    const Diagnostic error = diagnose(is_too_large ? codes::limit_exceeded : codes::unreadable_file,
                                      {}, "cannot read '" + name + "': " + file.problem);
    return {.findings = {finding_of(error, {}, name, style)}, .unreadable = !is_too_large};
  }
  frontend::Compilation compilation =
      frontend::analyze(name, std::move(file), or_disk(options.version));
  lint::check(compilation);
  CheckedFile result{.left_out = compilation.diagnostics.dropped_count()};
  for (const Diagnostic& diagnostic : compilation.diagnostics.diagnostics()) {
    result.findings.push_back(finding_of(diagnostic, compilation.sources, name, style));
  }
  keys = import_keys(compilation);
  return result;
}

bool is_misspelling(const Finding& finding) {
  return finding.severity == Severity::error && finding.fix_is_safe;
}

/// Nothing if a rewrite would lose changes that `reader` lacks.
std::optional<ReadResult> read_to_fix(const std::string& path, const FileReader& reader) {
  ReadResult file = reader.read(path);
  return file.ok() && file.bytes == DiskReader{}.read(path).bytes ? std::optional{std::move(file)}
                                                                  : std::nullopt;
}

void write_fixed(const std::string& path, const std::optional<std::string>& bytes,
                 CheckedFile& result) {
  if (const std::error_code error = bytes ? os::write_file(path, *bytes) : std::error_code{}) {
    result.failed_write = cannot_write("'" + path + "'", error);
  } else if (bytes) {
    result.fixed = true;
  }
}

void fix_errors(const std::string& path, const FileReader& reader, CheckedFile& result) {
  if (const auto file = read_to_fix(path, reader)) {
    write_fixed(path, lint::respelled(path, file->bytes), result);
  }
}

void fix_warnings(const std::string& path, const FileReader& reader, const Dependents& dependents,
                  CheckedFile& result) {
  const std::string real = os::real_path(path);
  if (auto file = dependents.linked.contains(real) ? std::nullopt : read_to_fix(path, reader)) {
    const auto shared = static_cast<lint::Shared>(dependents.shared.contains(real));
    write_fixed(path, lint::fixed(path, std::move(*file), reader, shared), result);
  }
}

} // namespace

std::string key_of(const Finding& finding) {
  std::string key =
      fmt::format("{}:{}:{}:{}", os::normal_path(finding.place.file), finding.place.begin.line,
                  finding.place.begin.column, finding.message);
  for (const auto& [place, text] : finding.notes) {
    key += '\n' + (place ? os::normal_path(place->file) : "") + text;
  }
  return key;
}

std::vector<CheckedFile> check_files(const std::vector<FoundFile>& files,
                                     const CheckOptions& options) {
  std::vector<CheckedFile> results(files.size());
  std::vector<ImportKeys> keys(files.size());
  std::set<std::string> imported;
  const auto check = [&](std::size_t index) {
    CheckedFile earlier =
        std::exchange(results[index], check_file(files[index], options, keys[index]));
    results[index].fixed = earlier.fixed;
    results[index].failed_write = std::move(earlier.failed_write);
  };
  const auto check_all = [&] {
    for_each_in_order(files.size(), options.threads, check, [&](std::size_t index) {
      imported.insert(keys[index].imported.begin(), keys[index].imported.end());
    });
  };
  check_all();
  for (std::size_t index = 0; options.fix && index < files.size(); ++index) {
    if (std::ranges::any_of(results[index].findings, is_misspelling)) {
      fix_errors(files[index].path, or_disk(options.version), results[index]);
    }
  }
  if (std::ranges::any_of(results, &CheckedFile::fixed)) {
    check_all(); // A shop's errors were those of its parts too.
  }

  const Dependents dependents = options.fix && std::ranges::any_of(results, may_have_fixes)
                                    ? find_dependents(files)
                                    : Dependents{};
  const auto settle = [&](std::size_t index) {
    CheckedFile& result = results[index];
    if (imported.contains(keys[index].own)) {
      std::erase_if(result.findings,
                    [](const Finding& one) { return lint::depends_on_importer(*one.code); });
    } else if (options.fix && may_have_fixes(result)) {
      fix_warnings(files[index].path, or_disk(options.version), dependents, result);
      check(index); // It may also have been fixed through a link.
    }
  };
  std::set<std::string> seen;
  for_each_in_order(files.size(), options.threads, settle, [&](std::size_t index) {
    for (Finding& finding : std::exchange(results[index].findings, {})) {
      if (seen.insert(key_of(finding)).second) {
        results[index].findings.push_back(std::move(finding));
      }
    }
  });
  return results;
}

} // namespace ppl::jobs
