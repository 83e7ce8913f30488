#include "support.hpp"

#include <cctype>

static_assert(yields<decltype(char_('a')), char32_t> && yields<decltype(none_of("a")), char32_t>);
static_assert(yields<decltype(any_char), char32_t> && yields<decltype(digit), char32_t>);
static_assert(yields<decltype(letter | '_'), char32_t> && yields<decltype('_' | letter), char32_t>);
static_assert(yields<decltype(~(letter - 'x')), char32_t>);
static_assert(yields<decltype(byte_(1)), std::uint8_t> && yields<decltype(any_byte - '\n'), std::uint8_t>);
static_assert(yields<decltype(byte_(0xFF) | 'a'), std::uint8_t>);

TEST_CASE("a character parser takes one code point and yields it") {
  CHECK(parsed(char_('a'), "a") == U'a');
  CHECK(parsed(char_(U'é'), "é") == U'é');
  CHECK(parsed(many(any_char), "aé€😀") == characters{U'a', U'é', U'€', U'😀'});
  CHECK(parsed(any_char, "\0"sv) == 0);
  CHECK_FALSE(accepts(char_(U'é'), "è"));
  CHECK_FALSE(accepts(any_char, ""));
}

TEST_CASE("char_range includes both ends") {
  const parser<> greek{char_range(U'β', U'δ')};
  for (const char* inside : {"β", "γ", "δ"}) CHECK(accepts(greek, inside));
  for (const char* outside : {"α", "ε", "b"}) CHECK_FALSE(accepts(greek, outside));
}

TEST_CASE("one_of and none_of list code points") {
  CHECK(taken(many(one_of("a€")), "a€aé") == 5);
  CHECK(taken(many(none_of("a€")), "bé₭€") == 6);
  CHECK(taken(many(one_of(u8"a€")), "€ab") == 4);
  CHECK(taken(many(one_of("xy"s)), "yxz") == 2);
  CHECK_FALSE(accepts(one_of(""), "a"));
}

TEST_CASE("the named classes are those of the C locale") {
  const auto same_as = [](detail::ascii_class set, auto test) {
    const parser<> p{set};
    for (int code = 0; code < 128; ++code) {
      if (accepts(p, std::string(1, static_cast<char>(code))) != (test(code) != 0)) return false;
    }
    return !accepts(p, "é") && !accepts(p, "\u00A0") && !accepts(p, "٣");
  };
  CHECK(same_as(digit, ::isdigit));
  CHECK(same_as(hex_digit, ::isxdigit));
  CHECK(same_as(oct_digit, [](int code) { return code >= '0' && code <= '7'; }));
  CHECK(same_as(letter, ::isalpha));
  CHECK(same_as(alnum, ::isalnum));
  CHECK(same_as(lower, ::islower));
  CHECK(same_as(upper, ::isupper));
  CHECK(same_as(space, ::isspace));
}

TEST_CASE("satisfy becomes a set when the parser is made") {
  std::size_t calls = 0;
  const parser<> even{many(satisfy([&](char32_t code) { return ++calls, code % 2 == 0; }))};
  calls = 0;
  CHECK(taken(even, "02è😀1") == 8);
  CHECK(calls == 0);
}

TEST_CASE("sets are closed under union, difference and complement") {
  CHECK(taken(many(letter | digit | '_'), "a1_-") == 3);
  CHECK(taken(many(letter - one_of("xy") - 'z'), "abz") == 2);
  CHECK(taken(many(~digit), "aé1") == 3);
  CHECK(taken(many(~~digit), "12a") == 2);
  CHECK(taken(many(letter | U'é'), "aéè") == 3);
  CHECK_FALSE(accepts('a' - letter, "a"));
}

TEST_CASE("byte parsers take any 8-bit input") {
  CHECK(parsed(many(any_byte), "\xFF\0a"sv) == std::vector<std::uint8_t>{0xFF, 0, 'a'});
  CHECK(parsed(byte_(0xC3), "\xC3") == 0xC3);
  CHECK(taken(many(byte_range(0x80, 0x8F)), "\x80\x8F\x90") == 2);
  CHECK(taken(many(any_byte - '\n'), "\xFF\xFE\n") == 2);
  CHECK(taken(many(any_byte - digit), "\xFFx1") == 2);
  CHECK(taken(many(~byte_(0)), "\xFF\0"sv) == 1);
}

TEST_CASE("ill-formed UTF-8 is an encoding error where a character is needed") {
  const parser<> text{many(any_char)};
  for (const char* bad : {"\x80", "\xC0\x80", "\xC3", "\xC3(", "\xE0\x80\x80", "\xE2\x82", "\xED\xA0\x80",
                          "\xF0\x80\x80\x80", "\xF4\x90\x80\x80", "\xFF"}) {
    const diagnostic error = error_of(text, "é"s + bad);
    CHECK(error.kind == error_kind::encoding);
    CHECK(error.offset == 2);
  }
  CHECK(error_of(lit("a"), "\xFF").kind == error_kind::syntax);
}

TEST_CASE("a faulty set is refused") {
  CHECK(refusal_of(char_range('z', 'a'))
        == "the start expression: a range's first character is above its last; swap them");
  CHECK_THAT(refusal_of(char_(0x110000)), EndsWith("write one beyond ASCII as U'é', or use byte_"));
  CHECK_THAT(refusal_of(letter | '\xE9'), EndsWith("write one beyond ASCII as U'é', or use byte_"));
  CHECK_THAT(refusal_of(one_of("\xFF")), EndsWith("is not UTF-8; use byte_ for raw bytes"));
  CHECK_THAT(refusal_of(any_byte - U'é'), EndsWith("combined with characters beyond ASCII; use byte_"));
}

TEST_CASE("char_set joins ranges that come in any order") {
  const std::vector<std::pair<char32_t, char32_t>> ranges{{U'а', U'я'}, {'c', 'f'}, {'a', 'd'}};
  CHECK(parsed(many(char_set(ranges)).text(), "afя") == "afя");
  CHECK_FALSE(accepts(char_set(ranges), "g"));
  CHECK(accepts(char_set({{'0', '3'}}) | '_', "_"));
  CHECK(accepts(~char_set(ranges), "g"));
  CHECK_FALSE(accepts(char_set(std::vector<std::pair<int, int>>{}), "a"));
  CHECK(refusal_of(char_set({{'z', 'a'}})) == refusal_of(char_range('z', 'a')));
}

TEST_CASE("a predicate on a narrow type never sees a wider character cut short") {
  // The low byte of each is a digit.
  for (const std::string_view wide : {"а", "\u3031", "\U00010030"}) {
    CAPTURE(wide);
    CHECK_FALSE(accepts(satisfy([](char c) { return c >= '0' && c <= '9'; }), wide));
    CHECK_FALSE(accepts(satisfy([](const unsigned char& c) { return c >= '0' && c <= '9'; }), wide));
    CHECK_FALSE(accepts(satisfy(+[](char c) { return c >= '0' && c <= '9'; }), wide));
    CHECK_FALSE(accepts(satisfy([](char16_t c) { return c >= '0' && c <= '9'; }), wide));
  }
  CHECK(accepts(satisfy([](char c) { return c >= '0' && c <= '9'; }), "7"));
  CHECK(accepts(many(satisfy([](char c) { return c != '"'; })), "Ģабв"));
  CHECK(accepts(satisfy([](auto c) { return c == U'б'; }), "б"));
}
