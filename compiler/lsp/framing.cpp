#include "lsp/framing.hpp"

#include "source/file_reader.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <charconv>

namespace ppl::lsp {
namespace {

constexpr std::string_view header_end = "\r\n\r\n";
constexpr std::size_t max_header_bytes = 1024;

/// Room for the largest source file, with its escapes.
constexpr std::size_t max_body_bytes = 4 * max_source_bytes;

struct Header {
  std::size_t begin = 0;
  std::size_t length = 0;
};

/// The `Content-Length` field of a header that ends at `end`.
std::optional<Header> header_before(std::string_view bytes, std::size_t end) {
  const std::size_t begin = end - std::min(end, max_header_bytes);
  const std::string lines = ascii_lower(bytes.substr(begin, end - begin));
  constexpr std::string_view field = "content-length:";
  const std::size_t found = lines.rfind(field);
  if (found == std::string::npos) {
    return std::nullopt;
  }
  const std::size_t value =
      std::min(lines.find_first_not_of(' ', found + field.size()), lines.size());
  Header header{.begin = begin + found};
  const auto [stop, error] =
      std::from_chars(lines.data() + value, lines.data() + lines.size(), header.length);
  // A field's line holds no more than its number. In a JSON string, a quote would follow.
  const bool whole = *stop == '\0' || *stop == '\r' || *stop == ' ';
  if (error != std::errc{} || !whole || lines.find('"', value) != std::string::npos ||
      header.length > max_body_bytes) {
    return std::nullopt;
  }
  return header;
}

} // namespace

bool MessageSplitter::read_header() {
  while (!length_) {
    const std::size_t end = buffer_.find(header_end);
    if (end == std::string::npos) {
      buffer_.erase(0, buffer_.size() - std::min(buffer_.size(), max_header_bytes));
      return false;
    }
    if (const auto header = header_before(buffer_, end)) {
      length_ = header->length;
      searched_ = 0;
    }
    buffer_.erase(0, end + header_end.size());
  }
  return true;
}

std::optional<std::string> MessageSplitter::next() {
  if (!read_header()) {
    return std::nullopt;
  }
  std::size_t size = *length_;
  const std::string_view reach = std::string_view{buffer_}.substr(0, size + max_header_bytes);
  for (std::size_t end = reach.find(header_end, searched_); end != std::string_view::npos;
       end = reach.find(header_end, end + 1)) {
    if (const auto header = header_before(reach, end)) {
      size = std::min(size, header->begin);
      break;
    }
  }
  if (size > buffer_.size()) {
    searched_ = buffer_.size() - std::min(buffer_.size(), header_end.size());
    return std::nullopt;
  }
  std::string body = buffer_.substr(0, size);
  buffer_.erase(0, size);
  length_.reset();
  return body;
}

std::string frame(std::string_view body) {
  return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string{body};
}

} // namespace ppl::lsp
