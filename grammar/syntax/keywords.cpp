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

} // namespace table

std::string_view StatementForm::fixed_words() const {
  const std::size_t rest = usage.find_first_not_of("abcdefghijklmnopqrstuvwxyz_ ");
  return rest == std::string_view::npos ? usage : usage.substr(0, rest - 1);
}

std::span<const StatementForm> statement_forms() {
  return table::forms;
}

const StatementForm* find_form(std::string_view word, Scope scope) {
  for (const StatementForm& form : table::forms) {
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
