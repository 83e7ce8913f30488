// All that the headers need of a particular compiler or processor. The system's part is in the library's
// `support/platform.cpp`.
#pragma once

// A missing file stops the compiler, where #error would be followed by hundreds of other errors.
#if (defined(_MSVC_LANG) ? _MSVC_LANG : __cplusplus) < 202002L
#include "Augur needs C++20: compile with -std=c++20 or later"

// clang reads on in silence all the same, and would crash at a constexpr destructor.
#define constexpr
#endif

#include <cstdint>

#if defined(_MSC_VER)
#include <intrin.h>
#endif

// Marks what a shared library exports. Only functions cross that border, so no importer needs a mark.
#if defined(_WIN32) && defined(AUGUR_BUILDING_SHARED)
#define AUGUR_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define AUGUR_API __attribute__((visibility("default")))
#else
#define AUGUR_API
#endif

#if defined(__GNUC__)
#define AUGUR_ALWAYS_INLINE [[gnu::always_inline]]
#define AUGUR_NOINLINE [[gnu::noinline]]
#define AUGUR_FLATTEN [[gnu::flatten]]
#define AUGUR_COLD [[gnu::cold]]
#define AUGUR_UNROLL _Pragma("GCC unroll 16")
#else
#define AUGUR_ALWAYS_INLINE
#define AUGUR_NOINLINE
#define AUGUR_FLATTEN
#define AUGUR_COLD
#define AUGUR_UNROLL
#endif

#if defined(_MSC_VER)
#define AUGUR_NO_UNIQUE_ADDRESS [[msvc::no_unique_address]]
#else
#define AUGUR_NO_UNIQUE_ADDRESS [[no_unique_address]]
#endif

// After a member function whose result points into its object. Clang then warns if that is a temporary.
#if defined(__clang__)
#define AUGUR_LIFETIME_BOUND [[clang::lifetimebound]]
#else
#define AUGUR_LIFETIME_BOUND
#endif

// A warning for each call of a function that is left after optimisation, and a test that the optimiser
// settles. Between the last two, such a call is no error even under -Werror.
#if defined(__GNUC__) && (!defined(__clang__) || __clang_major__ >= 15)
#define AUGUR_WARN_IF_CALLED(text) [[gnu::warning(text)]]
#define AUGUR_IS_KNOWN_TRUE(flag) (__builtin_constant_p(flag) && (flag))
#define AUGUR_BEGIN_ADVICE \
  _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic warning \"-Wattribute-warning\"")
#define AUGUR_END_ADVICE _Pragma("GCC diagnostic pop")
#else
#define AUGUR_WARN_IF_CALLED(text)
#define AUGUR_IS_KNOWN_TRUE(flag) (static_cast<void>(flag), false)
#define AUGUR_BEGIN_ADVICE
#define AUGUR_END_ADVICE
#endif

// In constant evaluation, false for a test that g++ refuses to settle.
#if defined(__GNUC__) && !defined(__clang__)
#define AUGUR_IS_CONSTANT_AND(test) (__builtin_constant_p(test) && (test))
#else
#define AUGUR_IS_CONSTANT_AND(test) (test)
#endif

namespace augur::detail {

/// Where the machine stack has come to. A sanitizer may keep locals elsewhere, so their address is the last
/// resort.
AUGUR_ALWAYS_INLINE inline std::uintptr_t stack_position() {
#if defined(__GNUC__)
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
#elif defined(_MSC_VER)
  return reinterpret_cast<std::uintptr_t>(_AddressOfReturnAddress());
#else
  const char local = 0;
  return reinterpret_cast<std::uintptr_t>(&local);
#endif
}

}  // namespace augur::detail
