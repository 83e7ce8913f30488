#include "support.hpp"

static_assert(yields<decltype(string_literal()), std::string> && yields<decltype(char_literal()), char32_t>);

TEST_CASE("string_literal replaces escapes") {
  const parser p{string_literal()};
  CHECK(p.parse(R"("")")->empty());
  CHECK(*p.parse(R"("é'\a\b\f\n\r\t\v\0\\\'\"")") == "é'\a\b\f\n\r\t\v\0\\'\""sv);
  CHECK(*p.parse(R"("\x41\xe9\u20AC\U0001F600")") == "Aé€😀");
  CHECK(parsed(string_literal('\''), R"('say "a"')") == R"(say "a")");
}

TEST_CASE("string_literal refuses bad escapes and line ends") {
  const parser<> p{string_literal()};
  CHECK(error_of(p, R"("\q")").expected == strings{"escape character"});
  CHECK(error_of(p, R"("\x4")").expected == strings{"hexadecimal digit"});
  CHECK(error_of(p, "\"a\nb\"").offset == 2);
  CHECK(error_of(p, "x").expected == strings{"string"});
  CHECK(error_of(p, R"("\uD800")").kind == error_kind::rejected);
  CHECK(error_of(p, R"("\U00110000")").kind == error_kind::rejected);
}

TEST_CASE("char_literal holds one character or escape") {
  const parser p{char_literal()};
  CHECK(*p.parse("'€'") == U'€');
  CHECK(*p.parse(R"('\'')") == U'\'');
  CHECK(*p.parse(R"('\0')") == 0);
  for (const char* bad : {"''", "'ab'", "'a"}) CHECK_FALSE(p.parse(bad));
}
