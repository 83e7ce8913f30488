#include "support.hpp"

#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <locale>
#include <random>

static_assert(yields<decltype(natural<short>), short> && yields<decltype(integer<long>), long>);
static_assert(yields<decltype(hexadecimal<unsigned>), unsigned> && yields<decltype(real<float>), float>);

TEST_CASE("natural takes no sign, and integer takes either") {
  CHECK(parsed(number, "007") == 7);
  CHECK_FALSE(accepts(number, "+1"));
  CHECK(parsed(integer<int>, "+12") == 12);
  CHECK(parsed(integer<int>, "-12") == -12);
  CHECK_FALSE(accepts(integer<int>, "-"));
  CHECK_FALSE(accepts(integer<int>, "- 1"));
}

TEST_CASE("numbers in other bases take no prefix") {
  CHECK(parsed(hexadecimal<unsigned>, "fF0a") == 0xFF0A);
  CHECK(taken(hexadecimal<unsigned>, "0x1") == 1);
  CHECK(parsed(octal<int>, "755") == 0755);
  CHECK(taken(octal<int>, "78") == 1);
  CHECK(parsed(binary_number<int>, "101") == 5);
  CHECK(taken(binary_number<int>, "12") == 1);
}

TEST_CASE("a number is a token, and what follows it is not ignored") {
  CHECK_FALSE(accepts(number >> digit, "12"));
  CHECK_FALSE(accepts(real<double> >> ".5", "1.5"));
  CHECK(error_of(integer<int>, "1x").offset == 1);
}

TEST_CASE("an integer out of range is rejected, never wrapped") {
  CHECK(parsed(natural<std::uint16_t>, "65535") == 65535);
  const diagnostic error = error_of(' ' >> natural<std::uint16_t>, " 65536");
  CHECK(error.kind == error_kind::rejected);
  CHECK(first_line(error) == "1:2: error: the number 65536 is out of range");

  CHECK(parsed(integer<std::int8_t>, "-128") == -128);
  CHECK_FALSE(accepts(integer<std::int8_t>, "-129"));
  CHECK_FALSE(accepts(integer<std::int8_t>, "128"));
  CHECK(parsed(integer<std::int64_t>, "-9223372036854775808") == INT64_MIN);
  CHECK_FALSE(accepts(integer<std::int64_t>, "9223372036854775808"));
  CHECK(parsed(natural<std::uint64_t>, "18446744073709551615") == UINT64_MAX);
  CHECK_FALSE(accepts(natural<std::uint64_t>, "18446744073709551616"));
  CHECK(parsed(integer<unsigned>, "-0") == 0);
  CHECK_FALSE(accepts(integer<unsigned>, "-1"));
  CHECK_FALSE(accepts(hexadecimal<unsigned>, "100000000"));
  CHECK(parsed(number, repeat("0", 100) + '1') == 1);
}

TEST_CASE("a real has digits on both sides of its point") {
  CHECK(parsed(unsigned_real<double>, "12") == 12.0);
  CHECK(parsed(unsigned_real<double>, "1.5E+2") == 150.0);
  CHECK(parsed(real<double>, "-25e-1") == -2.5);
  CHECK(parsed(real<float>, "+0.1") == 0.1F);
  CHECK(parsed(real<long double>, "0.1") == 0.1L);
  const parser<> p{real<double>};
  for (const char* text : {"1.", "1.e3", "1e", "1e+", "1..2"}) CHECK(taken(p, text) == 1);
  for (const char* text : {".5", "inf", "nan", "-"}) CHECK(taken(p, text) == no_match);
  CHECK_FALSE(accepts(unsigned_real<double>, "-1"));
}

TEST_CASE("a real that overflows is rejected, and one that underflows is rounded") {
  CHECK(error_of(real<double>, "1e309").kind == error_kind::rejected);
  CHECK(error_of(real<float>, "-1e39").kind == error_kind::rejected);
  CHECK(error_of(real<double>, "1e99999999999999999999").kind == error_kind::rejected);
  CHECK(parsed(real<double>, "1e-99999999999999999999") == 0.0);
  CHECK(std::signbit(parsed(real<double>, "-1e-400")));
  CHECK(parsed(real<double>, "5e-324") == std::numeric_limits<double>::denorm_min());
  CHECK(parsed(real<long double>, "1e-4940") > 0);
}

