#include "unit/support.hpp"

#include <augur/detail/make_byte_run.hpp>

#include <algorithm>
#include <random>

namespace {

constexpr std::size_t vector_width = 32;

/// Sparse, even and dense sets, by turns.
detail::symbol_set random_members(std::mt19937& random, unsigned round, unsigned last) {
  detail::symbol_set members;
  for (unsigned byte = 0; byte <= last; ++byte) members.set(byte, random() % 16 < 1 + round % 3 * 7);
  return members.set('a');
}

detail::symbol_set range_of(unsigned first, unsigned last) {
  detail::symbol_set members;
  for (unsigned byte = first; byte <= last; ++byte) members.set(byte);
  return members;
}

/// `size` bytes that the run takes, if its last character is not cut short.
std::string random_run(std::mt19937& random, const detail::symbol_set& members, bool wide, std::size_t size) {
  // Those of three bytes are the neighbours of the overlong forms and the surrogates, and the last.
  constexpr std::array wide_characters{"é", "€", "😀", "\u0800", "\uD7FF", "\uE000", "\uFFFF"};
  std::string bytes;
  for (unsigned byte = 0; byte < 256; ++byte) {
    if (members[byte]) bytes += static_cast<char>(byte);
  }
  std::string text;
  while (text.size() < size) {
    if (wide && random() % 24 == 0) {
      text += wide_characters[random() % wide_characters.size()];
    } else {
      text += bytes[random() % bytes.size()];
    }
  }
  return text.substr(0, size);
}

/// Mostly overwrites one place, with any byte or with three that only look like a character.
std::string spoil(std::mt19937& random, std::string text) {
  constexpr std::array ill_formed{"\xE0\x80\x80", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xED\xBF\xBF"};
  const std::size_t size = text.size();
  const std::size_t place = random() % (size + 8);
  if (place >= size) return text;
  if (random() % 4 == 0)
    return text.replace(place, 3, ill_formed[random() % ill_formed.size()]).substr(0, size);
  text[place] = static_cast<char>(random());
  return text;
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

/// How far each way of skipping gets.
struct skipped_lengths {
  std::size_t out_of_line;
  std::size_t run;
  std::size_t spaces;
  std::size_t short_run;
  bool has_stopped;
};

/// The text ends where its block on the heap does, so that AddressSanitizer sees a read past it.
skipped_lengths skip_each_way(const detail::byte_run& run, std::string_view text, std::size_t alignment) {
  std::vector<char> block(alignment + text.size());
  char* const begin = block.data() + alignment;
  const char* const end = begin + text.size();
  text.copy(begin, text.size());
  const auto length = [begin](const char* at) { return static_cast<std::size_t>(at - begin); };
  const char* short_end = begin;
  const bool has_stopped = detail::skip_short_run(run, short_end, end);
  return {length(run.skip(run, begin, end)), length(detail::skip_run(run, begin, end)),
          length(detail::skip_spaces(run, begin, end)), length(short_end), has_stopped};
}

/// A short run may stop early: at a wide character, after 16 bytes, or at once near the end of the text.
bool is_right_short_run(const skipped_lengths& found, const detail::symbol_set& members,
                        std::string_view text) {
  const std::size_t length = found.short_run;
  const std::size_t most = plain_length(members, false, text);
  if (found.has_stopped) return length == most && length < text.size();
  const std::size_t least = text.size() < vector_width ? 0 : std::min<std::size_t>(most, 16);
  return least <= length && length <= most;
}

void compare_with_plain_scan(std::mt19937& random, const detail::symbol_set& members, bool wide) {
  const std::array runs{detail::make_byte_run(members, wide, false),
                        detail::make_byte_run(members, wide, true)};
  skipped_lengths wrong{};
  for (std::size_t size = 0; size <= 4 * vector_width; ++size) {
    const std::string clean = random_run(random, members, wide, size);
    for (std::size_t alignment = 0; alignment < vector_width; ++alignment) {
      const std::string text = spoil(random, clean);
      const std::size_t expected = plain_length(members, wide, text);
      for (const detail::byte_run& run : runs) {
        const skipped_lengths found = skip_each_way(run, text, alignment);
        if (found.out_of_line != expected) ++wrong.out_of_line;
        if (found.run != expected) ++wrong.run;
        if (found.spaces != expected) ++wrong.spaces;
        if (!is_right_short_run(found, members, text)) ++wrong.short_run;
      }
    }
  }
  CHECK(wrong.out_of_line == 0);
  CHECK(wrong.run == 0);
  CHECK(wrong.spaces == 0);
  CHECK(wrong.short_run == 0);
}

}  // namespace

TEST_CASE("each scan agrees with a plain loop at every length and alignment") {
  std::mt19937 random{2024};
  for (unsigned round = 0; round < 12; ++round) {
    CAPTURE(round);
    const bool wide = round % 2 != 0;
    compare_with_plain_scan(random, random_members(random, round, wide ? 0x7F : 0xFF), wide);
  }
}

TEST_CASE("each scan agrees with a plain loop on sets that are one range") {
  std::mt19937 random{2025};
  constexpr std::array<std::pair<unsigned, unsigned>, 9> ranges{{{'0', '9'},
                                                                 {' ', ' '},
                                                                 {0, 0},
                                                                 {0, 0x7F},
                                                                 {0x70, 0x90},
                                                                 {0x80, 0xFF},
                                                                 {0, 0xFE},
                                                                 {1, 0xFF},
                                                                 {0, 0xFF}}};
  for (const auto& range : ranges) {
    CAPTURE(range.first, range.second);
    const detail::symbol_set members = range_of(range.first, range.second);
    CHECK(detail::make_byte_run(members, false, true).is_digits == (range.first == '0'));
    CHECK(detail::make_byte_run(members, false, true).has_space == members[' ']);
    compare_with_plain_scan(random, members, false);
    if (range.second <= 0x7F) compare_with_plain_scan(random, members, true);
  }
}

TEST_CASE("a run of wide characters takes three bytes only if they are well formed") {
  const detail::symbol_set members = range_of('a', 'z');
  const detail::byte_run run = detail::make_byte_run(members, true, true);
  std::size_t misses = 0;
  for (unsigned first = 0xE0; first <= 0xEF; ++first) {
    for (unsigned second = 0; second < 256; ++second) {
      for (const char third : {'\x7F', '\x80', '\xBF', '\xC0'}) {
        const bool is_well_formed = second >= (first == 0xE0 ? 0xA0U : 0x80U)
                                    && second <= (first == 0xED ? 0x9FU : 0xBFU)
                                    && (third == '\x80' || third == '\xBF');
        const std::string text{'a', static_cast<char>(first), static_cast<char>(second), third, 'z'};
        if (skip_each_way(run, text, 0).run != (is_well_formed ? text.size() : 1)) ++misses;
      }
    }
  }
  CHECK(misses == 0);
}

TEST_CASE("the vector scan stops at each byte value in each lane") {
  std::size_t misses = 0;
  for (unsigned stop = 0; stop < 256; ++stop) {
    const detail::byte_run run = detail::make_byte_run(detail::all_symbols().reset(stop), false, true);
    for (std::size_t place = 0; place < 2 * vector_width; ++place) {
      std::string text(3 * vector_width, static_cast<char>(stop ^ 1U << place % 8));
      text[place] = static_cast<char>(stop);
      if (skip_each_way(run, text, 0).out_of_line != place) ++misses;
    }
  }
  CHECK(misses == 0);
}
