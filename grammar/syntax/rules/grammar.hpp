// The grammar of .ppl and .plan files.
#pragma once

#include "syntax/rules/statements.hpp"

namespace ppl::syntax::rules {

using K = Keyword;

// clang-format off
template <Keyword Word>
struct setting : statement<Word, amount> {};
struct described : seq<new_name, opt<quotation>> {};

struct machines : statement<K::machines, names<Expect::machine>> {};
struct tools : statement<K::tools, names<Expect::tool>> {};
struct directions : statement<K::directions, names<Expect::direction>> {};
struct unavailable : statement<K::unavailable, names<Expect::machine_or_tool>> {};

// The shop.
struct fixture : statement<K::fixture, new_name, keyword<K::reaches>, names<Expect::direction>> {};
struct machine : declaration<K::machine, Scope::machine, described,
  setting<K::cost>, setting<K::rate>, setting<K::setup>, setting<K::tool_change>, tools, fixture> {};
struct tool : declaration<K::tool, Scope::tool, described, setting<K::cost>, setting<K::rate>> {};
struct equals : expect<Expect::equals, token<TokenKind::equals, one<'='>>> {};
struct group : statement<K::group, new_name, equals, names<Expect::resource>> {};
struct direction : statement<K::direction, names<Expect::new_name, signed_name>> {};

// Prices. A machine may be named `10`, so only the arrow tells a transfer from a price.
struct transfer : seq<name_of<Expect::machine>, then, name_of<Expect::machine>> {};
struct at_price : seq<at<digit>, not_at<name, spaces, arrow>> {};
struct machine_change : statement<K::machine_change,
  if_then_else<at_price, amount, sor<seq<transfer, amount>, expect<Expect::number, failure>>>> {};
struct costs : declaration<K::costs, Scope::costs, success,
  machine_change, setting<K::tool_change>, setting<K::setup>, setting<K::first_setup>,
  setting<K::violation>> {};
struct weights : declaration<K::weights, Scope::weights, success,
  setting<K::machine>, setting<K::tool>, setting<K::machine_change>, setting<K::tool_change>,
  setting<K::setup>, setting<K::violation>> {};

// The work.
struct candidates : sor<machines, tools, directions> {};
struct unordered : statement<K::unordered> {};
struct time : statement<K::time, amount, opt<keyword<K::on>, names<Expect::machine>>,
                                         opt<keyword<K::with>, names<Expect::tool>>> {};
struct operation : declaration<K::operation, Scope::operation, described, candidates, time> {};
struct route : declaration<K::route, Scope::route, described, operation, candidates, unordered> {};
struct feature : declaration<K::feature, Scope::feature, described,
  operation, candidates, route, unordered> {};

// Rules.
struct link : names<Expect::work, sor<name, one<'*'>>> {};
struct chain : seq<link, plus<then, link>> {};
struct reason : opt<keyword<K::because>, quotation> {};
struct hard : statement<K::hard, chain, reason> {};
struct soft : statement<K::soft, chain, opt<keyword<K::penalty>, amount>, reason> {};
struct same_setup : statement<K::same, keyword<K::setup>, names<Expect::work, name>, reason> {};

struct condition : sor<hard, soft, same_setup, costs, weights, unavailable> {};
struct scenario : declaration<K::scenario, Scope::scenario,
  seq<new_name, opt<keyword<K::extends>, name_of<Expect::scenario>>, opt<quotation>>, condition> {};

struct title : statement<K::part, quotation> {};
struct import_file : statement<K::import, expect<Expect::path, token<TokenKind::path, path>>> {};

struct part_file : seq<statements<feature, operation, condition, machine, tool, group, direction,
                                  scenario, import_file, title, setting<K::ppl>>, eof> {};

// Plans.
struct step : seq<name_of<Expect::operation>, name_of<Expect::tool>, finish> {};
struct plan_setup : declaration<K::setup, Scope::steps,
  seq<name_of<Expect::machine>, name_of<Expect::setup, resource_name>>, step> {};

struct plan_file : seq<statements<plan_setup, setting<K::plan>, setting<K::cost>, unavailable,
                                  statement<K::scenario, name_of<Expect::scenario>>>, eof> {};
// clang-format on

} // namespace ppl::syntax::rules
