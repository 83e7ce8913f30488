#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <random>

namespace oracle {

/// The standard distributions differ between libraries; a seed must mean the same everywhere.
class dice {
 public:
  explicit dice(std::uint32_t seed) : engine_{seed} {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }
  std::size_t between(std::size_t min, std::size_t max) { return min + below(max - min + 1); }
  bool percent(std::size_t chance) { return below(100) < chance; }

  template <class Range>
  auto pick(const Range& range) {
    return std::data(range)[below(std::size(range))];
  }

  template <class T>
  T pick(std::initializer_list<T> list) {
    return std::data(list)[below(list.size())];
  }

 private:
  std::mt19937 engine_;
};

}  // namespace oracle
