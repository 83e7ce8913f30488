// Runs one job, under the limits that the caller has set with ulimit. Exits with 0 if it ends as it should.

#include <augur/augur.hpp>
#include <augur/stream.hpp>

#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <new>
#include <sstream>

namespace {

using namespace augur;

/// Takes all the address space that is left, less about two mebibytes.
std::vector<std::unique_ptr<char[]>> crowd() {
  std::vector<std::unique_ptr<char[]>> blocks;
  blocks.reserve(1000);
  while (blocks.size() < blocks.capacity() && blocks.emplace_back(new (std::nothrow) char[1U << 20U])) {
  }
  blocks.resize(blocks.size() - 3);
  return blocks;
}

bool refuses_nesting(bool is_crowded) {
  const std::string text(3'000'000, '(');
  rule<> nest{grammar{}, "nest"};
  nest = '(' >> nest >> ')' | 'x';
  const parser<> p{nest, {.max_depth = SIZE_MAX}};
  if (!p.parse("(x)")) return false;
  const auto blocks = is_crowded ? crowd() : decltype(crowd()){};
  try {
    return p.parse(text).error().kind == error_kind::limit;
  } catch (const std::bad_alloc&) {
    return true;
  }
}

bool streams_without_bound() {
  std::istringstream in{"12"};
  auto items = parse_stream(parser{natural<int>}, in, {.max_item_bytes = SIZE_MAX});
  const auto spare = std::make_unique_for_overwrite<char[]>(std::size_t{20} << 20U);  // the program's share
  return **items.begin() == 12;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string_view job = argc == 2 ? argv[1] : "";
  const bool is_right = job == "stream" ? streams_without_bound() : refuses_nesting(job == "crowded");
  return is_right ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
