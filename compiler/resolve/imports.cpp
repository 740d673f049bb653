#include "resolve/imports.hpp"

#include "resolve/census.hpp"
#include "resolve/codes.hpp"
#include "support/os/paths.hpp"
#include "support/text.hpp"
#include "syntax/parser.hpp"

#include <algorithm>
#include <unordered_map>

namespace ppl::frontend {
namespace {

class Loader {
public:
  Loader(Compilation& compilation, const FileReader& reader)
      : compilation_{compilation}, reader_{reader} {}

  Imports run(std::string path, ReadResult root) {
    load(std::move(path), std::move(root), {});
    for (const std::size_t index : finished_) {
      imports_.trees.push_back(&compilation_.trees[index]);
    }
    return std::move(imports_);
  }

private:
  /// A file whose imports are being loaded, and the import that it has come to.
  struct Open {
    FileId file;
    Span statement;
  };

  FileId load(std::string path, ReadResult content, Span imported_at) {
    const std::size_t index = compilation_.trees.size();
    if (index > 0) {
      require_within(limits::files, index + 1, imported_at);
      require_within(limits::import_depth, open_.size(), imported_at);
    }
    bytes_ += content.bytes.size();
    require_within(limits::source_bytes, index > 0 ? bytes_ : 0, imported_at);
    const SourceFile& file = parse(std::move(path), std::move(content.bytes));
    by_identity_.emplace(std::move(content.identity), file.id());
    by_path_.emplace(file.path(), file.id());
    imports_.reached[file.id()];
    imports_.complete =
        imports_.complete && file.is_text() && !has_broken_import(file, compilation_.trees[index]);

    // A copy, as the trees move when one is added.
    const std::vector<syntax::StringStatement> statements = compilation_.trees[index].imports;
    for (const syntax::StringStatement& statement : statements) {
      open_.push_back({file.id(), statement.span});
      follow(file, statement);
      open_.pop_back();
    }
    finished_.push_back(index);
    return file.id();
  }

  /// A syntax error leaves its keyword among the tokens, but no statement in the tree.
  static bool has_broken_import(const SourceFile& file, const syntax::PartTree& tree) {
    const auto starts_import = [&](const syntax::Token& token) {
      return token.kind == syntax::TokenKind::statement_keyword &&
             file.text().substr(token.span.begin).starts_with("import");
    };
    return tree.has_errors &&
           std::ranges::count_if(tree.tokens, starts_import) > std::ssize(tree.imports);
  }

  const SourceFile& parse(std::string path, std::string bytes) {
    DiagnosticSink decoding;
    const SourceFile& file = compilation_.sources.add(std::move(path), std::move(bytes), decoding);
    // The tree is there even if a limit ends the analysis before the file is parsed.
    compilation_.trees.emplace_back().file = file.id();
    compilation_.root = compilation_.trees.front().file;
    take_census(file);
    compilation_.trees.back() = syntax::parse_part(file, compilation_.diagnostics);
    compilation_.allowances.add(compilation_.trees.back().allows);
    for (const Diagnostic& diagnostic : decoding.diagnostics()) {
      compilation_.report(diagnostic);
    }
    return file;
  }

  void follow(const SourceFile& importer, const syntax::StringStatement& statement) {
    const std::optional<FileId> imported = find_or_load(importer, statement);
    if (!imported) {
      imports_.complete = false;
    } else if (std::ranges::find(open_, *imported, &Open::file) != open_.end()) {
      report_cycle(*imported);
    } else {
      auto& reached = imports_.reached[importer.id()];
      reached |= imports_.reached[*imported];
      reached.set(static_cast<std::size_t>(*imported));
    }
  }

  std::optional<FileId> find_or_load(const SourceFile& importer,
                                     const syntax::StringStatement& statement) {
    std::string path = path_of_import(importer.path(), statement.value.text);
    if (const auto known = by_path_.find(path); known != by_path_.end()) {
      return known->second;
    }
    if (compilation_.diagnostics.full()) {
      return std::nullopt;
    }
    ReadResult content = reader_.read(path);
    if (!content.ok()) {
      Diagnostic error =
          diagnose(codes::unreadable_file, statement.value.span,
                   "cannot import " + in_quotes(statement.value.text) + ": " + content.problem);
      if (content.status == ReadStatus::missing) {
        error.with_help("a path is relative to the importing file, so this one is '" + path + "'");
      }
      compilation_.report(std::move(error));
      return std::nullopt;
    }
    if (const auto known = by_identity_.find(content.identity);
        known != by_identity_.end() && !content.identity.empty()) {
      // Every new spelling of a path costs a read, so it counts as a file.
      require_within(limits::files, by_path_.size() + 1, statement.span);
      return by_path_[path] = known->second;
    }
    std::string shown = shortest(path, content.identity);
    return load(std::move(shown), std::move(content), statement.span);
  }

  /// `parts/../shop.ppl` is shown as `shop.ppl`, if that is the same file.
  std::string shortest(const std::string& path, const std::string& identity) const {
    std::string normal = os::normal_path(path);
    return normal != path && reader_.read(normal).identity == identity ? normal : path;
  }

  void report_cycle(FileId again) {
    const auto name = [&](FileId file) {
      return in_quotes(compilation_.sources.file(file).path());
    };
    Diagnostic error =
        diagnose(codes::import_cycle, open_.back().statement, name(again) + " imports itself");
    for (auto step = std::ranges::find(open_, again, &Open::file); step + 1 != open_.end();
         ++step) {
      error.with_note(step->statement, name(step->file) + " imports " + name(step[1].file));
    }
    error.with_help("move what the files share into one that imports none of them");
    compilation_.report(std::move(error));
  }

  Compilation& compilation_;
  const FileReader& reader_;
  Imports imports_;
  std::unordered_map<std::string, FileId> by_identity_;
  std::unordered_map<std::string, FileId> by_path_;
  std::vector<Open> open_;
  std::vector<std::size_t> finished_;
  std::size_t bytes_ = 0;
};

} // namespace

/// `..` is kept, as only the file system knows where it leads from a linked folder.
std::string path_of_import(const std::string& importer, std::string_view written) {
  std::string path{written};
  std::ranges::replace(path, '\\', '/');
  return os::without_dots(os::joined(os::folder_of(importer), path));
}

Imports load_files(Compilation& compilation, std::string path, ReadResult root,
                   const FileReader& reader) {
  return Loader{compilation, reader}.run(std::move(path), std::move(root));
}

} // namespace ppl::frontend
