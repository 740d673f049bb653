// Cuts a stream of bytes into the protocol's messages, and finds its feet again after a bad one.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ppl::lsp {

class MessageSplitter {
public:
  void feed(std::string_view bytes) { buffer_ += bytes; }

  /// The body of the next whole message. One that is shorter than its header says ends where the
  /// next header starts.
  std::optional<std::string> next();

private:
  bool read_header();

  std::string buffer_;
  std::optional<std::size_t> length_; ///< Once a header is read, the buffer starts with its body.
  std::size_t searched_ = 0;          ///< No header ends in the body before here.
};

[[nodiscard]] std::string frame(std::string_view body);

} // namespace ppl::lsp
