// Both axes are logarithmic: lots span decades, and the cost falls by a large factor at first and
// by a few per cent where the plans change.
#include "report/escape.hpp"
#include "report/money.hpp"
#include "report/quote_sheet.hpp"
#include "support/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ppl::report {
namespace {

struct BreakEvenLabel {
  std::string plan;
  std::string price;
  double mark = 0; ///< Where it points.
  double centre = 0;
  double width = 0;
};

/// Keeps as many labels as fit in one row, evenly chosen, and pushes them apart.
void spread(std::vector<BreakEvenLabel>& labels, double from, double to) {
  double widest = 0;
  for (const BreakEvenLabel& label : labels) {
    widest = std::max(widest, label.width);
  }
  const auto stride = static_cast<std::size_t>(std::ceil(
      static_cast<double>(labels.size()) / std::max(1.0, std::floor((to - from) / widest))));
  std::vector<BreakEvenLabel> kept;
  double room_left = to - from;
  for (std::size_t index = 0; index < labels.size(); index += stride) {
    room_left -= kept.emplace_back(labels[index]).width;
  }
  // Each label slides that far from where it would be if all were packed to the left. Slides may
  // not fall along the row. The mean of pushing right and pushing left centres a cluster.
  std::vector<double> wanted;
  for (BreakEvenLabel& label : kept) {
    label.centre = from + (label.width / 2);
    from += label.width;
    wanted.push_back(label.mark - label.centre);
  }
  for (auto own = wanted.begin(); BreakEvenLabel & label : kept) {
    const double pushed_right = *std::max_element(wanted.begin(), own + 1);
    const double pushed_left = *std::min_element(own++, wanted.end());
    label.centre += std::max(0.0, std::min((pushed_right + pushed_left) / 2, room_left));
  }
  labels = std::move(kept);
}

/// The roundest number within that factor of `value`, which is above 0.
double roundest_near(double value, double factor) {
  for (double power = std::pow(10, std::ceil(std::log10(value)));; power /= 10) {
    for (const double unit : {power, power / 2}) {
      const double round = std::round(value / unit) * unit;
      if (round * factor >= value && round <= value * factor) {
        return round;
      }
    }
  }
}

class QuoteChart {
public:
  QuoteChart(const Model& model, const Quote& quote)
      : model_{model}, quote_{quote}, last_{quote.ranges.back().to} {
    for (const LotRange& range : quote.ranges) {
      high_ = std::max(high_, each(range, range.from));
      low_ = each(range, range.to) > 0 ? std::min(low_, each(range, range.to)) : low_;
    }
    const double margin = std::pow(std::max(high_ / low_, 1.5), 0.06);
    high_ *= margin;
    low_ /= margin;
  }

  [[nodiscard]] std::string svg() const {
    if (last_ == Lot{1} || high_ == 0) {
      return {};
    }
    return fmt::format(
        R"(<svg class="quote" viewBox="0 0 {0} {1}" role="img" aria-label="Cost per piece by lot">)"
        "\n{2}{3}"
        R"(<svg x="{5}" y="{6}" width="{7}" height="{8}" viewBox="{5} {6} {7} {8}">)"
        "\n{9}</svg>\n{4}{10}</svg>\n",
        full_width, top + height + 50, cost_ticks(), lot_ticks(), bands(), left, top, width, height,
        curves(), marks());
  }

private:
  static constexpr int left = 104;
  static constexpr int top = 64;
  static constexpr int width = 912;
  static constexpr int height = 340;
  static constexpr int full_width = 1060;
  static constexpr double letter_width = 8; ///< A generous mean, as the font is the reader's.
  static constexpr std::size_t most_plans_drawn_whole = 3;

  static double each(const LotRange& range, Lot lot) {
    return money_for(range.cost, lot).approximate() / static_cast<double>(lot.pieces());
  }

  [[nodiscard]] double x(Lot lot) const {
    return left + (width * std::log(static_cast<double>(lot.pieces())) /
                   std::log(static_cast<double>(last_.pieces())));
  }

  [[nodiscard]] double y(double cost) const {
    return top + (height * std::log(high_ / std::max(cost, low_)) / std::log(high_ / low_));
  }

  [[nodiscard]] std::string bands() const {
    std::string text;
    for (std::size_t index = 0; index < quote_.ranges.size(); ++index) {
      const LotRange& range = quote_.ranges[index];
      const double from = x(range.from);
      const double span = x(std::min(Lot{range.to.pieces() + 1}, last_)) - from;
      if (index % 2 == 1) {
        text += fmt::format(R"(<rect class="band" x="{:.1f}" y="{}" width="{:.1f}" height="{}"/>)"
                            "\n",
                            from, top, span, height);
      }
      if (span > 3 * letter_width) {
        text += fmt::format(R"(<text class="plan" x="{:.1f}" y="{}">{}{}</text>)"
                            "\n",
                            from + (span / 2), top + 18, span > 9 * letter_width ? "Plan " : "",
                            plan_letter(index));
      }
    }
    return text;
  }

