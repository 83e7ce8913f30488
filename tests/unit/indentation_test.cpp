#include "support.hpp"

#include <augur/indentation.hpp>

namespace {

/// Yields the outline with brackets in place of indentation.
parser<std::string> outline() {
  const grammar g;
  const indentation lines{g, '#' >> skip_many(none_of("\r\n"))};
  rule<std::string> entry{g, "entry"};
  const auto entries = many1(entry).collect<std::string>();
  const auto nest = [](std::string_view head, const std::string& inside) {
    return std::string{head} + '(' + inside + ')';
  };
  entry = (word >> ':' >> lines.line_end() >> lines.block(entries)).map(nest) | word >> lines.line_end();
  return parser{lines.start() >> maybe(entries, "")};
}

std::string outline_of(std::string_view text) {
  const result<std::string> read = outline().parse(text);
  return read ? *read : first_line(read.error());
}

}  // namespace

TEST_CASE("a block is the lines that share a deeper margin") {
  CHECK(outline_of("a:\n  b:\n     c\n  d\ne\n") == "a(b(c)d)e");
  CHECK(outline_of("a:\n b:\n  c\nd") == "a(b(c))d");
  CHECK(outline_of("a:\r\n\tb:\r\n\t c\r\n\td") == "a(b(c)d)");
}

TEST_CASE("blank lines and comments have no margin") {
  CHECK(outline_of("\n  # one\na: # two\n\n#three\n   b\n \t\n      # four\n   c\n  ") == "a(bc)");
  CHECK(outline_of("a:\n b\n\f c\n# end") == "a(bc)");
  CHECK(outline_of(" \n # only this").empty());
  CHECK(outline_of("").empty());
}

TEST_CASE("a bad margin is named at its line") {
  CHECK(outline_of("a\n b") == "2:2: error: this line is indented, but no block begins here");
  CHECK(outline_of("\n a") == "2:2: error: this line is indented, but no block begins here");
  CHECK(outline_of("a:\n    b\n\n  c")
        == "4:3: error: this line's indentation matches no block that is open");
  CHECK(outline_of("a:\n b:\nc") == "3:1: error: expected an indented block");
  CHECK_THAT(outline_of("a:\nb"), StartsWith("2:1: error: expected indented block, found \"b\""));
  CHECK_THAT(outline_of("a:\n\n"), StartsWith("3:1: error: expected indented block, found end of input"));
  CHECK_THAT(outline_of("a:\n\tb\n        c"), StartsWith("3:9: error: tabs and spaces are mixed"));
  CHECK_THAT(outline_of("a b"), Catch::Contains("end of line"));
}

TEST_CASE("deeper takes the blanks of a line that is beyond the block") {
  const grammar g;
  const indentation lines{g};
  const auto note = word >> token(skip_many(newline >> lines.deeper() >> word)) >> lines.line_end();
  const parser p{lines.start() >> ':' >> lines.line_end() >> lines.block(many1(note.text()))};
  CHECK(p.parse(":\n a\n   b\n  c\n d")->size() == 2);
}
