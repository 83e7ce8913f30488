#include "backtrack.hpp"

#include <algorithm>

namespace variables {
namespace {

class backtracker {
 public:
  backtracker(const grammar_spec& grammar, std::string_view text) : grammar_(grammar), text_(text) {}

  [[nodiscard]] bool has_given_up() const { return steps_ > 20'000; }

  derivations of_rule(std::size_t number, std::size_t at, const environment& held) {
    const rule_spec& called = grammar_[number];
    derivations seeds = of(called.body, at, held);
    if (called.guard_and_step.empty() || of(called.guard_and_step[0], at, held).empty()) return seeds;
    return then(seeds, [&](std::size_t end) { return of_loop(called.guard_and_step[1], false, end, held); });
  }

 private:
  derivations then(const derivations& first, auto rest) {
    derivations all;
    for (const derivation& each : first) {
      for (const derivation& later : has_given_up() ? derivations{} : rest(each.end))
        all.push_back({later.end, each.trace + later.trace});
      steps_ += all.size() / 16 + 1;
    }
    return all;
  }

  static derivations marked(const std::string& mark, derivations all) {
    for (derivation& each : all) each.trace.insert(0, mark);
    return all;
  }

  static derivations joined(derivations first, const derivations& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  }

  static derivations only_if(bool matches, std::size_t end, const std::string& trace = {}) {
    return matches ? derivations{{end, trace}} : derivations{};
  }

  derivations of_loop(const expression& round, bool is_lazy, std::size_t at, const environment& held) {
    derivations rounds = marked("*", of(round, at, held));
    std::erase_if(rounds, [&](const derivation& each) { return each.end == at; });
    const derivations more =
        then(rounds, [&](std::size_t end) { return of_loop(round, is_lazy, end, held); });
    return is_lazy ? joined({{at, ""}}, more) : joined(more, {{at, ""}});
  }

  derivations of_times(const expression& round, std::size_t left, std::size_t at, const environment& held) {
    if (left == 0) return {{at, ""}};
    return then(marked("*", of(round, at, held)),
                [&](std::size_t end) { return of_times(round, left - 1, end, held); });
  }

  derivations of_token(const expression& inside, std::size_t at, const environment& held) {
    const derivations all = of(inside, at, held);
    if (all.empty()) return {};
    const std::size_t end = std::ranges::max(all, {}, &derivation::end).end;
    return {{end, std::string{text_.substr(at, end - at)}}};
  }

  /// Nothing unless it is a whole number of one digit, up to 3.
  [[nodiscard]] std::optional<std::size_t> digit_at(std::size_t at) const {
    const auto is_digit = [&](std::size_t place) {
      return place < text_.size() && text_[place] >= '0' && text_[place] <= '9';
    };
    if (!is_digit(at) || text_[at] > '3' || is_digit(at + 1)) return std::nullopt;
    return static_cast<std::size_t>(text_[at] - '0');
  }

  derivations of_binding(const expression& e, std::size_t at, const environment& held) {
    using enum kind;
    environment inner = held;
    std::size_t& number = inner.numbers.at(e.variable);
    std::string& text = inner.texts.at(e.variable);
    derivation head{at, ""};
    if (e.is == let_number) number = e.value;
    if (e.is == let_next) number = (number + 1) % 3;
    if (e.is == let_text) text = e.text;
    if (e.is == let_rest) text.erase(0, 1);
    if (e.is == capture_number || e.is == capture_greater) {
      const std::optional<std::size_t> found = digit_at(at);
      if (!found || (e.is == capture_greater && *found <= number)) return {};
      number = *found;
      head = {at + 1, std::to_string(number)};
    }
    if (e.is == capture_text) {
      const derivations found = of_token(e.operands.front(), at, held);
      if (found.empty()) return {};
      head = found.front();
      text = head.trace;
    }
    return marked(head.trace, of(e.operands.back(), head.end, inner));
  }

  derivations of(const expression& e, std::size_t at, const environment& held) {
    using enum kind;
    if (++steps_, has_given_up()) return {};
    const std::string_view rest = text_.substr(at);
    const std::size_t number = held.numbers.at(e.variable);
    const std::string& text = held.texts.at(e.variable);
    const auto operand = [&](std::size_t index) { return of(e.operands[index], at, held); };
    switch (e.is) {
      case literal: return only_if(rest.starts_with(e.text), at + 1, e.text);
      case lexeme:
        return only_if(
            rest.starts_with(e.text),
            std::min(text_.size(), text_.find_first_not_of(held.numbers[0] != 0 ? " -" : " ", at + 1)),
            e.text);
      case call: return of_rule(e.value, at, held);
      case sequence:
        if (e.operands.empty()) return {{at, ""}};
        return then(operand(0), [&](std::size_t end) { return of(e.operands[1], end, held); });
      case choice: return joined(marked("<", operand(0)), marked(">", operand(1)));
      case option: return joined(marked("?", operand(0)), {{at, ""}});
      case many:
      case lazy_many: return of_loop(e.operands[0], e.is == lazy_many, at, held);
      case token: return of_token(e.operands[0], at, held);
      case followed_by: return only_if(!operand(0).empty(), at);
      case not_followed_by: return only_if(operand(0).empty(), at);
      case recover: return operand(0);
      case check: return only_if(number == e.value, at);
      case where: return only_if(digit_at(at) == number, at + 1, std::to_string(number));
      case again: return only_if(rest.starts_with(text), at + text.size());
      case take: return only_if(rest.size() >= number, at + number, std::string{rest.substr(0, number)});
      case times: return of_times(e.operands[0], number, at, held);
      case number_value: return {{at, std::to_string(number)}};
      case text_value: return {{at, text}};
      default: return of_binding(e, at, held);
    }
  }

  const grammar_spec& grammar_;
  std::string_view text_;
  std::size_t steps_ = 0;
};

}  // namespace

std::optional<derivations> all_derivations(const grammar_spec& grammar, std::string_view text) {
  backtracker search{grammar, text};
  derivations all = search.of_rule(0, 0, {});
  if (search.has_given_up()) return std::nullopt;
  return all;
}

}  // namespace variables
