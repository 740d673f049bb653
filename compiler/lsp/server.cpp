#include "lsp/server.hpp"

#include "lsp/framing.hpp"
#include "lsp/protocol.hpp"
#include "lsp/requests.hpp"
#include "support/os/paths.hpp"
#include "support/text.hpp"

#include <tuple>
#include <utility>

namespace ppl::lsp {
namespace {

struct RequestError {
  ErrorCode code;
  std::string message;
};

using Kind = JsonDocument::Kind;

/// As JSON text.
std::optional<std::string> id_in(const JsonValue& object) {
  const auto name = text_at(object, Kind::string, {"id"});
  return name ? json_string(*name) : text_at(object, Kind::number, {"id"});
}

} // namespace

class Server::Session {
public:
  Session(const FileReader& disk, FileFinder finder)
      : workspace_{disk, std::move(finder), [this](const std::string& text) { warn(text); }} {}

  std::string receive(std::string_view bytes) {
    splitter_.feed(bytes);
    workspace_.disk_may_have_changed();
    warnings_.clear();
    for (auto body = splitter_.next(); body && !exited; body = splitter_.next()) {
      try {
        const JsonDocument message = parse_json(*body);
        handle(JsonValue{message});
      } catch (const JsonError&) {
        send_error("null", ErrorCode::parse_error, "the message is not JSON");
      }
    }
    if (!shut_down && !exited) {
      logging_failure([this] { catch_up(); });
    }
    answer_waiting();
    return std::exchange(output_, {});
  }

  std::string finish_search(const LiveSearch& search, std::shared_ptr<const LivePlan> plan) {
    refresh(planner_.finish(search, std::move(plan)));
    answer_waiting();
    return std::exchange(output_, {});
  }

  [[nodiscard]] Planner& planner() { return planner_; }
  [[nodiscard]] bool owes_answer() const { return !waiting_.empty(); }

  bool shut_down = false;
  bool exited = false;
  int client_process = 0;

private:
  /// A request for hints, or with no range for lenses. Edits do not end it: it gets the newest
  /// plan.
  struct PlanRequest {
    std::string id;
    std::string uri;
    std::optional<Range> range;
  };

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

  /// The client's answer is of no use to us. `params` is JSON text, or empty.
  void send_request(std::string_view method, std::string_view params = {}) {
    JsonWriter json;
    json.begin_object(JsonWriter::compact).field("id", ++requests_sent_).field("jsonrpc", "2.0");
    json.field("method", method);
    send(params.empty() ? json : json.key("params").literal(params));
  }

  void warn(const std::string& text) {
    if (warnings_.insert(text).second) {
      send(notification("window/showMessage").field("message", text).field("type", 2).end());
    }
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
    const auto id = id_in(message);
    if (method && id) {
      respond(*id, [&](JsonWriter& result) { return answer(*id, *method, message, result); });
    } else if (method && !message.find("id")) {
      logging_failure([&] { notice(*method, message); });
    } else if (!message.peek({"result"}) && !message.peek({"error"})) {
      send_error(id.value_or("null"), ErrorCode::invalid_request, "the message is no request");
    }
  }

  /// `write_result` returns false to leave the request waiting.
  template <class Write>
  void respond(std::string_view id, Write write_result) {
    try {
      JsonWriter json;
      json.begin_object(JsonWriter::compact).key("id").literal(id).field("jsonrpc", "2.0");
      if (write_result(json.key("result"))) {
        send(json);
      }
    } catch (const RequestError& error) {
      send_error(id, error.code, error.message);
    } catch (const JsonError& error) {
      send_error(id, ErrorCode::invalid_params, error.what());
    } catch (const std::exception& error) {
      send_error(id, ErrorCode::request_failed, error.what());
    }
  }

  bool answer(const std::string& id, const std::string& method, const JsonValue& message,
              JsonWriter& result) {
    if (shut_down) {
      throw RequestError{ErrorCode::invalid_request, "the server is shut down"};
    }
    if (method == "initialize") {
      initialize(message);
      result.literal(server_capabilities(client_));
    } else if (!initialized_) {
      throw RequestError{ErrorCode::not_initialized, "the first request must be 'initialize'"};
    } else if (method == "shutdown") {
      shut_down = true;
      planner_.cancel();
      answer_waiting();
      result.null();
    } else if (method == "textDocument/inlayHint" || method == "textDocument/codeLens") {
      const JsonValue params = message.at("params");
      waiting_.push_back({id, document_uri(params),
                          method.ends_with("Hint") ? std::optional{range_from(params.at("range"))}
                                                   : std::nullopt});
      return false;
    } else if (method == "workspace/executeCommand") {
      execute(message.at("params"));
      result.null();
    } else if (const Answer at_once = answer_to(method)) {
      const JsonValue params = message.at("params");
      if (method.ends_with("rename") || method.ends_with("references")) {
        workspace_.prefer(document_uri(params)); // Offsets in other units must agree with its own.
      }
      if (const auto view = workspace_.view(document_uri(params))) {
        at_once({client_, workspace_, *view, params, result});
      } else {
        result.null();
      }
    } else {
      throw RequestError{ErrorCode::method_not_found, "there is no method '" + method + "'"};
    }
    return true;
  }

  void execute(const JsonValue& params) {
    const std::vector<JsonValue> arguments = params.at("arguments").items();
    if (params.at("command").string() != apply_command || arguments.size() != 1) {
      throw RequestError{ErrorCode::invalid_params, "there is no such command"};
    }
    const std::string edit{trimmed(arguments.front().string())};
    std::ignore = JsonValue{parse_json(edit)}.at("changes");
    send_request("workspace/applyEdit", R"({"edit":)" + edit + '}');
  }

