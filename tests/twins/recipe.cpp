#include "twins/recipe.hpp"

#include <augur/augur.hpp>

namespace twins {
namespace {

using namespace augur;

constexpr std::array<std::string_view, 8> literals{"a", "b", "c", "ab", "(", ")", "abc", "é"};
constexpr std::array<std::string_view, 8> lexemes{"a", "ab", "if", "b", "(", ")", "=", "=="};
constexpr std::array<std::string_view, 4> sets{"ab", "c", "bc(", "aé"};
constexpr std::array<std::string_view, 4> members{"b", "c", "(", "é"};
constexpr std::array<std::string_view, 6> gaps{"", " ", " ", " ", "\n  ", "/*a*/"};

struct kitchen {
  const std::vector<rule<>>& rules;
  const lexicon<>& lex;
  std::string& log;

  /// A loop takes a set or a call as it is, since it may skip such rounds.
  [[nodiscard]] any_parser<> loop(const part& round) const {
    const auto is_plain = [](const part& each) { return each.is == kind::call; };
    if (round.is == kind::set) return skip_many(one_of(sets.at(round.number)));
    if (is_plain(round)) return many(rules[round.number]);
    if (round.is == kind::choice && is_plain(round.operands[0]))
      return many(rules[round.operands[0].number] | cook(round.operands[1]));
    return many(cook(round));
  }

  [[nodiscard]] any_parser<> cook(const part& each) const {
    const auto inner = [&] { return cook(each.operands[0]); };
    switch (each.is) {
      case kind::literal: return lit(literals.at(each.number));
      case kind::set:
        return each.number == 1 ? any_parser<>{none_of("ab")} : any_parser<>{one_of(sets.at(each.number))};
      case kind::call: return rules[each.number];
      case kind::lexeme: return lex(lexemes.at(each.number));
      case kind::identifier: return lex.identifier();
      case kind::integer: return integer<std::int8_t>;
      case kind::option: return maybe(inner());
      case kind::lazy_option: return maybe(inner()).lazy();
      case kind::star: return loop(each.operands[0]);
      case kind::lazy_star: return many(inner()).lazy();
      case kind::plus: return many1(inner());
      case kind::twice: return count(1, 2, inner());
      case kind::token: return token(inner());
      case kind::not_ahead: return not_followed_by(inner());
      case kind::noted:
        return inner().text().located().map([notes = &log](source_span span, std::string_view text) {
          notes->append(std::to_string(span.begin)).append(text).append(std::to_string(span.end)).append(";");
        });
      case kind::sequence: return inner() >> cook(each.operands[1]);
      case kind::choice: break;
    }
    return inner() | cook(each.operands[1]);
  }
};

}  // namespace

recipe::recipe(std::uint32_t seed)
    : dice_(seed), has_lexicon_(below(3) == 0), has_functions_(below(2) == 0), rules_(2 + below(4)) {
  for (std::size_t rule = 0; rule < rules_.size(); ++rule)
    rules_[rule] = random_part(
        rule, rule + 1 == rules_.size() ? static_cast<int>(below(2)) : 2 + static_cast<int>(below(3)));
}

// Most calls go to later rules, so that most tokens are regular.
part recipe::random_part(std::size_t rule, int depth) {
  if (depth > 0 && below(8) != 0) {
    if (below(5) < 3)
      return {below(5) < 3 ? kind::sequence : kind::choice,
              0,
              {random_part(rule, depth - 1), random_part(rule, depth - 1)}};
    constexpr std::array wrappers{kind::option, kind::lazy_option, kind::star,     kind::star,
                                  kind::star,   kind::lazy_star,   kind::plus,     kind::twice,
                                  kind::token,  kind::token,       kind::not_ahead};
    return {has_functions_ && below(3) == 0 ? kind::noted : wrappers.at(below(wrappers.size())),
            0,
            {random_part(rule, depth - 1)}};
  }
  if (below(12) == 0) return {kind::call, below(rules_.size())};
  if (below(3) == 0 && rule + 1 < rules_.size())
    return {kind::call, rule + 1 + below(rules_.size() - rule - 1)};
  if (has_lexicon_ && below(6) != 0)
    return below(5) == 0 ? part{kind::identifier} : part{kind::lexeme, below(lexemes.size())};
  if (has_functions_ && below(20) == 0) return {kind::integer};
  return below(3) == 0 ? part{kind::set, below(sets.size())} : part{kind::literal, below(literals.size())};
}

parser<> recipe::cook(const options& limits, const detail::tuning& paths, std::string& log) const {
  return cook(limits, paths, log, false);
}

parser<> recipe::cook_series(const detail::tuning& paths, std::string& log) const {
  return cook({}, paths, log, true);
}

parser<> recipe::cook(const options& limits, const detail::tuning& paths, std::string& log,
                      bool is_series) const {
  const grammar g;
  const lexicon lex{g, {.block_comment = {"/*", "*/"}, .reserved = {"if"}, .operators = {"=="}}};
  std::vector<rule<>> rules;
  rules.reserve(rules_.size());
  while (rules.size() < rules_.size())
    rules.emplace_back(g, std::string{'R', static_cast<char>('0' + rules.size())});
  for (std::size_t i = 0; i < rules.size(); ++i) rules[i] = kitchen{rules, lex, log}.cook(rules_[i]);
  if (!is_series) return detail::parser_access::tuned<void, void>(rules.front(), limits, paths);
  // The choice looks through the whole series, so a chart must follow it.
  rule<> series{g, "series"};
  const any_parser<> sentences = many(rules.front() >> ';');
  series = '[' >> sentences >> "]." | '[' >> sentences >> "]!" | sentences;
  return detail::parser_access::tuned<void, void>(series, limits, paths);
}

void recipe::spell(const part& each, int depth, std::string& text) {
  constexpr std::size_t longest = 60;
  if (depth == 0 || text.size() > longest) return;
  std::size_t rounds = 1;
  switch (each.is) {
    case kind::literal: text += literals.at(each.number); return;
    case kind::set: text += members.at(each.number); return;
    case kind::call: return spell(rules_[each.number], depth - 1, text);
    case kind::lexeme: text.append(lexemes.at(each.number)).append(gaps.at(below(gaps.size()))); return;
    case kind::identifier:
      text.append(below(2) == 0 ? "ab" : "xyz").append(gaps.at(below(gaps.size())));
      return;
    case kind::integer: text += std::to_string(static_cast<int>(below(300)) - 150); return;
    case kind::choice: return spell(each.operands[below(2)], depth, text);
    case kind::not_ahead: return;
    case kind::option:
    case kind::lazy_option: rounds = below(2); break;
    case kind::star:
    case kind::lazy_star: rounds = below(8) == 0 ? 20 : below(3); break;
    case kind::plus:
    case kind::twice: rounds = 1 + below(2); break;
    default: break;
  }
  for (; rounds > 0; --rounds) {
    for (const part& operand : each.operands) spell(operand, depth, text);
  }
}

std::string recipe::random_text() {
  constexpr std::string_view strays = "abc() =/\xC3";
  std::string text;
  spell(rules_.front(), 5, text);
  if (below(3) != 0) return text;
  const std::size_t at = below(text.size() + 1);
  const std::size_t removed = below(2);
  const std::size_t added = below(2);
  return text.replace(at, removed, added, strays[below(strays.size())]);
}

}  // namespace twins
