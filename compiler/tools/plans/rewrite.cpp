#include "tools/plans/rewrite.hpp"

#include "syntax/parser.hpp"
#include "tools/plans/operation_names.hpp"

#include <map>
#include <vector>

namespace ppl::plans {
namespace {

/// What a line of a plan is about: a header's keyword, or a step or setup with its operation.
using Anchor = std::pair<std::string_view, std::string_view>;
using LinesByAnchor = std::map<Anchor, std::uint32_t>;

constexpr std::string_view step_kind = "step";
constexpr std::string_view setup_kind = "setup";

/// Calls `visit(anchor, line)` for headers, then for each setup and its steps.
template <class Visit>
void visit_anchors(const SourceFile& file, const syntax::PlanTree& tree, Visit visit) {
  for (const syntax::Token& token : tree.tokens) {
    if (token.kind == syntax::TokenKind::statement_keyword && file.text(token.span) != setup_kind) {
      visit(Anchor{file.text(token.span), {}}, file.line_of(token.span.begin));
    }
  }
  for (const syntax::PlanSetup& block : tree.setups) {
    for (const syntax::PlanStep& step : block.steps) {
      visit(Anchor{setup_kind, step.operation.text}, file.line_of(block.span.begin));
      visit(Anchor{step_kind, step.operation.text}, file.line_of(step.span.begin));
    }
  }
}

/// For each old line that is about something in the new plan, the new line.
std::map<std::uint32_t, std::optional<std::uint32_t>> match_lines(const SourceFile& old_file,
                                                                  const syntax::PlanTree& old_tree,
                                                                  const SourceFile& new_file,
                                                                  const Model& model) {
  DiagnosticSink unused;
  const syntax::PlanTree new_tree = syntax::parse_plan(new_file, unused);
  LinesByAnchor new_lines;
  visit_anchors(new_file, new_tree,
                [&](Anchor anchor, std::uint32_t line) { new_lines.emplace(anchor, line); });
  std::map<std::uint32_t, std::optional<std::uint32_t>> moved;
  const OperationNames names{model};
  visit_anchors(old_file, old_tree, [&](Anchor anchor, std::uint32_t line) {
    if (const std::optional<OperationId> operation = names.find(anchor.second)) {
      anchor.second = model.operations[*operation].name; // As the new plan spells it.
    }
    std::optional<std::uint32_t>& target = moved[line];
    if (const auto found = new_lines.find(anchor); !target && found != new_lines.end()) {
      target = found->second;
    }
  });
  return moved;
}

struct Comments {
  std::vector<std::string_view> above;
  std::string_view beside;
};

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

std::string with_cost(const std::string& bytes, const SourceFile& file,
                      const syntax::PlanTree& tree, Cost cost) {
  if (!tree.cost || tree.cost->micros == cost.micros()) {
    return bytes;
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
                             const Model& model, std::string new_plan) {
  const SourceFile new_file{old_file.id(), old_file.path(), decode(std::move(new_plan))};
  const auto moved = match_lines(old_file, old_tree, new_file, model);
  std::map<std::uint32_t, Comments> comments;
  std::string left_over;
  for (const syntax::Token& token : old_tree.tokens) {
    if (token.kind != syntax::TokenKind::comment) {
      continue;
    }
    const std::string_view comment = old_file.text(token.span);
    const std::uint32_t line = old_file.line_of(token.span.begin);
    const auto next = moved.lower_bound(line);
    if (next == moved.end() || !next->second) {
      left_over.append(comment) += '\n';
    } else if (Comments& place = comments[*next->second];
               next->first == line && place.beside.empty()) {
      place.beside = comment;
    } else {
      place.above.push_back(comment);
    }
  }

  std::string text;
  for (std::uint32_t number = 1; number < new_file.line_count(); ++number) {
    const std::string_view line = new_file.text(new_file.line(number));
    const Comments& place = comments[number];
    for (const std::string_view comment : place.above) {
      text.append(line.substr(0, line.find_first_not_of(' '))).append(comment) += '\n';
    }
    text.append(line).append(place.beside.empty() ? "" : " ").append(place.beside) += '\n';
  }
  return encode(left_over.empty() ? text : text + '\n' + left_over, old_file.form());
}

} // namespace ppl::plans
