#include "tools/import/sheet/zip.hpp"

#include "support/text.hpp"
#include "tools/import/codes.hpp"

#include <fmt/format.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <cstdint>

namespace ppl::importer {
namespace {

[[noreturn]] void fail_as_damaged() {
  throw WorkbookError{codes::unreadable_workbook, "the workbook is damaged or cut short"};
}

/// Reads little-endian fields in turn, and fails where they run out.
class ZipCursor {
public:
  explicit ZipCursor(std::string_view bytes, std::uint64_t at = 0) : rest_{bytes} { take(at); }

  [[nodiscard]] std::size_t left() const { return rest_.size(); }
  [[nodiscard]] bool is_at(std::string_view mark) const { return rest_.starts_with(mark); }

  std::string_view take(std::uint64_t size) {
    if (size > rest_.size()) {
      fail_as_damaged();
    }
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::uint64_t number(std::size_t size) {
    const std::string_view bytes = take(size);
    std::uint64_t value = 0;
    while (size-- > 0) {
      value = (value << 8U) | static_cast<unsigned char>(bytes[size]);
    }
    return value;
  }

private:
  std::string_view rest_;
};

struct ZipEntry {
  std::string_view name;
  std::uint64_t method = 0;
  std::uint64_t checksum = 0;
  std::uint64_t packed_size = 0;
  std::uint64_t size = 0;
  std::uint64_t offset = 0;
};

ZipEntry read_entry(ZipCursor& directory) {
  ZipEntry entry;
  directory.take(10); // The mark, versions and flags.
  entry.method = directory.number(2);
  directory.take(4); // The date.
  entry.checksum = directory.number(4);
  entry.packed_size = directory.number(4);
  entry.size = directory.number(4);
  const std::uint64_t name_size = directory.number(2);
  const std::uint64_t extras_size = directory.number(2);
  const std::uint64_t comment_size = directory.number(2);
  directory.take(8); // The disk and attributes.
  entry.offset = directory.number(4);
  entry.name = directory.take(name_size);
  ZipCursor extras{directory.take(extras_size)};
  directory.take(comment_size);
  // Zip64 sets a field to all ones, and gives its value in the extra of type 1.
  while (extras.left() >= 4) {
    const bool is_zip64 = extras.number(2) == 1;
    const std::uint64_t size = extras.number(2);
    ZipCursor extra{extras.take(std::min<std::uint64_t>(size, extras.left()))};
    for (std::uint64_t* field : {&entry.size, &entry.packed_size, &entry.offset}) {
      *field = is_zip64 && *field == UINT32_MAX ? extra.number(8) : *field;
    }
  }
  return entry;
}

std::uint64_t directory_offset(std::string_view bytes) {
  const std::size_t end = bytes.rfind("PK\5\6");
  if (end == std::string_view::npos) {
    fail_as_damaged();
  }
  constexpr std::size_t locator_size = 20;
  if (end < locator_size || !ZipCursor{bytes, end - locator_size}.is_at("PK\6\7")) {
    return ZipCursor{bytes, end + 16}.number(4);
  }
  ZipCursor zip64_end{bytes, ZipCursor{bytes, end - 12}.number(8)};
  zip64_end.take(48);
  return zip64_end.number(8);
}

std::string_view packed_bytes(std::string_view bytes, const ZipEntry& entry) {
  ZipCursor member{bytes, entry.offset};
  member.take(26);
  const std::uint64_t name_size = member.number(2);
  member.take(name_size + member.number(2));
  return member.take(entry.packed_size);
}

/// Never unpacks more than `size`. If the archive lied about that, the checksum fails.
std::string inflated(std::string_view packed, std::size_t size) {
  std::string content(size, '\0');
  z_stream stream{};
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  stream.next_out = reinterpret_cast<Bytef*>(content.data());
  stream.avail_out = static_cast<uInt>(size);
  if (inflateInit2(&stream, -MAX_WBITS) == Z_OK) {
    inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
  }
  return content;
}

std::string member_key(std::string_view name) {
  std::string key = ascii_upper(percent_decode(name));
  std::ranges::replace(key, '\\', '/');
  return key.erase(0, key.find_first_not_of('/'));
}

} // namespace

ZipArchive::ZipArchive(std::string_view bytes, std::size_t unpacked_limit)
    : bytes_{bytes}, limit_{unpacked_limit} {
  for (ZipCursor directory{bytes, directory_offset(bytes)}; directory.is_at("PK\1\2");) {
    const std::size_t at = bytes.size() - directory.left();
    entries_.emplace(member_key(read_entry(directory).name), at);
  }
  if (entries_.empty()) {
    fail_as_damaged();
  }
}

std::optional<std::string> ZipArchive::read(std::string_view name) {
  const auto found = entries_.find(member_key(name));
  if (found == entries_.end()) {
    return std::nullopt;
  }
  ZipCursor directory{bytes_, found->second};
  const ZipEntry entry = read_entry(directory);
  const std::string_view packed = packed_bytes(bytes_, entry);
  // Entries may share their bytes, so packed ones count too: else the same could be read for ever.
  const std::uint64_t cost = std::max(entry.size, entry.packed_size);
  if (cost > limit_ - unpacked_) {
    throw WorkbookError{
        codes::import_too_large,
        fmt::format("the workbook unpacks to more than the limit of {} MB", limit_ >> 20U)};
  }
  unpacked_ += cost;
  std::string content =
      entry.method == Z_DEFLATED ? inflated(packed, entry.size) : std::string{packed};
  if (crc32(0, reinterpret_cast<const Bytef*>(content.data()), static_cast<uInt>(content.size())) !=
      entry.checksum) {
    fail_as_damaged();
  }
  return content;
}

} // namespace ppl::importer
