#include "support.hpp"

static_assert(yields<decltype(unicode::letter), char32_t>);

TEST_CASE("Unicode letters, names and spaces") {
  CHECK(parsed(many(unicode::letter).text() >> '1', "aßЖ中1") == "aßЖ中");
  const parser<> name{unicode::xid_start >> many(unicode::xid_continue)};
  CHECK(accepts(name, "größe_2"));
  CHECK(accepts(name, "e\u0301"));
  CHECK_FALSE(accepts(name, "\u0301e"));
  CHECK_FALSE(accepts(name, "_a"));
  CHECK(taken(many(unicode::space), " \u00A0\u2028\u3000\u200B") == 9);
}

TEST_CASE("each general category has its own character and no other's") {
  using namespace unicode;
  const std::vector<std::pair<detail::unicode_class, std::string_view>> samples{
      {uppercase_letter, "Ж"},
      {lowercase_letter, "ж"},
      {titlecase_letter, "ǅ"},
      {modifier_letter, "ʰ"},
      {other_letter, "中"},
      {nonspacing_mark, "\u0301"},
      {spacing_mark, "\u0903"},
      {enclosing_mark, "\u20DD"},
      {decimal_number, "٣"},
      {letter_number, "Ⅳ"},
      {other_number, "½"},
      {connector_punctuation, "_"},
      {dash_punctuation, "–"},
      {open_punctuation, "("},
      {close_punctuation, ")"},
      {initial_punctuation, "«"},
      {final_punctuation, "»"},
      {other_punctuation, "¿"},
      {math_symbol, "∑"},
      {currency_symbol, "€"},
      {modifier_symbol, "^"},
      {other_symbol, "😀"},
      {space_separator, "\u00A0"},
      {line_separator, "\u2028"},
      {paragraph_separator, "\u2029"},
      {control, "\x01"},
      {format, "\u200D"},
      {private_use, "\uE000"},
      {unassigned, "\u0378"}};
  for (const auto& [category, own] : samples) {
    const parser<> p{category};
    views accepted;
    for (const auto& sample : samples) {
      if (accepts(p, sample.second)) accepted.push_back(sample.second);
    }
    CHECK(accepted == views{own});
  }
}

TEST_CASE("the seven major categories cover every character") {
  const auto known = unicode::letter | unicode::mark | unicode::number | unicode::punctuation
                     | unicode::symbol | unicode::separator | unicode::other;
  detail::builder unused;
  CHECK((~known).members.evaluate(unused).without({0xD800, 0xDFFF}).empty());
  CHECK(taken(many(unicode::letter - letter), "éa") == 2);
}
