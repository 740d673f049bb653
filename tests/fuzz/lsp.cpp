// The language server's input: as a raw stream, as one message a line, and as a buffer's text.
#include "checks.hpp"
#include "lsp/actions.hpp"
#include "lsp/completion.hpp"
#include "lsp/framing.hpp"
#include "lsp/hover.hpp"
#include "lsp/navigation.hpp"
#include "lsp/outline.hpp"
#include "lsp/server.hpp"

#include <sstream>
#include <tuple>

namespace ppl::fuzz {
namespace {

std::vector<std::string> sample_paths(const std::string& /*folder*/) {
  return {"/fuzz/part.ppl", "/fuzz/shop.ppl"};
}

void send_messages(const std::string& bytes) {
  lsp::Server server{sample_files(), sample_paths};
  std::ignore = server.receive(lsp::frame(R"({"id":0,"method":"initialize"})"));
  std::ignore = server.receive(bytes.substr(0, bytes.size() / 2));
  std::ignore = server.receive(bytes.substr(bytes.size() / 2));
  std::istringstream lines{bytes};
  for (std::string line; std::getline(lines, line);) {
    std::ignore = server.receive(lsp::frame(line));
  }
  const std::string last = server.receive(lsp::frame(R"({"id":"last","method":"shutdown"})"));
  require(server.has_exited() || last.find(R"("id":"last")") != std::string::npos,
          "the server still answers");
}

/// Mutations rarely keep JSON whole, so this reaches the features more directly.
void ask_about_text(const std::string& bytes) {
  lsp::Workspace workspace{sample_files(), sample_paths};
  const std::string uri =
      bytes.starts_with("plan") ? "file:///fuzz/part.plan" : "file:///fuzz/input.ppl";
  workspace.set_text(uri, bytes, 1);
  std::ignore = find_problems(workspace);
  const lsp::View view = workspace.view(uri).value();
  std::ignore = outline(view);
  std::ignore = lsp::formatting(view.file);
  std::ignore = code_actions(workspace, view, {{0, 0}, {view.file.line_count(), 0}});
  const auto seed = static_cast<std::uint32_t>(bytes.size());
  for (std::uint32_t probe = seed; probe < seed + 3; ++probe) {
    const std::uint32_t offset =
        lsp::offset_of(view.file, {probe % view.file.line_count(), probe * 7 % 40});
    std::ignore = complete(view, offset);
    std::ignore = hover(view, offset);
    std::ignore = definition(workspace, view, offset);
    try {
      require(!rename(workspace, view, offset, "slot").empty(), "a rename edits something");
    } catch (const lsp::Refusal&) {
      continue;
    }
  }
}

} // namespace

void test_one(const std::string& bytes) {
  send_messages(bytes);
  if (!bytes.starts_with('{')) {
    ask_about_text(bytes);
  }
}

} // namespace ppl::fuzz
