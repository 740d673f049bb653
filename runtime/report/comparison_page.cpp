#include "report/comparison.hpp"
#include "report/escape.hpp"
#include "report/html.hpp"
#include "report/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace ppl::report {
namespace {

using population::Series;

constexpr std::string_view chart_style = R"css(
figure { break-inside: avoid; }
.chart { width: 100%; font-size: 13px; }
.chart text { fill: var(--muted); }
.chart .grid { stroke: var(--line); }
.chart .best { stroke: var(--ink); stroke-dasharray: 2 4; }
.curve { fill: none; stroke-width: 2; stroke-linejoin: round; }
.curve:hover { stroke-width: 4; }
)css";

/// By algorithm. The colours are Okabe and Ito's, and the dashes tell the curves apart in grey.
std::string stroke_of(Algorithm algorithm) {
  constexpr std::array colours{"#000000", "#777777", "#d55e00", "#e69f00",
                               "#009e73", "#0072b2", "#cc79a7", "#56b4e9"};
  constexpr std::array dashes{"none", "12 4", "none", "8 4", "3 3", "12 3 3 3", "none", "6 2"};
  const auto index = static_cast<std::size_t>(algorithm);
  return fmt::format(R"(stroke="{}" stroke-dasharray="{}")", colours.at(index), dashes.at(index));
}

struct Tick {
  double value;
  std::string label;
};

struct Axis {
  std::string title;
  double low = 0;
  double high = 1;
  std::vector<Tick> ticks;

  [[nodiscard]] double share(double value) const { return (value - low) / (high - low); }
};

/// Ticks at multiples of 1, 2 or 5 times a power of ten.
Axis linear_axis(std::string title, double low, double high, double least_step) {
  const double rough = std::max((high - low) / 8, least_step);
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double step = power * (rough <= power       ? 1
                               : rough <= 2 * power ? 2
                               : rough <= 5 * power ? 5
                                                    : 10);
  Axis axis{std::move(title), low, high};
  for (auto count = std::llround(std::ceil(low / step)); static_cast<double>(count) * step <= high;
       ++count) {
    const double value = static_cast<double>(count) * step;
    axis.ticks.push_back({value, fmt::format("{:.13g}", value)});
  }
  return axis;
}

struct Point {
  double x;
  double cost;
};

struct Curve {
  Algorithm algorithm;
  std::vector<Point> points;
};

class Chart {
public:
  Chart(Axis across, Axis up) : across_{std::move(across)}, up_{std::move(up)} {}

  [[nodiscard]] std::string svg(const std::vector<Curve>& curves,
                                const Comparison& comparison) const {
    std::string text =
        fmt::format(R"(<svg class="chart" viewBox="0 0 1060 430" role="img" aria-label="{} by {}">)"
                    "\n",
                    up_.title, across_.title);
    text += axes();
    // An inner svg cuts off what lies above the plot.
    text +=
        fmt::format(R"(<svg x="{0}" y="{1}" width="{2}" height="{3}" viewBox="{0} {1} {2} {3}">)"
                    "\n",
                    left, top, width + 4, height);
    text += fmt::format(R"(<path class="best" d="M{} {:.1f}h{}"/>)"
                        "\n",
                        left, y(comparison.best->approximate()), width);
    for (const Curve& curve : curves) {
      text += line(curve);
    }
    text += "</svg>\n";
    int row = top + 8;
    for (const Curve& curve : curves) {
      text += legend_entry(row, R"(class="curve" )" + stroke_of(curve.algorithm),
                           to_string(curve.algorithm));
      row += 22;
    }
    text += legend_entry(row, R"(class="best")", comparison.proved() ? "optimum" : "best found");
    return text + "</svg>\n";
  }

private:
  static constexpr int left = 84;
  static constexpr int top = 12;
  static constexpr int width = 836;
  static constexpr int height = 368;

  [[nodiscard]] double x(double value) const { return left + (width * across_.share(value)); }
  [[nodiscard]] double y(double cost) const {
    return top + (height * (1 - std::min(up_.share(cost), 10.0)));
  }

  [[nodiscard]] std::string axes() const {
    std::string text;
    for (const Tick& tick : up_.ticks) {
      text += fmt::format(R"(<path class="grid" d="M{0} {1:.1f}h{2}"/><text x="{0}" y="{1:.1f}" )"
                          R"(dx="-8" dy="4" text-anchor="end">{3}</text>)"
                          "\n",
                          left, y(tick.value), width, tick.label);
    }
    for (const Tick& tick : across_.ticks) {
      text += fmt::format(R"(<path class="grid" d="M{0:.1f} {1}v{2}"/><text x="{0:.1f}" y="{3}" )"
                          R"(text-anchor="middle">{4}</text>)"
                          "\n",
                          x(tick.value), top, height, top + height + 18, tick.label);
    }
    text += fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)"
                        "\n",
                        left + (width / 2), top + height + 42, across_.title);
    return text +
           fmt::format(
               R"svg(<text transform="translate(14 {}) rotate(-90)" text-anchor="middle">{}</text>)svg"
               "\n",
               top + (height / 2), up_.title);
  }

  /// It ends in a dot, which is all that shows of a run that is over at once.
  [[nodiscard]] std::string line(const Curve& curve) const {
    if (curve.points.empty()) {
      return {};
    }
    std::string points;
    for (const Point& point : curve.points) {
      points += fmt::format("{:.1f},{:.1f} ", x(point.x), y(point.cost));
    }
    return fmt::format(R"(<g class="curve" {}><title>{}</title><polyline points="{}"/>)"
                       R"(<circle cx="{:.1f}" cy="{:.1f}" r="2" stroke-dasharray="none"/></g>)"
                       "\n",
                       stroke_of(curve.algorithm), to_string(curve.algorithm), points,
                       x(curve.points.back().x), y(curve.points.back().cost));
  }

  static std::string legend_entry(int row, std::string_view stroke, std::string_view label) {
    return fmt::format(
        R"(<path {0} d="M{1} {2}h32"/><text x="{1}" y="{2}" dx="40" dy="4">{3}</text>)"
        "\n",
        stroke, left + width + 20, row, label);
  }

  Axis across_;
  Axis up_;
};

