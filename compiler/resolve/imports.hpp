// Reads and parses a file and all that it imports.
#pragma once

#include "resolve/compilation.hpp"
#include "resolve/limits.hpp"

#include <bitset>
#include <map>
#include <vector>

namespace ppl::frontend {

struct Imports {
  /// The trees of the compilation, each after all that it imports.
  std::vector<const syntax::PartTree*> trees;

  /// For each file, those that it imports, directly or not.
  std::map<FileId, std::bitset<limits::files.most + 1>> reached;

  /// False if a file could not be read, so that any name may be missing.
  bool complete = true;

  [[nodiscard]] bool imports(FileId importer, FileId imported) const {
    return reached.at(importer).test(static_cast<std::size_t>(imported));
  }
};

/// Where an `import` in the file `importer` leads.
[[nodiscard]] std::string path_of_import(const std::string& importer, std::string_view written);

/// Fills the compilation's sources, trees and allowances. Throws LimitExceeded.
[[nodiscard]] Imports load_files(Compilation& compilation, std::string path, ReadResult root,
                                 const FileReader& reader);

} // namespace ppl::frontend
