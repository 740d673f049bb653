// PEGTL rules for the characters of names, numbers, strings and comments.
#pragma once

#include "support/text.hpp"
#include "support/unicode.hpp"

#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/nothing.hpp>
#include <tao/pegtl/rules.hpp>
#include <tao/pegtl/utf8.hpp>

namespace ppl::syntax::rules {

using namespace tao::pegtl; // NOLINT(google-build-using-namespace): the rules read as a grammar.

/// Lines and columns come from SourceFile, so the input need not count them.
using Input = memory_input<tracking_mode::lazy, eol::lf, const char*>;

/// Calls each rule directly. We use none of PEGTL's hooks, and their layers are slow to compile.
template <class Rule>
struct direct {
  template <apply_mode A, rewind_mode M, template <class...> class Action,
            template <class...> class Control, class... States>
  static bool match(Input& in, States&... states) {
    if constexpr (requires { Rule::match(in); }) {
      return Rule::match(in);
    } else {
      return Rule::template match<A, M, Action, Control>(in, states...);
    }
  }
};

/// Leaves the input where it was if the rule fails.
template <class Rule, class... States>
bool take(Input& in, States&... states) {
  return direct<Rule>::template match<apply_mode::action, rewind_mode::required, nothing, direct>(
      in, states...);
}

/// One character beyond ASCII that passes a test of its Unicode category.
template <bool (*Test)(char32_t)>
struct wide : any {
  static bool match(Input& in) {
    if (in.empty() || in.peek_uint8() < 0x80) {
      return false;
    }
    const Character character = first_character({in.current(), in.size()});
    if (!Test(character.code)) {
      return false;
    }
    in.bump_in_this_line(character.size);
    return true;
  }
};

/// A whole name of ASCII letters, digits and `_`, as most are. It is only faster than the full
/// rule.
struct plain_name : any {
  static bool match(Input& in) {
    const char* end = in.current();
    while (end != in.end() && (is_ascii_alphanumeric(*end) || *end == '_')) {
      ++end;
    }
    if (end == in.current() ||
        (end != in.end() && (*end == '.' || *end == '-' || (*end & 0x80) != 0))) {
      return false;
    }
    in.bump_in_this_line(static_cast<std::size_t>(end - in.current()));
    return true;
  }
};

// clang-format off
struct space : sor<one<' ', '\t', '\f', '\v'>, utf8::one<U'\u00A0', U'\u2007', U'\u202F', U'\uFEFF'>> {};
struct line_end : one<'\n'> {};
struct rest_of_line : star<not_one<'\n'>> {};
struct minus : sor<one<'-'>, utf8::one<U'−', U'–'>> {};
struct arrow : sor<seq<minus, one<'>'>>, utf8::one<U'→'>> {};
struct sign : sor<one<'+'>, seq<minus, not_at<one<'>'>>>> {};

struct letter : sor<identifier_other, wide<is_name_character>> {};
struct letters : seq<letter, star<sor<letter, wide<is_combining_mark>>>> {};
struct joiner : sor<one<'.'>, minus> {};
struct name : sor<plain_name, list<letters, joiner>> {};
struct name_goes_on : sor<letter, wide<is_combining_mark>, seq<joiner, letter>> {};
struct signed_name : seq<opt<sign>, name> {};
/// `Z+` is no name, but analysis has a better answer to it than the parser.
struct resource_name : sor<seq<sign, name>, seq<name, opt<sign, not_at<name_goes_on>>>> {};

struct digits : plus<digit> {};
struct figure : sor<seq<digits, opt<one<'.'>, digits>>, seq<one<'.'>, digits>> {};
struct number : seq<figure, not_at<sor<name_goes_on, one<'.'>, seq<one<','>, digit>>>> {};

struct rate_unit : seq<sor<string<'m', 'i', 'n'>, one<'h'>>, not_at<name_goes_on>> {};
struct time_unit : sor<rate_unit, seq<one<'s', 'd'>, not_at<name_goes_on>>> {};
struct slash : seq<one<'/'>, not_at<one<'/', '*'>>> {};

struct escape : seq<one<'\\'>, one<'"', '\\'>> {};
template <class Open, class Close, class... Escapes>
struct between : seq<Open, until<Close, sor<Escapes..., not_one<'\n'>>>> {};
template <class... Escapes>
struct quoted : sor<between<one<'"'>, one<'"'>, Escapes...>,
                    between<utf8::one<U'“', U'”'>, utf8::one<U'”'>, Escapes...>,
                    between<utf8::one<U'„'>, utf8::one<U'“', U'”'>, Escapes...>> {};
struct opening_quote : utf8::one<U'"', U'“', U'”', U'„'> {};
struct text : quoted<escape> {};
struct path : quoted<> {};

struct comment : seq<one<'#'>, rest_of_line> {};
/// Other languages' comments are errors, but are passed over as the writer meant.
struct slash_comment : seq<two<'/'>, rest_of_line> {};
struct star_comment : seq<string<'/', '*'>, until<sor<string<'*', '/'>, eof>>> {};
// clang-format on

} // namespace ppl::syntax::rules
