#include "tools/plans/rewrite.hpp"

#include "report/setups.hpp"
#include "support/text.hpp"
#include "syntax/literals.hpp"
#include "syntax/parser.hpp"
#include "tools/plans/operation_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <vector>

namespace ppl::plans {
namespace {

using syntax::PlanSetup;
using syntax::TokenKind;

/// Bare if the language reads that back unchanged. Only a setup may have a sign.
std::string spelled(const std::string& name, bool may_have_sign = false) {
  const bool has_sign = may_have_sign && (name.starts_with('+') || name.starts_with('-'));
  const std::string_view letters = std::string_view{name}.substr(has_sign ? 1 : 0);
  const bool is_plain = name.size() <= syntax::max_name_bytes && syntax::is_name(letters) &&
                        !syntax::is_capital_direction(name) && syntax::normalize_name(name) == name;
  return is_plain ? name : syntax::quote_name(name);
}

/// The highest costs have more digits than a number may, and go without a `cost` line.
bool can_be_read(Cost cost) {
  return syntax::parse_number(to_string(cost)).has_value();
}

/// Where each statement of an old plan, and each closing brace, stands in a new one.
class Successors {
public:
  static constexpr std::uint32_t gone = 0;

  Successors(const SourceFile& old_file, const syntax::PlanTree& old_tree,
             const SourceFile& new_file, const Model& model) {
    DiagnosticSink unused;
    const syntax::PlanTree new_tree = syntax::parse_plan(new_file, unused);
    std::unordered_map<std::string_view, std::uint32_t> headers;
    for (const syntax::Token& token : new_tree.tokens) {
      if (token.kind == TokenKind::statement_keyword) {
        headers[new_file.text(token.span)] = new_file.line_of(token.span.begin);
      }
    }
    for (const syntax::Token& token : old_tree.tokens) {
      if (token.kind == TokenKind::statement_keyword) {
        lines_[token.span.begin] = headers[old_file.text(token.span)];
      }
    }
    std::unordered_map<std::string_view, std::uint32_t> steps; // By operation.
    std::vector<const PlanSetup*> block_at(new_file.line_count());
    for (const PlanSetup& block : new_tree.setups) {
      for (const syntax::PlanStep& step : block.steps) {
        block_at[steps[step.operation.text] = new_file.line_of(step.span.begin)] = &block;
      }
    }
    const OperationNames names{model};
    for (const PlanSetup& block : old_tree.setups) {
      std::vector<const PlanSetup*> heirs;
      for (const syntax::PlanStep& step : block.steps) {
        const std::optional<OperationId> operation = names.find(step.operation.text);
        const std::uint32_t line = operation ? steps[model.operations[*operation].name] : gone;
        lines_[step.span.begin] = line;
        if (line != gone) {
          heirs.push_back(block_at[line]);
        }
      }
      const PlanSetup* heir = most_like(block, heirs, new_tree.setups);
      const bool is_one_line =
          old_file.line_of(block.span.begin) == old_file.line_of(block.span.end - 1);
      lines_[block.span.end - 1] =
          heir != nullptr ? new_file.line_of(is_one_line ? heir->span.begin : heir->span.end - 1)
                          : gone;
      lines_[block.span.begin] = heir != nullptr ? new_file.line_of(heir->span.begin) : gone;
    }
  }

  /// The new line of what an old token is part of.
  [[nodiscard]] std::uint32_t line_of(const syntax::Token& token) const {
    return std::prev(lines_.upper_bound(token.span.begin))->second;
  }

private:
  /// A comment on a setup is about its clamping first, and about its steps second. `heirs` has the
  /// new setup of each step.
  static const PlanSetup* most_like(const PlanSetup& old,
                                    const std::vector<const PlanSetup*>& heirs,
                                    const std::vector<PlanSetup>& setups) {
    const PlanSetup* best = nullptr;
    std::pair<bool, std::ptrdiff_t> most;
    for (const PlanSetup& block : setups) {
      const std::pair likeness{block.machine.text == old.machine.text &&
                                   (block.setup.text == old.setup.text ||
                                    (syntax::is_capital_direction(old.setup.text) &&
                                     block.setup.text == ascii_lower(old.setup.text))),
                               std::ranges::count(heirs, &block)};
      if (likeness > most) {
        most = likeness;
        best = &block;
      }
    }
    return best;
  }

