#include "tools/import/sheet/steps.hpp"

#include "support/text.hpp"
#include "tools/import/sheet/labels.hpp"
#include "tools/import/sheet/units.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ppl::importer {
namespace {

constexpr std::string_view digits = "0123456789";

std::string_view take_digits(std::string_view& text) {
  const std::string_view run = text.substr(0, text.find_first_not_of(digits));
  text.remove_prefix(run.size());
  return run;
}

/// With its length first, so that 100 sorts after 20.
std::string whole_key(std::string_view number) {
  number.remove_prefix(std::min(number.find_first_not_of('0'), number.size()));
  return fmt::format("{:04}{}", number.size(), number);
}

} // namespace

std::string step_prefix(std::string_view label) {
  const std::string text = label_key(label);
  const std::string word = joined(words_of(text.substr(0, text.find_first_of(digits))), "");
  return is_among(word, " op opno oper operation step seq no ") ? "" : word;
}

bool is_step_number(std::string_view label) {
  const std::string text = label_key(label);
  const std::size_t first = text.find_first_of(digits);
  return first != std::string::npos && step_prefix(label).empty() &&
         text.find_first_not_of("0123456789.,- ", first) >= text.size() - 1;
}

std::string step_key(std::string_view label, StepReading reading) {
  const std::string text = label_key(label);
  std::string_view rest =
      std::string_view{text}.substr(std::min(text.find_first_of(digits), text.size()));
  if (rest.empty()) {
    return "";
  }
  std::string whole{take_digits(rest)};
  std::string fraction;
  if (rest.starts_with('.') || rest.starts_with(',') || rest.starts_with(' ')) {
    std::string_view after = rest.substr(1);
    const std::string_view places = take_digits(after);
    const std::size_t significant = places.find_last_not_of('0') + 1;
    if (reading == StepReading::thousands && places.size() == 3) {
      whole += places;
      rest = after;
    } else if (reading != StepReading::outline || (significant == 0 && places.size() != 3)) {
      fraction = places.substr(0, significant);
      rest = after;
    }
  }
  std::string key = whole_key(whole) + fraction + ' ';
  while (!rest.empty()) {
    if (is_digit(rest.front())) {
      key += '~' + whole_key(take_digits(rest)); // 10A is before 10.5.
    } else {
      key += std::string_view{".,-_ "}.find(rest.front()) == std::string_view::npos
                 ? rest.substr(0, 1)
                 : "";
      rest.remove_prefix(1);
    }
  }
  return key;
}

} // namespace ppl::importer
