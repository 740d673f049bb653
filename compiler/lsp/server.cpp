#include "lsp/server.hpp"

#include "lsp/framing.hpp"
#include "lsp/navigation.hpp"
#include "lsp/protocol.hpp"

#include <utility>

namespace ppl::lsp {
namespace {

struct RequestError {
  ErrorCode code;
  std::string message;
};

/// Null where the member is missing, or `json` is no object.
const Json& member(const Json& json, const char* key) {
  static const Json absent;
  return json.contains(key) ? json.at(key) : absent;
}

std::string document_uri(const Json& params) {
  return params.at("textDocument").at("uri").get<std::string>();
}

/// A request about one open file.
struct Query {
  const Workspace& workspace;
  const View& view;
  const Json& params;

  [[nodiscard]] std::uint32_t offset() const {
    return offset_of(view.file, params.at("position").get<Position>());
  }
};

using Answer = Json (*)(const Query&);

const std::map<std::string_view, Answer>& answers() {
  static const std::map<std::string_view, Answer> table{
      {"textDocument/completion",
       [](const Query& q) { return Json(complete(q.view, q.offset())); }},
      {"textDocument/hover", [](const Query& q) { return or_null(hover(q.view, q.offset())); }},
      {"textDocument/definition",
       [](const Query& q) { return or_null(definition(q.workspace, q.view, q.offset())); }},
      {"textDocument/references",
       [](const Query& q) {
         const bool all = member(member(q.params, "context"), "includeDeclaration") == true;
         return Json(references(q.workspace, q.view, q.offset(), all));
       }},
      {"textDocument/prepareRename",
       [](const Query& q) {
         return Json(range_of(q.view.file, name_to_rename(q.view, q.offset()).span));
       }},
      {"textDocument/rename",
       [](const Query& q) {
         const auto name = q.params.at("newName").get<std::string>();
         return Json{{"changes", rename(q.workspace, q.view, q.offset(), name)}};
       }},
      {"textDocument/documentSymbol", [](const Query& q) { return Json(outline(q.view)); }},
      {"textDocument/formatting", [](const Query& q) { return Json(formatting(q.view.file)); }},
      {"textDocument/codeAction",
       [](const Query& q) {
         return Json(code_actions(q.workspace, q.view, q.params.at("range").get<Range>()));
       }},
  };
  return table;
}

} // namespace

class Server::Session {
public:
  Session(const FileReader& disk, FileFinder finder) : workspace_{disk, std::move(finder)} {}

  std::string receive(std::string_view bytes) {
    splitter_.feed(bytes);
    for (auto body = splitter_.next(); body && !exited; body = splitter_.next()) {
      handle(Json::parse(*body, nullptr, false));
    }
    if (stale_ && !shut_down && !exited) {
      logging_failure([this] { publish(); });
    }
    return std::exchange(output_, {});
  }

