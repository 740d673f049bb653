// `FEATURE.NAME`, and what is said of a name that misses its operation.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "resolve/part.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace ppl::frontend {

[[nodiscard]] std::string full_name_of(const Part& part, const OperationDecl& operation);

/// The feature whose name, with a dot, starts `name`; of several, the longest.
[[nodiscard]] const FeatureDecl* feature_in_front(const Part& part, std::string_view name);

/// For a name that is declared as nothing: the error, if some operation answers to it all the same.
[[nodiscard, gnu::cold]] std::optional<Diagnostic> explain_ambiguous(const Part& part,
                                                                     const syntax::Name& name);

/// For a name, short or full, that is none of the feature's operations.
[[nodiscard, gnu::cold]] Diagnostic
explain_not_in_feature(const Part& part, const FeatureDecl& feature, const syntax::Name& name);

/// The name without `FEATURE.`, if it starts so.
[[nodiscard]] std::string_view without_feature(std::string_view name, const Declared& feature);

/// Splits the place of a `FEATURE.NAME`, which is `written` there, into those of its two halves.
[[nodiscard]] std::pair<Span, Span> split_full_name(Span place, std::string_view written,
                                                    std::string_view feature);

} // namespace ppl::frontend
