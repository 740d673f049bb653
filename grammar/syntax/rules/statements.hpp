// PEGTL rules for what all statements share: tokens, lists, ends, blocks and error recovery.
#pragma once

#include "syntax/parse_state.hpp"
#include "syntax/rules/lexical.hpp"

#include <array>
#include <utility>

namespace ppl::syntax::rules {

/// Matches `Rule`, or else notes that `Wanted` could have stood here.
template <auto Wanted, class Rule>
struct expect : Rule {
  template <apply_mode A, rewind_mode, template <class...> class Action,
            template <class...> class Control>
  static bool match(Input& in, ParseState& state) {
    if (Control<Rule>::template match<A, rewind_mode::required, Action, Control>(in, state)) {
      return true;
    }
    state.expect(Wanted, in.current());
    return false;
  }
};

template <TokenKind Kind>
struct add_token {
  template <class Matched>
  static void apply(const Matched& matched, ParseState& state) {
    state.add_token(Kind, matched.begin(), matched.end());
  }
};

struct refuse_comment {
  template <class Matched>
  static void apply(const Matched& matched, ParseState& state) {
    state.refuse_comment(matched.begin(), matched.end());
  }
};

/// Hands control to the state, which may move the input on, or return null to fail.
template <const char* (ParseState::*Handler)(const char*), class Consumes = success>
struct hand_over : Consumes {
  template <apply_mode, rewind_mode, template <class...> class, template <class...> class>
  static bool match(Input& in, ParseState& state) {
    const char* next = (state.*Handler)(in.current());
    if (next != nullptr) {
      in.bump_in_this_line(static_cast<std::size_t>(next - in.current()));
    }
    return next != nullptr;
  }
};

template <auto Event>
struct call {
  static void apply0(ParseState& state) { (state.*Event)(); }
};

template <auto Event>
using tell = apply0<call<Event>>;

template <bool (ParseState::*Test)() const>
struct when : success {
  template <apply_mode, rewind_mode, template <class...> class, template <class...> class>
  static bool match(Input& /*in*/, ParseState& state) {
    return (state.*Test)();
  }
};

struct look_up_keyword {
  template <class Matched>
  static bool apply(const Matched& matched, ParseState& state) {
    return state.take_keyword(matched.begin(), matched.end());
  }
};

/// Matches the one of `Rules`, in the order of the table, that the statement's keyword calls for.
template <class... Rules>
struct by_row : sor<Rules...> {
  template <apply_mode A, rewind_mode, template <class...> class Action,
            template <class...> class Control>
  static bool match(Input& in, ParseState& state) {
    static constexpr std::array<bool (*)(Input&, ParseState&), sizeof...(Rules)> matchers{
        &Control<Rules>::template match<A, rewind_mode::required, Action, Control>...};
    return matchers[state.row()](in, state);
  }
};

template <Clause Word, std::size_t... Index>
auto letters_of(std::index_sequence<Index...>) -> string<to_string(Word)[Index]...>;

// clang-format off
template <Clause Word>
struct word : seq<decltype(letters_of<Word>(std::make_index_sequence<to_string(Word).size()>{})),
                  not_at<name_goes_on>> {};

struct any_spaces : star<sor<space, if_apply<star_comment, refuse_comment>>> {};
// clang-format on

/// One byte tells that most text starts neither a rarer space nor a `/*`.
struct spaces : any_spaces {
  template <apply_mode, rewind_mode, template <class...> class, template <class...> class>
  static bool match(Input& in, ParseState& state) {
    while (!in.empty() && in.peek_char() == ' ') {
      in.bump_in_this_line();
    }
    const char next = in.empty() ? '\n' : in.peek_char();
    return next == '\n' || (next > ' ' && next <= '~' && next != '/') ||
           take<any_spaces>(in, state);
  }
};

// clang-format off
struct line_comment : sor<if_apply<comment, add_token<TokenKind::comment>>,
                          if_apply<slash_comment, refuse_comment>> {};
struct gap : seq<spaces, star<sor<line_end, line_comment>, spaces>> {};
struct separators : seq<spaces, star<sor<line_end, one<';'>, line_comment>, spaces>> {};

template <TokenKind Kind, class Rule, class After = spaces>
struct token : seq<if_apply<Rule, add_token<Kind>>, After> {};

struct keyword : seq<if_apply<name, look_up_keyword>, spaces> {};
template <Clause Word>
struct clause : expect<Word, token<TokenKind::keyword, word<Word>>> {};
template <Expect What, class Rule = name>
struct name_of : expect<What, token<TokenKind::name, Rule>> {};

struct new_name : name_of<Expect::new_name> {};
struct amount : expect<Expect::number, token<TokenKind::number, number>> {};
struct quotation : expect<Expect::string, token<TokenKind::string, text>> {};
struct comma : expect<Expect::comma, token<TokenKind::comma, one<','>, gap>> {};
struct then : expect<Expect::arrow, token<TokenKind::arrow, arrow, gap>> {};

template <Expect What, class Rule = resource_name>
struct names : list<name_of<What, Rule>, comma> {};

struct ending : expect<Expect::end, at<sor<one<'\n', ';', '}', '#'>, eof, two<'/'>>>> {};
struct finish : seq<ending, tell<&ParseState::finish_statement>> {};

// In grammar.hpp.
struct head;
struct step;

struct statement;
struct statements : seq<separators, star<not_at<eof>, hand_over<&ParseState::start_statement>,
                                         statement, separators>> {};

struct before_brace : at<gap, one<'{'>> {};
struct head_end : sor<expect<Expect::open_brace, before_brace>, ending> {};
struct open_brace : sor<seq<before_brace, gap, token<TokenKind::open_brace, one<'{'>>>,
                        hand_over<&ParseState::assume_open_brace>> {};
struct close_brace : sor<token<TokenKind::close_brace, one<'}'>>,
                         hand_over<&ParseState::assume_close_brace>> {};

/// A fault in the head does not hide the block.
struct declaration : seq<sor<seq<head, head_end>, hand_over<&ParseState::recover_head>>,
                         tell<&ParseState::open_declaration>,
                         opt<open_brace, statements, close_brace>,
                         tell<&ParseState::close_declaration>> {};

/// Reports the statement and skips it. It fails where the real fault is a `}` left out before.
struct bad_statement : hand_over<&ParseState::recover_statement, any> {};

struct statement : sor<seq<keyword, if_then_else<when<&ParseState::opens_block>, declaration,
                                                 seq<head, finish>>>,
                       seq<when<&ParseState::is_in_setup>, step, finish>,
                       bad_statement> {};
// clang-format on

} // namespace ppl::syntax::rules
