// The man page.
#include "cli/help.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

namespace ppl::cli {
namespace {

/// One line of text. Hyphens and quotes stay ASCII, so that examples can be pasted.
std::string roff(std::string_view text) {
  return (text.starts_with('.') ? "\\&" : "") +
         substituted(
             text, {{'\\', "\\e"}, {'-', "\\-"}, {'\'', "\\(aq"}, {'`', "\\(ga"}, {'~', "\\(ti"}});
}

std::string entry(std::string_view term, std::string_view meaning) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(meaning));
}

std::string command_section(const Usage& usage) {
  std::string text =
      fmt::format(".SS {}\n{}\n", roff(synopsis(usage)), roff(usage.summary + ' ' + usage.details));
  for (const Parameter& parameter : all_parameters(usage)) {
    text += entry(label(parameter), explanation(parameter));
  }
  text += usage.examples.empty() ? "" : ".PP\nExamples:\n";
  for (const Example& example : usage.examples) {
    text += entry(example.command, example.purpose);
  }
  return text;
}

} // namespace

std::string man_page(const std::vector<Usage>& commands) {
  std::string page = R"(.TH PPL 1 "" "ppl )" PPL_VERSION R"(" "User Commands"
.nh
.ad l
.SH NAME
ppl \- check, optimize and document machining process plans
.SH SYNOPSIS
\fBppl\fR \fICOMMAND\fR [\fIOPTIONS\fR] [\fIARGUMENTS\fR]
.br
\fBppl \-\-help\fR | \fB\-\-version\fR
.SH DESCRIPTION
A .ppl file states a part's operations, the machines and tools that can do each, and the rules of
order.
\fBppl\fR checks it, and finds the cheapest plan, or else says how much a better one could save.
.PP
Results go to standard output, and errors, warnings and progress to standard error.
A path of \fB\-\fR is standard input.
.SH COMMANDS
)";
  for (const Usage& usage : commands) {
    page += command_section(usage);
  }
  page += ".SH EXIT STATUS\n";
  for (const auto& [code, meaning] : exit_code_meanings()) {
    page += entry(std::to_string(static_cast<int>(code)), meaning);
  }
  return page + ".SH ENVIRONMENT\n" +
         entry("NO_COLOR", "If set and not empty, turns colour off, unless --color says always.") +
         ".SH FILES\n" + entry("PREFIX/share/doc/ppl", "The tutorial and the language reference.") +
         entry("PREFIX/share/ppl/examples", "Parts to try.");
}

} // namespace ppl::cli
