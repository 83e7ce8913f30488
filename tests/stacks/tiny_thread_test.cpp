#include "catch.hpp"
#include "stacks/nestings.hpp"
#include "stacks/thread.hpp"

namespace stacks {

TEST_CASE("on a tiny thread, deep input parses or is a limit error") {
  const std::size_t thread_bytes = GENERATE(16U, 24U, 32U, 64U, 100U) * kibibyte;
  for (const nesting& each : nestings({})) {
    CAPTURE(each.through, thread_bytes);
    bool is_deep_parsed = false;
    bool is_too_deep_parsed = true;
    on_thread(thread_bytes, [&] {
      is_deep_parsed = each.reaches(2'000);
      is_too_deep_parsed = each.reaches(11'000);
    });
    CHECK((is_deep_parsed || !has_deep_stacks));
    CHECK(!is_too_deep_parsed);
  }
}

TEST_CASE("on a small thread, shallow input parses") {
  for (const nesting& each : nestings({})) {
    CAPTURE(each.through);
    bool is_parsed = false;
    on_thread(64 * kibibyte, [&] { is_parsed = each.reaches(1); });
    CHECK(is_parsed);
  }
}

}  // namespace stacks
