#pragma once

// A lexicon that is a constant, and the parsers that it makes. Where the engine runs them, they are those of
// any lexicon. Otherwise they need nothing but their lexicon and the plan's tables.

#include <augur/detail/lexicon/standard_layout.hpp>
#include <augur/detail/static/lexicon_base.hpp>
#include <augur/detail/static/rules.hpp>
#include <augur/detail/static/sites.hpp>
#include <augur/lexicon.hpp>

namespace augur {
namespace detail {

using static_standard_layout = standard_layout<bounded<comment, 8>>;

template <class Lexicon>
struct static_layout : leaf<static_layout<Lexicon>> {
  static constexpr parser_traits traits{.sites = 1, .needs_grammar = true};
  static constexpr bool is_layout = true;

  const Lexicon* owner;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->add_static_layout(owner->template with_code<State>());
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out /*out*/) const {
    if constexpr (is_matching<Out>) {
      return nullptr;
    } else if constexpr (std::is_same_v<Form, linked_form>) {
      return skip_layout(c, *here, at);
    } else {
      const auto& planned = Form::plan.layouts[index_of(here->planned().lexicon)];
      if (Form::plan.tables[planned.settled][c.symbol(at)] == empty_match) return at;
      return pass<Form>(c, here->planned().lexicon, at);
    }
  }

 private:
  template <class Form>
  AUGUR_NOINLINE constexpr const char* pass(context& c, lexicon_id id, const char* at) const {
    constexpr bool is_only_one = std::size(Form::plan.layouts) == 2;  // so that its tables are constants
    const planned_layout& planned = Form::plan.layouts[is_only_one ? 0 : index_of(id)];
    const char* end = skip_spaces(Form::plan.runs[planned.spaces], at, c.end);
    if (Form::plan.tables[planned.settled][c.symbol(end)] != empty_match) [[unlikely]] {
      end = owner->run_layout(c, sites<void, Form>{{planned.shape_sites}}, at);
    }
    return end != nullptr ? note_layout(c, at, end) : Form::match_layout(c, id, at);
  }
};

/// A keyword or symbol, and the layout after it.
template <class Lexicon, class Text>
struct static_lexeme : leaf<static_lexeme<Lexicon, Text>> {
  static constexpr parser_traits traits{.sites = 1, .needs_grammar = true};

  const Lexicon* owner;
  Text spelling;
  bool is_closing_bracket;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->add_static_lexeme(owner->template with_code<State>(), spelling.view(), is_closing_bracket);
  }

  template <class State, class Form, class Out>
  constexpr const char* run(context& c, sites<State, Form> here, const char* at, Out out) const {
    if constexpr (is_matching<Out> || std::is_same_v<Form, linked_form>) {
      return run_lexeme(c, here, at, out);
    } else {
      const char* const end = match_spelling(c, *here, at);
      if (end == nullptr) [[unlikely]] {
        return c.fail(at);
      }
      return static_layout<Lexicon>{{}, owner}.run(c, here, end, out);
    }
  }

 private:
  /// The site's table has the bytes that may make a longer operator.
  template <class Form>
  constexpr const char* match_spelling(const context& c, static_site<Form> here, const char* at) const {
    const std::string_view text = spelling.view();
    if constexpr (Form::plan.ignores_case) {
      if (here.planned().ends_in_word && !owner->is_case_sensitive())
        return owner->match_any_case(text, here.planned().is_word, at, c.end);
    }
    if (!is_at(text, at, c.end)) return nullptr;
    const char* const end = at + text.size();
    if (here.planned().ends_in_word) return owner->continues_at(end, c.end) ? nullptr : end;
    if constexpr (Form::plan.has_longer_operators) {
      if (here.planned().has_longer && here.table()[c.symbol(end)] != 0
          && owner->has_longer_operator({at, c.end}, text.size()))
        return nullptr;
    }
    return end;
  }
};

template <class Lexicon>
struct static_identifier : text_token<static_identifier<Lexicon>> {
  static constexpr parser_traits traits{.sites = 2, .needs_grammar = true};
  using state = void;

  const Lexicon* owner;

  template <class State>
  constexpr void lower(lowering<State> b) const {
    b->add_static_identifier(owner->template with_code<State>());
    static_layout<Lexicon>{{}, owner}.lower(b);
  }

  template <class State, class Form>
  constexpr const char* match(context& c, [[maybe_unused]] sites<State, Form> here, const char* at) const {
    if constexpr (std::is_same_v<Form, linked_form>) {
      return match_identifier(c, *here, at);
    } else {
      const char* const end = owner->skip_word(at, c.end);
      return end != at && !owner->is_reserved({at, end}) ? end : c.fail(at);
    }
  }

  template <class State, class Form, class Out>
  constexpr const char* deliver(context& c, sites<State, Form> here, const char* begin, const char* end,
                                Out out) const {
    detail::yield(out, begin, static_cast<std::size_t>(end - begin));
    return static_layout<Lexicon>{{}, owner}.run(c, here + 1, end, dropping<Out>{});
  }
};

}  // namespace detail

