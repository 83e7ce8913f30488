#include "support.hpp"

#include <augur/stream.hpp>

#if defined(HAS_DEEP_STACKS)

namespace {

ints drained(item_feed<int>& feed) {
  ints values;
  while (const std::optional<result<int>> item = feed.next()) values.push_back(*item ? **item : -1);
  return values;
}

}  // namespace

TEST_CASE("a feed gives each item as soon as it is decided") {
  item_feed feed{parser{number >> ';'}};
  CHECK(drained(feed).empty());
  CHECK(feed.push("12"));
  CHECK(drained(feed).empty());
  feed.push("3;4;5");
  CHECK(drained(feed) == ints{123, 4});
  feed.push(";");
  CHECK(drained(feed) == ints{5});
  feed.close();
  CHECK(drained(feed).empty());
  CHECK_FALSE(feed.push("6;"));
}

TEST_CASE("closing a feed decides its last item") {
  item_feed feed{parser{number}, {.skip = " "}};
  feed.push("1 2");
  CHECK(drained(feed) == ints{1});
  item_feed moved = std::move(feed);
  moved.close();
  CHECK(drained(moved) == ints{2});

  item_feed cut{parser{number >> ';'}, {.name = "peer"}};
  cut.push("7");
  cut.close();
  const diagnostic error = cut.next().value().error();
  CHECK(error.is_incomplete);
  CHECK_THAT(error.message(), StartsWith("peer:1:2: error: "));
}

TEST_CASE("a feed's error does not wait, and ends it unless it resumes") {
  const parser line{number >> '\n'};
  item_feed strict{line};
  strict.push("1\n2x");
  CHECK(drained(strict) == ints{1, -1});
  CHECK_FALSE(strict.push("\n3\n"));

  item_feed lenient{line, {.resume_after = "\n"}};
  lenient.push("2x");
  CHECK(drained(lenient) == ints{-1});
  lenient.push("yz\n3\n");
  CHECK(drained(lenient) == ints{3});
}

TEST_CASE("an error is not incomplete because no more has been pushed yet") {
  const grammar g;
  const variable<bool> allowed{g, "allowed"};
  const auto refuse = []() -> checked<int> { return reject("no"); };
  for (const parser<>& item :
       {parser<>{'a' >> allowed.check(std::identity{}) >> 'b'}, parser<>{lit('a').try_map(refuse)}}) {
    item_feed feed{item};
    feed.push("a");
    const diagnostic error = feed.next().value().error();
    CHECK_FALSE(error.is_incomplete);
    CHECK(error.message().find("end of input") == std::string::npos);
  }
}

TEST_CASE("a feed refuses an item that passes max_item_bytes") {
  item_feed feed{parser{word >> ';'}, {.max_item_bytes = 100}};
  feed.push(repeat("a", 99));
  CHECK_FALSE(feed.next().has_value());
  feed.push("aa");
  CHECK(feed.next().value().error().kind == error_kind::limit);
}

TEST_CASE("a feed runs each function once, in linear time, however the bytes come") {
  std::size_t sum = 0;
  const auto add = [](std::size_t& total, int value) { total += static_cast<std::size_t>(value); };
  const parser<void, std::size_t> list{skip_many(number.act(add) >> 'a') >> ';'};
  const auto work_for = [&](std::size_t times) {
    const std::size_t before = list.stats().work;
    item_feed feed{list, sum};
    for (const char each : repeat("1a", times)) {
      feed.push(std::string_view{&each, 1});
      REQUIRE_FALSE(feed.next().has_value());
    }
    feed.push(";");
    CHECK(feed.next().value().consumed() == 2 * times + 1);
    return list.stats().work - before;
  };
  const std::size_t small = work_for(500);
  CHECK(work_for(2000) <= 5 * small);
  CHECK(sum == 2500);
}

TEST_CASE("a feed that is dropped within an item frees its values, and one whose function throws ends") {
  auto shared = std::make_shared<int>();
  {
    item_feed feed{parser{many(lit('a').map([&] { return shared; })) >> ';'}};
    feed.push("aaaaa");
    CHECK_FALSE(feed.next().has_value());
    CHECK(shared.use_count() > 1);
  }
  CHECK(shared.use_count() == 1);

  item_feed feed{parser{number.map([](int) -> int { throw std::range_error{"no"}; }) >> ';'}};
  feed.push("1;2;");
  CHECK_THROWS_AS(feed.next(), std::range_error);
  CHECK_FALSE(feed.next().has_value());
}

TEST_CASE("a feed parses deep nesting") {
  const grammar g;
  rule<int> nest{g, "nest"};
  nest = ('(' >> nest >> ')').map([](int inner) { return inner + 1; }) | number;
  item_feed feed{parser{nest}};
  feed.push(repeat("(", 5000));
  CHECK(drained(feed).empty());
  feed.push("0" + repeat(")", 5000));
  CHECK(drained(feed) == ints{5000});
}

#else

TEST_CASE("a feed says that it needs deep stacks") {
  item_feed feed{parser{number}};
  CHECK_FALSE(feed.push("1"));
  CHECK(feed.next().value().error().kind == error_kind::limit);
}

#endif
