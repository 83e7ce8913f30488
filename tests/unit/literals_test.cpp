#include "support.hpp"

static_assert(yields<decltype(lit("a"))> && yields<decltype(lit('a'))> && yields<decltype(nocase("a"))>);
static_assert(yields<decltype(newline)> && yields<decltype(eps)> && yields<decltype(eof)>);
static_assert(yields<decltype(pure(1)), int>);

TEST_CASE("lit matches exactly its text") {
  CHECK(taken(lit("while"), "whiles") == 5);
  CHECK(taken(lit("while"), "whil") == no_match);
  CHECK(accepts(lit('('), "("));
  CHECK(accepts(lit(""), ""));
  CHECK(accepts(lit("a\0b"), "a\0b"sv));
  CHECK(accepts(lit("\xFF"), "\xFF"));
  CHECK(
      accepts(lit("longer than the texts that share one type"), "longer than the texts that share one type"));
}

TEST_CASE("lit takes every kind of text") {
  const char* const pointer = "é";
  CHECK(accepts(lit(pointer), "é"));
  CHECK(accepts(lit("é"s), "é"));
  CHECK(accepts(lit("é"sv), "é"));
  CHECK(accepts(lit(U'é'), "é"));
  CHECK(accepts(lit(u8"é"), "é"));
  CHECK(accepts(lit(u8"é"s), "é"));
  CHECK(accepts(lit(u8"é"sv), "é"));
  const char roomy[8] = "ab";
  CHECK(accepts(lit(std::string_view{roomy}), "ab"));
}

TEST_CASE("lit copies text that is not a string literal") {
  std::string text = "a text that is on the heap";
  char buffer[] = "abc";
  const auto copied = lit(text) >> std::string_view{text} >> buffer;
  text.assign(text.size(), 'x');
  buffer[0] = 'x';
  CHECK(accepts(copied, "a text that is on the heapa text that is on the heapabc"));
}

TEST_CASE("a bare string or character beside a parser, or as an argument, is a lit") {
  CHECK(parsed('(' >> number >> ")" >> "!"s, "(1)!") == 1);
  CHECK(accepts(many("ab") >> maybe('c'), "ababc"));
  CHECK(parser{"only"}.parse("only"));
}

TEST_CASE("nocase uses simple case folding") {
  CHECK(accepts(nocase("select"), "SeLeCT"));
  CHECK(accepts(nocase("Éς"), "éΣ"));
  CHECK(accepts(nocase("k") | "x", "\u212A"));
  CHECK_FALSE(accepts(nocase("ß"), "ss"));
  CHECK(error_of(nocase("select"), "selekt").offset == 0);
  CHECK_THAT(refusal_of(nocase("\xFF")), EndsWith("is not UTF-8; use lit for raw bytes"));
}

TEST_CASE("newline is LF or CRLF") {
  CHECK(taken(many(newline), "\n\r\n\r") == 3);
  CHECK(error_of(newline, "\rx").expected == strings{"newline"});
}

TEST_CASE("eps, eof and pure consume nothing") {
  CHECK(taken(eps, "a") == 0);
  CHECK(taken(eof, "") == 0);
  CHECK(taken('a' >> eof, "ab") == no_match);
  CHECK(accepts(eof >> eof, ""));
  CHECK(parsed(pure("kept"s), "") == "kept");
}