  std::map<std::uint32_t, std::uint32_t> lines_; ///< By the old offset.
};

/// Each but `beside` has whole lines, with no indent.
struct Comments {
  std::vector<std::string> above;
  std::string beside;
  std::vector<std::string> below;
};

/// By new line. A comment belongs to what it stands beside, or else to what it stands above. If a
/// blank line follows it and none comes before, it belongs to what it stands below.
std::vector<Comments> place_comments(const SourceFile& file, std::span<const syntax::Token> tokens,
                                     const Successors& successors, std::uint32_t line_count) {
  const auto lines_apart = [&](std::size_t index) {
    return index == 0 || index == tokens.size() ? UINT32_MAX
                                                : file.line_of(tokens[index].span.begin) -
                                                      file.line_of(tokens[index - 1].span.begin);
  };
  const auto is_comment = [&](std::size_t index) {
    return index < tokens.size() && tokens[index].kind == TokenKind::comment;
  };
  std::vector<Comments> comments(line_count);
  std::uint32_t previous = Successors::gone;
  for (std::size_t at = 0, next = 0; at < tokens.size();) {
    if (!is_comment(at)) {
      previous = successors.line_of(tokens[at++]);
      continue;
    }
    if (lines_apart(at) == 0) {
      Comments& place = comments[previous];
      const bool has_room = previous != Successors::gone && place.beside.empty();
      (has_room ? place.beside : place.above.emplace_back()) = file.as_saved(tokens[at++].span);
      continue;
    }
    std::size_t end = at + 1;
    for (; is_comment(end) && lines_apart(end) == 1; ++end) {
    }
    for (next = std::max(next, end); is_comment(next); ++next) {
    }
    const bool ends_block = next < tokens.size() && tokens[next].kind == TokenKind::close_brace;
    const bool is_below = !ends_block && lines_apart(at) == 1 && lines_apart(end) > 1;
    Comments& place = comments[is_below               ? previous
                               : next < tokens.size() ? successors.line_of(tokens[next])
                                                      : Successors::gone];
    for (; at < end; ++at) {
      (is_below && previous != Successors::gone ? place.below : place.above)
          .push_back(file.as_saved(tokens[at].span));
    }
  }
  return comments;
}

/// The offset in `bytes` at which a line starts, for any encoding that keeps ASCII as it is.
std::size_t line_start(std::string_view bytes, std::uint32_t line) {
  std::size_t offset = 0;
  for (; line > 1; --line) {
    offset = bytes.find_first_of("\r\n", offset);
    offset += bytes.substr(offset).starts_with("\r\n") ? 2 : 1;
  }
  return offset;
}

} // namespace

std::string plan_file(const Model& model, const Result& result, std::optional<Lot> lot) {
  std::string text = "plan 1\n";
  if (model.scenario) {
    text += "scenario " + spelled(*model.scenario) + '\n';
  }
  std::vector<std::string> without = model.without;
  for (std::string& name : without) {
    name = spelled(name);
  }
  if (!without.empty()) {
    text += "unavailable " + joined(without) + '\n';
  }
  if (lot) {
    text += fmt::format("lot {}\n", lot->pieces());
  }
  if (can_be_read(result.cost())) {
    text += "cost " + to_string(result.cost()) + '\n';
  }
  for (const report::SheetSetup& setup : report::setups_of(model, result.plan)) {
    text += fmt::format("\nsetup {} {} {{\n", spelled(model.machines[setup.machine].name),
                        spelled(model.setups[setup.setup].name, true));
    for (const report::SheetStep& step : setup.steps) {
      text += fmt::format("  {} {}\n", spelled(step.operation->name),
                          spelled(model.tools[step.mode->tool].name));
    }
    text += "}\n";
  }
  return text;
}

std::optional<std::string> with_cost(const std::string& bytes, const SourceFile& file,
                                     const syntax::PlanTree& tree, Cost cost) {
  if (!tree.cost || tree.cost->micros == cost.micros()) {
    return bytes;
  }
  if (!can_be_read(cost)) {
    return std::nullopt;
  }
  const Span number = tree.cost->span;
  if (file.form().encoding == Encoding::utf16_little ||
      file.form().encoding == Encoding::utf16_big) {
    return encode(std::string{file.text()}.replace(number.begin, number.size(), to_string(cost)),
                  file.form());
  }
  // Patching the bytes keeps even mixed line ends. The number is the same one of its like in both.
  const std::string_view digits = file.text(number);
  const std::uint32_t line = file.line_of(number.begin);
  std::size_t in_bytes = bytes.find(digits, line_start(bytes, line));
  for (std::size_t in_text = file.text().find(digits, file.line(line).begin);
       in_text < number.begin; in_text = file.text().find(digits, in_text + 1)) {
    in_bytes = bytes.find(digits, in_bytes + 1);
  }
  return std::string{bytes}.replace(in_bytes, digits.size(), to_string(cost));
}

std::string with_comments_of(const SourceFile& old_file, const syntax::PlanTree& old_tree,
                             const Model& model, const std::string& new_plan) {
  const SourceFile new_file{old_file.id(), old_file.path(), decode(new_plan)};
  const std::vector<Comments> comments =
      place_comments(old_file, old_tree.tokens, Successors{old_file, old_tree, new_file, model},
                     new_file.line_count());
  TextForm form = old_file.form();
  std::string lines = new_plan;
  if (form.encoding == Encoding::windows_1252) {
    if (auto bytes = to_windows_1252(lines); bytes && decode(*bytes).text == lines) {
      lines = std::move(*bytes);
    } else {
      form.encoding = Encoding::utf8;
    }
  }
  std::string text;
  const auto write = [&](const std::vector<std::string>& remarks, bool is_indented) {
    for (const std::string& remark : remarks) {
      text.append(is_indented ? "  " : "").append(remark) += '\n';
    }
  };
  std::string_view rest = lines;
  for (const Comments& place : std::span{comments}.subspan(1)) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(line.size() + 1);
    write(place.above, line.starts_with(' ') || line == "}");
    text.append(line).append(place.beside.empty() ? "" : " ").append(place.beside) += '\n';
    write(place.below, line.starts_with(' ') || line.ends_with('{'));
    // The blank line says next time, too, that these are not about what follows.
    const bool has_gap = rest.empty() || rest.starts_with('\n') || rest.starts_with('}');
    text += place.below.empty() || has_gap ? "" : "\n";
  }
  text += comments[Successors::gone].above.empty() ? "" : "\n";
  write(comments[Successors::gone].above, false);
  return encode(text, form);
}

} // namespace ppl::plans
