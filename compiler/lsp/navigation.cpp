#include "lsp/navigation.hpp"

#include "diagnostics/edits.hpp"
#include "resolve/codes.hpp"
#include "syntax/literals.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::lsp {
namespace {

using frontend::Symbol;
using frontend::SymbolKind;

/// Knows one declaration again in another unit: by where it is, or if it is built in, by name.
class Identity {
public:
  Identity(const View& view, const Symbol& symbol) : symbol_{symbol} {
    if (symbol_.definition.has_place()) {
      file_ = key_of_path(view.unit.compilation.sources.file(symbol_.definition.file).path());
    }
  }

  [[nodiscard]] std::vector<Mention> mentions_in(const Unit& unit) const {
    if (!file_.empty() && !unit.files.contains(file_)) {
      return {};
    }
    Span place = symbol_.definition;
    place.file = file_.empty() ? FileId::none : unit.files.at(file_);
    const bool by_name = file_.empty() || is_listed_fixture(unit.compilation.part.symbols);
    std::vector<Mention> found = mentions(unit);
    std::erase_if(found, [&](const Mention& mention) {
      const Symbol& other = mention.symbol;
      return other.kind != symbol_.kind ||
             (by_name ? other.name != symbol_.name : other.definition != place);
    });
    return found;
  }

private:
  /// A `fixtures` list means each fixture of that name, so they are then one.
  [[nodiscard]] bool is_listed_fixture(const frontend::Symbols& symbols) const {
    return symbol_.kind == SymbolKind::fixture &&
           std::ranges::any_of(symbols.references(), [&](const frontend::Reference& use) {
             return symbols[use.symbol].kind == symbol_.kind &&
                    symbols[use.symbol].name == symbol_.name;
           });
  }

  Symbol symbol_;
  std::string file_;
};

/// What a rename must leave as it is in one unit.
struct Meaning {
  explicit Meaning(const Unit& unit) : path{unit.path} {
    const frontend::Part& part = unit.compilation.part;
    for (const Diagnostic& diagnostic : unit.compilation.diagnostics.diagnostics()) {
      if (diagnostic.severity == Severity::error) {
        errors.emplace_back(diagnostic.code, diagnostic.message);
        part_path = unit.compilation.sources.file(unit.compilation.root).path();
      }
    }
    for (const Mention& mention : mentions(unit)) {
      if (mention.span != mention.symbol.definition) {
        targets.push_back({static_cast<std::size_t>(mention.symbol.kind), mention.symbol.index});
      }
    }
    for (const frontend::OperationDecl& operation : part.operations) {
      if (!operation.fixtures.span.has_place()) {
        continue;
      }
      for (const MachineId machine : operation.machines.items) {
        for (const frontend::FixtureDecl& fixture : part.machines[machine].fixtures) {
          accepted.push_back(accepts(operation, fixture));
        }
      }
    }
  }

  [[nodiscard]] auto count(const Code* code) const {
    return std::ranges::count(errors, code, &std::pair<const Code*, std::string>::first);
  }

  std::string path;
  std::string part_path; ///< Where the errors are: for a plan, its part.
  std::vector<std::pair<const Code*, std::string>> errors;
  std::vector<std::pair<std::size_t, std::size_t>> targets; ///< Of each use: a kind and an index.
  std::vector<bool> accepted;                               ///< By operation and fixture.
};

void refuse_if_changed(const Meaning& before, const Meaning& after, const std::string& name) {
  if (after.count(&codes::duplicate_name) > before.count(&codes::duplicate_name)) {
    throw Refusal{fmt::format("'{}' is already a name in {}", name, after.part_path)};
  }
  for (const auto& [code, message] : after.errors) {
    if (after.count(code) > before.count(code)) {
      throw Refusal{fmt::format("'{}' would break {}: {}", name, after.part_path, message)};
    }
  }
  // In a file with errors, the new name may be just what an unknown one was waiting for.
  if (before.errors.empty() &&
      (after.targets != before.targets || after.accepted != before.accepted)) {
    throw Refusal{fmt::format("'{}' would change what a name in {} means", name, after.path)};
  }
}

void refuse_if_damaged(const Unit& unit) {
  const auto check = [&](const syntax::TreeBase& tree) {
    if (tree.has_errors) {
      throw Refusal{fmt::format("a syntax error in {} could hide a use of the name; fix it first",
                                unit.compilation.sources.file(tree.file).path())};
    }
  };
  std::ranges::for_each(unit.compilation.trees, check);
  if (unit.plan) {
    check(*unit.plan);
  }
}

/// Throws Refusal if one is imported from outside the project, where other parts may lie unseen.
bool reads_edited_file(const Unit& unit, const Workspace::Texts& edited, const Project& project) {
  bool found = false;
  for (const auto& [key, id] : unit.files) {
    if (!edited.contains(key)) {
      continue;
    }
    found = true;
    const std::string& path = unit.compilation.sources.file(id).path();
    if (id != unit.root() && id != unit.compilation.root && path.starts_with('/') &&
        !project.holds(path)) {
      throw Refusal{fmt::format("{} lies outside the editor's folders, so other parts may import "
                                "it unseen; open a folder that holds it and all its parts",
                                path)};
    }
  }
  return found;
}

} // namespace

