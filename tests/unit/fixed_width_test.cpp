#include "support.hpp"

static_assert(yields<decltype(big_endian<std::uint16_t>), std::uint16_t>);

TEST_CASE("fixed-width integers in both byte orders") {
  CHECK(parsed(big_endian<std::uint32_t>, "\x01\x02\x03\xFF") == 0x010203FF);
  CHECK(parsed(little_endian<std::uint32_t>, "\x01\x02\x03\xFF") == 0xFF030201);
  CHECK(parsed(big_endian<std::int16_t>, "\xFF\xFE") == -2);
  CHECK(parsed(little_endian<std::int64_t>, "\0\0\0\0\0\0\0\x80"sv) == INT64_MIN);
  CHECK(error_of(big_endian<std::uint32_t>, "abc").offset == 3);
}

TEST_CASE("a fixed-width integer steers a choice through where") {
  const auto is_small = [](std::uint16_t value) { return value < 256; };
  const auto size = big_endian<std::uint16_t>.where(is_small).to('s') | big_endian<std::uint16_t>.to('l');
  CHECK(parsed(many(size).collect<std::string>(), "\0\xFF\x01\0"sv) == "sl");
}
