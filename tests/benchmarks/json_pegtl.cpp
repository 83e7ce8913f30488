#include "benchmarks/json_contestants.hpp"

#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/json.hpp>

bool benchmarks::pegtl_validates(const std::string& text) {
  namespace pegtl = tao::pegtl;
  pegtl::memory_input<pegtl::tracking_mode::lazy> input{text.data(), text.size(), ""};
  return pegtl::parse<pegtl::seq<pegtl::json::text, pegtl::eof>>(input);
}
