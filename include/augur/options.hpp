#pragma once

#include <augur/detail/portability.hpp>

#include <cstddef>

namespace augur {

/// The limits on a parse. Passing one gives a `limit` error.
struct options {
  /// Nested rule calls, other than tail calls.
  std::size_t max_depth = 10'000;
  /// For the lookahead cache, which keeps only what is in use when it is full. One parse may take half of it,
  /// but at least 64 MiB, for itself.
  std::size_t cache_bytes = std::size_t{128} << 20U;
  /// Prediction work, in steps of a cached lookahead. A miss counts as a hit does.
  std::size_t work_per_byte = 2'000;
  /// Errors that recovery and repair go on after.
  std::size_t max_errors = 100;
  /// The stack that is free wherever a parse is called, as on a fiber. With 0, Augur finds out what it can.
  std::size_t stack_bytes = 0;
  /// The stack that is kept free for your functions, however deep the input nests.
  std::size_t stack_margin = std::size_t{64} << 10U;
};

/// What a parser and its copies have done so far.
struct statistics {
  /// The cache's memory that is in use now.
  std::size_t cache_bytes = 0;
  /// The most ever in use, with one parse's memo and chart.
  std::size_t peak_cache_bytes = 0;
  /// The DFA states that the cache holds.
  std::size_t cache_states = 0;
  /// Steps for which the ATN had to be simulated.
  std::size_t cache_misses = 0;
  /// Times that the cache was full.
  std::size_t cache_resets = 0;
  /// In the units of `work_per_byte`, over all finished parses.
  std::size_t work = 0;
};

namespace detail {

/// Each fast path can be turned off, or made to start sooner, so that tests can compare it with its plain
/// twin.
struct tuning {
  bool first_byte_tables = true;
  bool inline_tokens = true;
  bool vector_scans = true;
  bool share_calls = true;
  bool word_filters = true;
  bool routes = true;
  bool skims = true;
  bool skims_all_rules = false;  // and not only those where it is likely to pay
  bool plain_calls = true;
  bool token_automata = true;
  bool tries_dfa = true;
  bool left_corners = true;
  bool shared_beginnings = true;       // unlike the others, this can change a result
  std::size_t dfa_work_per_byte = 64;  // past this, a costly scan is handed over to the chart
  std::size_t long_scan = 256;         // in bytes
  std::size_t long_search = 16384;     // a text for which a search works out a landmark
  std::size_t memo_span = 16;
  std::size_t many_words = 16;  // in one choice, or in a lexicon with eight times as many
  std::size_t frames_before_summary = 12;
  std::size_t returns_before_shortcut = 4;
  std::size_t bindings_before_sweep = 1024;
  std::size_t least_cache_bytes = std::size_t{64} << 10U;
};

}  // namespace detail
}  // namespace augur