  void answer_waiting() {
    for (const PlanRequest& request : std::exchange(waiting_, {})) {
      respond(request.id, [&](JsonWriter& result) {
        const bool is_answered = answer_with_plan(request, result);
        if (!is_answered) {
          waiting_.push_back(request);
        }
        return is_answered;
      });
    }
  }

  /// A client that cannot be told to ask again waits for a longer search.
  bool answer_with_plan(const PlanRequest& request, JsonWriter& result) {
    const auto view = shut_down || exited ? std::nullopt : workspace_.view(request.uri);
    if (!view) {
      result.null();
      return true;
    }
    shown_[request.uri] = workspace_.share(view->unit);
    const bool refreshes = request.range ? client_.refreshes_hints : client_.refreshes_lenses;
    const Round round = refreshes ? Round::quick : Round::longer;
    const auto write = [&](const auto& items) {
      result.value(items);
      return items.has_value();
    };
    return request.range ? write(hints(*view, *request.range, planner_, round))
                         : write(lenses(*view, planner_, round));
  }

  void refresh(Planner::Changes changes) {
    if (changes.hints && client_.refreshes_hints) {
      send_request("workspace/inlayHint/refresh");
    }
    if (changes.lenses && client_.refreshes_lenses) {
      send_request("workspace/codeLens/refresh");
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
    const auto process = text_at(message, Kind::number, {"params", "processId"});
    client_process = parse_integer<int>(process.value_or("")).value_or(0);
    client_ = Client{message.peek({"params", "capabilities"}).value_or(message)};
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
    if (method == "initialized" && client_.watches) {
      watch("files", R"("**/*.{ppl,plan}")");
    } else if (method == "$/cancelRequest") {
      const auto id = id_in(params);
      if (std::erase_if(waiting_, [&](const PlanRequest& one) { return one.id == id; }) > 0) {
        send_error(*id, ErrorCode::request_cancelled, "the request was cancelled");
      }
    } else if (method == "textDocument/didOpen") {
      set_text(params, params.at("textDocument"));
    } else if (method == "textDocument/didChange") {
      for (const JsonValue& change : params.at("contentChanges").items()) {
        set_text(params, change);
      }
    } else if (method == "textDocument/didClose") {
      workspace_.close(document_uri(params));
    } else if (method == "workspace/didChangeWorkspaceFolders") {
      for_each_folder(params.at("event").at("removed"), &Workspace::remove_folder);
      for_each_folder(params.at("event").at("added"), &Workspace::add_folder);
    }
  }

  /// `pattern` is JSON text.
  void watch(const std::string& id, const std::string& pattern) {
    send_request("client/registerCapability",
                 R"({"registrations":[{"id":)" + json_string(id) +
                     R"(,"method":"workspace/didChangeWatchedFiles",)"
                     R"("registerOptions":{"watchers":[{"globPattern":)" +
                     pattern + "}]}}]}");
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
    planner_.cancel();
  }

  /// Brings all that the client shows up to date with the buffers and the disk.
  void catch_up() {
    const bool has_changed = workspace_.take_changes();
    bool is_stale = planner_.drop_stale();
    if (has_changed) {
      publish();
      // A client asks again by itself only about the file that was edited.
      std::erase_if(shown_, [&](const auto& shown) {
        const auto view = workspace_.view(shown.first);
        const bool differs = !view || &view->unit != shown.second.get();
        is_stale = is_stale || (differs && view && !edited_.contains(shown.first));
        return differs;
      });
      edited_.clear();
    }
    refresh({is_stale, is_stale});
    if (has_changed && client_.watches_any_folder) {
      for (const std::string& folder : workspace_.outside_folders()) {
        if (os::kind_of(folder) == os::FileKind::folder && watched_.insert(folder).second) {
          watch(folder, R"({"baseUri":)" + json_string(uri_of_path(folder)) + R"(,"pattern":"*"})");
        }
      }
    }
  }

  /// Sends the diagnostics of each file that was edited, or whose diagnostics have changed.
  void publish() {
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
      if (const Document* open = workspace_.document(uri); open != nullptr && open->version) {
        json.field("version", *open->version);
      }
      send(json.end());
    }
    published_ = std::move(problems);
  }

  Workspace workspace_;
  Planner planner_{workspace_};
  Client client_;
  MessageSplitter splitter_;
  std::string output_;
  Problems published_;
  std::set<std::string> edited_;
  std::set<std::string> watched_;
  std::set<std::string> warnings_;
  std::vector<PlanRequest> waiting_;
  std::map<std::string, std::shared_ptr<const Unit>> shown_; ///< Whose plan each URI was given.
  std::uint32_t requests_sent_ = 0;
  bool initialized_ = false;
};

Server::Server(const FileReader& disk, FileFinder finder)
    : session_{std::make_unique<Session>(disk, std::move(finder))} {}

Server::~Server() = default;

std::string Server::receive(std::string_view bytes) {
  return session_->receive(bytes);
}

std::optional<LiveSearch> Server::take_search() {
  return session_->shut_down || session_->exited ? std::nullopt : session_->planner().take();
}

std::string Server::finish_search(const LiveSearch& search, std::shared_ptr<const LivePlan> plan) {
  return session_->finish_search(search, std::move(plan));
}

void Server::cancel_search() {
  session_->planner().cancel();
}

bool Server::owes_answer() const {
  return session_->owes_answer();
}

bool Server::has_exited() const {
  return session_->exited;
}

bool Server::is_shut_down() const {
  return session_->shut_down;
}

int Server::client_process() const {
  return session_->client_process;
}

} // namespace ppl::lsp
