#include "lsp/outbox.hpp"

#include "lsp/framing.hpp"
#include "support/text.hpp"

namespace ppl::lsp {

void Outbox::refuse(std::string_view id, ErrorCode code, std::string_view message) {
  JsonWriter json;
  json.begin_object(JsonWriter::compact).key("error").begin_object();
  json.field("code", static_cast<int>(code)).field("message", message).end();
  send(json.key("id").literal(id).field("jsonrpc", "2.0"));
}

void Outbox::show_warning(std::string_view text) {
  notify("window/showMessage",
         [&](JsonWriter& json) { json.field("message", text).field("type", 2); });
}

void Outbox::log_error(std::string_view text) {
  notify("window/logMessage",
         [&](JsonWriter& json) { json.field("message", text).field("type", 1); });
}

void Outbox::request(std::string_view method, std::string_view params) {
  JsonWriter json;
  json.begin_object(JsonWriter::compact).field("id", ++requests_sent_).field("jsonrpc", "2.0");
  json.field("method", method);
  send(params.empty() ? json : json.key("params").literal(params));
}

void Outbox::send(JsonWriter& message) {
  bytes_ += frame(trimmed(message.end().finish()));
}

} // namespace ppl::lsp