  bool shut_down = false;
  bool exited = false;

private:
  void send(Json message) {
    message["jsonrpc"] = "2.0";
    output_ += frame(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

  void send_error(const Json& id, ErrorCode code, const std::string& message) {
    send({{"id", id}, {"error", {{"code", code}, {"message", message}}}});
  }

  /// A notification has no answer that could carry an error.
  template <class Work>
  void logging_failure(Work work) {
    try {
      work();
    } catch (const std::exception& error) {
      send({{"method", "window/logMessage"}, {"params", {{"type", 1}, {"message", error.what()}}}});
    }
  }

  void handle(const Json& message) {
    const Json& id = member(message, "id");
    const Json& method = member(message, "method");
    const Json& params = member(message, "params");
    const bool has_id = id.is_string() || id.is_number();
    if (message.is_discarded()) {
      send_error(nullptr, ErrorCode::parse_error, "the message is not JSON");
    } else if (method.is_string() && has_id) {
      respond(id, method.get<std::string>(), params);
    } else if (method.is_string() && id.is_null()) {
      logging_failure([&] { notice(method.get<std::string>(), params); });
    } else if (!message.contains("result") && !message.contains("error")) {
      send_error(has_id ? id : Json(), ErrorCode::invalid_request, "the message is no request");
    }
  }

  void respond(const Json& id, const std::string& method, const Json& params) {
    try {
      send({{"id", id}, {"result", answer(method, params)}});
    } catch (const RequestError& error) {
      send_error(id, error.code, error.message);
    } catch (const Json::exception& error) {
      send_error(id, ErrorCode::invalid_params, error.what());
    } catch (const std::exception& error) {
      send_error(id, ErrorCode::request_failed, error.what());
    }
  }

  Json answer(const std::string& method, const Json& params) {
    if (shut_down) {
      throw RequestError{ErrorCode::invalid_request, "the server is shut down"};
    }
    if (method == "initialize") {
      return initialize(params);
    }
    if (!initialized_) {
      throw RequestError{ErrorCode::not_initialized, "the first request must be 'initialize'"};
    }
    if (method == "shutdown") {
      shut_down = true;
      return nullptr;
    }
    const auto found = answers().find(method);
    if (found == answers().end()) {
      throw RequestError{ErrorCode::method_not_found, "there is no method '" + method + "'"};
    }
    if (method.ends_with("rename") || method.ends_with("references")) {
      disk_changed(); // These read other files afresh, and offsets must agree with theirs.
    }
    const auto view = workspace_.view(document_uri(params));
    return view ? found->second({workspace_, *view, params}) : Json();
  }

  Json initialize(const Json& params) {
    if (std::exchange(initialized_, true)) {
      throw RequestError{ErrorCode::invalid_request, "the server is already initialized"};
    }
    for_each_folder(member(params, "workspaceFolders"), &Workspace::add_folder);
    if (const Json& root = member(params, "rootUri"); root.is_string()) {
      workspace_.add_folder(root.get<std::string>());
    }
    const Json& client = member(member(params, "capabilities"), "workspace");
    can_watch_ = member(member(client, "didChangeWatchedFiles"), "dynamicRegistration") == true;
    return {{"capabilities", capabilities()}, {"serverInfo", {{"name", "ppl"}}}};
  }

  void for_each_folder(const Json& folders, void (Workspace::*change)(const std::string&)) {
    for (const Json& folder : folders) {
      if (const Json& uri = member(folder, "uri"); uri.is_string()) {
        (workspace_.*change)(uri.get<std::string>());
      }
    }
  }

  void notice(const std::string& method, const Json& params) {
    exited = method == "exit";
    if (!initialized_ || shut_down) {
      return;
    }
    if (method == "initialized" && can_watch_) {
      watch_files();
    } else if (method == "textDocument/didOpen") {
      set_text(params, params.at("textDocument"));
    } else if (method == "textDocument/didChange") {
      for (const Json& change : params.at("contentChanges")) {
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

  void watch_files() {
    const Json watcher{{"globPattern", "**/*.ppl"}};
    const Json registration{{"id", "files"},
                            {"method", "workspace/didChangeWatchedFiles"},
                            {"registerOptions", {{"watchers", Json::array({watcher})}}}};
    send({{"id", "watch"},
          {"method", "client/registerCapability"},
          {"params", {{"registrations", Json::array({registration})}}}});
  }

  void disk_changed() {
    workspace_.disk_changed();
    stale_ = true;
  }

  void set_text(const Json& params, const Json& change) {
    if (!member(change, "range").is_null()) {
      throw std::invalid_argument{"a change must hold the whole text"};
    }
    const std::string uri = document_uri(params);
    const Json& version = member(params.at("textDocument"), "version");
    workspace_.set_text(uri, change.at("text").get<std::string>(),
                        version.is_number_integer() ? std::optional{version.get<std::int64_t>()}
                                                    : std::nullopt);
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
      Json params{{"uri", uri}, {"diagnostics", list}};
      const auto open = workspace_.documents().find(key_of_uri(uri));
      if (open != workspace_.documents().end() && open->second.version) {
        params["version"] = *open->second.version;
      }
      send({{"method", "textDocument/publishDiagnostics"}, {"params", std::move(params)}});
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
