// What a file keeps when it is replaced, for this folder's own use.
#pragma once

#include <sys/stat.h>

#include <string>
#include <system_error>

namespace ppl::os {

/// Gives an open file the owner, permissions, ACL and extended attributes of the one at `path`, as
/// far as we may. Its group gains no right by that. Fails only if the ACL cannot be kept.
[[nodiscard]] std::error_code copy_metadata(const std::string& path, const struct stat& old,
                                            int file);

} // namespace ppl::os
