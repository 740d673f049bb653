// `ppl lsp`: the language server, on standard input and output.
#include "cli/command.hpp"
#include "cli/os/files.hpp"
#include "cli/terminal.hpp"
#include "lsp/server.hpp"

#include <unistd.h>

#include <cerrno>
#include <memory>

namespace ppl::cli {
namespace {

std::vector<std::string> sources_below(const std::string& folder) {
  std::vector<std::string> paths;
  if (is_folder(folder)) {
    for (FoundFile& file : find_files({folder}, {".ppl", ".plan"})) {
      paths.push_back(std::move(file.path));
    }
  }
  return paths;
}

class Lsp final : public Command {
public:
  Usage usage() override {
    return {.name = "lsp",
            .summary = "Run the language server, for an editor.",
            .details = "It speaks the Language Server Protocol on standard input and output, and "
                       "gives diagnostics, completion, hover, definitions, references, renaming, "
                       "an outline, formatting and fixes. The editor starts it.",
            .parameters = {flag("--stdio", "Has no effect; some editors pass it.", stdio_)},
            .examples = {{"ppl lsp", "The command to put in an editor's settings."}}};
  }

  ExitCode run() override {
    if (is_terminal(Stream::out)) {
      print_error(warning_line("this command waits for an editor; press Ctrl-D to leave"));
    }
    const DiskReader disk;
    lsp::Server server{disk, sources_below};
    std::string buffer(std::size_t{1} << 20U, '\0');
    while (!server.has_exited()) {
      const ssize_t count = ::read(STDIN_FILENO, buffer.data(), buffer.size());
      if (count > 0) {
        print(server.receive({buffer.data(), static_cast<std::size_t>(count)}));
      } else if (count == 0 || errno != EINTR) {
        break;
      }
    }
    return server.is_shut_down() ? ExitCode::done : ExitCode::rejected;
  }

private:
  bool stdio_ = false;
};

} // namespace

std::unique_ptr<Command> make_lsp_command() {
  return std::make_unique<Lsp>();
}

} // namespace ppl::cli
