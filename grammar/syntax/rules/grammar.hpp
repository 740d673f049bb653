// What follows the keyword of each statement. statements.def says where each may stand.
#pragma once

#include "syntax/rules/statements.hpp"

namespace ppl::syntax::rules {

// clang-format off
struct described : seq<new_name, opt<quotation>> {};
struct file_name : expect<Expect::path, token<TokenKind::path, path>> {};

struct machines : names<Expect::machine> {};
struct tools : names<Expect::tool> {};
struct directions : names<Expect::direction> {};
struct machines_or_tools : names<Expect::machine_or_tool> {};

// The shop.
struct fixture : seq<new_name, clause<Clause::reaches>, directions> {};
struct equals : expect<Expect::equals, token<TokenKind::equals, one<'='>>> {};
struct group : seq<new_name, equals, names<Expect::resource>> {};
struct new_directions : names<Expect::new_name, signed_name> {};

// Prices. A machine may be named `10`, so only the arrow tells a transfer from a price.
struct transfer : seq<name_of<Expect::machine>, then, name_of<Expect::machine>> {};
struct at_price : seq<at<digit>, not_at<name, spaces, arrow>> {};
struct machine_change
  : if_then_else<at_price, amount, sor<seq<transfer, amount>, expect<Expect::number, failure>>> {};

struct time : seq<amount, opt<clause<Clause::on>, machines>, opt<clause<Clause::with>, tools>> {};

// Rules.
struct link : names<Expect::work, sor<name, one<'*'>>> {};
struct chain : seq<link, plus<then, link>> {};
struct reason : opt<clause<Clause::because>, quotation> {};
struct hard : seq<chain, reason> {};
struct soft : seq<chain, opt<clause<Clause::penalty>, amount>, reason> {};
struct same_setup : seq<clause<Clause::setup>, names<Expect::work, name>, reason> {};

struct scenario_name : name_of<Expect::scenario> {};
struct scenario : seq<new_name, opt<clause<Clause::extends>, scenario_name>, opt<quotation>> {};

// Plans. A step is the one statement with no keyword.
struct plan_setup : seq<name_of<Expect::machine>, name_of<Expect::setup, resource_name>> {};
struct step : seq<name_of<Expect::operation>, name_of<Expect::tool>> {};

struct head : by_row<
#define PPL_STATEMENT(keyword, highlight, rule, ...) rule,
#define PPL_ALSO(keyword, rule, ...) rule,
#include "syntax/statements.def"
  failure> {};

struct whole_file : seq<statements, eof> {};
// clang-format on

} // namespace ppl::syntax::rules
