#include "support/machine_stack.hpp"

#include "support/platform.hpp"

#include <algorithm>
#include <exception>
#include <utility>

#ifdef AUGUR_HAS_BOOST_CONTEXT
#include <boost/context/fiber.hpp>
#include <boost/context/protected_fixedsize_stack.hpp>
#endif

namespace augur::detail {
namespace {

constexpr std::uintptr_t kibibyte = 1024;
constexpr std::uintptr_t assumed_room = 16 * kibibyte;  // used before the thread's bounds are looked up
constexpr std::uintptr_t margin = 96 * kibibyte;        // left for one rule's frame and the user's functions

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
    stack_visit visit;
    boost::context::fiber inner{std::allocator_arg, lender{memory_}, [&](boost::context::fiber&& back) {
                                  visit.arrive();
                                  try {
                                    work(argument);
                                  } catch (...) {
                                    thrown = std::current_exception();
                                  }
                                  return std::move(back);
                                }};
    visit.depart(static_cast<char*>(memory_.sp) - size, size);
    inner = std::move(inner).resume();
    visit.come_back();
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
    const stack_bounds thread = thread_stack();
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
