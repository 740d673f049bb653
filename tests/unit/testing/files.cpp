#include "testing/files.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>

namespace ppl::testing {

namespace fs = std::filesystem;

std::string project_path(const std::string& relative) {
  return fs::path{PPL_SOURCE_DIR} / relative;
}

std::string read_text(const std::string& path) {
  std::ifstream file{path, std::ios::binary};
  if (!file) {
    throw std::runtime_error{"cannot read " + path};
  }
  return {std::istreambuf_iterator<char>{file}, {}};
}

TemporaryFolder::TemporaryFolder() : path_{fs::temp_directory_path() / "ppl-test-XXXXXX"} {
  if (::mkdtemp(path_.data()) == nullptr) {
    throw std::runtime_error{"cannot create " + path_};
  }
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string TemporaryFolder::write(const std::string& relative, const std::string& text) {
  const fs::path file = fs::path{path_} / relative;
  fs::create_directories(file.parent_path());
  std::ofstream{file, std::ios::binary} << text;
  return file;
}

} // namespace ppl::testing
