// What follows the keyword of each statement. statements.def says where each may stand.
#pragma once

#include "syntax/rules/statements.hpp"

namespace ppl::syntax::rules {

// clang-format off
struct described : seq<new_name, opt<quotation>> {};
struct file_name : expect<Expect::path, token<TokenKind::path, path>> {};

struct info : seq<quotation, quotation> {};

// A unit may stand right against its number.
struct duration : seq<expect<Expect::number, token<TokenKind::number, sor<number, seq<figure, at<time_unit>>>>>,
                      opt<expect<Expect::time_unit, token<TokenKind::unit, time_unit>>>> {};
struct rate : seq<amount, opt<token<TokenKind::slash, slash>,
                              expect<Expect::rate_unit, token<TokenKind::unit, rate_unit>>>> {};

struct machines : names<Expect::machine> {};
struct tools : names<Expect::tool> {};
struct directions : names<Expect::direction> {};
struct fixtures : names<Expect::fixture, name> {};
struct tags : names<Expect::tag, name> {};
struct machines_or_tools : names<Expect::machine_or_tool> {};

// The shop.
struct fixture : seq<described, clause<Clause::reaches>, directions> {};
struct shared_fixture : seq<described, clause<Clause::on>, machines, clause<Clause::reaches>, directions> {};
struct equals : expect<Expect::equals, token<TokenKind::equals, one<'='>>> {};
struct group : seq<new_name, equals, names<Expect::resource>> {};
struct new_directions : names<Expect::new_name, signed_name> {};

// Prices. A machine may be named `10`, so only the arrow tells a transfer from a price.
struct transfer : seq<name_of<Expect::machine>, then, name_of<Expect::machine>> {};
struct at_price : seq<at<figure>, not_at<name, spaces, arrow>> {};
struct machine_change
  : if_then_else<at_price, amount, sor<seq<transfer, amount>, expect<Expect::number, failure>>> {};

// Work.
struct new_tags : names<Expect::new_name, name> {};
struct feature : seq<new_name, opt<clause<Clause::extends>, name_of<Expect::template_>>, opt<quotation>> {};
struct prepare : seq<duration, opt<clause<Clause::on>, machines>> {};
struct time : seq<prepare, opt<clause<Clause::with>, tools>> {};

// Rules.
struct link : names<Expect::work, sor<name, one<'*'>>> {};
struct chain : seq<link, plus<then, link>> {};
struct reason : opt<clause<Clause::because>, quotation> {};
struct hard : seq<chain, reason> {};
struct soft : seq<chain, opt<clause<Clause::penalty>, amount>, reason> {};
struct same_setup : seq<clause<Clause::setup>, names<Expect::work, name>, reason> {};
struct fixture_rule : seq<names<Expect::work, name>, reason> {};
/// An operation may be named `because`, so only the quote tells a reason from a list.
struct at_reason : at<word<Clause::because>, star<space>, opening_quote> {};
struct same_setup_here
  : seq<clause<Clause::setup>, opt<not_at<at_reason>, names<Expect::sibling, name>>, reason> {};

struct scenario : seq<new_name, opt<clause<Clause::extends>, name_of<Expect::scenario>>, opt<quotation>> {};

// Plans. A step is the one statement with no keyword.
// A compiled model may have any text for a name, and its plan then quotes that.
template <Expect What, class Rule = name>
struct in_plan : name_of<What, sor<Rule, between<one<'"'>, one<'"'>, escape>>> {};
struct plan_scenario : in_plan<Expect::scenario> {};
struct plan_outages : list<in_plan<Expect::machine_or_tool, resource_name>, comma> {};
struct plan_setup : seq<in_plan<Expect::machine>, in_plan<Expect::setup, resource_name>> {};
struct step : seq<in_plan<Expect::operation>, in_plan<Expect::tool>> {};

struct head : by_row<
#define PPL_STATEMENT(keyword, highlight, rule, ...) rule,
#define PPL_ALSO(keyword, rule, ...) rule,
#include "syntax/statements.def"
  failure> {};

struct whole_file : seq<statements, eof> {};
// clang-format on

} // namespace ppl::syntax::rules
