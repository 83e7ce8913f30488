#include "support.hpp"

#include <augur/stream.hpp>

#include <range/v3/view/generate.hpp>
#include <range/v3/view/take.hpp>
#include <range/v3/view/transform.hpp>

#include <list>
#include <random>
#include <sstream>

namespace {

/// Gives its text a few bytes at a time, and counts what it has given.
class trickle : public std::streambuf {
 public:
  trickle(std::string text, std::size_t chunk, bool fails_at_end = false)
      : text_(std::move(text)), chunk_(chunk), fails_at_end_(fails_at_end) {}

  std::size_t given = 0;

 private:
  int_type underflow() override {
    if (given == text_.size() && fails_at_end_) throw std::runtime_error{"the device is gone"};
    if (given == text_.size()) return traits_type::eof();
    char* const first = text_.data() + given;
    given = std::min(text_.size(), given + chunk_);
    setg(first, first, text_.data() + given);
    return traits_type::to_int_type(*first);
  }

  std::string text_;
  std::size_t chunk_;
  bool fails_at_end_;
};

/// Each item's text, or its message.
strings items_of(const parser<std::string_view>& item, const std::string& text, std::size_t chunk,
                 const stream_options& how = {}) {
  trickle buffer{text, chunk};
  std::istream in{&buffer};
  strings items;
  for (const auto& each : parse_stream(item, in, how))
    items.push_back(each ? std::string{*each} : each.error().message());
  return items;
}

/// How many bytes had been read when the first item came.
std::size_t read_for_first(const parser<>& item, const std::string& text) {
  trickle buffer{text, 1};
  std::istream in{&buffer};
  auto items = parse_stream(item, in);
  REQUIRE(*items.begin());
  return buffer.given;
}

constexpr auto until_tilde = [](std::string_view rest) -> std::optional<std::size_t> {
  const std::size_t end = rest.find('~', 1);
  return end == std::string_view::npos ? std::nullopt : std::optional{end + 1};
};

constexpr auto all_stars = [](std::string_view rest) {
  return std::optional{std::min(rest.size(), rest.find_first_not_of('*'))};
};

}  // namespace

TEST_CASE("a stream's items are the prefixes of the whole text, wherever its chunks end") {
  const grammar g;
  const lexicon lex{g,
                    {.line_comment = "//",
                     .block_comment = {"/*", "*/"},
                     .word_start = unicode::letter,
                     .reserved = {"if"},
                     .operators = {"<<"}}};
  rule<> nested{g, "nested"};
  nested = lex.parens(many(nested)) >> (lex("!") | eps) | lex("if") | lex.identifier().skip() | lex("<<")
           | lex("<") | lex("/") | lex(real<double>).skip() | lex(scanner('~', until_tilde)).skip()
           | lex(scanner('*', all_stars)).skip() | lex("€");
  const parser item{nested.text()};
  const strings pieces{"(",     ")", "()", "(a)!", "if",  "iffy", "é", "<", "/",   "/*c*/",
                       "//c\n", "1", ".5", "e",    "~a~", "*",    "€", " ", "\r\n"};
  std::mt19937 random{7};
  std::size_t items_seen = 0;
  for (int round = 0; round < 300; ++round) {
    std::string text = "x ";
    for (int i = 0; i < 12; ++i) text += pieces[random() % pieces.size()];
    CAPTURE(text);
    const strings at_once = items_of(item, text, text.size());
    std::size_t offset = 0;
    for (const std::string& each : at_once) {
      const auto prefix = item.parse_prefix(std::string_view{text}.substr(offset));
      CHECK((prefix ? each == *prefix : each.find(" error: ") != std::string::npos));
      offset += prefix.consumed();
    }
    items_seen += at_once.size();
    for (const std::size_t chunk : {1U, 2U, 5U}) CHECK(items_of(item, text, chunk) == at_once);
  }
  CHECK(items_seen > 1000);
}

TEST_CASE("an item comes as soon as it is decided") {
  CHECK(read_for_first(parser<>{number >> newline}, "12\n34\n") == 3);
  CHECK(read_for_first(parser<>{number}, "12 34") == 3);
  CHECK(read_for_first(parser<>{big_endian<std::uint16_t>}, "abcdef") == 2);
  CHECK(read_for_first(parser<>{string_literal()}, R"("é""b")") == 4);
  CHECK(read_for_first(parser<>{scanner('~', until_tilde)}, "~a~~b~") == 3);
  CHECK(read_for_first(parser<>{scanner('*', all_stars)}, "**.*") == 3);
}

TEST_CASE("positions in a stream are absolute") {
  std::istringstream in{
      "\xEF\xBB\xBF"
      "1,2\r\n33,x\n4,"};
  std::vector<source_span> spans;
  strings errors;
  for (const auto& item : parse_stream(parser{number.skip().located() >> maybe(',')}, in,
                                       {.name = "in", .skip = "\r\n", .resume_after = "\n"})) {
    if (item) spans.push_back(*item);
    if (!item) errors.push_back(item.error().message() + " @" + std::to_string(item.error().offset));
  }
  CHECK(spans == std::vector<source_span>{{0, 1}, {2, 3}, {5, 7}, {10, 11}});
  CHECK(errors == strings{"in:2:4: error: expected number, found \"x\"\n 2 | ...x\n   |    ^ @8"});
}

