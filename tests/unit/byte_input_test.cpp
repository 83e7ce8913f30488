#include "support.hpp"

#include <augur/stream.hpp>

#include <deque>
#include <span>

namespace {

using octets = std::vector<std::uint8_t>;

enum class scoped_octet : std::uint8_t {};
enum class signed_octet : signed char {};
enum plain_octet : unsigned char {};
enum class two_octets : std::uint16_t {};

const parser<octets>& all_octets() {
  static const parser<octets> p{many(any_byte)};
  return p;
}

}  // namespace

TEMPLATE_TEST_CASE("a range of any one-byte type parses and streams", "", scoped_octet, signed_octet,
                   plain_octet, std::byte, signed char) {
  const TestType array[]{static_cast<TestType>(1), static_cast<TestType>(0), static_cast<TestType>(-2)};
  const std::vector<TestType> vector(std::begin(array), std::end(array));
  const octets expected{1, 0, 254};
  CHECK(*all_octets().parse(array) == expected);
  CHECK(*all_octets().parse(vector) == expected);
  CHECK(*all_octets().parse(std::deque<TestType>(vector.begin(), vector.end())) == expected);
  auto items = parse_stream(all_octets(), vector);
  CHECK(**items.begin() == expected);
}

TEST_CASE("a range of wider elements is no input") {
  STATIC_REQUIRE(!std::is_convertible_v<std::vector<two_octets>, detail::input_for<void>>);
  STATIC_REQUIRE(!std::is_convertible_v<std::vector<bool>, detail::input_for<void>>);
}

TEST_CASE("a char array is a C string, and a span or a size passes all its bytes") {
  const char array[4] = {1, 0, 2, 3};
  const octets all{1, 0, 2, 3};
  CHECK(*all_octets().parse(array) == octets{1});
  CHECK(*all_octets().parse(std::span{array}) == all);
  CHECK(*all_octets().parse({array, sizeof array}) == all);
  CHECK(*all_octets().parse(std::to_array(array)) == all);
  CHECK(*all_octets().parse("\1\0\2\3"sv) == all);
}
