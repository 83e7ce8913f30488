// Finds the matches of regular patterns in the text of real files.

#include "benchmarks/race.hpp"

#include <augur/augur.hpp>
#include <augur/search.hpp>

#include <re2/re2.h>

#include <iostream>
#include <regex>

namespace {

using namespace benchmarks;

constexpr int rounds = 5;

/// Each contestant must find the same number of bytes.
void race_pattern(const std::string& pattern, const augur::parser<>& parser, const std::string& text) {
  const RE2 re2{pattern};
  const auto by_re2 = [&] {
    std::size_t bytes = 0;
    re2::StringPiece found;
    for (std::size_t at = 0; re2.Match(text, at, text.size(), RE2::UNANCHORED, &found, 1);
         bytes += found.size())
      at = static_cast<std::size_t>(found.data() - text.data()) + found.size();
    return bytes;
  };
  const std::regex standard{pattern, std::regex::optimize};
  const auto by_standard = [&] {
    std::size_t bytes = 0;
    for (std::sregex_iterator each{text.begin(), text.end(), standard}; each != std::sregex_iterator{};
         ++each)
      bytes += static_cast<std::size_t>(each->length());
    return bytes;
  };
  const auto by_augur = [&] {
    std::size_t bytes = 0;
    for (const auto& each : augur::find_all(parser, text)) bytes += each.span.end - each.span.begin;
    return bytes;
  };
  const std::size_t wanted = by_re2();
  const std::vector<speeds> all =
      race(pattern + ", which matches " + std::to_string(wanted) + " bytes", text.size(), rounds,
           {timed("std::regex", [&] { return by_standard() == wanted; }),
            timed("RE2", [&] { return by_re2() == wanted; }),
            timed("Augur", [&] { return by_augur() == wanted; })});
  print_ratio("Augur / std::regex", all[2], all[0]);
  print_ratio("Augur / RE2", all[2], all[1]);
}

/// Four times the text should keep its speed.
void race_unclosed(const std::string& piece, const augur::parser<>& parser) {
  std::string text;
  while (text.size() < 4'000'000) text += piece;
  const auto finds_none = [&](std::size_t parts) {
    for (std::size_t i = 0; i < parts; ++i) {
      auto found = augur::find_all(parser, std::string_view{text}.substr(0, text.size() / parts));
      if (found.begin() != found.end()) return false;
    }
    return true;
  };
  const std::vector<speeds> all = race("Nothing but `" + piece + "`, never closed", text.size(), rounds,
                                       {timed("1 MB, four times", [&] { return finds_none(4); }),
                                        timed("4 MB", [&] { return finds_none(1); })});
  print_ratio("4 MB / 1 MB", all[1], all[0]);
}

}  // namespace

int main(int argc, char** argv) {
  std::string text;
  for (const std::string& each : read_files(std::string{argc > 1 ? argv[1] : ""} + "/lua")) text += each;
  if (text.empty()) {
    std::cout << "Skipped: set the option corpora to the folder that tests/corpora/fetch filled.\n";
    return skipped;
  }
  using namespace augur;
  using pattern = parser<>;
  race_pattern(R"([0-9]+\.[0-9]+\.[0-9]+\.[0-9]+)", pattern{count(3, many1(digit) >> '.') >> many1(digit)},
               text);
  race_pattern(R"(https?://[a-z0-9./]+)",
               pattern{"http" >> maybe('s') >> "://" >> many1(lower | digit | one_of("./"))}, text);
  const auto name = many1(alnum | one_of("_-"));
  race_pattern(R"([A-Za-z0-9_.-]+@[A-Za-z0-9_-]+(\.[A-Za-z0-9_-]+)+)",
               pattern{many1(alnum | one_of("_.-")) >> '@' >> name >> many1('.' >> name)}, text);
  race_pattern("[A-Z][a-z]+", pattern{upper >> many1(lower)}, text);

  race_unclosed("/* a ", pattern{"/*" >> many_till(any_char, "*/")});
  race_unclosed("<a ", pattern{'<' >> many(none_of(">;")) >> one_of(">;")});
}