TEST_CASE("a stream ends at its first error, unless told where to resume") {
  const parser item{word >> ';'};
  CHECK(items_of(item, "a;1;b;", 2).size() == 2);
  CHECK(items_of(item, "a;1;b;", 2, {.resume_after = ";"}).back() == "b");
  CHECK(items_of(item, "", 1).empty());
  CHECK_THAT(items_of(parser{many(letter).text()}, "ab1", 1).back(),
             StartsWith("1:3: error: no item starts here"));
}

TEST_CASE("an item that is too long, or cut off by an input error, is an error") {
  const strings items = items_of(parser{word}, "ab\n" + repeat("c", 100) + "\nd", 7,
                                 {.skip = "\n", .resume_after = "\n", .max_item_bytes = 50});
  REQUIRE(items.size() == 3);
  CHECK_THAT(items[1], StartsWith("2:1: error: this item is longer than max_item_bytes, which is 50"));
  CHECK(items[2] == "d");

  trickle buffer{"12 34", 2, true};
  std::istream in{&buffer};
  std::vector<bool> were_good;
  for (const auto& item : parse_stream(parser{number}, in, {.skip = " "})) {
    were_good.push_back(static_cast<bool>(item));
    CHECK((item || item.error().kind == error_kind::unreadable));
  }
  CHECK(were_good == std::vector{true, false});
}

TEST_CASE("a stream of records with a state, from an endless range") {
  const auto note_length = [](std::size_t& length, std::size_t given) { length = given; };
  const auto field = [](const std::size_t& length, std::string_view /*rest*/) {
    return std::optional{length};
  };
  const parser<std::string_view, std::size_t> record{natural<std::size_t>.act(note_length) >> ':'
                                                     >> scanner(any_byte, field)};
  std::size_t pulled = 0;
  std::size_t length = 0;
  std::size_t bytes = 0;
  for (const auto& item :
       parse_stream(record, ranges::views::generate([&] { return "3:a1b1::"[pulled++ % 8]; }), length)
           | ranges::views::take(200))
    bytes += item->size();
  CHECK(bytes == 400);
  CHECK(pulled == 800);
}

TEST_CASE("a long stream passes through a small window") {
  std::istringstream in{repeat("12345,", 50'000)};
  long sum = 0;
  for (const auto& item : parse_stream(parser{number >> ','}, in, {.max_item_bytes = 100})) sum += *item;
  CHECK(sum == 12345L * 50'000);
}

TEST_CASE("any range of bytes parses, a contiguous one in place") {
  const parser p{word};
  const std::vector<unsigned char> bytes{'a', 'b'};
  CHECK(p.parse(bytes)->data() == reinterpret_cast<const char*>(bytes.data()));
  const std::array raw{std::byte{'a'}};
  CHECK(*p.parse(raw) == "a");
  const std::vector units{u8'a'};
  CHECK(*p.parse(units) == "a");
  const char unterminated[2] = {'a', 'b'};
  CHECK(*p.parse(unterminated) == "ab");
  const auto listed = p.parse(std::list{'a', 'b'});
  CHECK(*listed == "ab");
  const auto generated = p.parse(ranges::views::generate([] { return 'z'; }) | ranges::views::take(3));
  CHECK(*generated == "zzz");
}

TEST_CASE("the end of a token that except looks at is not the end of a full window") {
  const parser item{word.except(token(lit("abc"))) >> ';'};
  std::istringstream in{"ab;ab;ab;ab;"};
  std::size_t items = 0;
  for (const auto& each : parse_stream(item, in, {.max_item_bytes = 5})) items += each ? 1U : 0U;
  CHECK(items == 4);
}

TEST_CASE("an empty item is refused once its own line has come") {
  const std::string text = "\nabcdef\nzz";
  std::istringstream in{text};
  auto items =
      parse_stream(parser<>{maybe(any_byte >> '-')},
                   ::ranges::subrange{std::istreambuf_iterator<char>{in}, std::istreambuf_iterator<char>{}});
  CHECK_FALSE(*items.begin());
  CHECK(in.tellg() < 3);
}

TEST_CASE("a stream parses each item once") {
  int calls = 0;
  const auto two_bytes = [&](std::string_view rest) {
    return ++calls, rest.size() < 2 ? std::nullopt : std::optional<std::size_t>{2};
  };
  const parser item{scanner('a', two_bytes) >> ';'};
  std::istringstream in{"ab;ac;ad;"};
  for (const auto& each : parse_stream(item, in)) CHECK(each);
  // Once more, to see that no further text could change it.
  CHECK(calls == 2 * 3);
}
