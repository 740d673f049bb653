// `ppl fmt`: rewrites parts and plans in the one layout.
#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "diagnostics/text_renderer.hpp"
#include "jobs/files.hpp"
#include "support/threads.hpp"
#include "support/unicode.hpp"
#include "tools/format/format.hpp"

#include <set>

namespace ppl::cli {
namespace {

/// Above the limit of a source file, which decoding reports.
constexpr std::size_t max_input_bytes = std::size_t{512} << 20U;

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
                     {"ppl fmt --check --diff parts", "In CI, fail and show what is untidy."}},
        .folders = &filter_};
  }

  ExitCode run() override {
    std::vector<jobs::FoundFile> files = jobs::find_files(paths_, {".ppl", ".plan"}, filter_);
    std::set<std::string> seen; // A file has one layout, wherever it is linked from.
    std::erase_if(files, [&](const jobs::FoundFile& file) {
      return !seen.insert(os::real_path(file.path)).second;
    });
    check_output(files);
    if (files.empty()) {
      print_warning("found no .ppl or .plan file to format");
    }
    ExitCode code = ExitCode::done;
    std::string results;
    map_in_order(
        files.size(), 0, [&](std::size_t index) { return format(files[index]); },
        [&](std::size_t /*index*/, const Formatted& done) {
          code = worse(code, done.code);
          print_error(done.messages);
          if (writes_to_file()) {
            results += done.result;
          } else {
            print(done.result);
          }
        });
    if (writes_to_file() && (code == ExitCode::done || only_looks())) {
      jobs::write_file(*output_, results);
    }
    return code;
  }

private:
  [[nodiscard]] bool only_looks() const { return check_ || diff_; }
  [[nodiscard]] bool writes_to_file() const { return output_ && *output_ != jobs::standard_stream; }

  void check_output(const std::vector<jobs::FoundFile>& files) const {
    if (output_ && !only_looks() && files.size() != 1) {
      throw cannot_run("-o takes the text of exactly one file");
    }
    for (const jobs::FoundFile& file : files) {
      // `ppl fmt - -o a.ppl < a.ppl` loses nothing.
      if (writes_to_file() && (only_looks() || file.path != jobs::standard_stream)) {
        protect_input(file.path, output_);
      }
    }
  }

  [[nodiscard]] Formatted format(const jobs::FoundFile& found) const try {
    found.require_file();
    const std::string& path = found.path;
    const std::string original = jobs::read_file(path, max_input_bytes).bytes;
    SourceManager sources;
    DiagnosticSink sink;
    const SourceFile& file = sources.add(jobs::display_name(path), original, sink);
    const auto formatted = format::format_file(file, sink);
    sink.sort();
    Formatted done{.messages = render_text(sink, sources, {use_color(Stream::error)})};
    if (!formatted) {
      done.code = ExitCode::rejected;
      return done;
    }
    std::string bytes = encode(formatted->text, file.form());
    if (bytes.size() > max_source_bytes) {
      throw bad_input("formatting would take '{}' past the limit of 64 MB", file.path());
    }
    if (only_looks()) {
      if (bytes != original) {
        done.code = check_ ? ExitCode::rejected : ExitCode::done;
        done.result = describe_change(file, *formatted);
      }
    } else if (output_ || path == jobs::standard_stream ||
               os::kind_of(path) == os::FileKind::pipe) {
      done.result = std::move(bytes);
    } else if (bytes != original) {
      jobs::write_file(path, bytes);
      done.result = "reformatted " + escape_controls(path) + '\n';
    }
    return done;
  } catch (const Failure& failure) {
    return {.code = exit_code_of(failure.cause), .messages = rendered(failure.messages)};
  }

  [[nodiscard]] std::string describe_change(const SourceFile& file,
                                            const format::Formatted& formatted) const {
    if (file.as_saved() == formatted.text) {
      return "would reformat " + escape_controls(file.path()) + ", which mixes line ends\n";
    }
    if (!diff_) {
      return "would reformat " + escape_controls(file.path()) + '\n';
    }
    return format::unified_diff(file, formatted, !writes_to_file() && os::is_terminal(Stream::out),
                                !writes_to_file() && use_color(Stream::out));
  }

  std::vector<std::string> paths_;
  jobs::FolderFilter filter_;
  std::optional<std::string> output_;
  bool check_ = false;
  bool diff_ = false;
};

} // namespace

extern const Factory fmt_command = make<Fmt>;

} // namespace ppl::cli
