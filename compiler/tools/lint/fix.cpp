#include "tools/lint/fix.hpp"

#include "diagnostics/edits.hpp"
#include "syntax/parser.hpp"
#include "tools/lint/check.hpp"

#include <tuple>

namespace ppl::lint {
namespace {

constexpr std::size_t warnings_in_a_round = 100'000;

/// Enough for the deepest nest of unused groups, of which each round uncovers one.
constexpr std::size_t most_rounds = 100;

std::vector<Edit> safe_edits(const DiagnosticSink& sink, Shared shared) {
  std::vector<Edit> edits;
  for (const Diagnostic& diagnostic : sink.diagnostics()) {
    const bool may_be_used = shared == Shared::yes && depends_on_importer(*diagnostic.code);
    if (diagnostic.fix && diagnostic.fix->safety == FixSafety::keeps_meaning && !may_be_used) {
      edits.insert(edits.end(), diagnostic.fix->edits.begin(), diagnostic.fix->edits.end());
    }
  }
  return edits;
}

} // namespace

std::optional<std::string> respelled(const std::string& path, const std::string& bytes) {
  std::optional<std::string> newest;
  for (std::size_t round = 0; round < most_rounds; ++round) {
    SourceManager sources;
    DiagnosticSink sink{warnings_in_a_round};
    const SourceFile& file = sources.add(path, newest.value_or(bytes), sink);
    std::ignore = syntax::parse_part(file, sink);
    const std::string text = apply_edits(file, safe_edits(sink, Shared::yes));
    if (text == file.as_saved()) {
      break;
    }
    newest = encode(text, file.form());
  }
  return newest;
}

std::optional<std::string> fixed(const std::string& path, ReadResult file, const FileReader& reader,
                                 Shared shared) {
  std::optional<std::string> checked; // The last new text that is known to have no error.
  for (std::size_t round = 0; round < most_rounds; ++round) {
    frontend::Compilation compilation = frontend::analyze(path, file, reader, warnings_in_a_round);
    check(compilation);
    if (compilation.diagnostics.has_errors()) {
      break;
    }
    if (round > 0) {
      checked = file.bytes;
    }
    const SourceFile& root = compilation.sources.file(compilation.root);
    const std::string text = apply_edits(root, safe_edits(compilation.diagnostics, shared));
    if (text == root.as_saved()) {
      break;
    }
    file.bytes = encode(text, root.form());
  }
  return checked;
}

} // namespace ppl::lint
