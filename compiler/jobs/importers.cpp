#include "jobs/importers.hpp"

#include "jobs/plan.hpp"
#include "tools/lint/check.hpp"

#include <algorithm>

namespace ppl::jobs {
namespace {

std::vector<std::string> projects_of(const std::vector<FoundFile>& files) {
  const std::string here = os::real_path(".") + '/';
  std::set<std::string> homes;
  for (const FoundFile& file : files) {
    homes.insert({home_of(file.path), home_of(os::real_path(file.path))});
  }
  std::set<std::string> projects = homes;
  for (const std::string& home : homes) {
    if (std::string top = working_tree_of(home); !top.empty()) {
      projects.insert(std::move(top));
    } else if (home.starts_with(here)) { // Never for the root, which would be the whole disk.
      projects.insert(here);
    }
  }
  return {projects.begin(), projects.end()};
}

} // namespace

ImportKeys import_keys(const frontend::Compilation& compilation) {
  ImportKeys keys;
  for (const syntax::PartTree& tree : compilation.trees) {
    const std::string& path = compilation.sources.file(tree.file).path();
    (tree.file == compilation.root ? keys.own : keys.imported.emplace_back()) =
        os::real_path(path) + (tree.imports.empty() ? "" : '\0' + home_of(path));
  }
  return keys;
}

bool Fragments::contains(const std::string& path) const {
  const auto analyze = [this](const std::string& file) {
    return frontend::analyze(file, reader_.read(file), reader_);
  };
  const frontend::Compilation alone = analyze(path);
  if (!alone.diagnostics.has_errors() ||
      std::ranges::any_of(alone.diagnostics.diagnostics(), [](const Diagnostic& one) {
        return one.severity == Severity::error && !lint::depends_on_importer(*one.code);
      })) {
    return false;
  }
  std::call_once(once_, [&] {
    for (const FoundFile& file : files_) {
      const ImportKeys keys = import_keys(analyze(file.path));
      imported_.insert(keys.imported.begin(), keys.imported.end());
    }
  });
  return imported_.contains(import_keys(alone).own);
}

Dependents find_dependents(const std::vector<FoundFile>& files) {
  const DiskReader reader;
  Dependents dependents;
  std::set<std::string> importers;
  for (const FoundFile& found : find_files(projects_of(files), {".ppl", ".plan"})) {
    ReadResult file = reader.read(found.path);
    const bool is_plan = os::extension_of(found.path) == ".plan";
    if (decode(file.bytes).text.find(is_plan ? "unavailable" : "import") == std::string::npos) {
      continue;
    }
    if (is_plan) {
      dependents.shared.insert(os::real_path(part_of_plan(found.path, reader)));
      continue;
    }
    const frontend::Compilation part = frontend::analyze(found.path, std::move(file), reader);
    for (const syntax::PartTree& tree : part.trees) {
      std::string real = os::real_path(part.sources.file(tree.file).path());
      if (tree.file != part.root) {
        dependents.shared.insert(std::move(real));
      } else if (!tree.imports.empty() && !importers.insert(real).second) {
        dependents.linked.insert(std::move(real));
      }
    }
  }
  return dependents;
}

} // namespace ppl::jobs
