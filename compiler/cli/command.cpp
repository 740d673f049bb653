#include "cli/command.hpp"

#include "cli/output.hpp"
#include "cli/terminal.hpp"
#include "jobs/files.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"
#include "support/unreachable.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace ppl::cli {
namespace {

template <class Number>
Number in_range(std::optional<Number> number, Range<Number> range, std::string_view kind) {
  if (number && *number >= range.least && *number <= range.most) {
    return *number;
  }
  throw std::invalid_argument{range.most == Range<Number>{}.most
                                  ? fmt::format("{}, {} or more", kind, range.least)
                                  : fmt::format("{} from {} to {}", kind, range.least, range.most)};
}

Lot parse_lot(std::string_view text, std::string_view kind) {
  return Lot{in_range<std::int64_t>(parse_integer<std::int64_t>(text), {1, limits::lot}, kind)};
}

void append_items(const std::string& list, std::string_view kind,
                  std::vector<std::string>& target) {
  const std::size_t size_before = target.size();
  for (std::size_t begin = 0, end = 0; end != std::string::npos; begin = end + 1) {
    end = list.find(',', begin);
    if (const auto name = trimmed(std::string_view{list}.substr(begin, end - begin));
        !name.empty()) {
      target.emplace_back(name);
    }
  }
  if (target.size() == size_before) {
    throw std::invalid_argument{fmt::format("{} with commas between them", kind)};
  }
}

Parameter color_option() {
  return choice_option("--color", "WHEN",
                       "When to use colour. Default: on a terminal, unless NO_COLOR is set.",
                       {"auto", "always", "never"}, [](const std::string& when) {
                         set_color(when == "auto" ? std::nullopt : std::optional{when == "always"});
                       });
}

} // namespace

ExitCode exit_code_of(jobs::Cause cause) {
  switch (cause) {
  case jobs::Cause::bad_input:
    return ExitCode::rejected;
  case jobs::Cause::cannot_run:
    return ExitCode::cannot_run;
  case jobs::Cause::closed_pipe:
    return ExitCode::closed_pipe;
  }
  unreachable("a cause of failure");
}

ExitCode worse(ExitCode left, ExitCode right) {
  constexpr std::array by_gravity{ExitCode::done, ExitCode::limit_reached, ExitCode::rejected,
                                  ExitCode::cannot_run, ExitCode::interrupted};
  return std::ranges::find(by_gravity, left) < std::ranges::find(by_gravity, right) ? right : left;
}

void Usage::add(const std::vector<Parameter>& more) {
  parameters.insert(parameters.end(), more.begin(), more.end());
}

Parameter argument(std::string name, std::string help, std::string& target) {
  return {.name = std::move(name),
          .help = std::move(help),
          .store = [&target](const std::string& text) { target = text; },
          .required = true};
}

Parameter optional_argument(std::string name, std::string help,
                            std::optional<std::string>& target) {
  return text_option(std::move(name), "", std::move(help), target);
}

Parameter arguments(std::string name, std::string help, std::vector<std::string>& target) {
  return {.name = std::move(name),
          .help = std::move(help),
          .store = [&target](const std::string& text) { target.push_back(text); },
          .required = true,
          .repeats = true};
}

Parameter flag(std::string name, std::string help, bool& target) {
  return {std::move(name), "", std::move(help), [&target](const std::string&) { target = true; }};
}

Parameter text_option(std::string name, std::string value, std::string help,
                      std::optional<std::string>& target) {
  return {std::move(name), std::move(value), std::move(help),
          [&target](const std::string& text) { target = text; }};
}

Parameter choice_option(std::string name, std::string value, std::string help,
                        std::vector<std::string> choices,
                        std::function<void(const std::string&)> store) {
  Parameter parameter{std::move(name), std::move(value), std::move(help)};
  parameter.store = [choices, store = std::move(store)](const std::string& text) {
    if (std::ranges::find(choices, text) == choices.end()) {
      throw std::invalid_argument{fmt::format("one of {}", fmt::join(choices, ", "))};
    }
    store(text);
  };
  parameter.choices = std::move(choices);
  return parameter;
}

Parameter list_option(std::string name, std::string value, std::string help,
                      std::vector<std::string>& target) {
  return {.name = std::move(name),
          .value = std::move(value),
          .help = std::move(help),
          .store = [&target](const std::string& list) { append_items(list, "names", target); },
          .repeats = true};
}

Parameter count_option(std::string name, std::string value, std::string help,
                       Range<std::uint64_t> range, std::function<void(std::uint64_t)> store) {
  return {std::move(name), std::move(value), std::move(help),
          [range, store = std::move(store)](const std::string& text) {
            store(in_range(parse_integer<std::uint64_t>(text), range, "a whole number"));
          }};
}

Parameter number_option(std::string name, std::string value, std::string help, Range<double> range,
                        std::function<void(double)> store) {
  return {std::move(name), std::move(value), std::move(help),
          [range, store = std::move(store)](const std::string& text) {
            store(in_range(parse_double(text), range, "a number"));
          }};
}

Parameter lot_option(std::string name, std::string help, std::function<void(Lot)> store) {
  return {std::move(name), "N", std::move(help),
          [store = std::move(store)](const std::string& text) {
            store(parse_lot(text, "a whole number"));
          }};
}

Parameter lots_option(std::string name, std::string help, std::vector<Lot>& target) {
  const auto store = [&target](const std::string& list) {
    std::vector<std::string> items;
    append_items(list, "whole numbers", items);
    for (const std::string& item : items) {
      target.push_back(parse_lot(item, "whole numbers"));
    }
  };
  return {.name = std::move(name),
          .value = "LIST",
          .help = std::move(help),
          .store = store,
          .repeats = true};
}

Parameter threads_option(std::size_t& target) {
  return count_option("--threads", "N", "How many threads to use. Default: one for each core.",
                      {1, 1024}, into(target));
}

std::vector<Parameter> all_parameters(const Usage& usage) {
  std::vector<Parameter> all = usage.parameters;
  if (jobs::Selection* selection = usage.selection) {
    all.insert(
        std::ranges::find_if_not(all, &Parameter::positional),
        {text_option("--scenario", "NAME", "Use this scenario of the part.", selection->scenario),
         list_option("--without", "LIST",
                     "Do without these machines, tools or groups, as in M2,CT8.",
                     selection->without),
         lot_option("--lot", "Make this many pieces together, in place of the part's lot.",
                    into(selection->lot))});
  }
  if (jobs::FolderFilter* filter = usage.folders) {
    all.push_back({.name = "--exclude",
                   .value = "PATTERN",
                   .help = "In folders, leave out the files and subfolders whose path ends like "
                           "this, as in old or '*.draft.ppl'. It may be given again.",
                   .store = [filter](const std::string& text) { filter->excluded.push_back(text); },
                   .repeats = true});
    all.push_back(
        flag("--exclude-ignored", "In folders, leave out what git ignores.", filter->git_ignored));
  }
  if (!all.empty() && (all.front().name == "FILE" || all.front().name == "PATH")) {
    all.push_back({"--stdin-path", "FILE",
                   "Take - for the text of this file, with its name and the place of its imports.",
                   jobs::name_standard_input});
  }
  if (usage.output != nullptr) {
    std::ranges::move(usage.output->parameters(), std::back_inserter(all));
  }
  all.push_back(color_option());
  return all;
}

} // namespace ppl::cli
