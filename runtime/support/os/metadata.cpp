#include "support/os/metadata.hpp"

#include "support/os/descriptor.hpp"

#include <unistd.h>
#ifdef __linux__
#include <linux/limits.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/xattr.h>
#endif

#include <cstddef>
#include <optional>
#include <string_view>

namespace ppl::os {
namespace {

#ifdef __linux__
constexpr const char* acl_attribute = "system.posix_acl_access";

std::optional<std::string> attribute_of(const std::string& path, const char* name) {
  std::string value(XATTR_SIZE_MAX, '\0');
  const ssize_t size = ::getxattr(path.c_str(), name, value.data(), value.size());
  return size < 0 ? std::nullopt : std::optional{value.substr(0, static_cast<std::size_t>(size))};
}

/// Leaves out the ACL, and what vouches for the old content.
void copy_attributes(const std::string& path, int file) {
  std::string names(XATTR_LIST_MAX, '\0');
  const ssize_t size = ::listxattr(path.c_str(), names.data(), names.size());
  for (std::size_t at = 0; static_cast<ssize_t>(at) < size; at = names.find('\0', at) + 1) {
    const char* name = names.c_str() + at;
    const std::string_view text = name;
    if (text != acl_attribute && text != "security.capability" && text != "security.ima" &&
        text != "security.evm") {
      if (const std::optional<std::string> value = attribute_of(path, name)) {
        ::fsetxattr(file, name, value->data(), value->size(), 0);
      }
    }
  }
}

/// Nothing if there is no ACL. The file's own group keeps at most `group_rights`.
std::optional<std::error_code> copy_acl(const std::string& path, int file, mode_t group_rights) {
  std::optional<std::string> acl = attribute_of(path, acl_attribute);
  if (!acl) {
    ::fremovexattr(file, acl_attribute); // It may have got one from its folder.
    return std::nullopt;
  }
  for (std::size_t at = sizeof(posix_acl_xattr_header); at < acl->size();
       at += sizeof(posix_acl_xattr_entry)) {
    if ((*acl)[at] == ACL_GROUP_OBJ) { // The fields are little-endian everywhere.
      char& rights = (*acl)[at + offsetof(posix_acl_xattr_entry, e_perm)];
      rights = static_cast<char>(static_cast<mode_t>(rights) & group_rights);
    }
  }
  const bool copied = ::fsetxattr(file, acl_attribute, acl->data(), acl->size(), 0) == 0;
  return copied ? std::error_code{} : last_error();
}
#endif

} // namespace

std::error_code copy_metadata([[maybe_unused]] const std::string& path, const struct stat& old,
                              int file) {
  // Only root may keep another's ownership. Another group gets no more than everybody has.
  const bool group_kept = ::fchown(file, old.st_uid, old.st_gid) == 0 ||
                          ::fchown(file, static_cast<uid_t>(-1), old.st_gid) == 0;
  const mode_t group_rights = group_kept ? S_IRWXO : old.st_mode & S_IRWXO;
#ifdef __linux__
  copy_attributes(path, file);
  if (const std::optional<std::error_code> error = copy_acl(path, file, group_rights)) {
    return *error; // An ACL holds the permissions too.
  }
#endif
  // Some file systems have no permissions.
  ::fchmod(file, old.st_mode & ((ALLPERMS & ~S_IRWXG) | (group_rights << 3U)));
  return {};
}

} // namespace ppl::os
