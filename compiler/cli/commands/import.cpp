// `ppl import`: turns a spreadsheet or a matrix file into a part.
#include "tools/import/import.hpp"
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "jobs/files.hpp"
#include "support/os/charset.hpp"

namespace ppl::cli {
namespace {

/// A relative path is made relative to the file that will hold the `import`.
std::string import_path(std::string path, const std::optional<std::string>& output) {
  const std::string folder = os::folder_of(output.value_or(""));
  if (!path.starts_with('/') && !folder.empty()) {
    const std::string way = os::relative_path(folder, os::folder_of(os::absolute_path(path)));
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
    return {
        .name = "import",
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
                           sheet_),
                       text_option("--encoding", "NAME",
                                   "The encoding of a CSV file, such as shift-jis, gbk or cp1251.",
                                   encoding_)},
        .examples = {{"ppl import ops.xlsx --shop shop.ppl -o part.ppl",
                      "Make a part that uses the shop's prices."},
                     {"ppl import ops.csv > part.ppl",
                      "Make a part that declares its own machines and tools."},
                     {"ppl import esc07.sop", "Show a TSPLIB instance as a part."}},
        .output = &output_};
  }

  ExitCode run() override {
    std::string bytes = jobs::read_file(path_).bytes;
    const importer::Format format = importer::format_of(path_, bytes);
    check_flags(format);
    importer::SheetOptions options{.sheet = sheet_, .encoding = encoding_};
    std::optional<jobs::PartFile> shop;
    if (shop_) {
      options.shop_path = import_path(*shop_, output_.path());
      options.shop = &checked_shop(shop.emplace(*shop_));
    }
    const auto sources = std::make_shared<SourceManager>();
    jobs::Message found{sources};
    std::optional<std::string> text = importer::import_part(
        format, jobs::display_name(path_), std::move(bytes), options, *sources, found.diagnostics);
    jobs::fail_on_errors(found);
    print_error(rendered(found));
    output_.write(text.value());
    return ExitCode::done;
  }

private:
  void check_flags(importer::Format format) const {
    if (os::extension_of(path_) == ".ppl") {
      throw bad_input("'{}' is already a part", path_);
    }
    if (sheet_ && format != importer::Format::xlsx) {
      throw cannot_run("--sheet is only for an .xlsx workbook");
    }
    if (encoding_ && format != importer::Format::csv) {
      throw cannot_run("--encoding is only for a sheet that is saved as text, such as CSV");
    }
    if (encoding_ && !os::charset_named(*encoding_)) {
      throw cannot_run("unknown encoding '{}': try shift-jis, gbk, big5, euc-kr, cp1251 or utf-16, "
                       "or another that 'iconv -l' lists",
                       *encoding_);
    }
    if (shop_ && format == importer::Format::matrix) {
      throw cannot_run("--shop is only for a spreadsheet: a matrix file has its own prices");
    }
  }

  const frontend::Part& checked_shop(const jobs::PartFile& shop) const {
    if (!shop.is_library()) {
      throw bad_input("'{}' is no shop file: it has operations of its own", *shop_);
    }
    const SourceManager& sources = shop.compilation().sources;
    for (const FileId id : sources.ids()) {
      protect_input(sources.file(id).path(), output_.path());
    }
    print_error(rendered(shop.warnings()));
    return shop.compilation().part;
  }

  std::string path_;
  std::optional<std::string> shop_;
  std::optional<std::string> sheet_;
  std::optional<std::string> encoding_;
  Output output_{{"ppl"}};
};

} // namespace

extern const Factory import_command = make<Import>;

} // namespace ppl::cli
