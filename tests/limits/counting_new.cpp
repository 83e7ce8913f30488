// The standard library builds the array forms on these.

#include "limits/counting_new.hpp"

#include <cstdlib>
#include <new>

namespace {

std::size_t total_bytes = 0;

}  // namespace

std::size_t limits::bytes_allocated() { return total_bytes; }

void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  total_bytes += bytes;
  return std::malloc(bytes == 0 ? 1 : bytes);
}

void* operator new(std::size_t bytes) {
  if (void* const memory = operator new(bytes, std::nothrow)) return memory;
  throw std::bad_alloc{};
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t /*bytes*/) noexcept { std::free(memory); }
