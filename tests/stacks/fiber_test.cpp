#include "catch.hpp"
#include "stacks/nestings.hpp"
#include "stacks/thread.hpp"

#include <ucontext.h>

#include <array>
#include <span>

#if defined(__SANITIZE_ADDRESS__)
#define HAS_ASAN
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define HAS_ASAN
#endif
#endif
#ifdef HAS_ASAN
#include <sanitizer/common_interface_defs.h>
#endif

namespace stacks {
namespace {

constexpr char untouched = 0x5A;
constexpr std::size_t fiber_memory = 1024 * kibibyte;

/// Only there can Augur tell a fiber from its thread when the stack is one of the thread's locals.
#if defined(__GLIBC__) && (defined(__x86_64__) || defined(__i386__))
constexpr bool finds_local_fibers = has_deep_stacks;
#else
constexpr bool finds_local_fibers = false;
#endif

/// One side of a switch, with what AddressSanitizer must be told of it.
struct side {
  ucontext_t context{};
  void* fake_stack = nullptr;
  const void* low = nullptr;
  std::size_t size = 0;
};

void leave_for([[maybe_unused]] const side& to, [[maybe_unused]] void** fake_stack) {
#ifdef HAS_ASAN
  __sanitizer_start_switch_fiber(fake_stack, to.low, to.size);
#endif
}

void come_from([[maybe_unused]] side& from, [[maybe_unused]] void* fake_stack) {
#ifdef HAS_ASAN
  __sanitizer_finish_switch_fiber(fake_stack, &from.low, &from.size);
#endif
}

void switch_between(side& here, side& there) {
  leave_for(there, &here.fake_stack);
  swapcontext(&here.context, &there.context);
  come_from(there, here.fake_stack);
}

/// A `makecontext` fiber whose stack is the top of `memory`.
class fiber {
 public:
  fiber(std::span<char> memory, std::size_t stack_bytes, std::function<void()> work)
      : below_(memory.first(memory.size() - stack_bytes)), work_(std::move(work)) {
    std::ranges::fill(below_, untouched);
    getcontext(&inside_.context);
    inside_.low = inside_.context.uc_stack.ss_sp = memory.last(stack_bytes).data();
    inside_.size = inside_.context.uc_stack.ss_size = stack_bytes;
    inside_.context.uc_link = &outside_.context;
    makecontext(&inside_.context, start, 0);
  }

  void resume() {
    running = this;
    switch_between(outside_, inside_);
  }

  static void yield() { switch_between(running->inside_, running->outside_); }

  [[nodiscard]] bool has_overflowed() const {
    return std::string_view{below_.data(), below_.size()}.find_first_not_of(untouched) != std::string::npos;
  }

 private:
  static void start() {
    come_from(running->outside_, nullptr);
    running->work_();
    leave_for(running->outside_, nullptr);
  }

  static inline fiber* running = nullptr;

  std::span<char> below_;
  std::function<void()> work_;
  side inside_;
  side outside_;
};

void check_fiber(std::span<char> memory, std::size_t stack_bytes, const augur::options& limits) {
  for (const nesting& each : nestings(limits)) {
    CAPTURE(each.through, stack_bytes);
    bool has_reached = false;
    fiber parse{memory, stack_bytes, [&] { has_reached = each.reaches(9'000); }};
    parse.resume();
    CHECK(!parse.has_overflowed());
    CHECK((has_reached || !has_deep_stacks));
  }
}

}  // namespace

TEST_CASE("a deep parse stays within a fiber's stack from the heap") {
  std::vector<char> memory(fiber_memory);
  check_fiber(memory, (has_deep_stacks ? 64 : 256) * kibibyte, {});
}

TEST_CASE("a deep parse stays within a fiber's stack that is a local of its thread") {
  const augur::options limits{.stack_bytes = finds_local_fibers ? 0 : 120 * kibibyte};
  const auto check = [&] {
    std::array<char, fiber_memory> memory{};
    check_fiber(memory, 128 * kibibyte, limits);
  };
  check();
  on_thread(4 * fiber_memory, check);
}

TEST_CASE("a parse on the thread does not vouch for a later fiber in the same place") {
  const std::vector<nesting> all = nestings({.stack_bytes = finds_local_fibers ? 0 : 120 * kibibyte});
  for (int round = 0; round < 2; ++round) {
    CHECK(all.front().reaches(2'000) == has_deep_stacks);
    [&] {
      std::array<char, fiber_memory> memory{};
      fiber parse{memory, 128 * kibibyte, [&] { all.front().reaches(9'000); }};
      parse.resume();
      CHECK(!parse.has_overflowed());
    }();
  }
}

TEST_CASE("a deep parse stays within the stack_bytes of a small fiber") {
  const std::size_t stack_bytes = GENERATE(32U, 64U, 512U) * kibibyte;
  std::array<char, fiber_memory> memory{};
  check_fiber(memory, stack_bytes, {.stack_bytes = stack_bytes - 4 * kibibyte});
}

TEST_CASE("fibers may switch in the middle of deep parses with one parser") {
  const nesting plain = nestings({}, fiber::yield).front();
  const std::size_t depth = has_deep_stacks ? 2'000 : 20;
  std::vector<char> first_memory(fiber_memory), second_memory(fiber_memory);
  int parsed = 0;
  const auto parse = [&] { parsed += plain.reaches(depth) ? 1 : 0; };
  fiber first{first_memory, 256 * kibibyte, parse}, second{second_memory, 256 * kibibyte, parse};
  for (std::size_t turn = 0; turn < depth + 2; ++turn) {
    first.resume();
    second.resume();
  }
  CHECK(parsed == 2);
  CHECK(!first.has_overflowed());
  CHECK(!second.has_overflowed());
}

}  // namespace stacks
