// What the grammar's rules report to: it collects tokens, feeds the builder, and recovers.
#pragma once

#include "diagnostics/diagnostic.hpp"
#include "syntax/expectation.hpp"
#include "syntax/recovery.hpp"
#include "syntax/tree_builder.hpp"

#include <optional>
#include <vector>

namespace ppl::syntax {

/// Thrown after an error that makes the rest of the file not worth reading.
struct StopParsing {};

class ParseState {
public:
  ParseState(const SourceFile& file, Scope top, TreeBase& tree, TreeBuilder& builder,
             DiagnosticSink& sink);

  /// Refuses a file of another kind or version, before anything in it is misread.
  void check_header();

  /// Completes the tree, however the parse ended.
  void finish_file();

  [[nodiscard]] const std::optional<Expectation>& last_failure() const { return last_failure_; }

  void add_token(TokenKind kind, const char* begin, const char* end);
  void refuse_comment(const char* begin, const char* end);

  /// No rule goes back over a token, so the farthest failure is where the error is.
  void expect(Expect thing, const char* at) {
    if (reach(at)) {
      expected_.things.add(thing);
    }
  }
  void expect(Clause clause, const char* at) {
    if (reach(at)) {
      expected_.clauses.add(clause);
    }
  }

  /// Fails unless a statement of this scope starts with the word. The next two are about its form.
  bool take_keyword(const char* begin, const char* end);
  [[nodiscard]] std::size_t row() const { return form_ - statement_forms().data(); }
  [[nodiscard]] bool opens_block() const { return form_->opens.has_value(); }
  [[nodiscard]] bool is_in_setup() const { return scope() == Scope::steps; }

  void finish_statement();
  void open_declaration();
  void close_declaration();

  // Each of these returns where parsing goes on, or null to make its rule fail.
  const char* start_statement(const char* at);
  const char* recover_statement(const char* at);
  const char* recover_head(const char* at);
  const char* assume_open_brace(const char* at);
  const char* assume_close_brace(const char* at);

private:
  struct OpenDeclaration {
    Scope inside;
    std::size_t statement; ///< In the tree's statements.
    std::size_t first_token;
    std::size_t errors_before;
  };

  [[nodiscard]] std::uint32_t offset(const char* at) const {
    return static_cast<std::uint32_t>(at - text_.data());
  }

  bool reach(const char* at) {
    if (offset(at) > expected_.offset) {
      expected_ = {.offset = offset(at)};
    }
    return offset(at) == expected_.offset;
  }

  [[nodiscard]] Scope scope(std::size_t levels_up = 0) const;
  [[nodiscard]] std::span<const Token> statement_tokens() const;
  [[nodiscard]] TokenReader statement_reader();
  [[nodiscard]] Span last_token() const;

  BraceCount& braces();
  bool belongs_further_out();
  bool lacks_open_brace(std::uint32_t at, Scope inside, Scope outside);
  void record_statement(Span span);
  [[gnu::noinline]] void check_token(TokenKind kind, Span span);
  void report_failure();
  void report(Diagnostic diagnostic);
  [[noreturn]] void stop_past_limit(Span span, std::size_t limit, std::string_view what);
  [[noreturn]] void stop(Diagnostic diagnostic);

  const SourceFile& file_;
  std::string_view text_;
  Scope top_;
  TreeBase& tree_;
  TreeBuilder& builder_;
  DiagnosticSink& sink_;
  std::size_t errors_before_file_;

  std::vector<OpenDeclaration> open_;
  std::optional<BraceCount> braces_;
  std::optional<Expectation> last_failure_;
  bool may_have_allows_ = false;

  // The statement being read.
  std::uint32_t begin_ = 0;
  std::size_t first_token_ = 0;
  std::size_t errors_before_ = 0;
  const StatementForm* form_ = nullptr;
  Expectation expected_;
};

} // namespace ppl::syntax
