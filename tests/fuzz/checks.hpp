// What the fuzz targets demand of any input, beyond not crashing.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "ppl/model.hpp"
#include "source/file_reader.hpp"
#include "source/source_manager.hpp"

#include <string>
#include <string_view>

namespace ppl::fuzz {

/// Each target defines this.
void test_one(const std::string& bytes);

/// Aborts, which makes the fuzzer keep the input.
void require(bool holds, std::string_view what);

/// `/fuzz/shop.ppl`, and `/fuzz/part.ppl`, which imports it. No target touches the disk.
[[nodiscard]] const FileReader& sample_files();

/// Every span lies in its file, and the printed text holds no control character.
void check_diagnostics(const DiagnosticSink& sink, const SourceManager& sources);

/// Formats a file, and demands that a second pass changes nothing. Nothing at a syntax error.
std::optional<std::string> check_format(const std::string& path, const std::string& bytes);

/// The model survives JSON, and a short search gives a legal plan and a true bound.
void check_model(const Model& model);

} // namespace ppl::fuzz
