// What a shop file says that a sheet does not: its own durations, and what its fixtures need.
#include "support/text.hpp"
#include "syntax/tree.hpp"
#include "tools/import/codes.hpp"
#include "tools/import/sheet/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <span>

namespace ppl::importer {
namespace {

/// The titles with which `solve --format router` begins. Its times hold the shop's durations.
bool is_router(const Row& header) {
  constexpr std::array<std::string_view, 9> titles{"Part",
                                                   "Lot",
                                                   "Seq",
                                                   "Machine",
                                                   "Fixture",
                                                   "Description",
                                                   "Setup time (min)",
                                                   "Run time (min)",
                                                   "Wait time (min)"};
  return header.size() >= titles.size() &&
         std::ranges::equal(titles, std::span{header}.first(titles.size()), {}, {}, &Cell::text);
}

void settle_overhead(Draft& draft, const SheetContext& context, std::set<std::size_t>& reported) {
  const Columns& columns = context.columns;
  const bool includes_overhead = is_router(columns.header());
  for (std::size_t index = 0; index < draft.operations.size(); ++index) {
    for (Way& way : draft.operations[index].ways) {
      const Places machines = context.resources.machines_in(way.machines());
      for (const std::size_t machine : machines) {
        const auto [setup, load] = context.resources.overhead(machine, way.fixture, index == 0);
        auto& [run, prepare, wait] = way.times;
        if (includes_overhead && machines.size() == 1 && run && prepare) {
          prepare = std::max(*prepare - setup, Minutes{});
          run = std::max(*run - load, Minutes{});
        } else if (setup > Minutes{} && prepare > Minutes{} && columns[Field::setup] != nullptr &&
                   reported.insert(machine).second) {
          columns
              .report(codes::setup_counted_twice, Columns::blank(*way.row, *columns[Field::setup]),
                      fmt::format("this comes on top of the {} min that the shop file gives for a "
                                  "setup on {}",
                                  to_string(setup),
                                  in_quotes(context.resources.all()[machine].name)))
              .with_help("if they are the same time, give " +
                         columns[Field::setup]->flag("ignore") +
                         ", or take it out of the shop file");
        }
      }
    }
  }
}

/// No row says which step makes what a fixture needs, but it is done by the time of its first use.
void tag_needed_work(Draft& draft, const SheetContext& context) {
  const auto tags_at = [&](std::size_t place, syntax::RuleKind kind) {
    const Way& way = draft.operations[draft.sequence[place]].ways.front();
    return context.resources.tags_of(way.machines(), way.fixture, kind);
  };
  std::set<std::string> seen;
  for (std::size_t place = 1; place < draft.sequence.size(); ++place) {
    for (const std::string& tag : tags_at(place, syntax::RuleKind::needs)) {
      if (!seen.insert(tag).second) {
        continue;
      }
      std::size_t maker = place - 1;
      while (maker > 0 && std::ranges::count(tags_at(maker, syntax::RuleKind::hides), tag) > 0) {
        --maker;
      }
      DraftOperation& operation = draft.operations[draft.sequence[maker]];
      operation.tags.push_back(tag);
      if (const Columns& columns = context.columns; !is_router(columns.header())) {
        columns
            .report(codes::assumed_order,
                    *columns.cell(draft.operations[draft.sequence[place]].row(), Field::fixture),
                    fmt::format("this needs {} first, so step {} gets that tag", in_quotes(tag),
                                in_quotes(operation.label)))
            .with_help("if another step does that work, move the tag to it");
      }
    }
  }
}

} // namespace

void fit_to_shop(std::vector<Draft>& drafts, const SheetContext& context) {
  std::set<std::size_t> reported;
  for (Draft& draft : drafts) {
    settle_overhead(draft, context, reported);
    tag_needed_work(draft, context);
  }
}

} // namespace ppl::importer
