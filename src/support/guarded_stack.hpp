#pragma once

// Boost.Context's protected stack aborts if it cannot make its guard page, as at the system's limit on
// mappings.

#include <boost/context/protected_fixedsize_stack.hpp>

#if !defined(_WIN32)
#include <sys/mman.h>
#endif

#include <new>

namespace augur::detail {

/// Throws `std::bad_alloc`.
inline boost::context::stack_context allocate_guarded_stack(std::size_t bytes) {
#if defined(_WIN32)
  return boost::context::protected_fixedsize_stack{bytes}.allocate();
#else
  const std::size_t page = boost::context::stack_traits::page_size();
  boost::context::stack_context made;
  made.size = ((bytes + page - 1) / page + 1) * page;
  void* const low = mmap(nullptr, made.size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (low == MAP_FAILED) throw std::bad_alloc{};
  if (mprotect(low, page, PROT_NONE) != 0) {
    munmap(low, made.size);
    throw std::bad_alloc{};
  }
  made.sp = static_cast<char*>(low) + made.size;
  return made;
#endif
}

inline void free_guarded_stack(boost::context::stack_context& stack) {
#if defined(_WIN32)
  boost::context::protected_fixedsize_stack{}.deallocate(stack);
#else
  munmap(static_cast<char*>(stack.sp) - stack.size, stack.size);
#endif
}

}  // namespace augur::detail
