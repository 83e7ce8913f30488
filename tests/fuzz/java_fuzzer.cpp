#include "java/grammar.hpp"
#include "properties.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const augur::parser<> parser = java::make_parser({.max_errors = 3});
  fuzz::check_parser(parser, fuzz::text_of(data, size));
  return 0;
}
