// Gathers the JSON-RPC messages that are due to the client, as framed bytes.
#pragma once

#include "support/json_reader.hpp"
#include "support/json_writer.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace ppl::lsp {

enum class ErrorCode {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  not_initialized = -32002,
  request_cancelled = -32800,
  request_failed = -32803,
};

struct RequestError {
  ErrorCode code;
  std::string message;
};

/// Each `id` is JSON text.
class Outbox {
public:
  /// `write_result` returns false to leave the request unanswered. What it throws is the answer.
  template <class Write>
  void respond(std::string_view id, Write write_result) {
    try {
      JsonWriter json;
      json.begin_object(JsonWriter::compact).key("id").literal(id).field("jsonrpc", "2.0");
      if (write_result(json.key("result"))) {
        send(json);
      }
    } catch (const RequestError& error) {
      refuse(id, error.code, error.message);
    } catch (const JsonError& error) {
      refuse(id, ErrorCode::invalid_params, error.what());
    } catch (const std::exception& error) {
      refuse(id, ErrorCode::request_failed, error.what());
    }
  }

  void refuse(std::string_view id, ErrorCode code, std::string_view message);

  /// `write_params` gives the fields of the parameters' object.
  template <class Write>
  void notify(std::string_view method, Write write_params) {
    JsonWriter json;
    json.begin_object(JsonWriter::compact).field("jsonrpc", "2.0").field("method", method);
    write_params(json.key("params").begin_object());
    send(json.end());
  }

  void show_warning(std::string_view text);
  void log_error(std::string_view text);

  /// The client's answer is of no use to us. `params` is JSON text, or empty.
  void request(std::string_view method, std::string_view params = {});

  [[nodiscard]] std::string take() { return std::exchange(bytes_, {}); }

private:
  /// Ends the message's object.
  void send(JsonWriter& message);

  std::string bytes_;
  std::uint32_t requests_sent_ = 0;
};

} // namespace ppl::lsp