/// From the best cost to where the curves are early on. Random first plans cost so much more that
/// a full axis would hide the differences at the end.
Axis cost_axis(const Comparison& comparison, const std::string& currency) {
  const double best = comparison.best->approximate();
  double high = best;
  for (const Series& series : comparison.series) {
    for (const auto& costs :
         {series.costs_after(comparison.iterations / 50), series.final_costs()}) {
      high = std::max(high, costs ? costs->mean.approximate() : best);
    }
  }
  const double span = std::max({high - best, best / 50, 1e-4});
  return linear_axis("Mean best cost" +
                         (currency.empty() ? "" : " (" + escape_html(currency) + ")"),
                     best - (span / 25), best + (span * 1.1), 0);
}

std::string chart_by_iteration(const Comparison& comparison, const Axis& up) {
  std::vector<Curve> curves;
  for (const Series& series : comparison.series) {
    curves.push_back({series.algorithm});
    for (const std::size_t iteration : comparison.sampled_iterations(700)) {
      if (const auto costs = series.costs_after(iteration)) {
        curves.back().points.push_back({static_cast<double>(iteration), costs->mean.approximate()});
      }
    }
  }
  const auto last = static_cast<double>(std::max<std::size_t>(comparison.iterations, 1));
  return Chart{linear_axis("Iteration", 0, last, 1), up}.svg(curves, comparison);
}

/// The power of ten, in seconds, at which the slowest run ends.
double last_exponent(const Series& series) {
  double seconds = 1e-4;
  for (const population::Trial& trial : series.trials) {
    seconds = std::max(seconds, trial.elapsed.count());
  }
  return std::log10(seconds) + 1e-9;
}

std::string chart_by_time(const Comparison& comparison, const Axis& up) {
  constexpr int first_exponent = -4;
  constexpr int samples = 300;
  Axis time{"Seconds, on a logarithmic scale", first_exponent, first_exponent + 1};
  std::vector<Curve> curves;
  for (const Series& series : comparison.series) {
    const double last = last_exponent(series);
    time.high = std::max(time.high, std::ceil(last));
    curves.push_back({series.algorithm});
    for (int sample = 0; sample <= samples; ++sample) {
      const double exponent = first_exponent + ((last - first_exponent) * sample / samples);
      if (const auto costs = series.costs_after(Seconds{std::pow(10, exponent)})) {
        curves.back().points.push_back({exponent, costs->mean.approximate()});
      }
    }
  }
  for (int exponent = first_exponent; exponent <= time.high; ++exponent) {
    time.ticks.push_back(
        {static_cast<double>(exponent), fmt::format("{:g}", std::pow(10, exponent))});
  }
  return Chart{std::move(time), up}.svg(curves, comparison);
}

std::string figure(std::string_view heading, std::string_view svg, std::string_view caption) {
  return html_section(
      "convergence", heading,
      fmt::format("<figure>\n{}<figcaption>{}</figcaption></figure>\n", svg, caption));
}

} // namespace

std::string comparison_html(const Model& model, const Comparison& comparison) {
  const std::string scenario = conditions(model);
  std::string body = fmt::format(
      "<header class=\"top\"><h1>{}</h1><p class=\"sub\">Algorithms compared{}</p></header>\n"
      "{}<p class=\"sub\">{} Seconds are the mean of a run, on one thread.</p>\n",
      escape_html(model.part), escape_html(scenario.empty() ? "" : ". " + scenario),
      to_html(summary_grid(comparison, model.currency)), escape_html(yardstick(model, comparison)));
  if (comparison.best) {
    const Axis up = cost_axis(comparison, model.currency);
    const bool all_iterate = std::ranges::all_of(comparison.series, &Series::has_iterations);
    body += figure(
        "Convergence by iteration", chart_by_iteration(comparison, up),
        fmt::format("The best cost so far, averaged over the runs. The expensive first plans "
                    "may lie above the chart.{}",
                    all_iterate
                        ? ""
                        : " An algorithm with no iterations is drawn level, at its final cost."));
    body += figure("Convergence by time", chart_by_time(comparison, up),
                   "An iteration is more work in some algorithms than in others. Each curve ends "
                   "with its slowest run.");
  }
  return html_page(model.part + ": algorithms compared", body, chart_style);
}

} // namespace ppl::report
