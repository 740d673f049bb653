// The router: the page that travels with the job.
#include "report/escape.hpp"
#include "report/html_sections.hpp"
#include "report/money.hpp"
#include "report/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace ppl::report {
namespace {

/// Past this many setups, the lines are set closer and say less, to stay on one page.
constexpr std::size_t most_roomy_lines = 9;

std::string field_html(std::string_view label, std::string_view value, std::string_view kind = "") {
  return fmt::format("<div class=\"field {}\"><span>{}</span><b>{}</b></div>\n", kind,
                     escape_html(label), escape_html(value));
}

std::string fields_html(const std::string& fields) {
  return fields.empty() ? "" : "<div class=\"fields\">\n" + fields + "</div>\n";
}

std::string title_block(const Model& model) {
  std::string info;
  for (const auto& [key, text] : model.remarks.info) {
    info += field_html(key, text);
  }
  const std::string job = field_html("Lot", std::to_string(model.lot.pieces())) +
                          field_html("Job no.", "", "blank") + field_html("Due", "", "blank");
  return "<div class=\"title\">" + page_header("Router", model) + fields_html(job) + "</div>\n" +
         fields_html(info) + remarks_html(listed({.notes = model.remarks.notes}));
}

/// The name, over its description.
std::string name_cell(std::string_view name, std::string_view description) {
  return fmt::format(R"(<td class="name"><b>{}</b> <small>{}</small></td>)", escape_html(name),
                     escape_html(description));
}

class RouterTable {
public:
  RouterTable(const Model& model, std::span<const SheetSetup> setups)
      : model_{model}, setups_{setups}, total_{total_times(setups)} {}

  [[nodiscard]] std::string html(std::string_view id) const {
    std::string rows;
    for (const SheetSetup& setup : setups_) {
      rows += row(setup, id);
    }
    const bool timed = total_.lead(model_.lot) != Minutes{};
    return fmt::format(
        R"(<div class="wide"><table class="lines{}"><thead><tr><th>Seq</th><th>Machine</th>)"
        R"(<th>Fixture</th><th>Work</th><th class="num">Setup</th><th class="num">Run, each</th>{})"
        R"(<th class="sign">Qty</th><th class="sign">Sign and date</th></tr></thead>)"
        "\n<tbody>\n{}{}</tbody></table></div>\n",
        is_tight() ? " tight" : "", has_waits() ? R"(<th class="num">Wait</th>)" : "", rows,
        timed ? fmt::format(
                    R"(<tr class="total"><td colspan="4">Total</td>{}<td colspan="2"></td></tr>)",
                    time_cells(total_))
              : "");
  }

private:
  [[nodiscard]] bool is_tight() const { return setups_.size() > most_roomy_lines; }
  [[nodiscard]] bool has_waits() const { return total_.wait != Minutes{}; }

  [[nodiscard]] std::string time_cells(const ShopTimes& times) const {
    const auto cell = [](Minutes time, auto text_of) {
      return fmt::format(R"(<td class="num">{}</td>)", time == Minutes{} ? "" : text_of(time));
    };
    return cell(times.setup, working_time) + cell(times.run, working_time) +
           (has_waits() ? cell(times.wait, elapsed_time) : "");
  }

  [[nodiscard]] std::string row(const SheetSetup& setup, std::string_view id) const {
    const Machine& machine = model_.machines[setup.machine];
    const Fixture* fixture = find_fixture(model_, setup.machine, setup.setup);
    return fmt::format(
        R"(<tr><td class="seq"><a href="#{}-setup-{}">{}</a></td>{}{}<td>{} <small class="range">)"
        R"(setup {}, {}</small></td>{}<td class="sign"></td><td class="sign"></td></tr>)"
        "\n",
        id, setup.number, sequence_badge(setup), name_cell(machine.name, machine.description),
        setup.in_fixture ? name_cell(model_.setups[setup.setup].name,
                                     fixture != nullptr ? fixture->description : "")
                         : name_cell(clamping(model_, setup), ""),
        escape_html(work_summary(model_, setup, is_tight() ? 3 : 8)), setup.number,
        step_span(setup), time_cells(setup.times));
  }

  const Model& model_;
  std::span<const SheetSetup> setups_;
  ShopTimes total_;
};

std::string router_totals(const Solved& solved, PlanSource source, const ShopTimes& times) {
  const auto& [model, result] = solved;
  const CostStyle style{model};
  const Cost price = style.price(result.evaluation);
  std::string html = model.lot == Lot{} ? field_html("Cost", style.amount(price))
                                        : field_html("Cost of the lot", style.amount(price)) +
                                              field_html("Cost of a piece", style.each(price));
  if (const Cost penalties = style.penalties(result.evaluation); penalties != Cost{}) {
    html += field_html("Soft penalties, not in the cost", to_string(penalties));
  }
  if (times.lead(model.lot) != Minutes{}) {
    html += field_html("Work for the lot", working_time(times.work(model.lot)));
    html += field_html("Lead time, without queues", elapsed_time(times.lead(model.lot)));
  }
  html += field_html("Plan", result.status == Status::optimal ? "proved best"
                             : source == PlanSource::file     ? "as written"
                                                              : "best found, gap " + gap(result));
  return fields_html(html);
}

} // namespace

std::string router_html(const Solved& solved, PlanSource source, std::span<const SheetSetup> setups,
                        const PlanRemarks& remarks, std::string_view id) {
  std::vector<Remark> warnings;
  for (const std::vector<Remark>& beside : remarks.steps) {
    std::ranges::copy_if(beside, std::back_inserter(warnings), &Remark::warning);
  }
  constexpr std::size_t most_warnings = 3;
  if (const std::size_t count = warnings.size(); count > most_warnings) {
    warnings.resize(1);
    warnings.push_back(
        {fmt::format("{} more warnings stand beside their steps.", count - 1), "", true});
  }
  return fmt::format(
      R"(<section class="router">
{}{}<div class="closing">{}{}</div>
<div class="written print-only">Remarks</div>
<p class="signs print-only"><span>Planned by</span><span>Approved by</span><span>Final inspection</span></p>
</section>
)",
      title_block(solved.model), RouterTable{solved.model, setups}.html(id),
      router_totals(solved, source, total_times(setups)), remarks_html(warnings));
}

} // namespace ppl::report
