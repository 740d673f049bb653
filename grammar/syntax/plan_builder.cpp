#include "diagnostics/codes.hpp"
#include "syntax/tree_builder.hpp"

#include <fmt/format.h>

namespace ppl::syntax {
namespace {

class PlanBuilder final : public TreeBuilder {
public:
  PlanBuilder(PlanTree& tree, DiagnosticSink& sink) : tree_{tree}, sink_{sink} {}

  void add(Scope /*scope*/, std::optional<Keyword> keyword, TokenReader& reader) override {
    if (!keyword) {
      tree_.setups.back().steps.push_back({reader.span(), reader.name(), reader.name()});
    } else if (keyword == Keyword::scenario) {
      set_once(tree_.scenario, reader.name(), *keyword);
    } else if (keyword == Keyword::lot) {
      set_once(tree_.lot, reader.number(), *keyword);
    } else if (keyword == Keyword::cost) {
      set_once(tree_.cost, reader.number(), *keyword);
    } else if (keyword == Keyword::unavailable) {
      const std::vector<Name> names = reader.names();
      tree_.unavailable.insert(tree_.unavailable.end(), names.begin(), names.end());
    }
  }

  void salvage(Keyword /*keyword*/, TokenReader& /*reader*/) override {}

  void open(Scope /*inside*/, TokenReader& reader) override {
    PlanSetup& setup = tree_.setups.emplace_back();
    for (Name* name : {&setup.machine, &setup.setup}) {
      if (reader.at(TokenKind::name)) {
        *name = reader.name();
      }
    }
  }

  void close(Scope /*inside*/, Span span, bool /*damaged*/) override {
    tree_.setups.back().span = span;
    if (!tree_.setups.back().setup.span.has_place()) {
      tree_.setups.pop_back();
    }
  }

private:
  template <class Value>
  void set_once(std::optional<Value>& slot, Value value, Keyword keyword) {
    if (!slot) {
      slot = value;
      return;
    }
    sink_
        .report(codes::repeated_plan_line, value.span,
                fmt::format("the plan already has a '{}' line", to_string(keyword)))
        .with_note(slot->span, "the first is here");
  }

  PlanTree& tree_;
  DiagnosticSink& sink_;
};

} // namespace

std::unique_ptr<TreeBuilder> make_builder(PlanTree& tree, DiagnosticSink& sink) {
  return std::make_unique<PlanBuilder>(tree, sink);
}

} // namespace ppl::syntax