/// A `lexicon` for a `static_grammar`. Declare it `constexpr`, outside any function or `static` in one: the
/// parsers that it makes refer to it.
template <class Layout = detail::static_standard_layout>
class static_lexicon final : public detail::static_lexicon_base,
                             public detail::lexicon_parsers<static_lexicon<Layout>> {
  static constexpr bool is_standard = std::is_same_v<Layout, detail::static_standard_layout>;

 public:
  /// Its layout is `space` and the comments of `options`.
  constexpr explicit static_lexicon(const static_lexicon_options& options = {})
    requires std::same_as<Layout, detail::static_standard_layout>
      : static_lexicon_base(options), layout_(options) {
    has_shape_ = layout_.is_greedy();
  }

  /// `layout` is the whole layout, in place of `space` and the comment fields. Functions in it never run.
  template <detail::operand P>
  constexpr static_lexicon(const static_lexicon_options& options, P&& layout)
      : static_lexicon_base(options), layout_(maybe(std::forward<P>(layout))) {}

  /// Only layout. A grammar starts with it.
  [[nodiscard]] constexpr detail::static_layout<static_lexicon> layout() const { return {{}, this}; }

  /// The longest word, unless it is reserved; then layout.
  [[nodiscard]] constexpr detail::static_identifier<static_lexicon> identifier() const { return {{}, this}; }

  /// One lexeme of an array of (text, value) pairs, the longest first. Yields its value.
  template <class V, std::size_t Size>
  [[nodiscard]] constexpr detail::parser_expression auto keywords(
      const std::pair<std::string_view, V> (&table)[Size]) const {
    return choice_from(table, std::make_index_sequence<Size>{});
  }

  /// The same for a `std::array`.
  template <class Entry, std::size_t Size>
  [[nodiscard]] constexpr detail::parser_expression auto keywords(
      const std::array<Entry, Size>& table) const {
    return choice_from(table, std::make_index_sequence<Size>{});
  }

 private:
  friend detail::lexicon_parsers<static_lexicon>;
  friend detail::static_layout<static_lexicon>;
  friend detail::static_identifier<static_lexicon>;
  template <class Lexicon, class Text>
  friend struct detail::static_lexeme;

  template <class Text>
  [[nodiscard]] constexpr detail::static_lexeme<static_lexicon, Text> spelt(Text text,
                                                                            bool is_closing_bracket) const {
    return {{}, this, std::move(text), is_closing_bracket};
  }

  template <std::size_t... Is>
  [[nodiscard]] constexpr auto choice_from(const auto& table, std::index_sequence<Is...> /*entries*/) const {
    const auto text_of = [&](std::size_t index) { return std::string_view{std::get<0>(table[index])}; };
    std::array<std::size_t, sizeof...(Is)> order{Is...};
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return std::pair{text_of(b).size(), a} < std::pair{text_of(a).size(), b};
    });
    return detail::make_choice(
        spelt(detail::copied_text{text_of(order[Is])}, false).to(std::get<1>(table[order[Is]]))...);
  }

  /// Null if its shape gives up.
  template <class Form>
  constexpr const char* run_layout(detail::context& c, [[maybe_unused]] detail::sites<void, Form> here,
                                   const char* at) const {
    if constexpr (is_standard) {
      return layout_.is_greedy() ? layout_.run(c, at) : nullptr;
    } else {
      return layout_.run(c, here, at, detail::matching{});
    }
  }

  template <class State>
  static constexpr void lower_layout(const static_lexicon_base& base, detail::builder& b) {
    const Layout& layout = static_cast<const static_lexicon&>(base).layout_;
    if constexpr (is_standard) {
      layout.lower(b);
    } else {
      layout.lower(detail::lowering<State>{&b});
    }
  }

  static const char* run_shape(const void* used, detail::context& c, const detail::site* first,
                               const char* at) {
    const auto& self =
        static_cast<const static_lexicon&>(*static_cast<const detail::used_lexicon*>(used)->words);
    return self.run_layout(c, detail::sites<void>{first}, at);
  }

  template <class State>
  static constexpr detail::layout_code code = [] {
    std::uint32_t sites = 0;
    if constexpr (!is_standard) sites = Layout::traits.sites;
    if constexpr (std::is_same_v<State, detail::without_code>) {
      return detail::layout_code{&lower_layout<State>, nullptr, sites};
    } else {
      return detail::layout_code{&lower_layout<void>, &run_shape, sites};
    }
  }();

  template <class State>
  [[nodiscard]] constexpr detail::used_lexicon with_code() const {
    return {this, &code<State>};
  }

  Layout layout_;
};

template <detail::operand P>
static_lexicon(const static_lexicon_options&, P&&) -> static_lexicon<decltype(maybe(std::declval<P>()))>;

}  // namespace augur
