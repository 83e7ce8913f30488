// The ways to tune the library, which must all give the same results.
#pragma once

#include <array>
#include <augur/options.hpp>
#include <cstddef>

namespace oracle {

struct setting {
  const char* name = "";
  std::size_t cache_bytes = augur::options{}.cache_bytes;
  augur::detail::tuning tuning{};
};

inline constexpr std::array settings{
    setting{.name = "no shortcuts",
            .tuning = {.first_byte_tables = false,
                       .inline_tokens = false,
                       .vector_scans = false,
                       .share_calls = false,
                       .word_filters = false,
                       .routes = false,
                       .skims = false,
                       .plain_calls = false,
                       .token_automata = false,
                       .many_words = ~std::size_t{0}}},
    setting{.name = "defaults"},
    setting{.name = "eager shortcuts",
            .tuning = {.skims_all_rules = true, .memo_span = 1, .many_words = 0, .frames_before_summary = 1}},
    setting{.name = "no cache", .cache_bytes = 0, .tuning = {.least_cache_bytes = 0}},
    setting{.name = "chart only", .tuning = {.tries_dfa = false}},
    setting{.name = "eager hand-over", .tuning = {.dfa_work_per_byte = 0, .long_scan = 0}},
};

}  // namespace oracle