std::optional<Location> definition(const Workspace& workspace, const View& view,
                                   std::uint32_t offset) {
  if (const auto name = name_at(view, offset)) {
    const Span place = name->symbol.definition;
    return place.has_place() ? std::optional{workspace.locate(view.unit, place)} : std::nullopt;
  }
  for (const syntax::PartTree& tree : view.unit.compilation.trees) {
    for (const syntax::StringStatement& statement : tree.imports) {
      if (statement.span.contains({view.file.id(), offset, offset})) {
        const auto file = view.unit.files.find(key_of_import(view.file, statement.value.text));
        if (file != view.unit.files.end()) {
          return workspace.locate(view.unit, {file->second});
        }
      }
    }
  }
  return std::nullopt;
}

std::vector<Location> references(const Workspace& workspace, const View& view, std::uint32_t offset,
                                 bool with_definition) {
  const auto name = name_at(view, offset);
  if (!name) {
    return {};
  }
  std::set<Location> places;
  const Identity identity{view, name->symbol};
  const Project project = workspace.project_of(view, name->symbol.definition);
  workspace.for_each_unit(project, [&](const Unit& unit) {
    for (const Mention& mention : identity.mentions_in(unit)) {
      if (with_definition || mention.span != mention.symbol.definition) {
        places.insert(workspace.locate(unit, mention.span));
      }
    }
  });
  if (const auto place = with_definition ? definition(workspace, view, offset) : std::nullopt) {
    places.insert(*place);
  }
  return {places.begin(), places.end()};
}

Mention name_to_rename(const View& view, std::uint32_t offset) {
  const auto name = name_at(view, offset);
  if (!name) {
    throw Refusal{"there is no declared name here"};
  }
  const Symbol& symbol = name->symbol;
  if (!symbol.definition.has_place()) {
    throw Refusal{fmt::format("'{}' is built in, and cannot be renamed", symbol.name)};
  }
  return *name;
}

WorkspaceEdit rename(const Workspace& workspace, const View& view, std::uint32_t offset,
                     const std::string& new_name) {
  const Symbol symbol = name_to_rename(view, offset).symbol;
  const std::string name = syntax::normalize_name(new_name);
  const bool has_sign =
      symbol.kind == SymbolKind::direction && (name.starts_with('+') || name.starts_with('-'));
  if (!syntax::is_name(std::string_view{name}.substr(has_sign ? 1 : 0))) {
    throw Refusal{fmt::format("'{}' is not a name: use letters, digits and '_', with single '-' or "
                              "'.' between them",
                              new_name)};
  }
  const Project project = workspace.project_of(view, symbol.definition);
  std::set<Location> places;
  std::map<std::string, std::vector<Edit>> edits; // By key.
  Workspace::Texts texts;
  const auto add_edits = [&](const Unit& unit, const std::vector<Mention>& found) {
    for (const auto& [key, id] : unit.files) {
      const SourceFile& file = unit.compilation.sources.file(id);
      std::vector<Edit>& list = edits[key];
      const std::size_t known = list.size();
      for (const Mention& mention : found) {
        if (mention.span.file == id &&
            places.insert({workspace.uri_of_key(key), range_of(file, mention.span)}).second) {
          list.push_back({mention.span, name});
        }
      }
      if (list.size() > known) {
        for (Edit& each : list) {
          each.span.file = id; // Each unit has its own ids.
        }
        texts[key] = apply_edits(file, list);
      }
    }
  };
  add_edits(view.unit, {{symbol.definition}});
  const Identity identity{view, symbol};
  workspace.for_each_unit(project,
                          [&](const Unit& unit) { add_edits(unit, identity.mentions_in(unit)); });
  // A shared file may use a name that each of its importers declares for itself. So a part that
  // never sees this declaration can still be broken by the edits.
  workspace.for_each_unit(project, [&](const Unit& unit) {
    if (reads_edited_file(unit, texts, project)) {
      refuse_if_damaged(unit);
      refuse_if_changed(Meaning{unit}, Meaning{*workspace.compile_with(unit.path, texts)}, name);
    }
  });
  WorkspaceEdit edit;
  for (const Location& place : places) {
    edit[place.uri].push_back({place.range, name});
  }
  return edit;
}

} // namespace ppl::lsp
