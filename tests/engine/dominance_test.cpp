#include "engine/stack_model.hpp"

namespace {

/// Whether `longer` is `shorter` with frames added that can return at once, each above one of its frames or
/// above its bottom.
bool extends(std::string_view longer, std::string_view shorter) {
  if (longer.empty()) return shorter.empty();
  if (shorter.starts_with(longer.front()) && extends(longer.substr(1), shorter.substr(1))) return true;
  return (longer.front() == 'x' || longer.front() == 'y') && extends(longer.substr(1), shorter);
}

spelt_set pruned(stack_model& model, const spelt_set& stacks, const spelt_set& rivals = {}) {
  return model.spell(model.store.prune(model.make(stacks), model.make(rivals)));
}

}  // namespace

TEST_CASE("an earlier alternative with more optional frames dominates") {
  stack_model model;
  CHECK(pruned(model, {{"xa", 0}, {"a", 1}}) == spelt_set{{"xa", 0}});
  CHECK(pruned(model, {{"axyb", 0}, {"ab", 1}}) == spelt_set{{"axyb", 0}});
  CHECK(pruned(model, {{"xa", 1}, {"a", 1}}) == spelt_set{{"xa", 1}});
}

TEST_CASE("a later alternative, or a frame that must consume, does not dominate") {
  stack_model model;
  for (const spelt_set& kept :
       {spelt_set{{"xa", 1}, {"a", 0}}, spelt_set{{"ba", 0}, {"a", 1}}, spelt_set{{"xa", 0}, {"ya", 1}}})
    CHECK(pruned(model, kept) == kept);
}

TEST_CASE("rivals dominate on a tie") {
  stack_model model;
  CHECK(pruned(model, {{"a", 1}, {"b", 1}}, {{"a", 1}}) == spelt_set{{"b", 1}});
  CHECK(pruned(model, {{"a", 0}}, {{"xa", 1}}) == spelt_set{{"a", 0}});
}

TEST_CASE("pruning drops exactly the stacks that another dominates") {
  stack_model model;
  std::mt19937 random{2};
  std::size_t dropped = 0;
  for (int round = 0; round < 2000; ++round) {
    const spelt_set all = stack_model::random_set(random);
    spelt_set kept = all;
    dropped += std::erase_if(kept, [&](const auto& weak) {
      return std::ranges::any_of(all, [&](const auto& strong) {
        return strong.first != weak.first && strong.second <= weak.second
               && extends(strong.first, weak.first);
      });
    });
    CAPTURE(all);
    REQUIRE(pruned(model, all) == kept);
  }
  CHECK(dropped > 100);
}
