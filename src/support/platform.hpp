#pragma once

// All that the library needs of a particular system, processor or standard library. What the public headers
// need is in <augur/detail/portability.hpp>.

#include <augur/detail/portability.hpp>

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>
#include <type_traits>

#if defined(__x86_64__) && defined(__GNUC__) && !defined(_MSC_VER)
#define AUGUR_AVX2 [[gnu::target("avx2")]]
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#define AUGUR_NEON
#endif

namespace augur::detail {

/// Keeps the branch that this is in from being compiled to a conditional move.
inline void keep_branch() {
#ifdef __GNUC__
  __asm__ volatile("");
#endif
}

/// Whether this processor runs the code under `AUGUR_AVX2` or `AUGUR_NEON`.
bool has_vectors();

/// False if the number is out of range, or if the standard library has no `from_chars` for reals.
template <class T>
bool read_real_quickly([[maybe_unused]] std::string_view text, [[maybe_unused]] T& value) {
#ifndef __GLIBC__
  if (std::is_same_v<T, long double>) return false;  // libstdc++ may read it as a double
#endif
#ifdef __cpp_lib_to_chars
  return std::from_chars(text.data(), text.data() + text.size(), value).ec == std::errc{};
#else
  return false;
#endif
}

/// For reading, as binary. Null, with `errno` set, if it cannot be opened.
std::FILE* open_file(const std::string& path);

/// Keeps Windows from changing line ends and stopping at Ctrl-Z.
void make_standard_input_binary();

/// Addresses for a buffer that must never move. Memory is spent only on the part that is used.
class reservation {
 public:
  /// `data()` is null if there are not that many addresses.
  explicit reservation(std::size_t size);
  reservation(const reservation&) = delete;
  reservation& operator=(const reservation&) = delete;
  ~reservation();

  [[nodiscard]] char* data() const { return data_; }

  /// Makes the first `size` bytes usable. False if there is no memory for them.
  [[nodiscard]] bool commit(std::size_t size);

 private:
  char* data_ = nullptr;
  std::size_t usable_ = 0;
};

struct stack_bounds {
  std::uintptr_t low = 0;
  std::uintptr_t high = 0;

  [[nodiscard]] bool contains(std::uintptr_t position) const { return low < position && position < high; }
};

/// The part of this thread's stack that can be relied on. Empty if the system does not say.
stack_bounds thread_stack();

/// Whether this thread's stack is mapped as it grows, under a limit that other memory can use up. To fail
/// there is a signal and no error.
bool may_fail_to_grow_stack();

/// Whether the calls above `entry` may not lead back to the thread's start, as on a fiber whose stack is a
/// local array. False where there is no way to tell.
bool may_be_on_fiber(std::uintptr_t entry);

struct stack_extent {
  const void* low = nullptr;
  std::size_t size = 0;
};

/// These tell AddressSanitizer of a switch. What the first gives is for the second, on coming back. That then
/// notes in `left` the stack that was left.
void* leave_stack(const stack_extent& target);
void arrive_on_stack(void* own, stack_extent& left);

/// Tells AddressSanitizer of a visit to another stack.
class stack_visit {
 public:
  void depart(const void* low, std::size_t size);
  void arrive();

  /// Called when back on the first stack, since the other's last frames are in use until then.
  void come_back();

 private:
  [[maybe_unused]] void* fake_stack_ = nullptr;
  [[maybe_unused]] const void* home_ = nullptr;
  [[maybe_unused]] std::size_t home_size_ = 0;
};

}  // namespace augur::detail
