#include "tools/import/sheet/zip.hpp"

#include "support/text.hpp"
#include "tools/import/codes.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <map>

namespace ppl::importer {
namespace {

/// The file that minizip reads.
struct Memory {
  std::string_view bytes;
  std::size_t at = 0;
};

Memory& memory_of(voidpf stream) {
  return *static_cast<Memory*>(stream);
}

zlib_filefunc64_def functions_for(Memory& file) {
  zlib_filefunc64_def functions{};
  functions.opaque = &file;
  functions.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; };
  functions.zread_file = [](voidpf, voidpf stream, void* buffer, uLong size) -> uLong {
    Memory& memory = memory_of(stream);
    const std::size_t count = memory.bytes.copy(static_cast<char*>(buffer), size, memory.at);
    memory.at += count;
    return count;
  };
  functions.ztell64_file = [](voidpf, voidpf stream) -> ZPOS64_T { return memory_of(stream).at; };
  functions.zseek64_file = [](voidpf, voidpf stream, ZPOS64_T offset, int origin) -> long {
    Memory& memory = memory_of(stream);
    const std::size_t base = origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                             : origin == ZLIB_FILEFUNC_SEEK_CUR ? memory.at
                                                                : memory.bytes.size();
    if (offset > memory.bytes.size() - base) {
      return -1;
    }
    memory.at = base + offset;
    return 0;
  };
  functions.zclose_file = [](voidpf, voidpf) { return 0; };
  functions.zerror_file = [](voidpf, voidpf) { return 0; };
  return functions;
}

[[noreturn]] void fail_as_damaged() {
  throw WorkbookError{codes::unreadable_workbook, "the workbook is damaged or cut short"};
}

} // namespace

struct ZipArchive::State {
  Memory file;
  std::size_t limit = 0;
  std::size_t unpacked = 0;
  std::unique_ptr<void, int (*)(unzFile)> archive{nullptr, unzClose};
  std::map<std::string, unz64_file_pos> members; ///< By name in upper case.
};

ZipArchive::ZipArchive(std::string_view bytes, std::size_t unpacked_limit)
    : state_{std::make_unique<State>()} {
  state_->file.bytes = bytes;
  state_->limit = unpacked_limit;
  zlib_filefunc64_def functions = functions_for(state_->file);
  state_->archive.reset(unzOpen2_64("", &functions));
  unzFile archive = state_->archive.get();
  if (archive == nullptr) {
    fail_as_damaged();
  }
  constexpr std::size_t longest_name = 512;
  for (int status = unzGoToFirstFile(archive); status == UNZ_OK;
       status = unzGoToNextFile(archive)) {
    std::string name(longest_name + 1, '\0');
    unz64_file_pos position{};
    if (unzGetCurrentFileInfo64(archive, nullptr, name.data(), longest_name, nullptr, 0, nullptr,
                                0) != UNZ_OK ||
        unzGetFilePos64(archive, &position) != UNZ_OK) {
      fail_as_damaged();
    }
    name.resize(name.find('\0'));
    std::ranges::replace(name, '\\', '/');
    state_->members.emplace(ascii_upper(name), position);
  }
}

ZipArchive::~ZipArchive() = default;

std::optional<std::string> ZipArchive::read(const std::string& name) {
  const auto member = state_->members.find(ascii_upper(name));
  if (member == state_->members.end()) {
    return std::nullopt;
  }
  unzFile archive = state_->archive.get();
  unz_file_info64 info{};
  if (unzGoToFilePos64(archive, &member->second) != UNZ_OK ||
      unzGetCurrentFileInfo64(archive, &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK) {
    fail_as_damaged();
  }
  if (info.uncompressed_size > state_->limit - state_->unpacked) {
    throw WorkbookError{
        codes::import_too_large,
        fmt::format("the workbook unpacks to more than the limit of {} MB", state_->limit >> 20U)};
  }
  state_->unpacked += info.uncompressed_size;
  // No more is unpacked than the archive declares. If it lied, the checksum fails on closing.
  std::string content(info.uncompressed_size, '\0');
  const bool plain = info.compression_method == 0 || info.compression_method == Z_DEFLATED;
  if (!plain || unzOpenCurrentFile(archive) != UNZ_OK ||
      unzReadCurrentFile(archive, content.data(), static_cast<unsigned>(content.size())) !=
          static_cast<int>(content.size()) ||
      unzCloseCurrentFile(archive) != UNZ_OK) {
    fail_as_damaged();
  }
  return content;
}

} // namespace ppl::importer
