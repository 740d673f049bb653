// Names whose declarations a syntax error may have swallowed.
#pragma once

#include "resolve/compilation.hpp"

#include <string>
#include <string_view>
#include <unordered_set>

namespace ppl::frontend {

/// The words of the text that the parser skipped. To call one of them unknown would only echo the
/// syntax error.
class LostNames {
public:
  explicit LostNames(const Compilation& compilation);

  [[nodiscard]] bool may_hold(std::string_view name) const {
    return is_vast_ || words_.contains(std::string{name});
  }

private:
  void add_words(std::string_view skipped);

  std::unordered_set<std::string> words_;
  std::size_t count_ = 0;
  bool is_vast_ = false; ///< So much was skipped that any name may be in it.
};

} // namespace ppl::frontend
