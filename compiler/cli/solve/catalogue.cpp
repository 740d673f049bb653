// `ppl solve PATH...`
#include "cli/os/files.hpp"
#include "cli/solve/request.hpp"
#include "cli/terminal.hpp"
#include "report/html.hpp"
#include "report/result.hpp"

#include <fmt/format.h>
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
  bool started = false;
};

class Catalogue {
public:
  explicit Catalogue(const SolveRequest& request)
      : request_{request}, files_{find_files(request.paths)}, entries_(files_.size()),
        search_{request.options} {}

  ExitCode run() {
    share_out(
        files_.size(), crew_for(files_.size(), search_.budget()),
        [this](std::size_t index, const Budget& budget) { return work(index, budget); },
        [this](std::size_t index) { finish(std::move(entries_[index])); });
    search_.live_line().close();
    if (search_.interrupted()) {
      print_error(warning_line(fmt::format("interrupted, with {} of {} files not started",
                                           files_.size() - started_, files_.size())));
    } else if (rows_.empty() && !request_.per_file) {
      throw Failure{ExitCode::rejected,
                    fmt::format("nothing to plan: no .ppl file in '{}' has operations",
                                fmt::join(request_.paths, "', '"))};
    }
    if (!streams()) {
      request_.output.write(render());
    }
    return search_.interrupted() ? ExitCode::interrupted : code_;
  }

private:
  /// JSON Lines are of use to a pipe as they come; a table needs all its rows first.
  [[nodiscard]] bool streams() const {
    return request_.output.format() == "json" && !request_.output.path();
  }

  Outcome work(std::size_t index, const Budget& budget) {
    if (search_.interrupted()) {
      return Outcome::settled;
    }
    Entry& entry = entries_[index];
    const std::string name = display_name(files_[index].path);
    if (!std::exchange(entry.started, true)) {
      search_.live_line().show(fmt::format("file {} of {}  {}", ++started_, files_.size(), name));
    }
    try {
      return solve_file(files_[index], budget, entry);
    } catch (const std::exception&) {
      const Failure failure = current_failure();
      entry = {{{.file = name}},
               report::error_json(name, failure.what()),
               failure.text(),
               failure.code(),
               true};
      return Outcome::settled;
    }
  }

  /// A later round loads the file again, so that only the models in work take up memory.
  Outcome solve_file(const FoundFile& file, const Budget& budget, Entry& entry) {
    const InputPart part{file.path};
    if ((file.in_folder || request_.per_file) && part.is_library()) {
      return Outcome::settled;
    }
    std::vector<Job> jobs = request_.jobs_for(part);
    for (std::size_t index = 0; index < std::min(jobs.size(), entry.rows.size()); ++index) {
      jobs[index].result = *entry.rows[index].result;
    }
    const Outcome outcome = search_.run(jobs, budget, Search::Show::nothing);
    entry = {.messages = part.warnings() + explain_failure(part, jobs.front(), search_),
             .code = exit_code_of(jobs),
             .started = true};
    for (const Job& job : jobs) {
      entry.rows.push_back(
          {display_name(file.path), job.model.part, job.model.scenario, job.result});
      entry.json_lines += report::result_json(job.model, job.result, entry.rows.back().file);
    }
    return can_read_again(file.path) ? outcome : Outcome::settled;
  }

  void finish(Entry entry) {
    search_.live_line().hide_during([&] {
      print_error(entry.messages);
      if (streams()) {
        print(entry.json_lines);
      }
    });
    if (!streams()) {
      json_lines_ += entry.json_lines;
    }
    code_ = worse(code_, entry.code);
    std::ranges::move(entry.rows, std::back_inserter(rows_));
  }

  [[nodiscard]] std::string render() const {
    const std::string& format = request_.output.format();
    if (format == "json") {
      return json_lines_;
    }
    const report::Grid grid = report::catalogue_grid(rows_);
    if (format == "html") {
      return report::html_page("Catalogue", grid);
    }
    return format == "csv" ? report::to_csv(grid) : report::to_text(grid);
  }

  const SolveRequest& request_;
  std::vector<FoundFile> files_;
  std::vector<Entry> entries_;
  Search search_;
  std::atomic<std::size_t> started_ = 0;
  std::vector<report::CatalogueRow> rows_;
  std::string json_lines_;
  ExitCode code_ = ExitCode::done;
};

} // namespace

ExitCode solve_catalogue(const SolveRequest& request) {
  return Catalogue{request}.run();
}

} // namespace ppl::cli
