// What a job has to tell the user, and the exception that ends one early.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "source/source_manager.hpp"

#include <fmt/format.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace ppl::jobs {

/// Diagnostics with the sources that they point into, or else a remark that has no place.
struct Message {
  std::shared_ptr<const SourceManager> sources;
  DiagnosticSink diagnostics = DiagnosticSink();
  Severity severity = Severity::error;
  std::string remark;
};

using Messages = std::vector<Message>;

enum class Cause : std::uint8_t {
  bad_input,   ///< A file has errors.
  cannot_run,  ///< The request makes no sense, or a file cannot be read or written.
  closed_pipe, ///< Nobody reads the result any longer.
};

struct Failure : std::runtime_error {
  Failure(Cause why, const std::string& summary, Messages details = {});

  Cause cause;
  Messages messages; ///< The details, or if there were none, the summary as a remark.
};

template <class... Values>
[[nodiscard]] Failure bad_input(fmt::format_string<Values...> text, Values&&... values) {
  return {Cause::bad_input, fmt::format(text, std::forward<Values>(values)...)};
}

template <class... Values>
[[nodiscard]] Failure cannot_run(fmt::format_string<Values...> text, Values&&... values) {
  return {Cause::cannot_run, fmt::format(text, std::forward<Values>(values)...)};
}

/// Throws Failure if one of the diagnostics is an error.
void fail_on_errors(const Message& message);

/// The exception that is being handled, whatever its type.
[[nodiscard]] Failure current_failure();

} // namespace ppl::jobs
