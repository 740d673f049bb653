// Runs another program, with no shell between.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ppl::os {

struct ProcessOptions {
  std::optional<std::chrono::milliseconds> time_limit;
  std::size_t max_output_bytes = std::size_t{256} << 20U;
  std::vector<std::string_view> unset; ///< Variables of our environment that it must not see.
};

enum class ProcessEnd : std::uint8_t { succeeded, failed, not_found, timed_out, too_much_output };

struct ProcessResult {
  ProcessEnd end = ProcessEnd::failed;
  std::string output;
  std::string errors; ///< Its standard error, or why it could not start.

  [[nodiscard]] bool ok() const { return end == ProcessEnd::succeeded; }
};

/// The first word is looked up on the PATH. A program that passes a limit is killed.
[[nodiscard]] ProcessResult run_process(std::vector<std::string> words, std::string_view input = {},
                                        const ProcessOptions& options = {});

} // namespace ppl::os
