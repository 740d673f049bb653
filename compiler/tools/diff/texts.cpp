// What can only be compared as it is written: text for the sheets, and a library's patterns.
#include "tools/diff/versions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::diff {
namespace {

using namespace frontend;
using Remarks = std::span<const syntax::Remark>;

void compare_remarks(std::string owner, Remarks before, Remarks after, Changes& changes) {
  std::map<std::string, std::pair<Names, Names>> texts;
  for (const bool is_new : {false, true}) {
    for (const syntax::Remark& remark : is_new ? after : before) {
      auto& both = texts[remark.key ? fmt::format("info {}", remark.key->text) : "note"];
      (is_new ? both.second : both.first).items.emplace_back(remark.text.text);
    }
  }
  if (texts.empty()) {
    return;
  }
  const auto value = [](const Names& names) { return names.items.empty() ? Value{} : names; };
  Change change{action_for(!before.empty(), !after.empty()), sheet_text, std::move(owner)};
  for (const auto& [title, both] : texts) {
    change.properties.push_back({title, value(both.first), value(both.second)});
  }
  record(changes, std::move(change));
}

template <class Item>
void compare_remarks(std::string owner, const Match<Item>& match, Changes& changes) {
  compare_remarks(std::move(owner), match.before ? match.before->remarks : Remarks{},
                  match.after ? match.after->remarks : Remarks{}, changes);
}

/// Its words, without layout and comments.
std::string words_of(const Compilation& version, Span statement) {
  const auto& tokens =
      std::ranges::find(version.trees, statement.file, &syntax::PartTree::file)->tokens;
  std::string words;
  for (auto token = std::ranges::lower_bound(tokens, Span{statement.file, statement.begin}, {},
                                             &syntax::Token::span);
       token != tokens.end() && statement.contains(token->span); ++token) {
    if (token->kind != syntax::TokenKind::comment) {
      words += words.empty() || token->kind == syntax::TokenKind::comma ? "" : " ";
      words += version.sources.text(token->span);
    }
  }
  return words;
}

/// By kind and name.
using Patterns = std::map<std::pair<std::string_view, std::string>, std::string>;

Patterns patterns_of(const Compilation& library) {
  Patterns patterns;
  for (const TemplateDecl& declared : library.part.templates) {
    patterns[{"template", std::string{declared.name}}] = words_of(library, declared.span);
  }
  for (const Rule& rule : library.part.rules) {
    if (rule.machines.empty()) {
      patterns[{"rule", words_of(library, rule.span)}];
    }
  }
  for (const syntax::PartTree& tree : library.trees) {
    const auto& [machines, tools, directions, fixtures] = tree.defaults;
    for (const auto* lists : {&machines, &tools, &directions, &fixtures}) {
      for (const syntax::ListStatement& list : *lists) {
        patterns[{"defaults", words_of(library, list.span)}];
      }
    }
  }
  return patterns;
}

} // namespace

void compare_sheet_text(const Versions& versions, Changes& changes) {
  const Part& before = versions.before;
  const Part& after = versions.after;
  compare_remarks("the part", before.remarks, after.remarks, changes);
  for (const auto& match : match_by_name(before.machines, after.machines)) {
    if (versions.concerns(match.name())) {
      compare_remarks("machine " + match.name(), match, changes);
      for (const auto& fixture : fixtures_of(match)) {
        compare_remarks("fixture " + fixture.name() + " on " + match.name(), fixture, changes);
      }
    }
  }
  for (const auto& match : match_by_name(before.tools, after.tools)) {
    if (versions.concerns(match.name())) {
      compare_remarks("tool " + match.name(), match, changes);
    }
  }
  for (const auto& match : match_by_name(before.features, after.features)) {
    compare_remarks("feature " + match.name(), match, changes);
  }
  for (const auto& match : match_by_name(before.operations, after.operations)) {
    compare_remarks("operation " + match.name(), match, changes);
  }
}

void compare_patterns(const Compilation& before, const Compilation& after, Changes& changes) {
  Patterns old_patterns = patterns_of(before);
  for (const auto& [key, words] : patterns_of(after)) {
    if (const auto old = old_patterns.extract(key); !old || old.mapped() != words) {
      changes.push_back({action_for(!old.empty(), true), key.first, key.second});
    }
  }
  for (const auto& [key, words] : old_patterns) {
    changes.push_back({Action::removed, key.first, key.second});
  }
}

} // namespace ppl::diff
