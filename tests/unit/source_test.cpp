#include "support.hpp"

#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

namespace {

std::string converted(std::string_view bytes, encoding stored = encoding::unicode) {
  const result<source> made = source::from_string(std::string{bytes}, "in", stored);
  return made ? std::string{made->text()} : first_line(made.error());
}

}  // namespace

TEST_CASE("a byte-order mark picks the encoding and is dropped") {
  CHECK(converted("é😀") == "é😀");
  CHECK(converted("\xEF\xBB\xBFé😀") == "é😀");
  CHECK(converted("\xFF\xFE\xE9\0\x3D\xD8\0\xDE"sv) == "é😀");
  CHECK(converted("\xFE\xFF\0\xE9\xD8\x3D\xDE\0"sv) == "é😀");
  CHECK(converted("\xFF\xFE\0\0\xE9\0\0\0\0\xF6\x01\0"sv) == "é😀");
  CHECK(converted("\0\0\xFE\xFF\0\0\0\xE9\0\x01\xF6\0"sv) == "é😀");
  CHECK(converted("\xEF\xBB\xBFé", encoding::latin1) == "é");
  CHECK(converted("").empty());
}

TEST_CASE("code pages are converted, and bytes are not") {
  CHECK(converted("\xE9\x80", encoding::latin1) == "é\xC2\x80");
  CHECK(converted("\xE9\x80", encoding::windows_1252) == "é€");
  CHECK(converted("\xFF\xFE\xE9", encoding::bytes) == "\xFF\xFE\xE9");
}

TEST_CASE("text that is not in its encoding is an error with a place") {
  CHECK(converted("a\nb\xE9")
        == R"(in:2:2: error: the text is not UTF-8: found the byte \xE9; save it as UTF-8)");
  CHECK(converted("\xFF\xFEx\0y"sv) == "in:1:2: error: the UTF-16 text ends in the middle of a character");
  CHECK_THAT(converted("\xFF\xFE\x3D\xD8x\0"sv), EndsWith("not UTF-16: a code unit here is no character"));
  CHECK_THAT(converted("x\0y\0z\0"sv), EndsWith("no byte-order mark; save it with one, or as UTF-8"));
  CHECK(source::from_string("\xE9", "in").error().kind == error_kind::encoding);
}

TEST_CASE("a source is read from a stream or a file") {
  const std::string text = repeat("line\r\n", 30'000);
  std::istringstream stream{text};
  CHECK((source::from_stream(stream, "in")->text() == text));

  const auto folder = std::filesystem::temp_directory_path();
  const std::string path = (folder / ("augur-source-" + std::to_string(std::random_device{}()))).string();
  std::ofstream{path, std::ios::binary} << text;
  const result<source> file = source::from_file(path);
  std::filesystem::remove(path);
  CHECK((file->text() == text));
  CHECK(file->name() == path);

  const diagnostic missing = source::from_file(path).error();
  CHECK(missing.kind == error_kind::unreadable);
  CHECK(missing.message() == path + ": error: cannot read it: No such file or directory");
  CHECK_THAT(source::from_file(folder).error().message(), EndsWith("it is a directory"));
}

TEST_CASE("a file is named by a path, a string or a C string, in any script") {
  const std::filesystem::path path = std::filesystem::temp_directory_path() / u8"augur-é-語-" +=
      std::to_string(std::random_device{}());
  const std::string name{detail::bytes_of(path.u8string())};
  std::ofstream{path, std::ios::binary} << "a\r\n\x1A.";
  CHECK(source::from_file(path)->text() == "a\r\n\x1A.");
  CHECK(source::from_file(path, encoding::bytes)->name() == name);
  CHECK(source::from_file(name)->text() == "a\r\n\x1A.");
  CHECK(source::from_file(name.c_str())->text() == "a\r\n\x1A.");
  CHECK_THAT(source::from_file(name + "\0.txt"s).error().message(), EndsWith("its name holds a zero byte"));
  std::filesystem::remove(path);
}

TEST_CASE("a parse names its source in errors, and keeps it alive for its views") {
  const parser p{word};
  CHECK_THAT(p.parse(*source::from_string("ab1", "in.txt")).error().message(),
             StartsWith("in.txt:1:3: error"));
  const result<std::string_view> kept = p.parse(*source::from_string(repeat("a", 100), "in"));
  CHECK(*kept == repeat("a", 100));
}
