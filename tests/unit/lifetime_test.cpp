// What keeps a parsed text alive. The compiler's warnings are tested in tests/compile_fail.

#include "support.hpp"

#include <augur/tree.hpp>

#include <list>
#include <map>

namespace {

struct viewing_pair {
  int number;
  std::string_view name;
};

struct viewing_list {
  std::vector<viewing_pair> pairs;
};

struct owning_tree {
  std::string name;
  std::optional<std::string> note;
  std::vector<owning_tree> children;
};

}  // namespace

TEST_CASE("views are seen in standard holders and in aggregates, and only there") {
  STATIC_REQUIRE(detail::holds_views<std::string_view>());
  STATIC_REQUIRE(detail::holds_views<std::map<int, std::optional<std::string_view>>>());
  STATIC_REQUIRE(detail::holds_views<std::tuple<int, std::variant<char, views>>>());
  STATIC_REQUIRE(detail::holds_views<std::array<std::string_view, 2>>());
  STATIC_REQUIRE(detail::holds_views<viewing_pair>());
  STATIC_REQUIRE(detail::holds_views<std::unique_ptr<viewing_list>>());
  STATIC_REQUIRE(!detail::holds_views<void>());
  STATIC_REQUIRE(!detail::holds_views<strings>());
  STATIC_REQUIRE(!detail::holds_views<owning_tree>());
}

TEST_CASE("a copy of a result keeps the text that its views point into") {
  const parser p{word};
  const std::string text(100, 'a');
  std::vector<result<std::string_view>> copies;
  for (const auto& each : {p.parse(std::list<char>(100, 'a')), p.parse(*source::from_string(text, "in"))})
    copies.push_back(each);
  const strings reusing_memory(8, std::string(100, 'b'));
  for (const auto& each : copies) CHECK(*each == text);
}

TEST_CASE("a tree keeps a temporary text") {
  rule<> name{grammar{}, "name"};
  name = word;
  const parser p{name};
  const std::string text(100, 'a');
  const std::vector<parse_tree> trees{
      *parse_to_tree(p, std::string(100, 'a')), *parse_to_tree(p, std::vector<char>(100, 'a')),
      *parse_to_tree(p, std::list<char>(100, 'a')), *parse_to_tree(p, *source::from_string(text, "in"))};
  const strings reusing_memory(8, std::string(100, 'b'));
  for (const parse_tree& each : trees) CHECK(each.roots().front().text() == text);
  CHECK(parse_to_tree(p, text)->roots().front().text().data() == text.data());
}
