#include "support/platform.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <new>
#include <span>

#if defined(_WIN32)
#define WIN32_LEAN_AND_MEAN
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <fcntl.h>
#include <io.h>
#include <share.h>
#include <windows.h>
#elif defined(__linux__)
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>
#elif defined(__APPLE__)
#include <pthread.h>
#endif

// Here a thread's first frame is marked as such and a fiber's is not, and a return address has a fixed place.
#if defined(__GLIBC__) && (defined(__x86_64__) || defined(__i386__))
#define AUGUR_WALKS_STACK
#include <unwind.h>
#endif

#if defined(__SANITIZE_ADDRESS__)
#define AUGUR_ASAN
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define AUGUR_ASAN
#endif
#endif
#ifdef AUGUR_ASAN
#include <sanitizer/common_interface_defs.h>
#endif

namespace augur::detail {

bool has_vectors() {
#if defined(AUGUR_AVX2) && defined(_WIN32) && !defined(__clang__) && !defined(__OPTIMIZE__)
  return false;  // GCC would keep the vectors on a stack that it does not align for them
#elif defined(AUGUR_AVX2)
  __builtin_cpu_init();  // a parser may be assembled by a static initialiser, before this has been done
  return __builtin_cpu_supports("avx2");
#elif defined(AUGUR_NEON)
  return true;
#else
  return false;
#endif
}

#ifdef _WIN32

// A path that is not UTF-8, or names no file as such, is in the system's code page, as `argv` is.
std::FILE* open_file(const std::string& path) {
  std::wstring wide(path.size() + 1, L'\0');
  if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path.c_str(), -1, wide.data(),
                          static_cast<int>(wide.size()))
          == 0
      || GetFileAttributesW(wide.c_str()) == INVALID_FILE_ATTRIBUTES) {
    MultiByteToWideChar(CP_ACP, 0, path.c_str(), -1, wide.data(), static_cast<int>(wide.size()));
  }
  std::FILE* const file = _wfsopen(wide.c_str(), L"rb", _SH_DENYNO);
  if (file != nullptr) return file;
  const DWORD attributes = GetFileAttributesW(wide.c_str());
  if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) errno = EISDIR;
  return nullptr;
}

void make_standard_input_binary() {
  if (const int input = _fileno(stdin); input >= 0 && _isatty(input) == 0)  // at a console, Ctrl-Z is the end
    static_cast<void>(_setmode(input, _O_BINARY));
}

#else

std::FILE* open_file(const std::string& path) { return std::fopen(path.c_str(), "rb"); }

void make_standard_input_binary() {}

#endif

#if defined(_WIN32)

reservation::reservation(std::size_t size)
    : data_(static_cast<char*>(VirtualAlloc(nullptr, size, MEM_RESERVE, PAGE_READWRITE))) {}

reservation::~reservation() {
  if (data_ != nullptr) VirtualFree(data_, 0, MEM_RELEASE);
}

bool reservation::commit(std::size_t size) {
  if (size > usable_ && VirtualAlloc(data_ + usable_, size - usable_, MEM_COMMIT, PAGE_READWRITE) != nullptr)
    usable_ = size;
  return size <= usable_;
}

#elif defined(__linux__)

// Not from the heap, since a debugging allocator fills all that it gives.
reservation::reservation(std::size_t size) {
  void* const pages =
      mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (pages == MAP_FAILED) return;
  data_ = static_cast<char*>(pages);
  usable_ = size;
}

reservation::~reservation() {
  if (data_ != nullptr) munmap(data_, usable_);
}

#else

reservation::reservation(std::size_t size) : data_(new(std::nothrow) char[size]), usable_(size) {}

reservation::~reservation() { delete[] data_; }

#endif

#ifndef _WIN32
bool reservation::commit(std::size_t size) { return size <= usable_; }
#endif

#if defined(_WIN32)

// The system keeps the thread's block up to date for fibers too, so only the query is remembered.
stack_bounds thread_stack() {
  constexpr std::uintptr_t guard_pages = 16384;
  static thread_local stack_bounds known;
  const auto high = reinterpret_cast<std::uintptr_t>(reinterpret_cast<NT_TIB*>(NtCurrentTeb())->StackBase);
  if (MEMORY_BASIC_INFORMATION region;
      high != known.high && VirtualQuery(reinterpret_cast<void*>(high - 1), &region, sizeof region) != 0) {
    known = {reinterpret_cast<std::uintptr_t>(region.AllocationBase) + guard_pages, high};
  }
  return known;
}

