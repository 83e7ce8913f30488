// Short texts, where starting a parse is most of its cost: alone, and as the items of a stream.

#include "benchmarks/json_augur.hpp"
#include "benchmarks/race.hpp"

#include <augur/augur.hpp>
#include <augur/static.hpp>
#include <augur/stream.hpp>

#include <boost/fusion/adapted/std_tuple.hpp>
#include <boost/spirit/home/x3.hpp>

#include <random>
#include <sstream>

namespace {

using namespace benchmarks;
using address = std::tuple<std::uint8_t, std::uint8_t, std::uint8_t, std::uint8_t>;

constexpr int rounds = 21;

constexpr auto part = augur::natural<std::uint8_t>;
constexpr auto four_parts = part >> '.' >> part >> '.' >> part >> '.' >> part;
constexpr augur::static_grammar address_grammar{four_parts};

// Like X3's, these are kept out of the loop that times them.

[[gnu::noinline]] augur::result<address> static_parse(std::string_view text) {
  return augur::static_parser<address_grammar>{}.parse(text);
}

[[gnu::noinline]] std::optional<address> static_match(std::string_view text) {
  return augur::static_parser<address_grammar>{}.match(text);
}

[[gnu::noinline]] std::optional<address> by_x3(std::string_view text) {
  namespace x3 = boost::spirit::x3;
  address value;
  const char* at = text.data();
  const char* const end = at + text.size();
  const bool is_match =
      x3::parse(at, end, x3::uint8 >> '.' >> x3::uint8 >> '.' >> x3::uint8 >> '.' >> x3::uint8, value);
  return is_match && at == end ? std::optional{value} : std::nullopt;
}

/// `last_number(line)` is 0 for a line that is refused.
contestant over(std::string name, const std::vector<std::string>& lines, unsigned wanted, auto last_number) {
  return timed(std::move(name), [&lines, wanted, last_number] {
    return std::ranges::all_of(lines, [&](const std::string& line) { return last_number(line) == wanted; });
  });
}

void race_addresses() {
  using namespace augur;
  const parser<address> dotted{four_parts};
  const auto last_of = [](const auto& found) { return found ? unsigned{std::get<3>(*found)} : 0U; };
  const auto x3 = [&](const std::string& line) { return last_of(by_x3(line)); };
  const auto parse = [&](const std::string& line) { return last_of(dotted.parse(line)); };
  const auto match = [&](const std::string& line) { return last_of(dotted.match(line)); };
  const auto parse_static = [&](const std::string& line) { return last_of(static_parse(line)); };
  const auto match_static = [&](const std::string& line) { return last_of(static_match(line)); };

  const std::vector<std::string> good(100'000, "192.168.100.14");
  std::vector<speeds> all =
      race("A line of 14 bytes into four numbers", total_size(good), rounds,
           {over("Spirit X3", good, 14, x3), over("Augur, parse", good, 14, parse),
            over("Augur, match", good, 14, match), over("static, parse", good, 14, parse_static),
            over("static, match", good, 14, match_static)});
  print_ratio("parse / X3", all[1], all[0]);
  print_ratio("match / X3", all[2], all[0]);
  print_ratio("static parse / X3", all[3], all[0]);
  print_ratio("static match / X3", all[4], all[0]);

  const std::array<std::string, 3> faults{"192.168.1x0.14", "192.168.x00.14", "192.168.300.14"};
  std::vector<std::string> bad;
  bad.reserve(good.size());
  for (std::size_t i = 0; i < good.size(); ++i) bad.push_back(faults.at(i % faults.size()));
  all = race("Refusing such a line", total_size(bad), rounds,
             {over("Spirit X3", bad, 0, x3), over("Augur, match", bad, 0, match),
              over("static, match", bad, 0, match_static)});
  print_ratio("match / X3", all[1], all[0]);
  print_ratio("static match / X3", all[2], all[0]);
}

/// `whole` parses a series of what `item` does.
template <class T>
void race_stream(const std::string& title, const std::string& text, const augur::parser<T>& item,
                 const augur::parser<>& whole) {
  std::istringstream in{text};
  const auto read_items = [&] {
    in.clear();
    in.seekg(0);
    auto items = augur::parse_stream(item, in);
    for (const auto& each : items) {
      if (!each) return false;
    }
    return items.position() == text.size();
  };
  const std::vector<speeds> all =
      race(title, text.size(), rounds,
           {timed("in memory", [&] { return static_cast<bool>(whole.parse(text)); }),
            timed("as a stream", read_items)});
  print_ratio("stream / memory", all[1], all[0]);
}

void race_log_lines() {
  using namespace augur;
  std::mt19937 dice{1};  // NOLINT(cert-msc51-cpp): each run has the same text
  std::string text;
  while (text.size() < 4'000'000) {
    text += "2024-03-" + std::to_string(10 + dice() % 18) + " 12:30:" + std::to_string(10 + dice() % 50);
    text += dice() % 4 == 0 ? " WARN [" : " INFO [";
    text += std::to_string(dice() % 65536) + "] served /items/" + std::to_string(dice()) + " to a client\n";
  }
  constexpr auto number = natural<int>;
  const auto line = number >> '-' >> number >> '-' >> number >> ' ' >> number >> ':' >> number >> ':'
                    >> number >> ' ' >> token(many1(upper)) >> " [" >> number >> "] "
                    >> token(many(none_of("\n"))) >> '\n';
  race_stream("Log lines of 70 bytes", text, parser{line}, parser{skip_many(line)});
}

/// Each status of twitter.json is a line.
void race_json_lines(const std::string& file) {
  using namespace augur;
  std::string lines;
  std::istringstream in{file};
  bool is_inside = false;
  for (std::string line; std::getline(in, line);) {
    const bool is_last = line.starts_with("    }") && is_inside;
    is_inside = !is_last && (is_inside || line == "    {");
    if (is_inside) lines += line.substr(line.find_first_not_of(' '));
    if (is_last) lines += "}\n";
  }
  std::string text;
  while (!lines.empty() && text.size() < 4'000'000) text += lines;

  const grammar g;
  const lexicon lex{g, {}, skip_many(one_of(" \t\r"))};
  const auto line = json_value(g, lex) >> '\n';
  race_stream("JSON Lines", text, parser{line}, parser{many(line)});
}

}  // namespace

int main(int argc, char** argv) {
  race_addresses();
  race_log_lines();
  for (const std::string& file :
       read_files(std::string{argc > 1 ? argv[1] : ""} + "/json-bench/twitter.json"))
    race_json_lines(file);
}
