#pragma once

#include <augur/detail/symbol_set.hpp>

namespace augur::detail {

using skip_function = const char* (*)(const byte_run&, const char* at, const char* end);

/// With `use_vectors`, it has the widest instructions that this processor has.
AUGUR_API skip_function skip_function_for(bool takes_wide_characters, bool use_vectors);

/// For a run that the compiler has made, which cannot know the processor.
AUGUR_API const char* skip_constant_run(const byte_run& run, const char* at, const char* end);

constexpr const char* skip_scalar(const byte_run& run, const char* at, const char* end) {
  while (at != end && run.members[byte_at(at)] == byte_run::member) ++at;
  return at;
}

constexpr const char* skip_anywhere(const byte_run& run, const char* at, const char* end) {
  return std::is_constant_evaluated() ? skip_scalar(run, at, end) : skip_constant_run(run, at, end);
}

AUGUR_NOINLINE constexpr byte_run make_byte_run(const symbol_set& members, bool takes_wide_characters,
                                                bool use_vectors) {
  byte_run run{.members = table_of(members),
               .takes_wide = takes_wide_characters,
               .is_digits = use_vectors && members == single_bytes({'0', '9'}, last_ascii),
               .has_space = use_vectors && members[' '],
               .skip = std::is_constant_evaluated() ? &skip_anywhere
                                                    : skip_function_for(takes_wide_characters, use_vectors)};
  for (unsigned byte = last_ascii + 1; takes_wide_characters && byte <= last_byte; ++byte) {
    if (!members[byte]) run.members[byte] = byte_run::wide;
  }
  symbol_set{members}.reset(end_symbol).for_each([&](std::size_t byte) {
    run.nibbles[(byte >> 7U << 4U) | (byte & 15U)] |= static_cast<std::uint8_t>(1U << (byte >> 4U & 7U));
  });
  return run;
}

}  // namespace augur::detail
