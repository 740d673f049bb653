#include "lsp/requests.hpp"

#include "lsp/hover.hpp"
#include "lsp/navigation.hpp"
#include "lsp/outline.hpp"
#include "lsp/protocol.hpp"

#include <fmt/format.h>

#include <array>

namespace ppl::lsp {
namespace {

void answer_completion(const Query& q) {
  std::vector<Completion> items = complete(q.view, q.offset());
  for (Completion& item : items) {
    if (!q.client.all_completion_kinds && item.kind >= CompletionKind::constant) {
      item.kind = CompletionKind::type; // The first version of the protocol has no such icon.
    }
  }
  q.result.value(items);
}

void answer_hover(const Query& q) {
  const auto found = hover(q.view, q.offset());
  if (!found) {
    q.result.null();
    return;
  }
  const bool markdown = q.client.markdown;
  q.result.begin_object().key("contents").begin_object();
  q.result.field("kind", markdown ? "markdown" : "plaintext");
  q.result.field("value", markdown ? found->markdown : plain_text(found->markdown));
  q.result.end().field("range", found->range).end();
}

void write_symbols(const Query& q, const std::vector<OutlineItem>& items,
                   const std::string& container) {
  JsonWriter& json = q.result;
  for (const OutlineItem& item : items) {
    const bool is_known = q.client.all_symbol_kinds || item.kind != OutlineKind::structure;
    json.begin_object().field("kind", static_cast<int>(is_known ? item.kind : OutlineKind::type));
    json.field("name", item.name);
    if (q.client.nests_symbols) {
      json.field("detail", item.detail).field("range", item.range);
      json.field("selectionRange", item.selection).key("children").begin_array();
      write_symbols(q, item.children, item.name);
      json.end().end();
    } else {
      json.field("containerName", container);
      json.field("location", Location{document_uri(q.params), item.range}).end();
      write_symbols(q, item.children, item.name);
    }
  }
}

void answer_actions(const Query& q) {
  const auto actions = code_actions(q.workspace, q.view, range_from(q.params.at("range")));
  if (q.client.action_literals) {
    q.result.value(actions);
    return;
  }
  q.result.begin_array();
  for (const CodeAction& action : actions) {
    JsonWriter edit;
    write_fields(edit.begin_object(JsonWriter::compact), action.edit);
    q.result.begin_object().field("arguments", std::vector{edit.end().finish()});
    q.result.field("command", apply_command).field("title", action.title).end();
  }
  q.result.end();
}

struct Method {
  std::string_view name;
  Answer answer;
};

constexpr std::array methods{
    Method{"textDocument/completion", answer_completion},
    Method{"textDocument/hover", answer_hover},
    Method{"textDocument/definition",
           [](const Query& q) { q.result.value(definition(q.workspace, q.view, q.offset())); }},
    Method{"textDocument/references",
           [](const Query& q) {
             const auto all =
                 text_at(q.params, JsonDocument::Kind::boolean, {"context", "includeDeclaration"});
             q.result.value(references(q.workspace, q.view, q.offset(), all == "true"));
           }},
    Method{"textDocument/prepareRename",
           [](const Query& q) {
             q.result.value(range_of(q.view.file, name_to_rename(q.view, q.offset()).span));
           }},
    Method{"textDocument/rename",
           [](const Query& q) {
             const std::string name{q.params.at("newName").string()};
             q.result.value(rename(q.workspace, q.view, q.offset(), name));
           }},
    Method{"textDocument/documentSymbol",
           [](const Query& q) {
             q.result.begin_array();
             write_symbols(q, outline(q.view), "");
             q.result.end();
           }},
    Method{"textDocument/formatting",
           [](const Query& q) { q.result.value(formatting(q.view.file)); }},
    Method{"textDocument/codeAction", answer_actions},
};

} // namespace

Client::Client(const JsonValue& capabilities) {
  using Kind = JsonDocument::Kind;
  using Keys = std::initializer_list<std::string_view>;
  const auto says = [&](Keys keys) { return text_at(capabilities, Kind::boolean, keys) == "true"; };
  const auto has = [&](Kind kind, Keys keys) {
    return text_at(capabilities, kind, keys).has_value();
  };
  // The formats are in order of preference.
  if (const auto formats = capabilities.peek({"textDocument", "hover", "contentFormat"});
      formats && formats->kind() == Kind::array) {
    for (const JsonValue& format : formats->items()) {
      markdown = format.text() == "markdown";
      if (markdown || format.text() == "plaintext") {
        break;
      }
    }
  }
  nests_symbols = says({"textDocument", "documentSymbol", "hierarchicalDocumentSymbolSupport"});
  all_symbol_kinds = has(Kind::array, {"textDocument", "documentSymbol", "symbolKind", "valueSet"});
  all_completion_kinds =
      has(Kind::array, {"textDocument", "completion", "completionItemKind", "valueSet"});
  prepares_rename = says({"textDocument", "rename", "prepareSupport"});
  action_literals = has(Kind::object, {"textDocument", "codeAction", "codeActionLiteralSupport"});
  applies_edits = says({"workspace", "applyEdit"});
  watches = says({"workspace", "didChangeWatchedFiles", "dynamicRegistration"});
  watches_any_folder =
      watches && says({"workspace", "didChangeWatchedFiles", "relativePatternSupport"});
  refreshes_hints = says({"workspace", "inlayHint", "refreshSupport"});
  refreshes_lenses = says({"workspace", "codeLens", "refreshSupport"});
}

std::string server_capabilities(const Client& client) {
  const std::string actions =
      client.action_literals ? R"({"codeActionKinds":["quickfix"]})"
      : client.applies_edits
          ? fmt::format(R"(true,"executeCommandProvider":{{"commands":["{}"]}})", apply_command)
          : "false";
  // A `change` of 1 asks for the whole text.
  return R"({"capabilities":{"codeActionProvider":)" + actions +
         R"(,"codeLensProvider":{"resolveProvider":false},)"
         R"("completionProvider":{"triggerCharacters":["+","-"]},"definitionProvider":true,)"
         R"("documentFormattingProvider":true,"documentSymbolProvider":true,"hoverProvider":true,)"
         R"("inlayHintProvider":true,"positionEncoding":"utf-16","referencesProvider":true,)"
         R"("renameProvider":)" +
         (client.prepares_rename ? R"({"prepareProvider":true})" : "true") +
         R"(,"textDocumentSync":{"change":1,"openClose":true,"save":true},)"
         R"("workspace":{"workspaceFolders":{"changeNotifications":true,"supported":true}}},)"
         R"("serverInfo":{"name":"ppl"}})";
}

std::uint32_t Query::offset() const {
  return offset_of(view.file, position_from(params.at("position")));
}

Answer answer_to(std::string_view method) {
  const auto found = std::ranges::find(methods, method, &Method::name);
  return found == methods.end() ? nullptr : found->answer;
}

} // namespace ppl::lsp
