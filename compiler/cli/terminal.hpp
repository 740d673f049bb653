// Standard output and standard error: colour, and writing that notices failure.
#pragma once

#include "jobs/failure.hpp"
#include "support/os/terminal.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace ppl::cli {

using os::Stream;

/// Forces colour on or off. With nothing, a terminal gets it unless NO_COLOR is set.
void set_color(std::optional<bool> forced);
[[nodiscard]] bool use_color(Stream stream);
[[nodiscard]] bool color_is_forced();

/// Writes all of the text, unbuffered. Throws Failure for a full disk or a closed pipe.
void print(std::string_view text);

/// Writes to standard error. A failure there has nowhere to be reported, and is ignored.
void print_error(std::string_view text);

/// For standard error. A remark becomes the line `ppl: error: REMARK` or `ppl: warning: REMARK`.
[[nodiscard]] std::string rendered(const jobs::Message& message);
[[nodiscard]] std::string rendered(const jobs::Messages& messages);

void print_warning(std::string remark);

} // namespace ppl::cli
