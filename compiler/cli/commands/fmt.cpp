// `ppl fmt`: rewrites parts and plans in the one layout.
#include "cli/command.hpp"
#include "cli/os/files.hpp"
#include "cli/terminal.hpp"
#include "diagnostics/text_renderer.hpp"
#include "source/file_reader.hpp"
#include "support/threads.hpp"
#include "support/unicode.hpp"
#include "tools/format/unified_diff.hpp"

#include <filesystem>
#include <memory>

namespace ppl::cli {
namespace {

struct Formatted {
  ExitCode code = ExitCode::done;
  std::string result;
  std::string messages;
};

class Fmt final : public Command {
public:
  Usage usage() override {
    Parameter output = text_option("--output", "FILE",
                                   "Write the result here, and leave the input as it is.", output_);
    output.short_name = "-o";
    return {
        .name = "fmt",
        .summary = "Rewrite parts and plans in the one layout.",
        .details = "Comments, the order of statements and single blank lines stay, as do a file's "
                   "encoding, line ends and permissions. A file with a syntax error is left as it "
                   "is. Standard input is formatted to standard output.",
        .parameters = {arguments("PATH", "A .ppl or .plan file, a folder of them, or `-`.", paths_),
                       flag("--check", "Rewrite nothing; exit with 1 if a file would change.",
                            check_),
                       flag("--diff", "Rewrite nothing; print the changes as a patch.", diff_),
                       output},
        .examples = {{"ppl fmt .", "Format every part and plan below this folder."},
                     {"ppl fmt --check --diff parts", "In CI, fail and show what is untidy."}}};
  }

  ExitCode run() override {
    const std::vector<FoundFile> files = find_files(paths_, {".ppl", ".plan"});
    check_output(files);
    if (files.empty()) {
      print_error(warning_line("found no .ppl or .plan file to format"));
    }
    ExitCode code = ExitCode::done;
    std::string results;
    map_in_order(
        files.size(), 0, [&](std::size_t index) { return try_format(files[index].path); },
        [&](std::size_t /*index*/, const Formatted& outcome) {
          code = worse(code, outcome.code);
          print_error(outcome.messages);
          if (writes_to_file()) {
            results += outcome.result;
          } else {
            print(outcome.result);
          }
        });
    if (writes_to_file() && (code == ExitCode::done || only_looks())) {
      write_file(*output_, results);
    }
    return code;
  }

private:
  [[nodiscard]] bool only_looks() const { return check_ || diff_; }
  [[nodiscard]] bool writes_to_file() const { return output_ && *output_ != standard_stream; }

  void check_output(const std::vector<FoundFile>& files) const {
    if (output_ && !only_looks() && files.size() != 1) {
      throw Failure{ExitCode::cannot_run, "-o takes the text of exactly one file"};
    }
    for (const FoundFile& file : files) {
      std::error_code absent;
      if (writes_to_file() && std::filesystem::equivalent(file.path, *output_, absent)) {
        throw Failure{ExitCode::cannot_run, "-o would overwrite the input '" + file.path + "'"};
      }
    }
  }

  [[nodiscard]] Formatted try_format(const std::string& path) const {
    try {
      return format(path);
    } catch (const Failure& failure) {
      return {.code = failure.code(), .messages = error_line(failure.what())};
    }
  }

  [[nodiscard]] Formatted format(const std::string& path) const {
    const std::string original = read_input(path);
    SourceManager sources;
    DiagnosticSink sink;
    const SourceFile& file = sources.add(display_name(path), original, sink);
    const auto formatted = format::format_file(file, sink);
    sink.sort();
    Formatted outcome{.messages = render_text(sink, sources, {use_color(Stream::error)})};
    if (!formatted) {
      outcome.code = ExitCode::rejected;
      return outcome;
    }
    std::string bytes = encode(formatted->text, file.form());
    if (bytes.size() > max_source_bytes) {
      throw Failure{ExitCode::rejected,
                    "formatting would take '" + file.path() + "' past the limit of 64 MB"};
    }
    std::error_code absent;
    if (only_looks()) {
      if (bytes != original) {
        outcome.code = check_ ? ExitCode::rejected : ExitCode::done;
        outcome.result = describe_change(file, *formatted);
      }
    } else if (output_ || path == standard_stream || std::filesystem::is_fifo(path, absent)) {
      outcome.result = std::move(bytes);
    } else if (bytes != original) {
      write_file(path, bytes);
      outcome.result = "reformatted " + escape_controls(path) + '\n';
    }
    return outcome;
  }

  [[nodiscard]] std::string describe_change(const SourceFile& file,
                                            const format::Formatted& formatted) const {
    if (file.text() == formatted.text) {
      return "would reformat " + escape_controls(file.path()) +
             ", which mixes line ends or encodings\n";
    }
    if (!diff_) {
      return "would reformat " + escape_controls(file.path()) + '\n';
    }
    return format::unified_diff(file, formatted, !writes_to_file() && is_terminal(Stream::out),
                                !writes_to_file() && use_color(Stream::out));
  }

  std::vector<std::string> paths_;
  std::optional<std::string> output_;
  bool check_ = false;
  bool diff_ = false;
};

} // namespace

std::unique_ptr<Command> make_fmt_command() {
  return std::make_unique<Fmt>();
}

} // namespace ppl::cli