  /// About evenly spaced, each at the roundest number nearby.
  [[nodiscard]] std::string cost_ticks() const {
    constexpr int count = 7;
    const double ratio = std::pow(high_ / low_, 1.0 / count);
    std::string text;
    double previous = top + height + 100;
    for (int index = 0; index <= count; ++index) {
      const double cost = roundest_near(low_ * std::pow(ratio, index), std::sqrt(ratio));
      if (cost >= low_ && cost <= high_ && previous - y(cost) > 20) {
        previous = y(cost);
        const Cost shown = Cost::from_micros(std::llround(cost * Cost::scale));
        text += fmt::format(R"(<path class="grid" d="M{0} {1:.1f}h{2}"/><text x="{0}" y="{1:.1f}" )"
                            R"(dx="-8" dy="4" text-anchor="end">{3}</text>)"
                            "\n",
                            left, previous, width, escape_html(money(shown, model_.currency)));
      }
    }
    return text;
  }

  [[nodiscard]] std::string lot_ticks() const {
    std::string text;
    const auto tick = [&](Lot lot, bool labelled) {
      text += fmt::format(R"(<path class="grid" d="M{0:.1f} {1}v{2}"/><text x="{0:.1f}" y="{3}" )"
                          R"(text-anchor="middle">{4}</text>)"
                          "\n",
                          x(lot), top, height, top + height + 18, labelled ? lot_text(lot) : "");
    };
    const double room = letter_width * static_cast<double>(lot_text(last_).size() + 1);
    const bool has_room_between = x(Lot{2}) - left > room;
    for (std::int64_t power = 1; power < last_.pieces(); power *= 10) {
      for (const int digit : {1, 2, 5}) {
        if (const Lot lot{digit * power}; lot < last_ && (digit == 1 || has_room_between)) {
          tick(lot, x(last_) - x(lot) > room);
        }
      }
    }
    tick(last_, true);
    return text + fmt::format(R"(<text x="{}" y="{}" text-anchor="middle">Pieces in the lot</text>)"
                              "\n",
                              left + (width / 2), top + height + 42);
  }

  [[nodiscard]] std::string points(const LotRange& range, Lot from, Lot to) const {
    std::string text;
    for (Lot lot = from;; lot = std::min(Lot{lot.pieces() + 1 + (lot.pieces() / 12)}, to)) {
      text += fmt::format("{:.1f},{:.1f} ", x(lot), y(each(range, lot)));
      if (lot == to) {
        return text;
      }
    }
  }

  [[nodiscard]] std::string curves() const {
    const std::vector<LotRange>& ranges = quote_.ranges;
    std::string whole;
    std::string best;
    for (std::size_t index = 0; index < ranges.size(); ++index) {
      const LotRange& range = ranges[index];
      if (ranges.size() > 1 && ranges.size() <= most_plans_drawn_whole) {
        whole += fmt::format(R"(<polyline class="other" points="{}"/>)"
                             "\n",
                             points(range, Lot{1}, last_));
      }
      const LotRange* next = index + 1 < ranges.size() ? &ranges[index + 1] : nullptr;
      best += fmt::format(R"(<polyline class="best{}" points="{}{}"/>)"
                          "\n",
                          range.status == Status::optimal ? "" : " unproved",
                          points(range, range.from, range.to),
                          next != nullptr ? points(*next, next->from, next->from) : "");
    }
    return whole + best;
  }

  [[nodiscard]] std::string price_at(const LotRange& range) const {
    return money(money_for(range.cost, range.from) / range.from, model_.currency);
  }

  [[nodiscard]] std::string dot(std::string_view kind, const LotRange& range) const {
    return fmt::format(R"(<circle class="{}" cx="{:.1f}" cy="{:.1f}" r="4">)"
                       "<title>{}: {} a piece</title></circle>\n",
                       kind, x(range.from), y(each(range, range.from)), lot_text(range.from),
                       escape_html(price_at(range)));
  }

  /// The labels stand above the plot, where no curve can cross them.
  [[nodiscard]] std::string marks() const {
    std::string text;
    for (const LotRange& lot : quote_.lots) {
      text += lot.from <= last_ ? dot("asked", lot) : "";
    }
    std::vector<BreakEvenLabel> labels;
    for (std::size_t index = 1; index < quote_.ranges.size(); ++index) {
      const LotRange& range = quote_.ranges[index];
      text += fmt::format(R"(<path class="lead" d="M{:.1f} {}V{:.1f}"/>{})", x(range.from), top,
                          y(each(range, range.from)), dot("even", range));
      BreakEvenLabel label{plan_letter(index) + " from " + lot_text(range.from), price_at(range),
                           x(range.from)};
      const std::size_t letters = std::max(label.plan.size(), display_width(label.price));
      label.width = letter_width * static_cast<double>(letters + 2);
      labels.push_back(std::move(label));
    }
    spread(labels, 0, full_width);
    for (const BreakEvenLabel& label : labels) {
      text += fmt::format(R"(<path class="lead" d="M{0:.1f} 38L{1:.1f} {2}"/>)"
                          R"(<text class="even" x="{0:.1f}" y="16">{3}</text>)"
                          R"(<text x="{0:.1f}" y="32" text-anchor="middle">{4}</text>)"
                          "\n",
                          label.centre, label.mark, top, label.plan, escape_html(label.price));
    }
    return text;
  }

  const Model& model_;
  const Quote& quote_;
  Lot last_;
  double low_ = HUGE_VAL; ///< The ends of the cost axis.
  double high_ = 0;
};

} // namespace

std::string quote_chart(const Model& model, const Quote& quote) {
  return QuoteChart{model, quote}.svg();
}

} // namespace ppl::report
