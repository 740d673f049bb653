#include "lsp/server.hpp"

#include "lsp/protocol.hpp"
#include "support/os/paths.hpp"
#include "support/text.hpp"

#include <tuple>
#include <utility>

namespace ppl::lsp {
namespace {

using Kind = JsonDocument::Kind;

/// As JSON text.
std::optional<std::string> id_in(const JsonValue& object) {
  const auto name = text_at(object, Kind::string, {"id"});
  return name ? json_string(*name) : text_at(object, Kind::number, {"id"});
}

/// A notification has no answer that could carry an error.
template <class Work>
void logging_failure(Outbox& outbox, Work work) {
  try {
    work();
  } catch (const std::exception& error) {
    outbox.log_error(error.what());
  }
}

} // namespace

Server::Server(const FileReader& disk, FileFinder finder)
    : workspace_{disk, std::move(finder), [this](const std::string& text) { warn(text); }} {}

std::string Server::receive(std::string_view bytes) {
  splitter_.feed(bytes);
  workspace_.disk_may_have_changed();
  warnings_.clear();
  for (auto body = splitter_.next(); body && !exited_; body = splitter_.next()) {
    try {
      const JsonDocument message = parse_json(*body);
      handle(JsonValue{message});
    } catch (const JsonError&) {
      outbox_.refuse("null", ErrorCode::parse_error, "the message is not JSON");
    }
  }
  if (!shut_down_ && !exited_) {
    logging_failure(outbox_, [this] { catch_up(); });
  }
  answer_waiting();
  return outbox_.take();
}

std::optional<LiveSearch> Server::take_search() {
  return shut_down_ || exited_ ? std::nullopt : planner_.take();
}

std::string Server::finish_search(const LiveSearch& search, std::shared_ptr<const LivePlan> plan) {
  refresh(planner_.finish(search, std::move(plan)));
  answer_waiting();
  return outbox_.take();
}

void Server::warn(const std::string& text) {
  if (warnings_.insert(text).second) {
    outbox_.show_warning(text);
  }
}

void Server::handle(const JsonValue& message) {
  const auto method = text_at(message, Kind::string, {"method"});
  const auto id = id_in(message);
  if (method && id) {
    outbox_.respond(*id, [&](JsonWriter& result) { return answer(*id, *method, message, result); });
  } else if (method && !message.find("id")) {
    logging_failure(outbox_, [&] { notice(*method, message); });
  } else if (!message.peek({"result"}) && !message.peek({"error"})) {
    outbox_.refuse(id.value_or("null"), ErrorCode::invalid_request, "the message is no request");
  }
}

bool Server::answer(const std::string& id, const std::string& method, const JsonValue& message,
                    JsonWriter& result) {
  if (shut_down_) {
    throw RequestError{ErrorCode::invalid_request, "the server is shut down"};
  }
  if (method == "initialize") {
    initialize(message);
    result.literal(server_capabilities(client_));
  } else if (!initialized_) {
    throw RequestError{ErrorCode::not_initialized, "the first request must be 'initialize'"};
  } else if (method == "shutdown") {
    shut_down_ = true;
    planner_.cancel();
    answer_waiting();
    result.null();
  } else if (method == "textDocument/inlayHint" || method == "textDocument/codeLens") {
    const JsonValue params = message.at("params");
    waiting_.push_back(
        {id, document_uri(params),
         method.ends_with("Hint") ? std::optional{range_from(params.at("range"))} : std::nullopt});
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

void Server::execute(const JsonValue& params) {
  const std::vector<JsonValue> arguments = params.at("arguments").items();
  if (params.at("command").string() != apply_command || arguments.size() != 1) {
    throw RequestError{ErrorCode::invalid_params, "there is no such command"};
  }
  const std::string edit{trimmed(arguments.front().string())};
  std::ignore = JsonValue{parse_json(edit)}.at("changes");
  outbox_.request("workspace/applyEdit", R"({"edit":)" + edit + '}');
}

void Server::answer_waiting() {
  for (const PlanRequest& request : std::exchange(waiting_, {})) {
    outbox_.respond(request.id, [&](JsonWriter& result) {
      const bool is_answered = answer_with_plan(request, result);
      if (!is_answered) {
        waiting_.push_back(request);
      }
      return is_answered;
    });
  }
}

/// A client that cannot be told to ask again waits for a longer search.
bool Server::answer_with_plan(const PlanRequest& request, JsonWriter& result) {
  const auto view = shut_down_ || exited_ ? std::nullopt : workspace_.view(request.uri);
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

void Server::refresh(Planner::Changes changes) {
  if (changes.hints && client_.refreshes_hints) {
    outbox_.request("workspace/inlayHint/refresh");
  }
  if (changes.lenses && client_.refreshes_lenses) {
    outbox_.request("workspace/codeLens/refresh");
  }
}

void Server::initialize(const JsonValue& message) {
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
  client_process_ = parse_integer<int>(process.value_or("")).value_or(0);
  client_ = Client{message.peek({"params", "capabilities"}).value_or(message)};
}

void Server::for_each_folder(const JsonValue& folders,
                             void (Workspace::*change)(const std::string&)) {
  for (const JsonValue& folder : folders.items()) {
    if (const auto uri = text_at(folder, Kind::string, {"uri"})) {
      (workspace_.*change)(*uri);
    }
  }
}

void Server::notice(const std::string& method, const JsonValue& message) {
  const JsonValue params = message.peek({"params"}).value_or(message);
  exited_ = method == "exit";
  if (!initialized_ || shut_down_) {
    return;
  }
  if (method == "initialized" && client_.watches) {
    watch("files", R"("**/*.{ppl,plan}")");
  } else if (method == "$/cancelRequest") {
    const auto id = id_in(params);
    if (std::erase_if(waiting_, [&](const PlanRequest& one) { return one.id == id; }) > 0) {
      outbox_.refuse(*id, ErrorCode::request_cancelled, "the request was cancelled");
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
void Server::watch(const std::string& id, const std::string& pattern) {
  outbox_.request("client/registerCapability",
                  R"({"registrations":[{"id":)" + json_string(id) +
                      R"(,"method":"workspace/didChangeWatchedFiles",)"
                      R"("registerOptions":{"watchers":[{"globPattern":)" +
                      pattern + "}]}}]}");
}

void Server::set_text(const JsonValue& params, const JsonValue& change) {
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
void Server::catch_up() {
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
void Server::publish() {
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
    const Document* open = workspace_.document(uri);
    outbox_.notify("textDocument/publishDiagnostics", [&](JsonWriter& json) {
      json.field("diagnostics", list).field("uri", uri);
      if (open != nullptr && open->version) {
        json.field("version", *open->version);
      }
    });
  }
  published_ = std::move(problems);
}

} // namespace ppl::lsp
