// `ppl import`: turns a spreadsheet or a matrix file into parts, or into a shop file.
#include "tools/import/import.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "jobs/files.hpp"
#include "support/os/charset.hpp"
#include "support/os/files.hpp"
#include "support/os/signals.hpp"
#include "support/text.hpp"

namespace ppl::cli {
namespace {

/// A relative path is made relative to the file that will hold the `import`.
std::string import_path(std::string path, const std::optional<std::string>& output) {
  const std::string folder = os::folder_of(output.value_or(""));
  if (!path.starts_with('/') && !folder.empty()) {
    const std::string way =
        os::relative_path(os::absolute_path(folder), os::folder_of(os::absolute_path(path)));
    path = os::normal_path(os::joined(way, os::name_of(path)));
  }
  if (path == jobs::standard_stream || path.find_first_of("\"\\\n\r") != std::string::npos) {
    throw cannot_run("a part cannot import '{}': --shop needs a file whose path has no quote, "
                     "backslash or line end",
                     path);
  }
  return path;
}

class Import final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "import",
        .summary = "Turn a routing sheet into a part, or a machine list into a shop file.",
        .details =
            "A row of the sheet is an operation. With no Feature or After column, the steps "
            "run in the order of their numbers, and rows that share a number are alternative "
            "machines. A sheet of machines or tools becomes a shop file. In a .sop or .pcglns "
            "benchmark, node K becomes machine nK, and node or group K becomes operation gK.",
        .parameters = {argument("FILE", "A .csv, .tsv, .xlsx, .sop or .pcglns file.", path_),
                       text_option("--shop", "FILE",
                                   "Take machines, tools and prices from this .ppl file, which "
                                   "the part then imports.",
                                   shop_),
                       column_option(),
                       text_option("--part", "NAME", "Import only this one of the sheet's parts.",
                                   options_.part),
                       flag("--unordered", "Take no order from the step numbers or the rows.",
                            options_.unordered),
                       text_option(
                           "--sheet", "NAME",
                           "The sheet of a workbook. Default: the first that holds operations.",
                           options_.sheet),
                       text_option("--encoding", "NAME",
                                   "The encoding of a CSV file, such as shift-jis, gbk or cp1251.",
                                   options_.encoding)},
        .examples = {{"ppl import machines.csv -o shop.ppl", "Make a shop file."},
                     {"ppl import ops.xlsx --shop shop.ppl -o part.ppl",
                      "Make a part that uses the shop's prices."},
                     {"ppl import routings.csv --column Dauer=time:h -o parts",
                      "Make a file for each part, reading one column as hours."},
                     {"ppl import esc07.sop", "Show a TSPLIB instance as a part."}}};
    // Only the sheet can say whether -o is a file or a folder, so `run` resolves it.
    std::vector<Parameter> output = output_.parameters();
    output.front().help += " For a sheet with a part column, a folder.";
    usage.add(output);
    return usage;
  }

  ExitCode run() override {
    if (!may_be_folder()) {
      output_.resolve({path_});
    }
    std::string bytes = jobs::read_file(path_).bytes;
    const importer::Format format = importer::format_of(jobs::display_name(path_), bytes);
    check_flags(format);
    std::optional<jobs::PartFile> shop;
    if (shop_) {
      options_.shop = &checked_shop(shop.emplace(*shop_));
    }
    const auto sources = std::make_shared<SourceManager>();
    jobs::Message found{sources};
    const std::vector<importer::ImportedFile> files = importer::import_files(
        format, jobs::display_name(path_), std::move(bytes), options_, *sources, found.diagnostics);
    jobs::fail_on_errors(found);
    print_error(rendered(found));
    if (is_for_folder(files)) {
      return write_folder(files);
    }
    write_one(files);
    return ExitCode::done;
  }

