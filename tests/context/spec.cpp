#include "spec.hpp"

namespace variables {
namespace {

using enum kind;

std::string any_letter(oracle::dice& random) { return {"aab;"[random.below(4)]}; }

class grammar_maker {
 public:
  explicit grammar_maker(oracle::dice& random) : random_(random), rules_(1 + random.below(4)) {}

  grammar_spec run() {
    grammar_spec made;
    for (; rule_ < rules_; ++rule_) {
      made.push_back({any(4)});
      if (random_.below(5) != 0) continue;
      const expression step{.operands = {any(2), {.is = literal, .text = any_letter(random_)}}};
      made.back().guard_and_step = {random_.below(2) == 0 ? expression{} : with_variable(check), step};
    }
    return made;
  }

 private:
  expression with_variable(kind is) { return {is, random_.below(2), random_.below(3)}; }

  /// A rule calls itself or an earlier one only after a letter, so all left recursion is that of the steps.
  expression any_call() {
    const std::size_t callee = random_.below(rules_);
    expression made{.is = call, .value = callee};
    if (callee > rule_) return made;
    return {.operands = {{.is = literal, .text = any_letter(random_)}, made}};
  }

  expression leaf() {
    constexpr std::array all{literal, literal, literal, lexeme, lexeme, call, call,         call,
                             check,   check,   where,   again,  again,  take, number_value, text_value};
    expression made = with_variable(all.at(random_.below(all.size())));
    made.text = any_letter(random_);
    return made.is == call ? any_call() : made;
  }

  expression any(std::size_t depth) {
    constexpr std::array all{
        sequence,        sequence,     sequence,     sequence,        sequence,       choice,
        choice,          choice,       choice,       option,          many,           many,
        lazy_many,       token,        followed_by,  not_followed_by, recover,        let_number,
        let_number,      let_next,     let_text,     let_rest,        capture_number, capture_number,
        capture_greater, capture_text, capture_text, times,           times};
    if (depth == 0 || random_.below(8) == 0) return leaf();
    expression made = with_variable(all.at(random_.below(all.size())));
    made.text = std::string{"ab"}.substr(random_.below(3));
    if (made.is == capture_text) made.operands.push_back(any(random_.below(3)));
    made.operands.push_back(any(depth - 1));
    if (made.is == sequence || made.is == choice) made.operands.push_back(any(depth - 1));
    // Prediction must go far only where the alternatives begin alike.
    if (made.is == choice && random_.below(2) == 0) {
      const expression shared = any(depth - 1);
      for (expression& each : made.operands) each = {.operands = {shared, each}};
    }
    return made;
  }

  oracle::dice& random_;
  std::size_t rules_;
  std::size_t rule_ = 0;
};

class sampler {
 public:
  sampler(oracle::dice& random, const grammar_spec& grammar) : random_(random), grammar_(grammar) {}

  std::string made;

  void add_rule(std::size_t number, const environment& held) {
    const rule_spec& called = grammar_[number];
    add(called.body, held);
    while (!called.guard_and_step.empty() && has_room() && random_.below(2) == 0)
      add(called.guard_and_step[1], held);
  }

 private:
  bool has_room() { return made.size() < 14 && ++steps_ < 400; }

  void add(const expression& e, const environment& held) {
    if (!has_room()) return;
    const std::size_t number = held.numbers.at(e.variable);
    switch (e.is) {
      case literal: made += e.text; return;
      case lexeme: made.append(e.text).append(random_.below(2), held.numbers[0] != 0 ? '-' : ' '); return;
      case call: return add_rule(e.value, held);
      case choice: return add(e.operands[random_.below(2)], held);
      case option: return add_rounds(e, random_.below(2), held);
      case many:
      case lazy_many: return add_rounds(e, random_.below(4), held);
      case times: return add_rounds(e, number, held);
      case followed_by:
      case not_followed_by: return;
      case where: made += std::to_string(number); return;
      case again: made += held.texts.at(e.variable); return;
      case take: made.append(number, any_letter(random_)[0]); return;
      default: break;
    }
    const environment inner = bound_by(e, held);
    for (std::size_t i = e.is == capture_text ? 1 : 0; i < e.operands.size(); ++i) add(e.operands[i], inner);
  }

  void add_rounds(const expression& e, std::size_t rounds, const environment& held) {
    for (; rounds != 0; --rounds) add(e.operands.front(), held);
  }

  environment bound_by(const expression& e, const environment& held) {
    environment inner = held;
    std::size_t& number = inner.numbers.at(e.variable);
    std::string& text = inner.texts.at(e.variable);
    if (e.is == let_number) number = e.value;
    if (e.is == let_next) number = (number + 1) % 3;
    if (e.is == let_text) text = e.text;
    if (e.is == let_rest) text.erase(0, 1);
    if (e.is == capture_number || e.is == capture_greater) {
      number = e.is == capture_number ? random_.below(4) : number % 3 + 1;
      made += std::to_string(number);
    }
    if (e.is == capture_text) {
      const std::size_t begin = made.size();
      add(e.operands.front(), held);
      text = made.substr(begin);
    }
    return inner;
  }

  oracle::dice& random_;
  const grammar_spec& grammar_;
  int steps_ = 0;
};

std::string print(const expression& e) {
  constexpr std::array names{
      "literal",   "lexeme",   "call",           "sequence",        "choice",       "option",     "many",
      "lazy_many", "token",    "followed_by",    "not_followed_by", "recover",      "let_number", "let_next",
      "let_text",  "let_rest", "capture_number", "capture_greater", "capture_text", "check",      "where",
      "again",     "take",     "times",          "number_value",    "text_value"};
  std::string text = names.at(static_cast<std::size_t>(e.is));
  if (e.is >= let_number) text += std::to_string(e.variable);
  text += '(';
  if (e.is == call || e.is == let_number || e.is == check) text.append(std::to_string(e.value)).append(" ");
  if (e.is <= lexeme || e.is == let_text) text.append("'").append(e.text).append("' ");
  for (const expression& each : e.operands) text.append(print(each)).append(" ");
  if (text.back() == ' ') text.pop_back();
  return text + ')';
}

}  // namespace

grammar_spec random_grammar(oracle::dice& random) { return grammar_maker{random}.run(); }

std::string random_input(oracle::dice& random, const grammar_spec& grammar) {
  sampler sample{random, grammar};
  sample.add_rule(0, {});
  std::string& text = sample.made;
  if (random.below(3) == 0) {
    const std::size_t place = random.below(text.size() + 1);
    const std::size_t dropped = random.below(2);
    const std::size_t added = random.below(2);
    text.replace(place, dropped, added, "ab;012 -"[random.below(8)]);
  }
  return text;
}

std::string print(const grammar_spec& grammar) {
  std::string text;
  for (const rule_spec& each : grammar) {
    text.append(std::to_string(&each - grammar.data())).append(" = ");
    if (!each.guard_and_step.empty())
      text.append(print(each.guard_and_step[0]))
          .append(" itself ")
          .append(print(each.guard_and_step[1]))
          .append(" | ");
    text.append(print(each.body)).append("\n");
  }
  return text;
}

}  // namespace variables
