// Reads the members of a zip archive that is held in memory, up to a limit on their size.
#pragma once

#include "diagnostics/code.hpp"

#include <cstddef>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ppl::importer {

/// A fault that ends the reading of a workbook.
class WorkbookError : public std::runtime_error {
public:
  WorkbookError(const Code& code, const std::string& message)
      : std::runtime_error{message}, code_{&code} {}

  [[nodiscard]] const Code& code() const { return *code_; }

private:
  const Code* code_;
};

/// Trusts only the directory at the archive's end: a streaming writer leaves the sizes out of the
/// members' own headers. minizip would serve, but 1.1 misreads zip64 sizes. Throws WorkbookError.
class ZipArchive {
public:
  /// The bytes must outlive the archive. The limit is for all that is read from it.
  ZipArchive(std::string_view bytes, std::size_t unpacked_limit);

  /// Gives nothing if there is no such member. Letter case, percent-encoding, a leading slash and
  /// the slant of slashes do not matter.
  [[nodiscard]] std::optional<std::string> read(std::string_view name);

private:
  std::string_view bytes_;
  std::size_t limit_;
  std::size_t unpacked_ = 0;
  std::map<std::string, std::size_t> entries_; ///< Where each is in the directory.
};

} // namespace ppl::importer
