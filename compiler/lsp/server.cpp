#include "lsp/server.hpp"

#include "lsp/framing.hpp"
#include "lsp/navigation.hpp"
#include "lsp/protocol.hpp"

#include <array>
#include <utility>

namespace ppl::lsp {
namespace {

struct RequestError {
  ErrorCode code;
  std::string message;
};

using Kind = JsonDocument::Kind;

/// The text of what the keys lead to, if that is of this kind.
std::optional<std::string> text_at(const JsonValue& json, Kind kind,
                                   std::initializer_list<std::string_view> keys) {
  const std::optional<JsonValue> found = json.peek(keys);
  return found && found->kind() == kind ? std::optional{std::string{found->text()}} : std::nullopt;
}

std::string document_uri(const JsonValue& params) {
  return std::string{params.at("textDocument").at("uri").string()};
}

/// A request about one open file.
struct Query {
  const Workspace& workspace;
  const View& view;
  const JsonValue& params;
  JsonWriter& result;

  [[nodiscard]] std::uint32_t offset() const {
    return offset_of(view.file, position_from(params.at("position")));
  }
};

struct Method {
  std::string_view name;
  void (*answer)(const Query&);
};

constexpr std::array methods{
    Method{"textDocument/completion",
           [](const Query& q) { q.result.value(complete(q.view, q.offset())); }},
    Method{"textDocument/hover", [](const Query& q) { q.result.value(hover(q.view, q.offset())); }},
    Method{"textDocument/definition",
           [](const Query& q) { q.result.value(definition(q.workspace, q.view, q.offset())); }},
    Method{"textDocument/references",
           [](const Query& q) {
             const auto all = text_at(q.params, Kind::boolean, {"context", "includeDeclaration"});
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
    Method{"textDocument/documentSymbol", [](const Query& q) { q.result.value(outline(q.view)); }},
    Method{"textDocument/formatting",
           [](const Query& q) { q.result.value(formatting(q.view.file)); }},
    Method{"textDocument/codeAction",
           [](const Query& q) {
             q.result.value(code_actions(q.workspace, q.view, range_from(q.params.at("range"))));
           }},
};

} // namespace

class Server::Session {
public:
  Session(const FileReader& disk, FileFinder finder) : workspace_{disk, std::move(finder)} {}

  std::string receive(std::string_view bytes) {
    splitter_.feed(bytes);
    for (auto body = splitter_.next(); body && !exited; body = splitter_.next()) {
      try {
        const JsonDocument message = parse_json(*body);
        handle(JsonValue{message});
      } catch (const JsonError&) {
        send_error("null", ErrorCode::parse_error, "the message is not JSON");
      }
    }
    if (stale_ && !shut_down && !exited) {
      logging_failure([this] { publish(); });
    }
    return std::exchange(output_, {});
  }

  bool shut_down = false;
  bool exited = false;

private:
  /// Ends the message's object.
  void send(JsonWriter& message) { output_ += frame(trimmed(message.end().finish())); }

  /// Here and below, `id` is JSON text.
  void send_error(std::string_view id, ErrorCode code, const std::string& message) {
    JsonWriter json;
    json.begin_object(JsonWriter::compact).key("error").begin_object();
    json.field("code", static_cast<int>(code)).field("message", message).end();
    send(json.key("id").literal(id).field("jsonrpc", "2.0"));
  }

  /// It stands in the open object of its parameters.
  static JsonWriter notification(std::string_view method) {
    JsonWriter json;
    json.begin_object(JsonWriter::compact).field("jsonrpc", "2.0").field("method", method);
    json.key("params").begin_object();
    return json;
  }

  /// A notification has no answer that could carry an error.
  template <class Work>
  void logging_failure(Work work) {
    try {
      work();
    } catch (const std::exception& error) {
      send(notification("window/logMessage").field("message", error.what()).field("type", 1).end());
    }
  }

  void handle(const JsonValue& message) {
    const auto method = text_at(message, Kind::string, {"method"});
    const auto name = text_at(message, Kind::string, {"id"});
    const auto id = name ? json_string(*name) : text_at(message, Kind::number, {"id"});
    if (method && id) {
      respond(*id, *method, message);
    } else if (method && !message.find("id")) {
      logging_failure([&] { notice(*method, message); });
    } else if (!message.peek({"result"}) && !message.peek({"error"})) {
      send_error(id.value_or("null"), ErrorCode::invalid_request, "the message is no request");
    }
  }

  void respond(std::string_view id, const std::string& method, const JsonValue& message) {
    try {
      JsonWriter json;
      json.begin_object(JsonWriter::compact).key("id").literal(id).field("jsonrpc", "2.0");
      answer(method, message, json.key("result"));
      send(json);
    } catch (const RequestError& error) {
      send_error(id, error.code, error.message);
    } catch (const JsonError& error) {
      send_error(id, ErrorCode::invalid_params, error.what());
    } catch (const std::exception& error) {
      send_error(id, ErrorCode::request_failed, error.what());
    }
  }

  void answer(const std::string& method, const JsonValue& message, JsonWriter& result) {
    if (shut_down) {
      throw RequestError{ErrorCode::invalid_request, "the server is shut down"};
    }
    if (method == "initialize") {
      initialize(message);
      result.literal(initialize_result);
      return;
    }
    if (!initialized_) {
      throw RequestError{ErrorCode::not_initialized, "the first request must be 'initialize'"};
    }
    if (method == "shutdown") {
      shut_down = true;
      result.null();
      return;
    }
    const auto found = std::ranges::find(methods, method, &Method::name);
    if (found == methods.end()) {
      throw RequestError{ErrorCode::method_not_found, "there is no method '" + method + "'"};
    }
    if (method.ends_with("rename") || method.ends_with("references")) {
      disk_changed(); // These read other files afresh, and offsets must agree with theirs.
    }
    const JsonValue params = message.at("params");
    if (const auto view = workspace_.view(document_uri(params))) {
      found->answer({workspace_, *view, params, result});
    } else {
      result.null();
    }
  }

  void initialize(const JsonValue& message) {
    if (std::exchange(initialized_, true)) {
      throw RequestError{ErrorCode::invalid_request, "the server is already initialized"};
    }
    if (const auto folders = message.peek({"params", "workspaceFolders"});
        folders && folders->kind() == Kind::array) {
      for_each_folder(*folders, &Workspace::add_folder);
    }
    if (const auto root = text_at(message, Kind::string, {"params", "rootUri"})) {
      workspace_.add_folder(*root);
    }
    can_watch_ = text_at(message, Kind::boolean,
                         {"params", "capabilities", "workspace", "didChangeWatchedFiles",
                          "dynamicRegistration"}) == "true";
  }

  void for_each_folder(const JsonValue& folders, void (Workspace::*change)(const std::string&)) {
    for (const JsonValue& folder : folders.items()) {
      if (const auto uri = text_at(folder, Kind::string, {"uri"})) {
        (workspace_.*change)(*uri);
      }
    }
  }

  void notice(const std::string& method, const JsonValue& message) {
    const JsonValue params = message.peek({"params"}).value_or(message);
    exited = method == "exit";
    if (!initialized_ || shut_down) {
      return;
    }
    if (method == "initialized" && can_watch_) {
      output_ += frame(watch_request);
    } else if (method == "textDocument/didOpen") {
      set_text(params, params.at("textDocument"));
    } else if (method == "textDocument/didChange") {
      for (const JsonValue& change : params.at("contentChanges").items()) {
        set_text(params, change);
      }
    } else if (method == "textDocument/didClose") {
      workspace_.close(document_uri(params));
      stale_ = true;
    } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
      disk_changed();
    } else if (method == "workspace/didChangeWorkspaceFolders") {
      for_each_folder(params.at("event").at("removed"), &Workspace::remove_folder);
      for_each_folder(params.at("event").at("added"), &Workspace::add_folder);
    }
  }

  void disk_changed() {
    workspace_.disk_changed();
    stale_ = true;
  }

  void set_text(const JsonValue& params, const JsonValue& change) {
    if (change.find("range")) {
      throw std::invalid_argument{"a change must hold the whole text"};
    }
    const std::string uri = document_uri(params);
    const auto version = text_at(params, Kind::number, {"textDocument", "version"});
    workspace_.set_text(uri, std::string{change.at("text").string()},
                        parse_integer<std::int64_t>(version.value_or("")));
    edited_.insert(uri);
    stale_ = true;
  }

  /// Sends the diagnostics of each file that was edited, or whose diagnostics have changed.
  void publish() {
    stale_ = false;
    Problems problems = find_problems(workspace_);
    for (const auto& [uri, old] : published_) {
      if (!old.empty()) {
        problems.try_emplace(uri);
      }
    }
    for (const auto& [uri, list] : problems) {
      if (!edited_.contains(uri) && list == published_[uri]) {
        continue;
      }
      JsonWriter json = notification("textDocument/publishDiagnostics");
      json.field("diagnostics", list).field("uri", uri);
      const auto open = workspace_.documents().find(key_of_uri(uri));
      if (open != workspace_.documents().end() && open->second.version) {
        json.field("version", *open->second.version);
      }
      send(json.end());
    }
    published_ = std::move(problems);
    edited_.clear();
  }

  Workspace workspace_;
  MessageSplitter splitter_;
  std::string output_;
  Problems published_;
  std::set<std::string> edited_;
  bool initialized_ = false;
  bool can_watch_ = false;
  bool stale_ = false;
};

Server::Server(const FileReader& disk, FileFinder finder)
    : session_{std::make_unique<Session>(disk, std::move(finder))} {}

Server::~Server() = default;

std::string Server::receive(std::string_view bytes) {
  return session_->receive(bytes);
}

bool Server::has_exited() const {
  return session_->exited;
}

bool Server::is_shut_down() const {
  return session_->shut_down;
}

} // namespace ppl::lsp
