#include "json/grammar.hpp"
#include "properties.hpp"

#include <augur/stream.hpp>

#include <sstream>

namespace {

std::string compact(const json::value& item) {
  std::string text;
  json::print(item, text);
  return text;
}

std::string records_in(auto&& bytes) {
  static const augur::parser<json::value> line = json::make_line_parser();
  std::string all;
  for (const auto& each : augur::parse_stream(line, bytes, {.resume_after = "\n", .max_item_bytes = 300}))
    all.append(each ? compact(*each) : each.error().message()).append("\n");
  return all;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const augur::parser<json::value> parser = json::make_parser({.max_errors = 3});
  const std::string_view text = fuzz::text_of(data, size);
  fuzz::check_parser(parser, text);
  if (const auto file = augur::source::from_string(std::string{text}, "fuzz"); file) {
    if (const auto parsed = parser.parse(*file)) {
      const std::string printed = compact(*parsed);
      fuzz::require(static_cast<bool>(parser.parse(printed)), "what is printed parses");
    }
  }
  std::istringstream stream{std::string{text}};
  auto byte_by_byte =
      ranges::subrange{std::istreambuf_iterator<char>{stream}, std::istreambuf_iterator<char>{}};
  fuzz::require(records_in(text) == records_in(byte_by_byte), "records do not depend on where chunks end");
  return 0;
}
