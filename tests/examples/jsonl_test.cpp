#include "catch.hpp"
#include "program.hpp"

namespace example_tests {

TEST_CASE("jsonl: prints each record, whatever the line ends") {
  const workplace here;
  for (const char* text :
       {"{\"a\": 1}\n[ 2 ]\n", "\xEF\xBB\xBF{\"a\": 1}\r\n\r\n [ 2 ] ", "{\"a\": 1}\n \t\n[2]\n \n"}) {
    CHECK(here.run("augur-jsonl", {"-"}, text) == ending{.out = "{\"a\":1}\n[2]\n"});
    CHECK(here.run("augur-jsonl", {"--count", "-"}, text) == ending{.out = "2\n"});
  }
}

TEST_CASE("jsonl: a carriage return is white space, and only a line feed ends a record") {
  const workplace here;
  CHECK(here.run("augur-jsonl", {"-"}, "{\"a\":\r1}\r\r\n[\r2]\r") == ending{.out = "{\"a\":1}\n[2]\n"});
  const ending old_mac = here.run("augur-jsonl", {"-"}, "1\r2\r");
  CHECK(old_mac.status == 1);
  CHECK(old_mac.err.starts_with("<stdin>:2:1: error: expected end of line (LF or CRLF)"));
  CHECK(here.run("augur-jsonl", {"-"}, "[1,\r\n") == here.run("augur-jsonl", {"-"}, "[1,\n"));
}

TEST_CASE("jsonl: UTF-16 and UTF-32 with a mark give what UTF-8 does") {
  const auto stored = [](auto text, bool is_big_endian) {
    std::string bytes;
    for (const auto unit : text) {
      for (std::size_t i = 0; i < sizeof unit; ++i)
        bytes += static_cast<char>(unit >> (8 * (is_big_endian ? sizeof unit - 1 - i : i)));
    }
    return bytes;
  };
  const workplace here;
  const ending clean{.out = "{\"é\":\"😀\"}\n[2]\n"};
  for (const bool is_big_endian : {false, true}) {
    for (const std::string& bytes :
         {stored(std::u16string_view{u"\uFEFF{\"é\": \"😀\"}\r\n[2]\r\n"}, is_big_endian),
          stored(std::u32string_view{U"\uFEFF{\"é\": \"😀\"}\r\n[2]\r\n"}, is_big_endian)}) {
      here.write("file", bytes);
      CHECK(here.run("augur-jsonl", {"file"}) == clean);
      CHECK(here.run("augur-jsonl", {"-"}, bytes) == clean);
    }
  }
}

TEST_CASE("jsonl: a bad line is reported, and the rest are read") {
  const ending ended = workplace{}.run("augur-jsonl", {"-"}, "1\n[2,\n3 3\n4\n");
  CHECK(ended.status == 1);
  CHECK(ended.out == "1\n4\n");
  CHECK_THAT(ended.err, Catch::Matchers::StartsWith("<stdin>:2:4: error: expected value, found end of line"));
  CHECK(ended.err.find("<stdin>:3:3: error: expected end of line") != std::string::npos);
}

TEST_CASE("jsonl: a file that cannot be read is named") {
  const workplace here;
  CHECK(here.run("augur-jsonl", {"."}) == ending{1, "", ".: error: cannot read it: it is a directory\n"});
  CHECK(here.run("augur-jsonl", {"missing"}).err.starts_with("missing: error: cannot read it: "));
}

}  // namespace example_tests