private:
  Parameter column_option() {
    return {.name = "--column",
            .value = "TITLE=KIND",
            .help =
                "Read the column of this title as part, routing, lot, feature, step, operation, "
                "description, machines, tools, directions, fixture, setup, time, wait, per, fixed, "
                "unit, after, status, obsolete, note, info, rate, cost, load, tool-change or "
                "group, or ignore it. A unit may follow, as in time:h/100. It may be given again.",
            .store =
                [this](const std::string& text) {
                  options_.columns.push_back(importer::read_column_choice(text));
                },
            .repeats = true};
  }

  [[nodiscard]] bool may_be_folder() const {
    const std::string path = output_.path().value_or("");
    return !path.empty() && path != jobs::standard_stream &&
           (jobs::is_folder(path) ||
            (os::kind_of(path) == os::FileKind::missing && os::extension_of(path) != ".ppl"));
  }

  [[nodiscard]] bool is_for_folder(const std::vector<importer::ImportedFile>& files) const {
    const std::string path = output_.path().value_or("");
    return may_be_folder() &&
           (files.size() > 1 || (!files.front().part.empty() &&
                                 (jobs::is_folder(path) || os::extension_of(path).empty())));
  }

  [[nodiscard]] std::string shop_path(const std::optional<std::string>& output) const {
    return shop_ ? import_path(*shop_, output) : "";
  }

  void protect_inputs(const std::optional<std::string>& output) const {
    protect_input(path_, output);
    for (const std::string& input : shop_files_) {
      protect_input(input, output);
    }
  }

  void write_one(const std::vector<importer::ImportedFile>& files) {
    if (files.size() > 1) {
      std::vector<std::string> parts;
      parts.reserve(files.size());
      for (const importer::ImportedFile& file : files) {
        parts.push_back(in_quotes(file.part));
      }
      throw cannot_run(
          "the sheet holds {} parts ({}): give -o FOLDER for a file each, or pick one with --part",
          files.size(), some_of(parts));
    }
    output_.resolve({path_});
    protect_inputs(output_.path());
    output_.write(files.front().text(shop_path(output_.path())));
  }

  /// Writes all the files or none.
  [[nodiscard]] ExitCode write_folder(const std::vector<importer::ImportedFile>& files) const {
    const std::string& folder = output_.path().value();
    const std::string shop = shop_path(os::joined(folder, files.front().name));
    if (const std::error_code error = os::create_folder(folder)) {
      throw jobs::cannot_write("'" + folder + "'", error);
    }
    const os::Interrupt interrupt;
    os::PendingFiles pending;
    for (const importer::ImportedFile& file : files) {
      const std::string path = os::joined(folder, file.name);
      protect_inputs(path);
      if (const std::error_code error = pending.add(path, file.text(shop))) {
        throw jobs::cannot_write("'" + path + "'", error);
      }
      if (interrupt.token().stop_requested()) {
        return ExitCode::interrupted;
      }
    }
    if (const std::error_code error = pending.put_in_place()) {
      throw jobs::cannot_write("every file in '" + folder + "'", error);
    }
    return ExitCode::done;
  }

  void check_flags(importer::Format format) const {
    if (os::extension_of(path_) == ".ppl") {
      throw bad_input("'{}' is already a part", path_);
    }
    if (options_.sheet && format != importer::Format::xlsx) {
      throw cannot_run("--sheet is only for an .xlsx workbook");
    }
    if (options_.encoding && format != importer::Format::csv) {
      throw cannot_run("--encoding is only for a sheet that is saved as text, such as CSV");
    }
    if (options_.encoding && !os::charset_named(*options_.encoding)) {
      throw cannot_run("unknown encoding '{}': try shift-jis, gbk, big5, euc-kr, cp1251 or utf-16, "
                       "or another that 'iconv -l' lists",
                       *options_.encoding);
    }
    if ((options_.part || options_.unordered || !options_.columns.empty()) &&
        format == importer::Format::matrix) {
      throw cannot_run("--column, --part and --unordered are only for a spreadsheet");
    }
    if (shop_ && format == importer::Format::matrix) {
      throw cannot_run("--shop is only for a spreadsheet: a matrix file has its own prices");
    }
  }

  const frontend::Part& checked_shop(const jobs::PartFile& shop) {
    if (!shop.is_library()) {
      throw bad_input("'{}' is not a shop file: it has operations of its own", *shop_);
    }
    const SourceManager& sources = shop.compilation().sources;
    for (const FileId id : sources.ids()) {
      shop_files_.push_back(sources.file(id).path());
    }
    print_error(rendered(shop.warnings()));
    return shop.compilation().part;
  }

  std::string path_;
  std::optional<std::string> shop_;
  std::vector<std::string> shop_files_; ///< With those that it imports.
  importer::SheetOptions options_;
  Output output_{{"ppl"}};
};

} // namespace

extern const Factory import_command = make<Import>;

} // namespace ppl::cli
