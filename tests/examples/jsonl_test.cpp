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
  CHECK(here.run("augur-jsonl", {"-"}, "1\r2\n").status == 1);
  CHECK(here.run("augur-jsonl", {"-"}, "[1,\r\n") == here.run("augur-jsonl", {"-"}, "[1,\n"));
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
