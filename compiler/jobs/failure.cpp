#include "jobs/failure.hpp"

#include "ppl/model.hpp"

namespace ppl::jobs {

Failure::Failure(Cause why, const std::string& summary, Messages details)
    : std::runtime_error{summary}, cause{why}, messages{std::move(details)} {
  if (messages.empty()) {
    messages.emplace_back().remark = what();
  }
}

void fail_on_errors(const Message& message) {
  for (const Diagnostic& diagnostic : message.diagnostics.diagnostics()) {
    if (diagnostic.severity == Severity::error) {
      throw Failure{Cause::bad_input, diagnostic.message, {message}};
    }
  }
}

Failure current_failure() {
  try {
    throw;
  } catch (const Failure& failure) {
    return failure;
  } catch (const ModelError& error) {
    return {Cause::bad_input, error.what()};
  } catch (const std::bad_alloc&) {
    return {Cause::cannot_run, "out of memory"};
  } catch (const std::exception& error) {
    return {Cause::cannot_run, error.what()};
  }
}

} // namespace ppl::jobs
