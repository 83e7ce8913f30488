#pragma once

// All that the examples need of a particular system or compiler.

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace examples {

/// Makes the standard streams pass bytes unchanged, and returns the arguments after the program's name, in
/// UTF-8. Call it first.
std::vector<std::string> start(int argc, char** argv);

/// Whether `stream` shows on a terminal that understands ANSI escapes.
bool is_terminal(std::FILE* stream);

/// Windows would read a narrow name in its local code page.
inline std::filesystem::path path_of(std::string_view utf8) {
#if defined(_WIN32)
  return std::u8string{utf8.begin(), utf8.end()};
#else
  return utf8;
#endif
}

/// Where the machine stack has come to. A sanitizer may keep locals elsewhere, so their address is the last
/// resort.
inline std::uintptr_t stack_position() {
#if defined(__GNUC__)
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
#else
  const volatile char local = 0;
  return reinterpret_cast<std::uintptr_t>(&local);
#endif
}

}  // namespace examples
