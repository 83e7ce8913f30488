#include "catch.hpp"
#include "stacks/nestings.hpp"
#include "stacks/thread.hpp"

#include <memory>

namespace stacks {
namespace {

/// Calls `end` in a function that is far down, where the parse has left the thread's own stack if it can.
void check_ending(const std::function<void()>& end, const void* expected) {
  const std::size_t depth = has_deep_stacks ? 9'000 : 10;
  std::size_t calls = 0;
  const auto visit = [&] {
    if (++calls == depth) end();
  };
  for (const nesting& each : nestings({}, visit)) {
    CAPTURE(each.through);
    calls = 0;
    const auto held = std::make_shared<int>();
    const void* const ending = on_thread(256 * kibibyte, [&] {
      const std::shared_ptr<const int> local = held;
      each.reaches(depth);
    });
    CHECK(ending == expected);
    CHECK(held.use_count() == 1);
    CHECK(each.reaches(depth));
  }
}

}  // namespace

TEST_CASE("pthread_exit deep in a parse ends the thread, and leaves the parser usable") {
  int status = 0;
  check_ending([&] { pthread_exit(&status); }, &status);
}

TEST_CASE("cancellation deep in a parse ends the thread, and leaves the parser usable") {
  const auto cancel = [] {
    pthread_cancel(pthread_self());
    pthread_testcancel();
  };
  check_ending(cancel, PTHREAD_CANCELED);  // NOLINT(performance-no-int-to-ptr): the system's constant
}

}  // namespace stacks
