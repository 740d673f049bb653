// The language server's input: as a raw stream, as one message a line, and as a buffer's text.
#include "checks.hpp"
#include "lsp/actions.hpp"
#include "lsp/completion.hpp"
#include "lsp/framing.hpp"
#include "lsp/hints.hpp"
#include "lsp/hover.hpp"
#include "lsp/navigation.hpp"
#include "lsp/outline.hpp"
#include "lsp/server.hpp"

#include <sstream>
#include <tuple>

namespace ppl::fuzz {
namespace {

std::vector<std::string> sample_paths(const std::string& /*folder*/,
                                      std::vector<std::string>& /*unreadable*/) {
  return {"/fuzz/part.ppl", "/fuzz/shop.ppl"};
}

/// Counted work in place of the clock, so that an input always takes the same path.
SolveOptions little_work(lsp::Round /*round*/) {
  return {.effort = 1e-6, .threads = 1, .memory_limit_mb = 64};
}

void send_messages(const std::string& bytes) {
  lsp::Server server{sample_files(), sample_paths};
  if (bytes.find("initialize\"") == std::string::npos) {
    std::ignore = server.receive(lsp::frame(R"({"id":0,"method":"initialize"})"));
  }
  std::ignore = server.receive(bytes.substr(0, bytes.size() / 2));
  std::ignore = server.receive(bytes.substr(bytes.size() / 2));
  // Each line arrives while a search is out, as it would with a second thread.
  std::istringstream lines{bytes};
  for (std::string line; std::getline(lines, line) || server.owes_answer(); line.clear()) {
    const auto search = server.take_search();
    require(search || !server.owes_answer(), "a request waits only for a search");
    std::ignore = server.receive(line.empty() ? "" : lsp::frame(line));
    if (search) {
      std::ignore = server.finish_search(*search, search->run(little_work));
    }
  }
  const std::string last = server.receive(lsp::frame(R"({"id":"last","method":"shutdown"})"));
  require(server.has_exited() || last.find(R"("id":"last")") != std::string::npos,
          "the server still answers");
}

void ask_about_plan(const lsp::Workspace& workspace, const lsp::View& view) {
  lsp::Planner planner{workspace};
  while (!lenses(view, planner, lsp::Round::quick)) {
    const lsp::LiveSearch search = planner.take().value();
    const auto plan = search.run(little_work);
    require(!plan->verdict.starts_with("Not planned"), "a part with no errors can be searched");
    require(plan->result.status != Status::optimal || plan->result.bound == plan->result.cost(),
            "optimal is proved");
    planner.finish(search, plan);
  }
  const lsp::Range all{{0, 0}, {view.file.line_count(), 0}};
  const auto found = hints(view, all, planner, lsp::Round::quick);
  for (const lsp::Hint& hint : found.value()) {
    require(!hint.label.empty() && hint.position < all.end,
            "a hint has text, and lies in its file");
  }
}

/// Mutations rarely keep JSON whole, so this reaches the features more directly.
void ask_about_text(const std::string& bytes) {
  lsp::Workspace workspace{sample_files(), sample_paths, [](const std::string&) {}};
  const std::string uri =
      bytes.starts_with("plan") ? "file:///fuzz/part.plan" : "file:///fuzz/input.ppl";
  workspace.set_text(uri, bytes, 1);
  std::ignore = find_problems(workspace);
  // A plan is also the saved plan of its part.
  const std::string part = uri.ends_with(".plan") ? "file:///fuzz/part.ppl" : uri;
  if (part != uri) {
    workspace.set_text(part, sample_files().read("/fuzz/part.ppl").bytes, 1);
  }
  ask_about_plan(workspace, workspace.view(part).value());
  const lsp::View view = workspace.view(uri).value();
  std::ignore = outline(view);
  std::ignore = lsp::formatting(view.file);
  std::ignore = code_actions(workspace, view, {{0, 0}, {view.file.line_count(), 0}});
  const auto seed = static_cast<std::uint32_t>(bytes.size());
  for (std::uint32_t probe = seed; probe < seed + 3; ++probe) {
    const std::uint32_t offset =
        lsp::offset_of(view.file, {probe % view.file.line_count(), probe * 7 % 40});
    std::ignore = complete(view, offset);
    std::ignore = lsp::plain_text(hover(view, offset).value_or(lsp::Hover{}).markdown);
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
