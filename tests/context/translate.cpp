#include "translate.hpp"

#include <augur/augur.hpp>

#include <deque>

namespace variables {
namespace {

using traced = augur::any_parser<std::string>;

constexpr auto joined = [](const auto& first, const std::string& second) {
  return std::string{first} + second;
};
constexpr auto spelt = [](std::size_t number) { return std::to_string(number); };
constexpr auto after_number = [](std::size_t number, const std::string& rest) {
  return std::to_string(number) + rest;
};
constexpr auto add_round = [](const std::string& all, const std::string& round) { return all + '*' + round; };

class translator {
 public:
  explicit translator(const grammar_spec& spec) {
    for (std::size_t i = 0; i < spec.size(); ++i) rules.emplace_back(g_, "rule " + std::to_string(i));
    for (std::size_t i = 0; i < spec.size(); ++i) {
      const std::vector<expression>& grows = spec[i].guard_and_step;
      // The function keeps the body's own alternatives from having levels of precedence.
      const traced body = marked("", of(spec[i].body));
      if (grows.empty()) {
        rules[i] = body;
      } else if (grows[0].is == kind::sequence) {
        rules[i] = (rules[i] >> of(grows[1])).map(add_round) | body;
      } else {
        rules[i] = (check_of(grows[0]) >> rules[i] >> of(grows[1])).map(add_round) | body;
      }
    }
  }

  std::deque<augur::rule<std::string>> rules;

 private:
  static traced marked(const std::string& mark, const traced& p) {
    return p.map([mark](const std::string& trace) { return mark + trace; });
  }

  [[nodiscard]] augur::any_parser<> check_of(const expression& e) const {
    return numbers_.at(e.variable).check([wanted = e.value](std::size_t held) { return held == wanted; });
  }

  traced binding_of(const expression& e) {
    using enum kind;
    const augur::variable<std::size_t>& number = numbers_.at(e.variable);
    const augur::variable<std::string_view>& text = texts_.at(e.variable);
    const traced inside = of(e.operands.back());
    switch (e.is) {
      case let_number: return number.let(e.value, inside);
      case let_next: return number.let([](std::size_t old) { return (old + 1) % 3; }, inside);
      case let_text: return text.let(e.text, inside);
      case let_rest:
        return text.let([](std::string_view old) { return old.substr(old.empty() ? 0 : 1); }, inside);
      case capture_number: return number.capture(digit_, inside).map(after_number);
      case capture_greater:
        return number.capture(digit_.where(number, std::less{}), inside).map(after_number);
      default: return text.capture(augur::token(of(e.operands[0])), inside).map(joined);
    }
  }

  traced of(const expression& e) {
    const augur::variable<std::size_t>& number = numbers_.at(e.variable);
    const augur::variable<std::string_view>& text = texts_.at(e.variable);
    const auto operand = [&](std::size_t index) { return of(e.operands[index]); };
    const std::string nothing;
    switch (e.is) {
      case kind::literal: return augur::lit(e.text).to(e.text);
      case kind::lexeme: return lex_(e.text).to(e.text);
      case kind::call: return rules[e.value];
      case kind::sequence:
        return e.operands.empty() ? traced{augur::pure(nothing)}
                                  : traced{(operand(0) >> operand(1)).map(joined)};
      case kind::choice: return marked("<", operand(0)) | marked(">", operand(1));
      case kind::option: return augur::maybe(marked("?", operand(0)), nothing);
      case kind::many: return augur::many(operand(0)).fold(nothing, add_round);
      case kind::lazy_many: return augur::many(operand(0)).lazy().fold(nothing, add_round);
      case kind::token: return augur::token(operand(0));
      case kind::followed_by: return augur::followed_by(operand(0)).to(nothing);
      case kind::not_followed_by: return augur::not_followed_by(operand(0)).to(nothing);
      case kind::recover: return operand(0).recover(nothing);
      case kind::check: return check_of(e).to(nothing);
      case kind::where: return digit_.where(number, std::equal_to{}).map(spelt);
      case kind::again: return text.again().to(nothing);
      case kind::take: return number.take();
      case kind::times: return number.times(operand(0)).fold(nothing, add_round);
      case kind::number_value: return number.value().map(spelt);
      case kind::text_value: return text.value();
      default: return binding_of(e);
    }
  }

  /// Unlike `where`, `except` may stand in a token.
  static constexpr auto digit_ =
      augur::natural<std::size_t>.except(augur::char_range('4', '9') | augur::at_least(2, augur::digit));

  augur::grammar<> g_;
  std::array<augur::variable<std::size_t>, 2> numbers_{{{g_, "m"}, {g_, "n", 1}}};
  std::array<augur::variable<std::string_view>, 2> texts_{{{g_, "s"}, {g_, "t", "a"}}};
  augur::lexicon<> lex_{
      g_,
      {.word_start = U'z', .word_rest = U'z'},
      augur::skip_many(' ' | numbers_[0].check([](std::size_t held) { return held != 0; }) >> '-')};
};

}  // namespace

augur::parser<std::string> translate(const grammar_spec& spec, const augur::options& limits,
                                     const augur::detail::tuning& paths) {
  const translator made{spec};
  return augur::detail::parser_access::tuned<std::string, void>(made.rules.front(), limits, paths);
}

}  // namespace variables
