// `ppl lsp`: the language server, on standard input and output.
#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "jobs/files.hpp"
#include "jobs/folders.hpp"
#include "lsp/server.hpp"

#include <limits>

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
                       count_option("--clientProcessId", "ID", "End when this process does.",
                                    {0, std::numeric_limits<int>::max()},
                                    [this](std::uint64_t id) { client_ = static_cast<int>(id); })},
        .examples = {{"ppl lsp", "The command to put in an editor's settings."}}};
  }

  ExitCode run() override {
    if (os::is_terminal(Stream::out)) {
      print_warning("this command waits for an editor; press Ctrl-D to leave");
    }
    const DiskReader disk;
    lsp::Server server{disk, sources_below};
    std::string buffer(std::size_t{1} << 20U, '\0');
    int named = 0;
    int watched = 0;
    const auto read = [&] {
      if (named == 0) {
        named = client_ != 0 ? client_ : server.client_process();
        watched = os::is_running(named) ? named : 0; // From a container, the editor is not seen.
      }
      return os::read_some(buffer, watched);
    };
    lsp::serve(server, read, print);
    return server.is_shut_down() ? ExitCode::done : ExitCode::rejected;
  }

private:
  bool stdio_ = false;
  int client_ = 0;
};

} // namespace

extern const Factory lsp_command = make<Lsp>;

} // namespace ppl::cli
