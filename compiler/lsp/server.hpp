// The language server, as a function from the bytes that a client sends to those that it gets. It
// has no thread and no clock: the caller runs its searches, and makes one call at a time.
#pragma once

#include "lsp/live_search.hpp"

#include <memory>
#include <string>
#include <string_view>

namespace ppl::lsp {

class Server {
public:
  Server(const FileReader& disk, FileFinder finder);
  ~Server();

  /// Takes any piece of the stream. Diagnostics come last, so that a burst of keystrokes is
  /// checked once.
  [[nodiscard]] std::string receive(std::string_view bytes);

  /// The search that is wanted next. Other calls may be made while it runs, and may stop it.
  [[nodiscard]] std::optional<LiveSearch> take_search();

  /// Takes what it returned, and gives the bytes for the client.
  [[nodiscard]] std::string finish_search(const LiveSearch& search,
                                          std::shared_ptr<const LivePlan> plan);
  void cancel_search();

  /// Whether a request waits for a search.
  [[nodiscard]] bool owes_answer() const;

  [[nodiscard]] bool has_exited() const;

  /// Whether the client asked for a shutdown, as it should before it leaves.
  [[nodiscard]] bool is_shut_down() const;

  /// The id that the client has given for its own process, or 0.
  [[nodiscard]] int client_process() const;

private:
  class Session;
  std::unique_ptr<Session> session_;
};

/// Feeds the server until it exits or `read` gives nothing, with its searches on a second thread.
/// Both threads call `write`, but one at a time.
void serve(Server& server, const std::function<std::string_view()>& read,
           const std::function<void(std::string_view)>& write);

} // namespace ppl::lsp
