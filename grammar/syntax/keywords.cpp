#include "syntax/keywords.hpp"

#include <algorithm>

namespace ppl::syntax {
namespace table {

using enum Scope;

constexpr auto forms = std::to_array<StatementForm>({
#define PPL_STATEMENT(keyword, highlight, rule, ...) {Keyword::keyword, __VA_ARGS__},
#define PPL_ALSO(keyword, rule, ...) {Keyword::keyword, __VA_ARGS__},
#include "syntax/statements.def"
});

constexpr auto places = std::to_array<std::string_view>({
#define PPL_SCOPE(scope, where) where,
#include "syntax/statements.def"
});

constexpr std::size_t initials = 32; // The low bits tell the letters apart.

/// For each scope and initial, the first row that could match.
constexpr auto first_rows = [] {
  std::array<std::array<std::size_t, initials>, places.size()> first{};
  for (std::size_t scope = 0; scope < places.size(); ++scope) {
    first[scope].fill(forms.size());
    for (std::size_t row = forms.size(); row-- > 0;) {
      if (forms[row].scopes.has(static_cast<Scope>(scope))) {
        first[scope][static_cast<unsigned char>(forms[row].word.front()) % initials] = row;
      }
    }
  }
  return first;
}();

} // namespace table

std::string_view StatementForm::fixed_words() const {
  const std::size_t rest = usage.find_first_not_of("abcdefghijklmnopqrstuvwxyz_ ");
  return rest == std::string_view::npos ? usage : usage.substr(0, rest - 1);
}

std::span<const StatementForm> statement_forms() {
  return table::forms;
}

const StatementForm* find_form(std::string_view word, Scope scope) {
  const std::size_t initial =
      word.empty() ? 0 : static_cast<unsigned char>(word.front()) % table::initials;
  const std::size_t first = table::first_rows[static_cast<std::size_t>(scope)][initial];
  for (const StatementForm& form : std::span{table::forms}.subspan(first)) {
    if (form.scopes.has(scope) && form.word == word) {
      return &form;
    }
  }
  return nullptr;
}

std::string_view to_string(Keyword keyword) {
  return std::ranges::find(table::forms, keyword, &StatementForm::keyword)->word;
}

bool is_inner_word(std::string_view word) {
  return std::ranges::count(clause_words, word) > 0 &&
         std::ranges::count(table::forms, word, &StatementForm::word) == 0;
}

std::string_view where(Scope scope) {
  return table::places[static_cast<std::size_t>(scope)];
}

} // namespace ppl::syntax
