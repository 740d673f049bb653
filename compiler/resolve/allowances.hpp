// The `# allow:` comments of a compilation, and which of them have silenced a warning.
#pragma once

#include "diagnostics/code.hpp"
#include "syntax/token.hpp"

#include <map>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

namespace ppl::frontend {

class Allowances {
public:
  /// Takes the comments of one file. Files must come in the order of their ids.
  void add(const std::vector<syntax::Allow>& allows);

  /// Whether a comment silences this code at this place. If so, the comment counts as used.
  bool silence(const Code& code, Span place);

  /// For one code of a comment.
  [[nodiscard]] bool is_used(const syntax::Name& code) const;

private:
  struct Entry {
    Span statement;
    Span code;
    std::optional<std::size_t> enclosing;
  };

  std::map<std::string_view, std::vector<Entry>> by_code_; ///< Each in the order of the text.
  std::set<Span> used_;
};

} // namespace ppl::frontend
