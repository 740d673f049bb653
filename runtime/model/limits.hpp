// The sizes past which a model is refused. They lie far above real use.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ppl::limits {

inline constexpr std::size_t operations = 10'000;

/// Each of machines, tools, setups and directions.
inline constexpr std::size_t resources = 100'000;

/// Over all operations.
inline constexpr std::size_t modes = 2'000'000;

inline constexpr std::size_t transfers = 2'000'000;
inline constexpr std::size_t soft_pairs = 100'000;
inline constexpr std::size_t fixtures = 1'000'000;
inline constexpr std::size_t fixture_rules = 100'000;

inline constexpr std::int64_t lot = 1'000'000'000;

/// Operations listed by all rules together, with features and `*` spelled out.
inline constexpr std::size_t rule_entries = 5'000'000;

/// The most expensive conceivable plan, and the longest, stay below this many millionths. So a
/// solver may add a few whole plans' costs in 64 bits.
inline constexpr std::int64_t total_micros = std::int64_t{1} << 60;

inline constexpr std::size_t model_json_bytes = std::size_t{512} << 20U;
inline constexpr std::size_t model_json_values = 60'000'000;
inline constexpr std::size_t model_json_depth = 16;

} // namespace ppl::limits
