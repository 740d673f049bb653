#include "ppl/compile.hpp"

#include "diagnostics/codes.hpp"
#include "diagnostics/text_renderer.hpp"
#include "explain/no_plan.hpp"
#include "resolve/codes.hpp"
#include "resolve/compilation.hpp"

namespace ppl {
namespace {

CompileMessage plain(const Diagnostic& diagnostic, const SourceManager& sources,
                     const std::string& path) {
  CompileMessage message{.is_error = diagnostic.severity == Severity::error,
                         .code = std::string{diagnostic.code->name},
                         .message = diagnostic.message,
                         .file = path,
                         .text = render_text(diagnostic, sources)};
  if (diagnostic.span.has_place()) {
    const LineColumn position = sources.position(diagnostic.span);
    message.file = sources.file(diagnostic.span.file).path();
    message.line = position.line;
    message.column = position.column;
  }
  return message;
}

std::optional<Model> solvable_model(frontend::Compilation& compilation,
                                    const CompileOptions& options) {
  const frontend::Part& part = compilation.part;
  if (part.is_library()) {
    compilation.report(frontend::nothing_to_plan(compilation));
    return std::nullopt;
  }
  const frontend::Selection selection =
      frontend::select(part, options.scenario, options.without, options.lot);
  std::optional<Model> model = frontend::build_model(part, selection, compilation.diagnostics);
  if (model) {
    for (Diagnostic& error : frontend::explain_no_plan(part, selection)) {
      compilation.report(std::move(error));
      model.reset();
    }
  }
  return model;
}

CompileResult compile(const std::string& path, ReadResult file, const CompileOptions& options) {
  frontend::Compilation compilation;
  if (file.ok()) {
    compilation = frontend::analyze(path, std::move(file), DiskReader{});
  } else {
    compilation.report(
        diagnose(codes::unreadable_file, {}, "cannot read '" + path + "': " + file.problem));
  }
  CompileResult result;
  try {
    if (!compilation.diagnostics.has_errors()) {
      result.model = solvable_model(compilation, options);
    }
  } catch (const frontend::LotError& error) {
    compilation.report(diagnose(codes::invalid_number, {}, error.what()));
  } catch (const frontend::SelectionError& error) {
    compilation.report(diagnose(codes::unknown_name, {}, error.what()));
  }
  for (const Diagnostic& diagnostic : compilation.diagnostics.diagnostics()) {
    result.messages.push_back(plain(diagnostic, compilation.sources, path));
  }
  return result;
}

} // namespace

CompileResult compile_file(const std::string& path, const CompileOptions& options) {
  return compile(path, DiskReader{}.read(path), options);
}

CompileResult compile_text(std::string_view text, const CompileOptions& options,
                           const std::string& path) {
  return compile(path, {.bytes = std::string{text}}, options);
}

} // namespace ppl
