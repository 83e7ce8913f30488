#pragma once

#include <augur/detail/ids.hpp>

namespace augur::detail {

constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
  return hash ^ hash >> 32U;
}

template <id_or_number High, id_or_number Low>
constexpr std::uint64_t pack(High high, Low low) {
  return std::uint64_t{static_cast<std::uint32_t>(high)} << 32U | static_cast<std::uint32_t>(low);
}

}  // namespace augur::detail
