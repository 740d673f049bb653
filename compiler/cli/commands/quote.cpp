// `ppl quote`: what each lot costs, and where the best plan changes.
#include "report/quote.hpp"
#include "cli/search.hpp"
#include "cli/terminal.hpp"

#include <algorithm>

namespace ppl::cli {
namespace {

class QuoteCommand final : public Command {
public:
  Usage usage() override {
    Usage usage{
        .name = "quote",
        .summary = "Price every lot size, and find where the best plan changes.",
        .details =
            "It shows the cost per piece of some lots, the best plan for each range of lots, "
            "and why one plan gives way to the next. Soft penalties stand apart from money. "
            "A range that is not proved says so. Ctrl-C prints what is known.",
        .parameters =
            {argument("FILE", "A part, a compiled model, or - for standard input.", path_),
             lots_option("--lots",
                         "The lots to price, as in 1,10,250. Default: the powers of ten up to "
                         "--up-to, that lot, and the part's own.",
                         lots_),
             lot_option("--up-to", "Find the best plan for every lot from 1 to N. Default: 10000.",
                        into(up_to_))},
        .examples = {{"ppl quote part.ppl", "Print prices, plans and break-even points."},
                     {"ppl quote part.ppl --lots 5,20,75 --up-to 500 -o quote.html",
                      "Answer an enquiry, with a chart."}},
        .output = &output_,
        .selection = &selection_};
    usage.add(limit_options(options_));
    return usage;
  }

  ExitCode run() override {
    const jobs::PartFile part{path_};
    print_error(rendered(part.warnings()));
    output_.protect_inputs();
    jobs::Search search{{part.model(selection_)}};

    TerminalSolver terminal{options_};
    const Quote quote = terminal.solver.quote(search.model, up_to_, lots_to_price(search.model));
    terminal.live_line.close();
    search.result.status = quote.status;
    print_error(rendered(jobs::why_unsolved(part, search, terminal.solver)));
    const std::string& format = output_.format();
    // CSV cannot say that there is no plan, and the file may hold the last good quote.
    if (format != "csv" || !quote.ranges.empty()) {
      const auto render = format == "json"   ? report::quote_json
                          : format == "csv"  ? report::quote_csv
                          : format == "html" ? report::quote_html
                                             : report::quote_text;
      output_.write(render(search.model, quote));
    }
    return terminal.unless_interrupted(exit_code_of({&search, 1}));
  }

private:
  [[nodiscard]] std::vector<Lot> lots_to_price(const Model& model) const {
    std::vector<Lot> lots = lots_;
    if (lots.empty()) {
      for (std::int64_t power = 1; power < up_to_.pieces(); power *= 10) {
        lots.emplace_back(power);
      }
      lots.push_back(up_to_);
    }
    if ((lots_.empty() || selection_.lot) && std::ranges::count(lots, model.lot) == 0) {
      lots.insert(std::ranges::find_if(lots, [&](Lot lot) { return lot > model.lot; }), model.lot);
    }
    return lots;
  }

  std::string path_;
  jobs::Selection selection_;
  std::vector<Lot> lots_;
  Lot up_to_ = QuoteOptions{}.up_to;
  SolveOptions options_;
  Output output_{{"text", "json", "csv", "html"}};
};

} // namespace

extern const Factory quote_command = make<QuoteCommand>;

} // namespace ppl::cli
