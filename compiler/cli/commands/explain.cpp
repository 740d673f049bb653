// `ppl explain`: says what a diagnostic means.
#include "cli/output.hpp"
#include "source/spelling.hpp"
#include "support/text.hpp"
#include "tools/lint/all_codes.hpp"
#include "tools/lint/manual.hpp"

namespace ppl::cli {
namespace {

/// Takes a code as it is copied from a message too, in its brackets.
const Code& code_named(std::string_view name) {
  if (name.starts_with('[') && name.ends_with(']')) {
    name = name.substr(1, name.size() - 2);
  }
  if (const Code* code = find_code(name)) {
    return *code;
  }
  std::vector<std::string_view> names;
  for (const Code* code : all_codes()) {
    names.push_back(code->name);
  }
  const auto nearest = nearest_word(name, names);
  throw cannot_run("there is no code {}; {}", in_quotes(name),
                   nearest ? "did you mean " + in_quotes(*nearest) + "?"
                           : "'ppl explain' lists them");
}

class Explain final : public Command {
public:
  Usage usage() override {
    return {.name = "explain",
            .summary = "Say what an error or warning means, with an example and its fix.",
            .details = "Every error and warning ends in a code in square brackets. With no code, "
                       "this lists them all.",
            .parameters = {optional_argument("CODE", "Such as precedence-cycle.", name_)},
            .examples = {{"ppl explain redundant-precedence", "Explain one warning."},
                         {"ppl explain", "List every code."}},
            .output = &output_};
  }

  ExitCode run() override {
    const Code* code = name_ ? &code_named(*name_) : nullptr;
    if (output_.format() == "json") {
      output_.write(
          lint::explain_json(name_ ? std::span<const Code* const>{&code, 1} : all_codes()));
    } else if (output_.format() == "markdown") {
      output_.write(name_ ? lint::explain_markdown(*code) : lint::manual_page());
    } else {
      output_.write(name_ ? lint::explain_text(*code) : lint::list_text(all_codes()));
    }
    return ExitCode::done;
  }

private:
  std::optional<std::string> name_;
  Output output_{{"text", "json", "markdown"}};
};

} // namespace

extern const Factory explain_command = make<Explain>;

} // namespace ppl::cli
