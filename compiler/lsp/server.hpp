// The language server, as a function from the bytes that a client sends to those that it gets.
#pragma once

#include "lsp/workspace.hpp"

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

  [[nodiscard]] bool has_exited() const;

  /// Whether the client asked for a shutdown, as it should before it leaves.
  [[nodiscard]] bool is_shut_down() const;

private:
  class Session;
  std::unique_ptr<Session> session_;
};

} // namespace ppl::lsp
