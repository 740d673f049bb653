#include "cli/failure.hpp"

#include "cli/terminal.hpp"
#include "ppl/model.hpp"

#include <algorithm>
#include <array>

namespace ppl::cli {

ExitCode worse(ExitCode left, ExitCode right) {
  constexpr std::array by_gravity{ExitCode::done, ExitCode::limit_reached, ExitCode::rejected,
                                  ExitCode::cannot_run, ExitCode::interrupted};
  return std::ranges::find(by_gravity, left) < std::ranges::find(by_gravity, right) ? right : left;
}

std::string Failure::text() const {
  return diagnostics_.empty() ? error_line(what()) : diagnostics_;
}

Failure current_failure() {
  try {
    throw;
  } catch (const Failure& failure) {
    return failure;
  } catch (const ModelError& error) {
    return {ExitCode::rejected, error.what()};
  } catch (const std::bad_alloc&) {
    return {ExitCode::cannot_run, "out of memory"};
  } catch (const std::exception& error) {
    return {ExitCode::cannot_run, error.what()};
  }
}

} // namespace ppl::cli
