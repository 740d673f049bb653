// How a command ends: its exit codes, and the exception that ends it early.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace ppl::cli {

enum class ExitCode {
  done = 0,
  rejected = 1, ///< Errors in the input, no plan, an illegal plan, or a check that found something.
  cannot_run = 2,    ///< A wrong command line, or a file that cannot be read or written.
  limit_reached = 3, ///< A limit ended the search before any plan was found.
  interrupted = 130,
};

/// Of the codes of two inputs, the one that a run over both should end with.
[[nodiscard]] ExitCode worse(ExitCode left, ExitCode right);

/// `main` prints it as `ppl: error: MESSAGE`, with control characters escaped, and exits.
class Failure : public std::runtime_error {
public:
  Failure(ExitCode code, const std::string& message) : std::runtime_error{message}, code_{code} {}

  /// For errors that have a place: `main` prints their rendered text instead of the message.
  Failure(const std::string& message, std::string diagnostics)
      : std::runtime_error{message}, code_{ExitCode::rejected},
        diagnostics_{std::move(diagnostics)} {}

  [[nodiscard]] ExitCode code() const { return code_; }

  /// What to print on standard error.
  [[nodiscard]] std::string text() const;

private:
  ExitCode code_;
  std::string diagnostics_;
};

/// The exception that is being handled, whatever its type.
[[nodiscard]] Failure current_failure();

} // namespace ppl::cli
