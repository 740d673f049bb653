#include "tools/lint/manual.hpp"

#include "support/json_writer.hpp"
#include "support/text.hpp"
#include "support/unreachable.hpp"
#include "tools/lint/all_codes.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::lint {
namespace {

std::string indented(std::string_view lines) {
  std::string text;
  for (const char byte : lines) {
    if (byte != '\n' && (text.empty() || text.ends_with('\n'))) {
      text += "    ";
    }
    text += byte;
  }
  return text;
}

std::string_view name_of(ExampleKind kind) {
  switch (kind) {
  case ExampleKind::part:
    return "ppl";
  case ExampleKind::plan:
    return "plan";
  case ExampleKind::prose:
    return "prose";
  }
  unreachable("an example of no kind");
}

std::string index_of(Severity severity) {
  std::string table = "| code | meaning |\n|---|---|\n";
  for (const Code* code : all_codes()) {
    if (code->severity == severity) {
      table += fmt::format("| [`{0}`](#{0}) | {1} |\n", code->name, code->summary);
    }
  }
  return table;
}

} // namespace

std::string list_text(std::span<const Code* const> codes) {
  std::size_t width = 0;
  for (const Code* code : codes) {
    width = std::max(width, code->name.size());
  }
  std::string text;
  for (const Code* code : codes) {
    text += fmt::format("{:{}}  {:7}  {}\n", code->name, width, to_string(code->severity),
                        code->summary);
  }
  return text;
}

std::string explain_text(const Code& code) {
  constexpr std::size_t width = 78;
  const auto sample = [&](std::string_view text) {
    return code.example_kind == ExampleKind::prose ? wrapped(text, width, 4) : indented(text);
  };
  std::string text =
      fmt::format("{} ({})\n\n{}\n{}\nExample:\n\n{}\nFix:\n\n{}", code.name,
                  to_string(code.severity), wrapped(code.summary, width),
                  wrapped(code.explanation, width), sample(code.example), sample(code.fix));
  if (code.severity == Severity::warning) {
    text += fmt::format("\nTo silence it for one statement:\n\n    # allow: {}\n", code.name);
  }
  return text;
}

std::string explain_markdown(const Code& code) {
  const std::string head = fmt::format("### {}\n\n**{}.** {} {}\n\n", code.name,
                                       code.severity == Severity::error ? "Error" : "Warning",
                                       code.summary, code.explanation);
  if (code.example_kind == ExampleKind::prose) {
    return head + fmt::format("Example: {}\n\nFix: {}\n", code.example, code.fix);
  }
  return head + fmt::format("Example:\n\n```{0}\n{1}```\n\nFix:\n\n```{0}\n{2}```\n",
                            name_of(code.example_kind), code.example, code.fix);
}

std::string explain_json(std::span<const Code* const> codes) {
  JsonWriter json;
  json.begin_object().field("format", 1).key("codes").begin_array();
  for (const Code* code : codes) {
    json.begin_object()
        .field("code", code->name)
        .field("severity", to_string(code->severity))
        .field("summary", code->summary)
        .field("explanation", code->explanation)
        .field("example_kind", name_of(code->example_kind))
        .field("example", code->example)
        .field("fix", code->fix)
        .end();
  }
  return json.end().end().finish();
}

std::string manual_page() {
  std::string page = fmt::format(
      "<!-- Made by `ppl explain -o docs/reference/diagnostics.md` from each codes.def. -->\n\n"
      "# Diagnostics\n\n"
      "Every error and warning ends in a code, which never changes. `ppl explain CODE` prints its\n"
      "entry. [Checking parts](check.md) says how to fix or silence warnings.\n\n"
      "## Warnings\n\n{}\n## Errors\n\n{}\n## Each code\n",
      index_of(Severity::warning), index_of(Severity::error));
  for (const Code* code : all_codes()) {
    page += '\n' + explain_markdown(*code);
  }
  return page;
}

} // namespace ppl::lint
