#pragma once

// Blocks that are marked by their indentation.

#include <augur/any_parser.hpp>
#include <augur/detail/margin.hpp>
#include <augur/variable.hpp>

namespace augur {
namespace detail {

/// Blank text up to the first thing on a line. Its value is that line's margin.
struct line_gap : filterable<line_gap> {
  static constexpr parser_traits traits = token_parser<any_parser<>>::traits;
  using state = void;
  template <class State>
  using yields = values<>;

  token_parser<any_parser<>> spelling;
  const char* name;

  static std::optional<std::uint64_t> read(std::string_view text) { return margin_after(text); }

  template <class State>
  void lower(lowering<State> b) const {
    b->open_label(name);
    spelling.lower(b);
    b->close();
  }
  template <class State, class Form>
  constexpr const char* match(context& c, sites<State, Form> here, const char* at) const {
    return match_query(c, *here, at);
  }
  template <class State, class Form, class Out>
  constexpr const char* deliver(context& /*c*/, sites<State, Form> /*here*/, const char* /*begin*/,
                                const char* end, Out /*out*/) const {
    return end;
  }
};

template <margin_order Wanted>
struct has_margin {
  bool operator()(std::uint64_t block, std::uint64_t line) const {
    return compare_margin(line, block) == Wanted;
  }
};

struct line_parts {
  any_parser<> start;
  any_parser<> line_end;
  any_parser<> block_end;
  any_parser<> deeper;
  compared<line_gap, std::uint64_t, has_margin<margin_order::deeper>> deeper_line;
};

AUGUR_API line_parts make_line_parts(const variable<std::uint64_t>& margin, const any_parser<>& comment);

}  // namespace detail

/// The lines and blocks of an indented language. A line of blanks, perhaps with a comment, does not count.
class indentation {
 public:
  /// For a language without comments.
  template <class State>
  explicit indentation(const grammar<State>& owner) : indentation(owner, choice(std::vector<char>{})) {}

  /// `comment` matches one, without the end of its line.
  template <class State, detail::operand Comment>
  indentation(const grammar<State>& owner, Comment&& comment)
      : margin_(owner, "margin"),
        parts_(detail::make_line_parts(margin_, any_parser<>{std::forward<Comment>(comment)})) {}

  /// The blank lines with which a text may begin. The first other line must not be indented.
  [[nodiscard]] any_parser<> start() const { return parts_.start; }

  /// The end of a line or of the input. What follows it can match only if the next line has the same margin,
  /// unless it is a `block`.
  [[nodiscard]] any_parser<> line_end() const { return parts_.line_end; }

  /// After a `line_end`: `p` over lines that are indented further. `p` ends with a `line_end` or a `block`.
  /// Yields `p`'s values.
  template <detail::operand P>
  [[nodiscard]] detail::parser_expression auto block(P&& p) const {
    return margin_.capture(parts_.deeper_line, detail::as_parser(std::forward<P>(p)) >> parts_.block_end)
           >> parts_.line_end;
  }

  /// At a line's start: its blanks, if they go beyond the block's margin. This is for lines that are only
  /// text.
  [[nodiscard]] any_parser<> deeper() const { return parts_.deeper; }

 private:
  variable<std::uint64_t> margin_;
  detail::line_parts parts_;
};

}  // namespace augur
