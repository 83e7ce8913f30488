#include "support.hpp"

#include "scan/byte_run.hpp"

#include <random>

namespace {

constexpr std::size_t vector_width = 32;

/// Sparse, even and dense sets, by turns.
detail::symbol_set random_members(std::mt19937& random, unsigned round, unsigned last) {
  detail::symbol_set members;
  for (unsigned byte = 0; byte <= last; ++byte) members[byte] = random() % 16 < 1 + round % 3 * 7;
  return members.set('a');
}

/// `size` bytes that the run takes, if its last character is not cut short.
std::string random_run(std::mt19937& random, const detail::symbol_set& members, bool wide, std::size_t size) {
  std::string text;
  while (text.size() < size) {
    const std::size_t byte = random() % 256;
    if (members[byte]) text += static_cast<char>(byte);
    if (wide && byte < 3) text += std::array{"é", "€", "😀"}[byte];
  }
  return text.substr(0, size);
}

std::size_t plain_length(const detail::symbol_set& members, bool wide, std::string_view text) {
  const char* const end = text.data() + text.size();
  const char* at = text.data();
  while (at != end) {
    const unsigned length = detail::decode(at, end).length;
    if (!members[detail::byte_at(at)] && (!wide || length < 2)) break;
    at += members[detail::byte_at(at)] ? 1 : length;
  }
  return static_cast<std::size_t>(at - text.data());
}

/// The text ends where its block on the heap does, so that AddressSanitizer sees a read past it.
std::size_t skipped_length(const detail::byte_run& run, std::string_view text, std::size_t alignment) {
  std::vector<char> block(alignment + text.size());
  char* const begin = block.data() + alignment;
  text.copy(begin, text.size());
  return static_cast<std::size_t>(run.skip(run, begin, begin + text.size()) - begin);
}

}  // namespace

TEST_CASE("the vector scan agrees with the scalar one at every length and alignment") {
  std::mt19937 random{2024};
  for (unsigned round = 0; round < 12; ++round) {
    const bool wide = round % 2 != 0;
    const detail::symbol_set members = random_members(random, round, wide ? 0x7F : 0xFF);
    const detail::byte_run scalar = detail::make_byte_run(members, wide, false);
    const detail::byte_run vector = detail::make_byte_run(members, wide, true);
    std::size_t disagreements = 0;
    for (std::size_t size = 0; size <= 4 * vector_width; ++size) {
      const std::string clean = random_run(random, members, wide, size);
      for (std::size_t alignment = 0; alignment < vector_width; ++alignment) {
        std::string text = clean;
        if (const std::size_t spoilt = random() % (size + 8); spoilt < size)
          text[spoilt] = static_cast<char>(random());
        const std::size_t expected = plain_length(members, wide, text);
        if (skipped_length(scalar, text, alignment) != expected) ++disagreements;
        if (skipped_length(vector, text, alignment) != expected) ++disagreements;
      }
    }
    CAPTURE(round);
    CHECK(disagreements == 0);
  }
}

TEST_CASE("the vector scan stops at each byte value in each lane") {
  std::size_t misses = 0;
  for (unsigned stop = 0; stop < 256; ++stop) {
    const detail::byte_run run = detail::make_byte_run(detail::all_symbols().reset(stop), false, true);
    for (std::size_t place = 0; place < 2 * vector_width; ++place) {
      std::string text(3 * vector_width, static_cast<char>(stop ^ 1U << place % 8));
      text[place] = static_cast<char>(stop);
      if (skipped_length(run, text, 0) != place) ++misses;
    }
  }
  CHECK(misses == 0);
}
