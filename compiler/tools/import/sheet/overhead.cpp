// A sheet's times, set against the setup and load durations of a shop file.
#include "support/text.hpp"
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

void settle_part(Draft& draft, const SheetContext& context, std::set<std::size_t>& reported) {
  const Columns& columns = context.columns;
  const bool includes_overhead = is_router(columns.header());
  for (std::size_t index = 0; index < draft.operations.size(); ++index) {
    for (Way& way : draft.operations[index].ways) {
      const Places machines = context.resources.machines_in(way.candidates[0]);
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

} // namespace

void settle_overhead(std::vector<Draft>& drafts, const SheetContext& context) {
  std::set<std::size_t> reported;
  for (Draft& draft : drafts) {
    settle_part(draft, context, reported);
  }
}

} // namespace ppl::importer
