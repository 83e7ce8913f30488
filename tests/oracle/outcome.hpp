#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "functions.hpp"

namespace oracle {

enum class extent : std::uint8_t { whole, prefix };

/// All that the test observes of one parse. A refusal has only an offset.
struct outcome {
  bool accepted = false;
  std::size_t consumed = 0;
  std::string value{};
  call_log calls{};
  std::size_t final_state = 0;
  std::optional<std::size_t> error_offset{};  // empty where it is unspecified

  bool operator==(const outcome&) const = default;
};

}  // namespace oracle