#elif defined(__linux__)

namespace {

bool is_unlimited(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

bool is_first_thread() {
  static thread_local const bool is_first = syscall(SYS_gettid) == getpid();
  return is_first;
}

AUGUR_NOINLINE stack_bounds find_thread_stack() {
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {};
  void* low = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &low, &size);
  pthread_attr_destroy(&attributes);
  const std::uintptr_t high = reinterpret_cast<std::uintptr_t>(low) + size;
  // Here the system reports more than can be had, so the usual size is taken.
  if (is_first_thread() && (is_unlimited(RLIMIT_STACK) || may_fail_to_grow_stack()))
    size = std::min(size, std::size_t{8} << 20U);
  return {high - size, high};
}

}  // namespace

stack_bounds thread_stack() {
  static thread_local const stack_bounds known = find_thread_stack();
  return known;
}

bool may_fail_to_grow_stack() { return is_first_thread() && !is_unlimited(RLIMIT_AS); }

#elif defined(__APPLE__)

stack_bounds thread_stack() {
  const auto high = reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self()));
  return {high - pthread_get_stacksize_np(pthread_self()), high};
}

#else

stack_bounds thread_stack() { return {}; }

#endif

#ifndef __linux__
bool may_fail_to_grow_stack() { return false; }
#endif

#ifdef AUGUR_WALKS_STACK

namespace {

/// A walk takes microseconds, so its verdict stands while the same calls lead to the same place.
struct stack_walk {
  struct call {
    std::uintptr_t slot;
    std::uintptr_t return_address;
  };

  std::uintptr_t entry = 0;
  std::array<call, 32> calls{};  // the nearest above `entry`
  std::size_t count = 0;
  bool has_reached_start = false;
};

_Unwind_Reason_Code note_frame(_Unwind_Context* frame, void* erased) {
  stack_walk& walk = *static_cast<stack_walk*>(erased);
  const stack_walk::call made{_Unwind_GetCFA(frame) - sizeof(void*), _Unwind_GetIP(frame)};
  walk.has_reached_start = made.return_address == 0;
  if (!walk.has_reached_start && made.slot > walk.entry && thread_stack().contains(made.slot)
      && walk.count < walk.calls.size())
    walk.calls[walk.count++] = made;
  return _URC_NO_REASON;
}

[[gnu::no_sanitize_address]] bool is_in_progress(const stack_walk::call& made) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the unwinder gives addresses as numbers
  return *reinterpret_cast<const std::uintptr_t*>(made.slot) == made.return_address;
}

}  // namespace

bool may_be_on_fiber(std::uintptr_t entry) {
  static thread_local stack_walk last;
  if (last.entry != entry || !std::ranges::all_of(std::span{last.calls}.first(last.count), is_in_progress)) {
    last.entry = entry;
    last.count = 0;
    last.has_reached_start = false;
    _Unwind_Backtrace(note_frame, &last);
  }
  return !last.has_reached_start;
}

#else

bool may_be_on_fiber(std::uintptr_t /*entry*/) { return false; }

#endif

#ifdef AUGUR_ASAN

void* leave_stack(const stack_extent& target) {
  void* own = nullptr;
  __sanitizer_start_switch_fiber(&own, target.low, target.size);
  return own;
}

void arrive_on_stack(void* own, stack_extent& left) {
  __sanitizer_finish_switch_fiber(own, &left.low, &left.size);
}

void stack_visit::depart(const void* low, std::size_t size) {
  __sanitizer_start_switch_fiber(&fake_stack_, low, size);
}

void stack_visit::arrive() { __sanitizer_finish_switch_fiber(nullptr, &home_, &home_size_); }

void stack_visit::come_back() {
  __sanitizer_start_switch_fiber(nullptr, home_, home_size_);
  __sanitizer_finish_switch_fiber(fake_stack_, nullptr, nullptr);
}

#else

void* leave_stack(const stack_extent& /*target*/) { return nullptr; }
void arrive_on_stack(void* /*own*/, stack_extent& /*left*/) {}
void stack_visit::depart(const void* /*low*/, std::size_t /*size*/) {}
void stack_visit::arrive() {}
void stack_visit::come_back() {}

#endif

}  // namespace augur::detail
