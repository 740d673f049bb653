// The server has no thread of its own, so these tests choose what happens while a search is out.
#include "lsp/server.hpp"

#include "lsp/framing.hpp"
#include "support/json_writer.hpp"
#include "testing/catch.hpp"
#include "testing/files.hpp"

namespace ppl::lsp {
namespace {

SolveOptions too_little_to_prove(Round /*round*/) {
  return {.effort = 1e-9, .threads = 1};
}

SolveOptions enough_to_prove(Round /*round*/) {
  return {.threads = 1};
}

class Editor {
public:
  explicit Editor(bool refreshes = true) {
    const std::string support = refreshes ? R"({"refreshSupport":true})" : "{}";
    send("initialize",
         R"({"capabilities":{"workspace":{"codeLens":)" + support + R"(,"inlayHint":)" + support +
             "}}}",
         1);
    edit("");
  }

  std::string send(const std::string& method, const std::string& params, int id = 0) {
    return server.receive(frame(R"({"method":")" + method + R"(","params":)" + params +
                                (id == 0 ? "" : R"(,"id":)" + std::to_string(id)) + '}'));
  }

  /// The text becomes an example with these lines after it.
  std::string edit(const std::string& lines, const std::string& name = "a.ppl") {
    return send("textDocument/didOpen", R"({"textDocument":{"uri":"file:///)" + name +
                                            R"(","text":)" + json_string(text_ + lines) + "}}");
  }

  std::string ask(const std::string& method, const std::string& name = "a.ppl") {
    return send("textDocument/" + method, R"({"textDocument":{"uri":"file:///)" + name + R"("}})",
                7);
  }

  std::string search(SolveOptions (*limits)(Round)) {
    const LiveSearch next = server.take_search().value();
    return server.finish_search(next, next.run(limits));
  }

  DiskReader disk;
  Server server{disk, {}};

private:
  std::string text_ = [] {
    const std::string whole = testing::read_text(testing::project_path("examples/prismatic1.ppl"));
    return whole.substr(0, whole.find("\nscenario")) + '\n';
  }();
};

TEST_CASE("nothing is searched until the editor asks") {
  Editor editor;
  CHECK_FALSE(editor.server.take_search());
}

TEST_CASE("an edit cancels the search, and the request gets the plan of the new text") {
  Editor editor;
  CHECK(editor.ask("codeLens").empty());
  const LiveSearch old = editor.server.take_search().value();
  CHECK_THAT(editor.ask("documentSymbol"), ContainsSubstring("result"));
  CHECK_FALSE(old.stop.stop_requested());
  const auto old_plan = old.run(enough_to_prove);
  CHECK_THAT(editor.edit("lot 3"), ContainsSubstring("publishDiagnostics"));
  CHECK(old.stop.stop_requested());
  CHECK(editor.server.finish_search(old, old_plan).empty());
  CHECK_THAT(editor.search(enough_to_prove), ContainsSubstring("for a lot of 3"));
}

TEST_CASE("the best plan so far is shown as unproved, and then refreshed") {
  Editor editor;
  editor.ask("codeLens");
  CHECK_THAT(editor.search(too_little_to_prove),
             ContainsSubstring("feasible: no plan costs less") &&
                 ContainsSubstring("still searching") && !ContainsSubstring("optimal"));
  CHECK_THAT(editor.search(enough_to_prove),
             ContainsSubstring("codeLens/refresh") && ContainsSubstring("inlayHint/refresh"));
  CHECK_THAT(editor.ask("codeLens"), ContainsSubstring("optimal") && !ContainsSubstring("still"));
  CHECK(editor.search(too_little_to_prove).empty()); // A worse round takes nothing back.
  CHECK_FALSE(editor.server.take_search());

  editor.edit("# a comment");
  editor.ask("codeLens");
  CHECK_THAT(editor.search(too_little_to_prove), ContainsSubstring("optimal"));
  editor.edit("lot 2");
  editor.ask("codeLens");
  CHECK_THAT(editor.search(too_little_to_prove), ContainsSubstring("feasible"));
}

TEST_CASE("an editor that takes no refresh waits for the second round, and is sent none") {
  Editor editor{false};
  editor.ask("codeLens");
  CHECK(editor.search(too_little_to_prove).empty());
  CHECK_THAT(editor.search(too_little_to_prove), ContainsSubstring("still searching"));
  CHECK(editor.search(too_little_to_prove).empty());
  CHECK_THAT(editor.ask("codeLens"), ContainsSubstring("feasible") && !ContainsSubstring("still"));
}

TEST_CASE("a first answer goes before another part's long search") {
  Editor editor;
  editor.edit("lot 2", "b.ppl");
  editor.ask("codeLens");
  editor.search(too_little_to_prove);
  const LiveSearch longer = editor.server.take_search().value();
  editor.ask("codeLens", "b.ppl");
  CHECK(longer.stop.stop_requested());
  CHECK(editor.server.finish_search(longer, longer.run(too_little_to_prove)).empty());
  CHECK_THAT(editor.search(too_little_to_prove), ContainsSubstring("for a lot of 2"));
}

TEST_CASE("a waiting request gets exactly one answer, however it ends") {
  Editor editor;
  editor.ask("codeLens");
  const LiveSearch search = editor.server.take_search().value();
  const std::string nothing = R"("id":7,"jsonrpc":"2.0","result":null)";
  SECTION("cancelled") {
    CHECK_THAT(editor.send("$/cancelRequest", R"({"id":7})"), ContainsSubstring("-32800"));
    CHECK(editor.send("$/cancelRequest", R"({"id":7})").empty());
  }
  SECTION("closed") {
    CHECK_THAT(editor.send("textDocument/didClose", R"({"textDocument":{"uri":"file:///a.ppl"}})"),
               ContainsSubstring(nothing));
    CHECK(search.stop.stop_requested());
  }
  SECTION("shut down") {
    CHECK_THAT(editor.send("shutdown", "null", 8), ContainsSubstring(nothing));
    CHECK(search.stop.stop_requested());
  }
  CHECK(editor.server.finish_search(search, search.run(too_little_to_prove)).empty());
  CHECK_FALSE(editor.server.owes_answer());
}

} // namespace
} // namespace ppl::lsp
