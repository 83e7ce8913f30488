#include "support.hpp"

#include <augur/stream.hpp>

#include <range/v3/view/generate.hpp>
#include <range/v3/view/take.hpp>

#include <cstdint>

namespace {

struct wide_form {
  unsigned width;
  bool is_big_endian;
};

constexpr std::array<wide_form, 4> wide_forms{{{2, false}, {2, true}, {4, false}, {4, true}}};

/// With a byte-order mark.
std::string stored_as(wide_form form, std::u32string_view text) {
  std::string bytes;
  const auto add_unit = [&](std::uint32_t unit) {
    for (unsigned i = 0; i < form.width; ++i)
      bytes += static_cast<char>(unit >> (8 * (form.is_big_endian ? form.width - 1 - i : i)));
  };
  add_unit(0xFEFF);
  for (const std::uint32_t each : text) {
    const bool is_pair = form.width == 2 && each > 0xFFFF;
    if (is_pair) add_unit(0xD800 + ((each - 0x10000) >> 10U));
    add_unit(is_pair ? 0xDC00 + (each & 0x3FFU) : each);
  }
  return bytes;
}

const parser<std::string_view>& line_item() {
  static const parser<std::string_view> item{skip_many1(none_of("?\n")).text() >> '\n'};
  return item;
}

auto byte_by_byte(const std::string& bytes, std::size_t& pulled) {
  return ranges::views::generate([&] { return bytes[pulled++]; }) | ranges::views::take(bytes.size());
}

strings listed(const item_stream<std::string_view>& items) {
  strings all;
  for (const auto& each : items) all.push_back(each ? std::string{*each} : first_line(each.error()));
  return all;
}

/// The items, which must be the same if the bytes come one at a time.
strings lines_of(const std::string& bytes, const stream_options& how = {.resume_after = "\n"}) {
  strings at_once = listed(parse_stream(line_item(), bytes, how));
  std::size_t pulled = 0;
  CHECK((listed(parse_stream(line_item(), byte_by_byte(bytes, pulled), how)) == at_once));
  return at_once;
}

}  // namespace

TEST_CASE("a stream with a UTF-16 or UTF-32 mark gives what its UTF-8 does") {
  for (const wide_form form : wide_forms) {
    CAPTURE(form.width, form.is_big_endian);
    CHECK(lines_of(stored_as(form, U"aé\n😀?\n\uFEFF語\n")) == lines_of("aé\n😀?\n\uFEFF語\n"));
    CHECK(lines_of(stored_as(form, U"")).empty());

    // Some pair of surrogates lies across the end of a chunk.
    std::u32string text;
    for (int i = 0; i < 3; ++i) text += std::u32string(9'000, U'😀') + U'\n';
    CHECK((lines_of(stored_as(form, text)) == strings(3, repeat("😀", 9'000))));
  }
}

TEST_CASE("offsets and max_item_bytes count a stream's converted text") {
  const std::string bytes = stored_as({4, true}, U"éé\nabcdefghi\n");
  auto items = parse_stream(line_item(), bytes, {.max_item_bytes = 8});
  auto at = items.begin();
  CHECK(**at == "éé");
  CHECK(items.position() == 5);
  ++at;
  CHECK((*at).error().kind == error_kind::limit);
  CHECK((*at).error().offset == 5);
}

TEST_CASE("a converted item comes as soon as its bytes have") {
  for (const wide_form form : wide_forms) {
    const std::string bytes = stored_as(form, U"a\nb\n");
    std::size_t pulled = 0;
    auto items = parse_stream(line_item(), byte_by_byte(bytes, pulled));
    CHECK(**items.begin() == "a");
    CHECK(pulled == std::size_t{3} * form.width);
  }
}

TEST_CASE("a stream ends where its text is not in its encoding, after the items before") {
  const std::string good = stored_as({2, false}, U"a\nb");
  const std::string no_character = "2:2: error: the text is not UTF-16: a code unit here is no character";
  CHECK(lines_of(good + "\0\xDC\n\0c\0\n\0"s) == strings{"a", no_character});
  CHECK(lines_of(good + "\x3D\xD8") == strings{"a", no_character});
  CHECK(lines_of(good + "c")
        == strings{"a", "2:2: error: the UTF-16 text ends in the middle of a character"});
  CHECK(lines_of(stored_as({4, true}, U"a\n") + "\0\x11\0\0"s)
        == strings{"a", "2:1: error: the text is not UTF-32: a code unit here is no character"});

  const std::string cut = "\xFE\xFFx";
  auto items = parse_stream(line_item(), cut);
  CHECK((*items.begin()).error().kind == error_kind::encoding);
}

TEST_CASE("part of a mark, and any mark in a stream that is not text, are left alone") {
  const parser all{skip_many1(any_byte).text()};
  for (const std::string& bytes : {"\xFF"s, "\xEF\xBB"s, "\0\0\xFE"s, "\0\0\xFEx"s})
    CHECK(listed(parse_stream(all, bytes)) == strings{bytes});
  for (const std::string& bytes : {"\xFF\xFEx\0"s, "\xEF\xBB\xBFx"s})
    CHECK(listed(parse_stream(all, bytes, {.is_text = false})) == strings{bytes});
}

TEST_CASE("max_item_bytes may be as large as its type allows") {
  CHECK(lines_of("a\nb\n", {.max_item_bytes = SIZE_MAX}) == strings{"a", "b"});
}
