// A generated grammar of SQL's size: 1,000 rules, and 2,000 keywords that may also be names.

#include "benchmarks/race.hpp"

#include <augur/augur.hpp>

#include <random>

namespace {

using namespace augur;
using namespace benchmarks;

constexpr std::size_t keyword_count = 2000;
constexpr std::size_t statement_count = 250;
constexpr std::size_t clause_count = 750;

enum class operand : std::uint8_t { name, names, expression };

/// Two keywords and an operand.
struct clause {
  std::string first;
  std::string second;
  operand last;
};

/// A clause that is required, and some that are not.
using statement = std::vector<std::size_t>;

class language {
 public:
  language() {
    for (std::size_t i = 0; i < keyword_count; ++i) keywords_.push_back(word() + std::to_string(i));
    // Statements share their first words, as those after CREATE and ALTER do.
    for (std::size_t i = 0; i < clause_count; ++i)
      clauses_.push_back({keywords_[below(i < statement_count ? 20 : keyword_count)],
                          keywords_[keyword_count - 1 - i], static_cast<operand>(below(3))});
    for (std::size_t i = 0; i < statement_count; ++i) {
      statement& made = statements_.emplace_back(1, i);
      for (std::size_t left = 1 + below(5); left > 0; --left)
        made.push_back(statement_count + below(clause_count - statement_count));
    }
  }

  /// If the keywords are not soft, the lexicon's identifier stands for them all.
  [[nodiscard]] parser<> make_parser(bool lists_soft_keywords) const {
    const grammar g;
    const lexicon lex{g, {.reserved = lists_soft_keywords ? keywords_ : std::vector<std::string>{}}};
    rule<> name{g, "name"}, expression{g, "expression"}, any_statement{g, "statement"};
    std::vector<any_parser<>> names{lex.identifier().skip()};
    for (const std::string& each : lists_soft_keywords ? keywords_ : std::vector<std::string>{})
      names.emplace_back(lex(each));
    name = choice(names);
    const auto qualified = maybe(name >> lex(".")) >> name;
    expression = expression >> lex("*") >> expression | expression >> lex("+") >> expression
                 | expression >> lex("=") >> expression | name >> lex.parens(lex.comma_sep(expression))
                 | qualified | lex(token(many1(digit))) | lex.parens(expression);

    const std::array<any_parser<>, 3> operands{qualified, lex.comma_sep1(qualified), expression};
    std::vector<rule<>> clauses;
    for (const clause& each : clauses_) {
      clauses.emplace_back(g, "clause " + std::to_string(clauses.size())) =
          lex(each.first) >> lex(each.second) >> operands.at(static_cast<std::size_t>(each.last));
    }
    std::vector<rule<>> statements;
    for (const statement& each : statements_) {
      std::vector<any_parser<>> parts{clauses[each.front()]};
      for (std::size_t i = 1; i < each.size(); ++i) parts.emplace_back(maybe(clauses[each[i]]));
      statements.emplace_back(g, "statement " + std::to_string(statements.size())) = sequence(parts);
    }
    any_statement = choice(statements);
    // The function keeps the text from being skimmed whole, as one that builds anything would.
    return parser<>{lex.layout() >> many(any_statement.map([] {}) >> lex(";"))};
  }

  std::string script(std::size_t bytes) {
    std::string text;
    while (text.size() < bytes) {
      const statement& chosen = statements_[below(statement_count)];
      for (const std::size_t each : chosen) {
        if (each == chosen.front() || below(2) == 0)
          text +=
              clauses_[each].first + ' ' + clauses_[each].second + ' ' + text_of(clauses_[each].last) + ' ';
      }
      text += ";\n";
    }
    return text;
  }

 private:
  std::size_t below(std::size_t bound) { return dice_() % bound; }

  std::string word() {
    std::string made(3 + below(5), ' ');
    for (char& each : made) each = static_cast<char>('a' + below(26));
    return made;
  }

  std::string name() { return below(8) == 0 ? keywords_[below(keyword_count)] : word(); }

  std::string text_of(operand kind) {
    std::string text = name();
    if (below(3) == 0) text.append(".").append(name());
    if (kind == operand::name || below(2) == 0) return text;
    if (kind == operand::names) return text + ", " + text_of(kind);
    if (below(3) == 0) return text + " = " + std::to_string(below(1000));
    text.append(" + ").append(name());
    return text + '(' + text_of(kind) + ')';
  }

  std::mt19937 dice_{1};  // NOLINT(cert-msc51-cpp): each run has the same grammar and text
  std::vector<std::string> keywords_;
  std::vector<clause> clauses_;
  std::vector<statement> statements_;
};

}  // namespace

int main() {
  constexpr int rounds = 5;
  language sql;
  const std::vector<std::string> files{sql.script(2'000'000)};
  const parser<> soft = sql.make_parser(true);
  const parser<> unlisted = sql.make_parser(false);
  const std::vector<speeds> all =
      race("A grammar of SQL's size", total_size(files), rounds,
           {timed("with no soft keyword listed", [&] { return parses_all(unlisted, files); }),
            from_cold(soft, files), timed("Augur, warm", [&] { return parses_all(soft, files); })});
  print_ratio("first pass / unlisted", all[1], all[0]);
  print_ratio("warm / unlisted", all[2], all[0]);
  print_cache(soft, files);
}
