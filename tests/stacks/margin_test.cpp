#include "catch.hpp"
#include "stacks/nestings.hpp"
#include "stacks/thread.hpp"

namespace stacks {
namespace {

/// A function that lacks its margin hits the stack's guard page, which ends the tests.
void check_margin(std::size_t thread_bytes, const augur::options& limits, void (*use)()) {
  constexpr std::size_t depth = 2'000;
  std::size_t calls = 0;
  for (const nesting& each : nestings(limits, [&] { use(), ++calls; })) {
    CAPTURE(each.through, thread_bytes);
    calls = 0;
    bool has_reached = false;
    on_thread(thread_bytes, [&] { has_reached = each.reaches(depth); });
    CHECK((has_reached ? calls >= depth : !has_deep_stacks));
  }
}

}  // namespace

TEST_CASE("functions have 64 KiB of stack at every depth") {
  check_margin(GENERATE(128U, 512U) * kibibyte, {}, use_stack<63 * kibibyte>);
}

TEST_CASE("functions have a raised stack_margin at every depth") {
  check_margin(512 * kibibyte, {.stack_margin = 257 * kibibyte}, use_stack<256 * kibibyte>);
}

TEST_CASE("functions that make values have a stack_margin that is more than the thread has") {
  const std::size_t depth = GENERATE(0U, 3U);
  const nesting plain = nestings({.stack_margin = 5'001 * kibibyte}, use_stack<5'000 * kibibyte>).front();
  bool has_reached = false;
  on_thread(128 * kibibyte, [&] { has_reached = plain.reaches(depth); });
  CHECK(has_reached == has_deep_stacks);
}

TEST_CASE("a function deep in one parse may start another") {
  const nesting inner = nestings({}).front();
  std::size_t calls = 0;
  std::size_t inner_parses = 0;
  const nesting outer = nestings({}, [&] {
                          if (calls++ % 100 == 0 && inner.reaches(2'000)) ++inner_parses;
                        }).front();
  bool has_reached = false;
  on_thread(256 * kibibyte, [&] { has_reached = outer.reaches(5'000); });
  CHECK(has_reached == has_deep_stacks);
  CHECK(inner_parses == (has_deep_stacks ? 51 : 0));
}

}  // namespace stacks
