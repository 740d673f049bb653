// `ppl import`: turns a spreadsheet or a matrix file into a part.
#include "tools/import/import.hpp"
#include "cli/os/files.hpp"
#include "cli/output.hpp"
#include "cli/part.hpp"
#include "cli/terminal.hpp"

#include <filesystem>

namespace ppl::cli {
namespace {

namespace fs = std::filesystem;

/// A relative path is made relative to the file that will hold the `import`.
std::string import_path(const fs::path& shop, const std::optional<std::string>& output) {
  fs::path path = shop;
  if (output && shop.is_relative() && fs::path{*output}.has_parent_path()) {
    path = fs::proximate(fs::absolute(shop).parent_path(), fs::path{*output}.parent_path()) /
           shop.filename();
    path = path.lexically_normal();
  }
  if (path == standard_stream || path.string().find_first_of("\"\\\n\r") != std::string::npos) {
    throw Failure{ExitCode::cannot_run, "a part cannot import '" + path.string() +
                                            "': --shop needs a file "
                                            "whose path has no quote, backslash or line end"};
  }
  return path.string();
}

class Import final : public Command {
public:
  Usage usage() override {
    return {.name = "import",
            .summary = "Turn a spreadsheet or a matrix file into a part.",
            .details = "A row of the sheet is an operation, with columns for feature, operation, "
                       "description, machines, "
                       "tools, directions, time and what it comes after. In a .sop or .pcglns "
                       "file, node K becomes "
                       "machine nK, and node or group K becomes operation gK.",
            .parameters = {argument("FILE", "A .csv, .tsv, .xlsx, .sop or .pcglns file.", path_),
                           text_option("--shop", "FILE",
                                       "Take machines, tools and prices from this .ppl file, which "
                                       "the part then imports.",
                                       shop_),
                           text_option(
                               "--sheet", "NAME",
                               "The sheet of a workbook. Default: the first that holds operations.",
                               sheet_)},
            .examples = {{"ppl import ops.xlsx --shop shop.ppl -o part.ppl",
                          "Make a part that uses the shop's prices."},
                         {"ppl import ops.csv > part.ppl",
                          "Make a part that declares its own machines and tools."},
                         {"ppl import esc07.sop", "Show a TSPLIB instance as a part."}},
            .output = &output_};
  }

  ExitCode run() override {
    std::string bytes = read_file(path_).bytes;
    const importer::Format format = importer::format_of(path_, bytes);
    check_flags(format);
    importer::SheetOptions options{.sheet = sheet_};
    std::optional<InputPart> shop;
    if (shop_) {
      options.shop_path = import_path(*shop_, output_.path());
      options.shop = &checked_shop(shop.emplace(*shop_));
    }
    SourceManager sources;
    DiagnosticSink sink;
    std::optional<std::string> text = importer::import_part(
        format, display_name(path_), std::move(bytes), options, sources, sink);
    fail_on_errors(sink, sources);
    print_error(rendered(sink, sources));
    output_.write(text.value());
    return ExitCode::done;
  }

private:
  void check_flags(importer::Format format) const {
    if (extension_of(path_) == ".ppl") {
      throw Failure{ExitCode::rejected, "'" + path_ + "' is already a part"};
    }
    if (sheet_ && format != importer::Format::xlsx) {
      throw Failure{ExitCode::cannot_run, "--sheet is only for an .xlsx workbook"};
    }
    if (shop_ && format == importer::Format::matrix) {
      throw Failure{ExitCode::cannot_run,
                    "--shop is only for a spreadsheet: a matrix file has its own prices"};
    }
  }

  const frontend::Part& checked_shop(InputPart& shop) const {
    if (!shop.is_library()) {
      throw Failure{ExitCode::rejected,
                    "'" + *shop_ + "' is no shop file: it has operations of its own"};
    }
    const SourceManager& sources = shop.compilation().sources;
    for (const FileId id : sources.ids()) {
      const std::string& path = sources.file(id).path();
      if (std::error_code missing;
          output_.path() && fs::equivalent(*output_.path(), path, missing)) {
        throw Failure{ExitCode::cannot_run, "-o would overwrite the input '" + path + "'"};
      }
    }
    print_error(shop.warnings());
    return shop.compilation().part;
  }

  std::string path_;
  std::optional<std::string> shop_;
  std::optional<std::string> sheet_;
  Output output_{{"ppl"}};
};

} // namespace

std::unique_ptr<Command> make_import_command() {
  return std::make_unique<Import>();
}

} // namespace ppl::cli
