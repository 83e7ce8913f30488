#include "support/machine_stack.hpp"

#include "support/platform.hpp"

#include <algorithm>
#include <exception>
#include <limits>
#include <new>
#include <utility>

#ifdef AUGUR_HAS_BOOST_CONTEXT
#include <boost/context/fiber.hpp>

#include "support/guarded_stack.hpp"
#endif

namespace augur::detail {
namespace {

constexpr std::size_t kibibyte = 1024;
constexpr std::size_t assumed_room = 16 * kibibyte;  // used before it is known whose stack this is
constexpr std::size_t own_margin = 32 * kibibyte;    // for Augur's frames between two checks
constexpr std::size_t usual_margin = options{}.stack_margin + own_margin;
constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();
constexpr std::uintptr_t top_of_memory = std::numeric_limits<std::uintptr_t>::max();

}  // namespace

#ifdef AUGUR_HAS_BOOST_CONTEXT

constexpr bool has_segments = true;

class machine_stack::segment {
 public:
  explicit segment(std::size_t size) : size_(size), memory_(allocate_guarded_stack(size)) {}
  segment(const segment&) = delete;
  segment& operator=(const segment&) = delete;
  ~segment() { free_guarded_stack(memory_); }

  [[nodiscard]] std::uintptr_t high() const { return reinterpret_cast<std::uintptr_t>(memory_.sp); }
  [[nodiscard]] std::uintptr_t low() const { return high() - size_; }

  /// An exception cannot unwind from one stack to another, so it is carried across.
  void run(void (*work)(void*), void* argument) {
    using boost::context::fiber;
    std::exception_ptr thrown;
    stack_visit visit;
    // Never destroyed: either it ends, or it is left in its handler, and then all that it has is in
    // `memory_`.
    alignas(fiber) std::byte place[sizeof(fiber)];
    fiber& inner = *new (place) fiber{std::allocator_arg, lender{memory_}, [&](fiber&& back) {
                                        visit.arrive();
                                        try {
                                          work(argument);
                                        } catch (...) {
                                          thrown = std::current_exception();
                                          if (!thrown) back = std::move(back).resume();
                                        }
                                        return std::move(back);
                                      }};
    visit.depart(static_cast<char*>(memory_.sp) - size_, size_);
    inner = std::move(inner).resume();
    visit.come_back();
    if (thrown) std::rethrow_exception(thrown);
    // What ends a cancelled thread is no C++ exception. It cannot be stored, but it can be thrown on from
    // here.
    if (inner) throw;
  }

 private:
  struct lender {
    boost::context::stack_context memory;
    [[nodiscard]] boost::context::stack_context allocate() const { return memory; }
    void deallocate(boost::context::stack_context& /*kept*/) const {}
  };

  std::size_t size_;
  boost::context::stack_context memory_;
};

bool machine_stack::run_on_segment(void (*work)(void*), void* argument) {
  const std::size_t kept_free = margin_ + usual_margin;
  if (segments_in_use_ == segments_.size()) {
    try {
      segments_.push_back(std::make_unique<segment>(std::max(4096 * kibibyte, kept_free) + kept_free));
    } catch (const std::bad_alloc&) {
      return false;
    }
  }
  segment& next = *segments_[segments_in_use_++];
  const std::uintptr_t outer_floor = std::exchange(floor_, next.low() + kept_free);
  const std::uintptr_t outer_ceiling = std::exchange(ceiling_, next.high());
  next.run(work, argument);  // an exception ends the parse, and this object with it
  floor_ = outer_floor;
  ceiling_ = outer_ceiling;
  --segments_in_use_;
  return true;
}

#else

constexpr bool has_segments = false;

class machine_stack::segment {};

bool machine_stack::run_on_segment(void (* /*work*/)(void*), void* /*argument*/) { return false; }

#endif

std::uintptr_t machine_stack::usual_floor(std::uintptr_t entry, const options& limits) {
  if (limits.stack_bytes != 0 || limits.stack_margin > options{}.stack_margin) return 0;
  const stack_bounds thread = thread_stack();
  const std::size_t room = thread.contains(entry) ? entry - thread.low : entry;
  return room >= assumed_room + usual_margin ? entry - assumed_room : 0;
}

std::uintptr_t machine_stack::lowest_floor(std::uintptr_t entry, const options& limits) {
  std::uintptr_t floor = 0;
  machine_stack{floor, entry, limits}.find_room();
  return floor;
}

machine_stack::machine_stack(std::uintptr_t& floor, std::uintptr_t entry, const options& limits)
    : floor_(floor),
      ceiling_(has_segments ? entry + assumed_room : top_of_memory),
      entry_(entry),
      margin_(std::min(limits.stack_margin, unlimited / 4) / 64 * 64 + own_margin),
      stated_room_(limits.stack_bytes),
      most_room_(stated_room_ != 0 ? stated_room_ : unlimited) {
  if (const stack_bounds thread = thread_stack(); thread.contains(entry_))
    most_room_ = std::min<std::size_t>(most_room_, entry_ - thread.low);
  floor_ = std::max(entry_ - assumed_room, floor_within(most_room_));
}

machine_stack::~machine_stack() = default;

void machine_stack::begin_parse() {
  if (stated_room_ != 0) {
    knows_room_ = true;
    floor_ = floor_within(most_room_);
  } else if (has_segments && margin_ > usual_margin) {
    floor_ = top_of_memory;  // so much is never assumed
  }
}

std::uintptr_t machine_stack::floor_within(std::size_t room) const {
  room = std::min<std::size_t>(room, entry_);
  std::size_t usable = room - std::min(room, margin_);
  // A small stack still serves a small parse, unless the user has asked for more.
  if (margin_ <= usual_margin) usable = std::max(usable, std::min(assumed_room, room / 4));
  return usable != 0 ? entry_ - usable : top_of_memory;
}

void machine_stack::find_room() {
  constexpr std::size_t unknown_room = 128 * kibibyte;
  const stack_bounds thread = thread_stack();
  if (!has_segments && thread.contains(entry_) && may_fail_to_grow_stack()) {
    // As much again is left for the heap, which draws on the same limit.
    while (most_room_ > usual_margin && reservation{2 * most_room_}.data() == nullptr) most_room_ /= 2;
  }
  const std::uintptr_t lowest = floor_within(most_room_);
  if (!has_segments) {
    floor_ = thread.contains(entry_) ? lowest : std::max(lowest, entry_ - assumed_room - unknown_room);
  } else if (stated_room_ == 0 && thread.contains(entry_) && thread.contains(stack_position())
             && lowest < stack_position() && !may_fail_to_grow_stack() && !may_be_on_fiber(entry_)) {
    floor_ = lowest;
    ceiling_ = thread.high;
  }
}

bool machine_stack::extend_erased(void (*work)(void*), void* argument) {
  if (!std::exchange(knows_room_, true)) {
    find_room();
    if (!is_low()) {
      work(argument);
      return true;
    }
  }
  return run_on_segment(work, argument);
}

}  // namespace augur::detail