TEST_CASE("a real of any length is rounded once") {
  const parser p{real<double>};
  CHECK(*p.parse("0." + repeat("0", 30'000) + "25e30001") == 2.5);
  CHECK(*p.parse("4." + repeat("9", 30'000) + "e-324") == std::numeric_limits<double>::denorm_min());
  CHECK(*p.parse("9007199254740993." + repeat("0", 30'000)) == 9007199254740992.0);
  CHECK(*p.parse("9007199254740993." + repeat("0", 30'000) + '1') == 9007199254740994.0);
  CHECK(*p.parse("1." + repeat("1", 30'000) + "e-9223372036854775808") == 0.0);
  CHECK(*p.parse("0.0e99999999999999999999") == 0.0);
}

TEST_CASE("numbers do not depend on the locale that AUGUR_TEST_LOCALE names") {
  struct locale_keeper {
    std::locale before;
    ~locale_keeper() { std::locale::global(before); }
  } const keeper;
  if (const char* const name = std::getenv("AUGUR_TEST_LOCALE")) {
    REQUIRE(std::setlocale(LC_ALL, name) != nullptr);
    std::locale::global(std::locale{name});
    REQUIRE(std::localeconv()->decimal_point == ","sv);
    REQUIRE(std::use_facet<std::numpunct<char>>(std::locale{}).decimal_point() == ',');
  }
  CHECK(parsed(real<double>, "1234.5") == 1234.5);
  CHECK(parsed(real<float>, "-0.25e1") == -2.5F);
  CHECK(parsed(real<long double>, "0.1") == 0.1L);
  CHECK(taken(real<double>, "1,5") == 1);
  CHECK(parsed(real<double>, "4.9e-324") == std::numeric_limits<double>::denorm_min());
  CHECK(parsed(real<float>, "0.8e-45") == std::numeric_limits<float>::denorm_min());
  CHECK(parsed(real<double>, "2.4e-324") == 0.0);
  CHECK(first_line(error_of(real<double>, "1.8e308")) == "1:1: error: the number 1.8e308 is out of range");
  CHECK_THAT(first_line(error_of(skip_many(space), repeat("\n", 1233) + repeat(" ", 5677) + '?')),
             StartsWith("1234:5678: error"));
  rule<> nest{grammar{}, "nest"};
  nest = '(' >> maybe(nest) >> ')';
  const diagnostic too_deep = parser{nest, {.max_depth = 1000}}.parse(repeat("(", 2000)).error();
  CHECK(first_line(too_deep).find("which is 1000") != std::string::npos);
}

namespace {

/// The integers match by constants. Their twin is a token of the same shape, read by the standard library.
template <class T>
void compare_integers(const parser<T>& fast, const parser<std::string_view>& shape, int base) {
  constexpr std::string_view bytes = "0011223789afgAFG+-/:`@\xE1";
  std::mt19937 dice{1};  // NOLINT(cert-msc51-cpp): a failure must be repeatable
  int matched = 0;
  for (int i = 0; i < 2000; ++i) {
    std::string text(dice() % 13, '0');
    for (char& each : text) each = bytes[dice() % (i % 2 == 0 ? bytes.size() : 7)];
    CAPTURE(text);
    const result<T> found = fast.parse_prefix(text);
    const result<std::string_view> spelt = shape.parse_prefix(text);
    const std::string_view digits = spelt ? spelt->substr(spelt->starts_with('+') ? 1 : 0) : "";
    T wanted{};
    REQUIRE(
        static_cast<bool>(found)
        == (std::from_chars(digits.data(), digits.data() + digits.size(), wanted, base).ec == std::errc{}));
    if (found) REQUIRE(std::pair{*found, found.consumed()} == std::pair{wanted, spelt.consumed()});
    matched += found ? 1 : 0;
  }
  CHECK(matched > 200);
}

}  // namespace

TEST_CASE("integers match what tokens of their shape do", "[slow]") {
  compare_integers(parser{natural<std::uint8_t>}, parser{token(many1(digit))}, 10);
  compare_integers(parser{integer<std::int32_t>}, parser{token(maybe(one_of("+-")) >> many1(digit))}, 10);
  compare_integers(parser{hexadecimal<std::uint32_t>}, parser{token(many1(hex_digit))}, 16);
  compare_integers(parser{octal<std::int16_t>}, parser{token(many1(oct_digit))}, 8);
  compare_integers(parser{binary_number<std::uint8_t>}, parser{token(many1(one_of("01")))}, 2);
}
