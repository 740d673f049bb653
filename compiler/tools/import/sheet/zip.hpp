// Reads the members of a zip archive that is held in memory, up to a limit on their size.
#pragma once

#include "diagnostics/code.hpp"

#include <cstddef>
#include <memory>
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

/// Throws WorkbookError.
class ZipArchive {
public:
  /// The bytes must outlive the archive. The limit is for all that is read from it.
  ZipArchive(std::string_view bytes, std::size_t unpacked_limit);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ~ZipArchive();

  /// Gives nothing if there is no such member.
  [[nodiscard]] std::optional<std::string> read(const std::string& name);

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace ppl::importer
