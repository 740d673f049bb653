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

std::string document_uri(const Json& params) {
  return params.at("textDocument").at("uri").string();
}

/// A request about one open file.
struct Query {
  const Workspace& workspace;
  const View& view;
  const Json& params;

  [[nodiscard]] std::uint32_t offset() const {
    return offset_of(view.file, position_from(params.at("position")));
  }
};

struct Method {
  std::string_view name;
  Json (*answer)(const Query&);
};

constexpr std::array methods{
    Method{"textDocument/completion",
           [](const Query& q) { return json_of(complete(q.view, q.offset())); }},
    Method{"textDocument/hover", [](const Query& q) { return json_of(hover(q.view, q.offset())); }},
    Method{"textDocument/definition",
           [](const Query& q) { return json_of(definition(q.workspace, q.view, q.offset())); }},
    Method{"textDocument/references",
           [](const Query& q) {
             const bool all = q.params["context"]["includeDeclaration"].is_true();
             return json_of(references(q.workspace, q.view, q.offset(), all));
           }},
    Method{"textDocument/prepareRename",
           [](const Query& q) {
             return json_of(range_of(q.view.file, name_to_rename(q.view, q.offset()).span));
           }},
    Method{"textDocument/rename",
           [](const Query& q) {
             return json_of(
                 rename(q.workspace, q.view, q.offset(), q.params.at("newName").string()));
           }},
    Method{"textDocument/documentSymbol", [](const Query& q) { return json_of(outline(q.view)); }},
    Method{"textDocument/formatting",
           [](const Query& q) { return json_of(formatting(q.view.file)); }},
    Method{"textDocument/codeAction",
           [](const Query& q) {
             return json_of(code_actions(q.workspace, q.view, range_from(q.params.at("range"))));
           }},
};

} // namespace

class Server::Session {
public:
  Session(const FileReader& disk, FileFinder finder) : workspace_{disk, std::move(finder)} {}

  std::string receive(std::string_view bytes) {
    splitter_.feed(bytes);
    for (auto body = splitter_.next(); body && !exited; body = splitter_.next()) {
      if (const std::optional<Json> message = Json::parse(*body)) {
        handle(*message);
      } else {
        send_error(nullptr, ErrorCode::parse_error, "the message is not JSON");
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
  void send(Json message) {
    message.set("jsonrpc", "2.0");
    output_ += frame(message.dump());
  }

  void send_error(const Json& id, ErrorCode code, const std::string& message) {
    send({{"id", id}, {"error", {{"code", static_cast<int>(code)}, {"message", message}}}});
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
    const Json& id = message["id"];
    const Json& method = message["method"];
    const Json& params = message["params"];
    const bool has_id = id.is_string() || id.is_number();
    if (method.is_string() && has_id) {
      respond(id, method.string(), params);
    } else if (method.is_string() && id.is_null()) {
      logging_failure([&] { notice(method.string(), params); });
    } else if (!message.contains("result") && !message.contains("error")) {
      send_error(has_id ? id : Json(), ErrorCode::invalid_request, "the message is no request");
    }
  }

  void respond(const Json& id, const std::string& method, const Json& params) {
    try {
      send({{"id", id}, {"result", answer(method, params)}});
    } catch (const RequestError& error) {
      send_error(id, error.code, error.message);
    } catch (const JsonError& error) {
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
    const auto found = std::ranges::find(methods, method, &Method::name);
    if (found == methods.end()) {
      throw RequestError{ErrorCode::method_not_found, "there is no method '" + method + "'"};
    }
    if (method.ends_with("rename") || method.ends_with("references")) {
      disk_changed(); // These read other files afresh, and offsets must agree with theirs.
    }
    const auto view = workspace_.view(document_uri(params));
    return view ? found->answer({workspace_, *view, params}) : Json();
  }

  Json initialize(const Json& params) {
    if (std::exchange(initialized_, true)) {
      throw RequestError{ErrorCode::invalid_request, "the server is already initialized"};
    }
    for_each_folder(params["workspaceFolders"], &Workspace::add_folder);
    if (const Json& root = params["rootUri"]; root.is_string()) {
      workspace_.add_folder(root.string());
    }
    const Json& client = params["capabilities"]["workspace"];
    can_watch_ = client["didChangeWatchedFiles"]["dynamicRegistration"].is_true();
    return {{"capabilities", capabilities()}, {"serverInfo", {{"name", "ppl"}}}};
  }

  void for_each_folder(const Json& folders, void (Workspace::*change)(const std::string&)) {
    for (const Json& folder : folders.items()) {
      if (const Json& uri = folder["uri"]; uri.is_string()) {
        (workspace_.*change)(uri.string());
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
      for (const Json& change : params.at("contentChanges").items()) {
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
    if (!change["range"].is_null()) {
      throw std::invalid_argument{"a change must hold the whole text"};
    }
    const std::string uri = document_uri(params);
    workspace_.set_text(uri, change.at("text").string(),
                        params["textDocument"]["version"].integer());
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
      Json params{{"uri", uri}, {"diagnostics", json_of(list)}};
      const auto open = workspace_.documents().find(key_of_uri(uri));
      if (open != workspace_.documents().end() && open->second.version) {
        params.set("version", *open->second.version);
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
