#include "support/machine_stack.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#if defined(__linux__) || defined(__APPLE__)
#include <pthread.h>
#endif

#ifdef AUGUR_HAS_BOOST_CONTEXT
#include <boost/context/fiber.hpp>
#include <boost/context/protected_fixedsize_stack.hpp>
#endif

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define AUGUR_ASAN
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(AUGUR_ASAN)
#include <sanitizer/common_interface_defs.h>
#define AUGUR_ANNOUNCE(call) call
#else
#define AUGUR_ANNOUNCE(call)
#endif

namespace augur::detail {
namespace {

constexpr std::uintptr_t kibibyte = 1024;
constexpr std::uintptr_t assumed_room = 16 * kibibyte;  // used before the thread's bounds are looked up
constexpr std::uintptr_t margin = 96 * kibibyte;        // left for one rule's frame and the user's functions

struct stack_bounds {
  std::uintptr_t low = 0;
  std::uintptr_t high = 0;
};

stack_bounds find_thread_bounds() {
#ifdef __linux__
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {};
  void* low = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &low, &size);
  pthread_attr_destroy(&attributes);
  return {reinterpret_cast<std::uintptr_t>(low), reinterpret_cast<std::uintptr_t>(low) + size};
#elif defined(__APPLE__)
  const auto high = reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self()));
  return {high - pthread_get_stacksize_np(pthread_self()), high};
#else
  return {};
#endif
}

}  // namespace

#ifdef AUGUR_HAS_BOOST_CONTEXT

class machine_stack::segment {
 public:
  static constexpr std::size_t size = 4096 * kibibyte;

  segment() = default;
  segment(const segment&) = delete;
  segment& operator=(const segment&) = delete;
  ~segment() { boost::context::protected_fixedsize_stack{size}.deallocate(memory_); }

  [[nodiscard]] std::uintptr_t low() const { return reinterpret_cast<std::uintptr_t>(memory_.sp) - size; }

  /// An exception cannot unwind from one stack to another, so it is carried across.
  void run(void (*work)(void*), void* argument) {
    std::exception_ptr thrown;
    AUGUR_ANNOUNCE(void* fake_stack = nullptr; const void* outer = nullptr; std::size_t outer_size = 0);
    boost::context::fiber inner{
        std::allocator_arg, lender{memory_}, [&](boost::context::fiber&& back) {
          AUGUR_ANNOUNCE(__sanitizer_finish_switch_fiber(nullptr, &outer, &outer_size));
          try {
            work(argument);
          } catch (...) {
            thrown = std::current_exception();
          }
          return std::move(back);
        }};
    AUGUR_ANNOUNCE(__sanitizer_start_switch_fiber(&fake_stack, static_cast<char*>(memory_.sp) - size, size));
    inner = std::move(inner).resume();
    // Announced late: the fiber's last frames are still in use until it has switched back.
    AUGUR_ANNOUNCE(__sanitizer_start_switch_fiber(nullptr, outer, outer_size));
    AUGUR_ANNOUNCE(__sanitizer_finish_switch_fiber(fake_stack, nullptr, nullptr));
    if (thrown) std::rethrow_exception(thrown);
  }

 private:
  struct lender {
    boost::context::stack_context memory;
    [[nodiscard]] boost::context::stack_context allocate() const { return memory; }
    void deallocate(boost::context::stack_context& /*kept*/) const {}
  };

  boost::context::stack_context memory_ = boost::context::protected_fixedsize_stack{size}.allocate();
};

bool machine_stack::run_on_segment(void (*work)(void*), void* argument) {
  if (segments_in_use_ == segments_.size()) segments_.push_back(std::make_unique<segment>());
  segment& next = *segments_[segments_in_use_++];
  const std::uintptr_t outer_floor = std::exchange(floor_, next.low() + 2 * margin);
  next.run(work, argument);  // an exception ends the parse, and this object with it
  floor_ = outer_floor;
  --segments_in_use_;
  return true;
}

constexpr std::uintptr_t unknown_stack_room = 0;

#else

class machine_stack::segment {};

bool machine_stack::run_on_segment(void (* /*work*/)(void*), void* /*argument*/) { return false; }

constexpr std::uintptr_t unknown_stack_room = 128 * kibibyte;

#endif

machine_stack::machine_stack(std::uintptr_t& floor) : floor_(floor) {
  floor = stack_position() - assumed_room;
}

machine_stack::~machine_stack() = default;

bool machine_stack::extend_erased(void (*work)(void*), void* argument) {
  if (!std::exchange(knows_thread_, true)) {
    static thread_local const stack_bounds thread = find_thread_bounds();
    const bool is_thread_stack =
        thread.low < stack_position() && stack_position() < thread.high;  // else a user's fiber
    floor_ = is_thread_stack ? std::min(floor_, thread.low + margin) : floor_ - unknown_stack_room;
    if (!is_low()) {
      work(argument);
      return true;
    }
  }
  return run_on_segment(work, argument);
}

}  // namespace augur::detail
