// The files that tests read, and a folder for those that they write.
#pragma once

#include <string>

namespace ppl::testing {

/// The absolute path of a file of the project, such as `examples/prismatic1.ppl`.
[[nodiscard]] std::string project_path(const std::string& relative);

/// Throws if the file cannot be read.
[[nodiscard]] std::string read_text(const std::string& path);

/// A new, empty folder that is removed with this object.
class TemporaryFolder {
public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::string& path() const { return path_; }

  /// Writes a file below the folder, and returns its path.
  std::string write(const std::string& relative, const std::string& text);

private:
  std::string path_;
};

} // namespace ppl::testing
