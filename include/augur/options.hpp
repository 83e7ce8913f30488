#pragma once

#include <augur/detail/portability.hpp>

#include <cstddef>

namespace augur {

/// The limits on a parse. Passing one gives a `limit` error.
struct options {
  std::size_t max_depth = 10'000;                     // nested rule calls
  std::size_t cache_bytes = std::size_t{128} << 20U;  // the lookahead cache, which starts afresh when full
  std::size_t work_per_byte = 2'000;                  // prediction work, in steps of a cached lookahead
  std::size_t max_errors = 100;                       // errors that recovery and repair go on after
};

/// What a parser and its copies have done so far.
struct statistics {
  std::size_t cache_bytes = 0;       // in use now
  std::size_t peak_cache_bytes = 0;  // the most ever in use, with one parse's memo tables
  std::size_t cache_states = 0;
  std::size_t cache_misses = 0;  // steps for which the ATN had to be simulated
  std::size_t cache_resets = 0;  // times that the cache was full
  std::size_t work = 0;          // in the units of `work_per_byte`, over all finished parses
};

namespace detail {

/// Each fast path can be turned off, or made to start sooner, so that tests can compare it with its plain
/// twin.
struct tuning {
  bool first_byte_tables = true;
  bool inline_tokens = true;
  bool vector_scans = true;
  bool share_calls = true;
  std::size_t memo_span = 16;
  std::size_t frames_before_summary = 12;
  std::size_t least_cache_bytes = std::size_t{64} << 10U;
};

}  // namespace detail
}  // namespace augur
