// How a `std::istream` is read, by a source and by a stream of items alike.

#include "support.hpp"

#include <augur/stream.hpp>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#ifdef __linux__
#include <fcntl.h>
#include <unistd.h>
#endif

namespace {

constexpr auto all_exceptions = std::ios::failbit | std::ios::badbit | std::ios::eofbit;

class failing_device : public std::streambuf {
 public:
  failing_device() { setg(text_.data(), text_.data(), text_.data() + text_.size()); }

 private:
  int_type underflow() override { throw std::runtime_error{"the device is gone"}; }

  std::string text_ = "1,2";
};

std::string read_whole(std::istream& in) {
  const result<source> read = source::from_stream(in, "in");
  return read ? std::string{read->text()} : read.error().message();
}

std::string read_items(std::istream& in) {
  std::string all;
  for (const auto& each : parse_stream(parser{number}, in, {.name = "in", .skip = ","}))
    all += each ? std::to_string(*each) + ',' : each.error().message();
  return all;
}

}  // namespace

TEST_CASE("good input is read whatever the stream's exceptions are, and they stay") {
  const auto read = GENERATE(&read_whole, &read_items);
  const std::string text = GENERATE(""s, "1,2,"s, repeat("1234567,", 8192));
  for (const std::ios::iostate mask : {std::ios::failbit | std::ios::badbit, all_exceptions}) {
    std::istringstream in{text};
    in.exceptions(mask);
    CHECK((read(in) == text));
    CHECK(in.exceptions() == mask);
  }
}

TEST_CASE("an input error is unreadable whatever the stream's exceptions are") {
  const auto read = GENERATE(&read_whole, &read_items);
  failing_device device;
  std::istream in{&device};
  in.exceptions(GENERATE(std::ios::iostate{}, std::ios::iostate{all_exceptions}));
  CHECK_THAT(read(in), EndsWith("in: error: cannot read it: an input error occurred"));
}

TEST_CASE("a stream that is not open is unreadable, and not empty") {
  const auto read = GENERATE(&read_whole, &read_items);
  std::ifstream missing{std::filesystem::temp_directory_path() / "augur-no-such-folder" / "file"};
  CHECK_THAT(read(missing), StartsWith("in: error: cannot read it"));
  std::istream without_buffer{nullptr};
  CHECK_THAT(read(without_buffer), StartsWith("in: error: cannot read it"));
}

#ifdef __linux__
TEST_CASE("standard input that cannot be read is unreadable, and not empty") {
  const auto read = GENERATE(&read_whole, &read_items);
  const auto read_from = [&](const char* path, int access) {
    const int saved = dup(STDIN_FILENO);
    const int opened = open(path, access);
    dup2(opened, STDIN_FILENO);
    std::string text = read(std::cin);
    dup2(saved, STDIN_FILENO);
    close(opened);
    close(saved);
    std::clearerr(stdin);
    std::cin.clear();
    return text;
  };
  CHECK(read_from("/", O_RDONLY) == "in: error: cannot read it: an input error occurred");
  CHECK(read_from("/dev/null", O_WRONLY) == "in: error: cannot read it: an input error occurred");
  CHECK(read_from("/dev/null", O_RDONLY).empty());
}
#endif
