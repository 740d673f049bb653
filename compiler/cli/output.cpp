#include "cli/output.hpp"

#include "cli/terminal.hpp"
#include "jobs/files.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace ppl::cli {
namespace {

struct Extension {
  std::string_view extension;
  std::string_view format; ///< Empty for what people may ask for, and no command writes.
};

constexpr std::array<Extension, 18> extensions{{{".json", "json"},
                                                {".jsonl", "json"},
                                                {".ndjson", "json"},
                                                {".plan", "plan"},
                                                {".csv", "csv"},
                                                {".html", "html"},
                                                {".htm", "html"},
                                                {".md", "markdown"},
                                                {".sarif", "sarif"},
                                                {".dot", "dot"},
                                                {".gv", "dot"},
                                                {".svg", "svg"},
                                                {".mmd", "mermaid"},
                                                {".mermaid", "mermaid"},
                                                {".ppl", "ppl"},
                                                {".pdf", ""},
                                                {".png", ""},
                                                {".xlsx", ""}}};

void check_destination(const std::string& path) {
  const std::string name = "'" + path + "'";
  if (jobs::is_folder(path)) {
    throw jobs::cannot_write(name, std::make_error_code(std::errc::is_a_directory));
  }
  const std::string folder = os::folder_of(path);
  if (path.empty() || (!folder.empty() && os::kind_of(folder) != os::FileKind::folder)) {
    throw jobs::cannot_write(name, std::make_error_code(std::errc::no_such_file_or_directory));
  }
}

} // namespace

void protect_input(const std::string& input, const std::optional<std::string>& output) {
  if (output && os::kind_of(*output) == os::FileKind::file &&
      os::identity_of(*output) ==
          os::identity_of(input == jobs::standard_stream ? "/dev/stdin" : input)) {
    throw cannot_run("-o would overwrite the input '{}'", jobs::display_name(input));
  }
}

std::vector<Parameter> Output::parameters() {
  Parameter file =
      text_option("--output", "FILE", "Write here instead of to standard output.", path_);
  file.short_name = "-o";
  if (formats_.size() > 1) {
    file.help += " The extension picks the format, unless --format is given.";
  }
  return {file,
          choice_option("--format", "FORMAT",
                        fmt::format("The format of the result. Default: {}.", formats_.front()),
                        formats_, into(format_))};
}

void Output::resolve(const std::vector<std::string>& inputs) {
  if (path_ == jobs::standard_stream) {
    path_.reset();
  }
  if (path_) {
    check_destination(*path_);
    for (const std::string& input : inputs) {
      protect_input(input, path_);
    }
    os::watch_reads_of(*path_);
    // A part or shop file is written by hand, and may be an import that `inputs` does not list.
    if ((os::extension_of(*path_) == ".ppl" || os::extension_of(os::real_path(*path_)) == ".ppl") &&
        std::ranges::count(formats_, "ppl") == 0) {
      throw cannot_run("-o '{}' names a .ppl file, which this command does not write", *path_);
    }
  }
  if (format_.empty()) {
    format_ = format_from_extension();
  }
}

std::string Output::format_from_extension() const {
  const std::string extension = os::extension_of(path_.value_or(""));
  const auto* known = std::ranges::find(extensions, extension, &Extension::extension);
  if (known == extensions.end()) {
    return formats_.front();
  }
  if (std::ranges::count(formats_, known->format) == 0) {
    throw cannot_run("this command does not write {} files; its formats are {}", extension,
                     fmt::join(formats_, ", "));
  }
  return std::string{known->format};
}

bool Output::color() const {
  return path_ ? color_is_forced() : use_color(Stream::out);
}

void Output::protect_inputs() const {
  if (path_ && os::watched_file_is_read()) {
    throw cannot_run("-o would overwrite the input '{}'", *path_);
  }
}

void Output::allow_replacing() const {
  os::watch_reads_of(path_.value_or(""));
}

void Output::write(std::string_view text) const {
  if (path_) {
    protect_inputs();
    jobs::write_file(*path_, text);
  } else {
    print(text);
  }
}

} // namespace ppl::cli
