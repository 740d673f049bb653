// `ppl solve PATH...`
#include "cli/search.hpp"
#include "cli/terminal.hpp"
#include "report/html.hpp"
#include "report/result.hpp"

#include <fmt/ranges.h>

#include <atomic>

namespace ppl::cli {
namespace {

/// What there is to say of one file. A library in a folder has nothing.
struct Entry {
  std::vector<report::CatalogueRow> rows;
  std::string json_lines;
  std::string messages;
  ExitCode code = ExitCode::done;
};

class Catalogue final : public jobs::CatalogueListener {
public:
  Catalogue(const std::vector<jobs::FoundFile>& files, const Output& output, LiveLine& live_line)
      : files_{files}, output_{output}, live_line_{live_line}, entries_(files.size()) {}

  [[nodiscard]] std::size_t not_started() const { return files_.size() - started_; }
  [[nodiscard]] bool empty() const { return rows_.empty(); }

  void started(std::size_t file) override {
    live_line_.show(fmt::format("file {} of {}  {}", ++started_, files_.size(), name(file)));
  }

  void solved(std::size_t file, std::span<const jobs::Search> searches,
              const jobs::Messages& messages) override {
    Entry& entry =
        entries_[file] = {.messages = rendered(messages), .code = exit_code_of(searches)};
    for (const jobs::Search& each : searches) {
      entry.rows.push_back({name(file), each.model.part, each.model.scenario, each.result,
                            report::CostStyle{each.model}});
      entry.json_lines += report::result_json(each.model, each.result, name(file));
    }
  }

  void failed(std::size_t file, const Failure& failure) override {
    entries_[file] = {{{.file = name(file)}},
                      report::error_json(name(file), failure.what()),
                      rendered(failure.messages),
                      exit_code_of(failure.cause)};
  }

  void finished(std::size_t file) override {
    Entry entry = std::move(entries_[file]);
    live_line_.print_over(entry.messages, streams() ? entry.json_lines : "");
    json_lines_ += streams() ? "" : entry.json_lines;
    code_ = worse(code_, entry.code);
    std::ranges::move(entry.rows, std::back_inserter(rows_));
  }

  [[nodiscard]] ExitCode write() const {
    const std::string& format = output_.format();
    if (format == "json") {
      output_.write(json_lines_);
    } else {
      const report::Grid grid = report::catalogue_grid(
          rows_, format == "csv" ? report::Reader::script : report::Reader::person);
      output_.write(format == "html"  ? report::html_page("Catalogue", grid)
                    : format == "csv" ? report::to_csv(grid)
                                      : report::to_text(grid));
    }
    return code_;
  }

private:
  /// JSON Lines are of use to a pipe as they come; a table needs all its rows first.
  [[nodiscard]] bool streams() const { return output_.format() == "json" && !output_.path(); }

  [[nodiscard]] std::string name(std::size_t file) const {
    return jobs::display_name(files_[file].path);
  }

  const std::vector<jobs::FoundFile>& files_;
  const Output& output_;
  LiveLine& live_line_;
  std::vector<Entry> entries_;
  std::atomic<std::size_t> started_ = 0;
  std::vector<report::CatalogueRow> rows_;
  std::string json_lines_;
  ExitCode code_ = ExitCode::done;
};

} // namespace

ExitCode solve_catalogue(const std::vector<std::string>& paths, const jobs::FolderFilter& filter,
                         bool per_file, const jobs::Scope& scope, const SolveOptions& options,
                         const Output& output) {
  std::vector<jobs::FoundFile> files = jobs::find_files(paths, {".ppl"}, filter);
  for (jobs::FoundFile& file : files) {
    file.in_folder |= per_file;
  }
  TerminalSolver terminal{options, TerminalSolver::Show::nothing};
  Catalogue catalogue{files, output, terminal.live_line};
  jobs::solve_catalogue(files, scope, terminal.solver, catalogue);
  terminal.live_line.close();
  if (terminal.solver.stopped()) {
    print_warning(fmt::format("interrupted, with {} of {} files not started",
                              catalogue.not_started(), files.size()));
  } else if (catalogue.empty() && !per_file) {
    throw bad_input("nothing to plan: no .ppl file in '{}' has operations",
                    fmt::join(paths, "', '"));
  }
  return terminal.unless_interrupted(catalogue.write());
}

} // namespace ppl::cli
