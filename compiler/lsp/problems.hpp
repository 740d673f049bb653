// The diagnostics of all open files, sorted into the files that they lie in.
#pragma once

#include "lsp/workspace.hpp"

#include <map>
#include <string>
#include <vector>

namespace ppl::lsp {

struct RelatedPlace {
  Location location;
  std::string message;

  friend bool operator==(const RelatedPlace&, const RelatedPlace&) = default;
};

struct Problem {
  Range range;
  Severity severity = Severity::error;
  std::string_view code;
  std::string message;
  std::vector<RelatedPlace> related;

  friend bool operator==(const Problem&, const Problem&) = default;
};

/// By URI. Every open file has an entry.
using Problems = std::map<std::string, std::vector<Problem>>;

[[nodiscard]] Problems find_problems(Workspace& workspace);

/// The diagnostic must have a place.
[[nodiscard]] Problem to_problem(const Workspace& workspace, const Unit& unit,
                                 const Diagnostic& diagnostic);

} // namespace ppl::lsp
