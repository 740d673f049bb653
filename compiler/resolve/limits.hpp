// How large a part may be. Each limit bounds the time or memory that a short text can demand.
#pragma once

#include "model/limits.hpp"
#include "source/file_reader.hpp"
#include "source/span.hpp"
#include "syntax/literals.hpp"

#include <cstddef>
#include <stdexcept>
#include <string_view>

namespace ppl::frontend {

struct Limit {
  std::size_t most;
  std::string_view what;
};

namespace limits {

inline constexpr Limit source_bytes{max_source_bytes, "bytes of source (64 MB)"};
inline constexpr Limit errors{100'000, "errors"};
inline constexpr Limit files{1'000, "files"};
inline constexpr Limit import_depth{64, "levels of imports"};
inline constexpr Limit group_depth{64, "levels of nested groups"};
inline constexpr Limit operations{ppl::limits::operations, "operations"};
inline constexpr Limit features{ppl::limits::operations, "features"};
inline constexpr Limit machines{10'000, "machines"};
inline constexpr Limit tools{50'000, "tools"};
inline constexpr Limit directions{10'000, "directions"};
inline constexpr Limit fixtures{10'000, "fixtures"};
inline constexpr Limit groups{100'000, "groups"};
inline constexpr Limit tags{10'000, "tags"};
inline constexpr Limit templates{10'000, "templates"};
inline constexpr Limit copied_text{
    std::size_t{16} << 20U, "bytes (16 MB) copied from templates and fixtures, and in full names"};
inline constexpr Limit scenarios{1'000, "scenarios"};
inline constexpr Limit rules{500'000, "rules"};
inline constexpr Limit transfers{ppl::limits::transfers, "'machine_change' prices"};
inline constexpr Limit modes{ppl::limits::modes, "modes"};
inline constexpr Limit list_entries{20'000'000, "list entries, with groups expanded"};
inline constexpr Limit rule_entries{ppl::limits::rule_entries,
                                    "rule entries, with features and '*' expanded"};
inline constexpr Limit soft_pairs{ppl::limits::soft_pairs, "soft rule pairs"};
inline constexpr Limit soft_text{std::size_t{64} << 20U, "bytes of text in soft rule pairs"};
inline constexpr Limit fixture_rules{ppl::limits::fixture_rules,
                                     "names in fixture rules, counted for each machine"};
inline constexpr Limit fixture_text{std::size_t{64} << 20U, "bytes of text in fixture rules"};

static_assert(syntax::max_pieces == ppl::limits::lot);

} // namespace limits

/// Ends the analysis, which reports it as its last error.
class LimitExceeded : public std::runtime_error {
public:
  LimitExceeded(const Limit& limit, Span place);

  [[nodiscard]] Span place() const { return place_; }

private:
  Span place_;
};

inline void require_within(const Limit& limit, std::size_t amount, Span place) {
  if (amount > limit.most) {
    throw LimitExceeded{limit, place};
  }
}

/// A running total that must stay within a limit.
class Tally {
public:
  explicit Tally(const Limit& limit) : limit_{limit} {}

  void add(std::size_t amount, Span place) { require_within(limit_, total_ += amount, place); }

private:
  Limit limit_;
  std::size_t total_ = 0;
};

} // namespace ppl::frontend
