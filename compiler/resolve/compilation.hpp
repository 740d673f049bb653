// The front end: from the text of a part to a Part, and from a Part to a checked Model.
//
//   Compilation compilation = analyze(path, DiskReader{}.read(path), DiskReader{});
//   if (!compilation.diagnostics.has_errors()) {
//     const Selection selection = select(compilation.part, scenario, without);
//     auto model = build_model(compilation.part, selection, compilation.diagnostics);
//   }
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "lower/selection.hpp"
#include "resolve/allowances.hpp"
#include "resolve/part.hpp"
#include "source/file_reader.hpp"
#include "source/source_manager.hpp"
#include "syntax/tree.hpp"

#include <forward_list>
#include <optional>
#include <string>
#include <vector>

namespace ppl::frontend {

/// One file with all that it imports. It can be moved, and the texts of its part stay valid.
struct Compilation {
  SourceManager sources;
  std::vector<syntax::PartTree> trees; ///< One for each file, in the order loaded.
  FileId root = FileId::none;          ///< Its tree is the first.
  Part part;
  DiagnosticSink diagnostics;
  Allowances allowances;
  std::forward_list<std::string> full_names; ///< Holds the names that no file spells out.

  // Out of line, as they are large and many files need them.
  Compilation();
  Compilation(Compilation&&) noexcept;
  Compilation& operator=(Compilation&&) noexcept;
  ~Compilation();

  /// Reports a diagnostic, unless it is a warning that a comment allows.
  void report(Diagnostic diagnostic);
};

/// Parses a file that has been read, and its imports, and resolves them. It reports every error
/// that does not depend on the scenario; cycles are left to `build_model` and `lint::check`.
/// For text with no file behind it, pass `{.bytes = text}`.
[[nodiscard]] Compilation analyze(std::string path, ReadResult file, const FileReader& reader,
                                  std::size_t diagnostic_limit = DiagnosticSink::default_limit);

/// The error for a library that is given where a part is needed.
[[nodiscard]] Diagnostic nothing_to_plan(const Compilation& compilation);

/// Lowers a part that `analyze` found no error in. If the selection has a cycle or its costs could
/// overflow, says so to `sink` and returns nothing. The model is valid, but may have no plan.
[[nodiscard]] std::optional<Model> build_model(const Part& part, const Selection& selection,
                                               DiagnosticSink& sink);

} // namespace ppl::frontend
