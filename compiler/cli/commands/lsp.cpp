// `ppl lsp`: the language server, on standard input and output.
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "jobs/files.hpp"
#include "jobs/folders.hpp"
#include "lsp/server.hpp"

namespace ppl::cli {
namespace {

std::vector<std::string> sources_below(const std::string& folder,
                                       std::vector<std::string>& unreadable) {
  std::vector<std::string> paths;
  if (jobs::is_folder(folder)) {
    for (jobs::FoundFile& file : jobs::find_files({folder}, {".ppl", ".plan"})) {
      (file.error ? unreadable : paths).push_back(std::move(file.path));
    }
  }
  return paths;
}

class Lsp final : public Command {
public:
  Usage usage() override {
    return {
        .name = "lsp",
        .summary = "Run the language server, for an editor.",
        .details = "It speaks the Language Server Protocol on standard input and output, and "
                   "gives diagnostics, completion, hover, definitions, references, renaming, "
                   "an outline, formatting, fixes, and the plan as you type. The editor starts it.",
        .parameters = {flag("--stdio", "Has no effect; some editors pass it.", stdio_),
                       text_option("--clientProcessId", "ID",
                                   "Has no effect: the server ends when its input does.", client_)},
        .examples = {{"ppl lsp", "The command to put in an editor's settings."}}};
  }

  ExitCode run() override {
    if (os::is_terminal(Stream::out)) {
      print_warning("this command waits for an editor; press Ctrl-D to leave");
    }
    const DiskReader disk;
    lsp::Server server{disk, sources_below};
    std::string buffer(std::size_t{1} << 20U, '\0');
    lsp::serve(server, [&] { return os::read_some(buffer); }, print);
    return server.is_shut_down() ? ExitCode::done : ExitCode::rejected;
  }

private:
  bool stdio_ = false;
  std::optional<std::string> client_;
};

} // namespace

extern const Factory lsp_command = make<Lsp>;

} // namespace ppl::cli
