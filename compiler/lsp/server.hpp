// The language server, as a function from the bytes that a client sends to those that it gets. It
// has no thread and no clock: the caller runs its searches, and makes one call at a time.
#pragma once

#include "lsp/framing.hpp"
#include "lsp/outbox.hpp"
#include "lsp/planner.hpp"
#include "lsp/problems.hpp"
#include "lsp/requests.hpp"

#include <memory>
#include <string>
#include <string_view>

namespace ppl::lsp {

class Server {
public:
  Server(const FileReader& disk, FileFinder finder);
  Server(const Server&) = delete;

  /// Takes any piece of the stream. Diagnostics come last, so that a burst of keystrokes is
  /// checked once.
  [[nodiscard]] std::string receive(std::string_view bytes);

  /// The search that is wanted next. Other calls may be made while it runs, and may stop it.
  [[nodiscard]] std::optional<LiveSearch> take_search();

  /// Takes what it returned, and gives the bytes for the client.
  [[nodiscard]] std::string finish_search(const LiveSearch& search,
                                          std::shared_ptr<const LivePlan> plan);
  void cancel_search() { planner_.cancel(); }

  /// Whether a request waits for a search.
  [[nodiscard]] bool owes_answer() const { return !waiting_.empty(); }

  [[nodiscard]] bool has_exited() const { return exited_; }

  /// Whether the client asked for a shutdown, as it should before it leaves.
  [[nodiscard]] bool is_shut_down() const { return shut_down_; }

  /// The id that the client has given for its own process, or 0.
  [[nodiscard]] int client_process() const { return client_process_; }

private:
  /// A request for hints, or with no range for lenses. Edits do not end it: it gets the newest
  /// plan.
  struct PlanRequest {
    std::string id;
    std::string uri;
    std::optional<Range> range;
  };

  void warn(const std::string& text);
  void handle(const JsonValue& message);
  bool answer(const std::string& id, const std::string& method, const JsonValue& message,
              JsonWriter& result);
  void execute(const JsonValue& params);
  void answer_waiting();
  bool answer_with_plan(const PlanRequest& request, JsonWriter& result);
  void refresh(Planner::Changes changes);
  void initialize(const JsonValue& message);
  void for_each_folder(const JsonValue& folders, void (Workspace::*change)(const std::string&));
  void notice(const std::string& method, const JsonValue& message);
  void watch(const std::string& id, const std::string& pattern);
  void set_text(const JsonValue& params, const JsonValue& change);
  void catch_up();
  void publish();

  Workspace workspace_;
  Planner planner_{workspace_};
  Client client_;
  MessageSplitter splitter_;
  Outbox outbox_;
  Problems published_;
  std::set<std::string> edited_;
  std::set<std::string> watched_;
  std::set<std::string> warnings_;
  std::vector<PlanRequest> waiting_;
  std::map<std::string, std::shared_ptr<const Unit>> shown_; ///< Whose plan each URI was given.
  int client_process_ = 0;
  bool initialized_ = false;
  bool shut_down_ = false;
  bool exited_ = false;
};

/// Feeds the server until it exits or `read` gives nothing, with its searches on a second thread.
/// Both threads call `write`, but one at a time.
void serve(Server& server, const std::function<std::string_view()>& read,
           const std::function<void(std::string_view)>& write);

} // namespace ppl::lsp
