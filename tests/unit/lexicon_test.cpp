#include "support.hpp"

#include <map>

TEST_CASE("a lexeme skips the layout after it, and layout() the leading one") {
  const grammar g;
  const lexicon lex{g};
  static_assert(yields<decltype(lex(number >> letter)), int, char32_t> && yields<decltype(lex("if"))>);
  static_assert(yields<decltype(lex.identifier()), std::string_view> && yields<decltype(lex.layout())>);
  CHECK(parsed(many(lex(number)), "1 \t\r\n2 ") == ints{1, 2});
  CHECK_FALSE(accepts(many(lex(number)), " 1"));
  CHECK(parsed(lex.layout() >> many(lex(number)), " 1") == ints{1});
  CHECK(accepts(lex.layout(), ""));
}

TEST_CASE("layout is skipped whole, but lex(p) does not make p a token") {
  const grammar g;
  const lexicon lex{g, {.line_comment = "#"}};
  CHECK_FALSE(accepts(lex(number) >> ' ', "1  "));
  CHECK_FALSE(accepts(lex(number) >> 'x', "1 #x"));
  CHECK(accepts(lex(many1(letter)) >> letter, "abc"));
}

TEST_CASE("comments are layout") {
  const grammar g;
  const lexicon flat{g, {.line_comment = "//", .block_comment = {"/*", "*/"}}};
  const lexicon nested{g, {.block_comment = {"/*", "*/"}, .nested_comments = true}};
  CHECK(parsed(many(flat(number)), "1 // 2\n3 /* 4 /* 5 */ 6/**/7 //") == ints{1, 3, 6, 7});
  CHECK(parsed(many(nested(number)), "1 /* 2 /* 3 */ 4 */ 5") == ints{1, 5});
  CHECK(accepts(flat(number) >> flat("/") >> flat(number), "1 / 2"));
  CHECK(error_of(flat(number) >> many(any_char), "1 /* a\nb").message()
        == "2:2: error: a comment is not closed\n 2 | b\n   |  ^\n"
           "1:3: note: it starts here\n 1 | 1 /* a\n   |   ^");
  CHECK_FALSE(accepts(nested(number), "1 /* /* */"));
}

TEST_CASE("where both kinds of comment could start, the longer opener counts") {
  const grammar g;
  const lexicon lex{g, {.line_comment = "#", .block_comment = {"#=", "=#"}}};
  CHECK(parsed(many(lex(number)), "1 #= 2\n3 =# 4 # 5") == ints{1, 4});
}

TEST_CASE("a custom layout replaces spaces and comments, and a grammar may have several") {
  const grammar g;
  const lexicon in_line{g, {.line_comment = "#"}, skip_many(one_of(" \t"))};
  const lexicon anywhere{g};
  const auto line = many(in_line(number) | anywhere("(") >> anywhere(number) >> in_line(")"));
  CHECK(parsed(sep_by(line, newline), "1 (\n2\n) \n3") == std::vector<ints>{{1, 2}, {3}});
  CHECK_FALSE(accepts(line, "1 # 2"));
}

TEST_CASE("a keyword does not match the start of a longer word") {
  const grammar g;
  const lexicon lex{g};
  for (const parser<>& p : {parser{lex("if")}, parser{lex("if"s)}, parser{lex(lit("if"))}}) {
    CHECK(taken(p, "if (") == 3);
    CHECK(taken(p, "if(") == 2);
    for (const char* longer : {"iffy", "if_", "if1"}) CHECK(taken(p, longer) == no_match);
  }
  CHECK(taken(lex('a'), "ab") == no_match);
  CHECK(taken(lex("#if"), "#ifdef") == no_match);
  CHECK(taken(lex("#if"), "#if x") == 4);
}

TEST_CASE("a order b is not a or der b") {
  const grammar g;
  const lexicon lex{g};
  const auto name = lex.identifier();
  const parser p{(name >> lex("or") >> many(name)).to(1) | many(name).to(2)};
  CHECK(*p.parse("a order b") == 2);
  CHECK(*p.parse("a or der b") == 1);
}

TEST_CASE("a symbol does not match where a longer operator does") {
  const grammar g;
  const lexicon lex{g, {.operators = {"++", "+=", "<<="}}};
  CHECK(taken(lex("+"), "++") == no_match);
  CHECK(taken(lex('+'), "+=") == no_match);
  CHECK(taken(lex("+"), "+-") == 1);
  CHECK(taken(lex("<"), "<<") == 1);
  CHECK(taken(lex("<"), "<<=") == no_match);
  CHECK(parsed(many(lex("+").to(1) | lex("++").to(2)), "+++ + +") == ints{2, 1, 1, 1});
}

TEST_CASE("an identifier is the longest word, unless it is reserved") {
  const grammar g;
  const lexicon lex{g, {.reserved = {"if", "else"}}};
  CHECK(parsed(many(lex.identifier()), "_a1 iffy If ") == views{"_a1", "iffy", "If"});
  CHECK_FALSE(accepts(lex.identifier(), "1a"));
  CHECK_FALSE(accepts(lex.identifier() >> letter, "ab"));
  CHECK(first_line(error_of(lex.identifier(), "else"))
        == R"(1:1: error: expected identifier, found the reserved word "else")");
  CHECK(parsed(lex("let") >> lex.identifier(), "let let") == "let");
  CHECK(parsed(lex.identifier().except("x").to(1) | lex("x").to(2), "x ") == 2);
}

TEST_CASE("the word sets and case sensitivity are options") {
  const grammar g;
  const lexicon lex{g,
                    {.word_start = unicode::xid_start | '$',
                     .word_rest = unicode::xid_continue | '-',
                     .reserved = {"für"},
                     .case_sensitive = false}};
  CHECK(parsed(lex("für") >> many(lex.identifier()), "FÜR $a Für-größe") == views{"$a", "Für-größe"});
  CHECK_FALSE(accepts(lex.identifier(), "Für"));
  CHECK(accepts(lex("#if"), "#IF"));
}

TEST_CASE("brackets and lists of lexemes") {
  const grammar g;
  const lexicon lex{g};
  const auto n = lex(number);
  CHECK(parsed(lex.parens(lex.braces(lex.brackets(lex.angles(n)))), "( { [ < 1 > ] } ) ") == 1);
  CHECK(parsed(lex.comma_sep(n), "1 , 2") == ints{1, 2});
  CHECK(parsed(lex.semi_sep1(n), "1 ; 2") == ints{1, 2});
  CHECK(accepts(lex.comma_sep(n) >> lex.semi_sep(n), ""));
  CHECK_FALSE(accepts(lex.comma_sep1(n) | lex.semi_sep1(n), ""));
}

TEST_CASE("keywords maps a table's lexemes to its values, longest first") {
  const grammar g;
  const lexicon lex{g};
  const std::map<std::string, int> table{{"<", 1}, {"<<", 2}, {"in", 3}, {"int", 4}};
  CHECK(parsed(many(lex.keywords(table)), "<<< int in") == ints{2, 1, 4, 3});
  CHECK_FALSE(accepts(many(lex.keywords(table)), "inin"));
  CHECK(parsed(lex.keywords<bool>({{"yes", true}, {"no", false}}), "yes"));
}

TEST_CASE("a faulty lexicon is refused") {
  const grammar g;
  CHECK_THAT(
      refusal_of(lexicon{g, {.block_comment = {"/*", ""}}}.layout()),
      StartsWith("a lexicon's layout") && EndsWith("its block_comment needs both an opener and a closer"));
  CHECK_THAT(refusal_of(lexicon{g, {.word_start = char_range('z', 'a')}}.identifier()),
             EndsWith("swap them"));
}

TEST_CASE("a closing bracket takes its own part of a longer operator") {
  const grammar g;
  const lexicon lex{g, {.operators = {">>", ">=", "]]", ")*"}}};
  rule<> type{g, "type"};
  type = lex.identifier().skip() >> maybe(lex.angles(type) | lex.brackets(type) | lex.parens(type));
  for (const std::string_view text : {"A<B<C>>", "A<B<C<D>>>", "A[B[C]]", "A<B<C> >"})
    CHECK(accepts(type, text));
  CHECK(accepts(type >> lex("=") >> type, "A<B>=C"));
  CHECK(accepts(type >> lex("*"), "A(B)*"));
  CHECK(accepts(type >> lex(">>") >> type, "A<B>>>C"));
}

TEST_CASE("an error shows the longer operator that hid a symbol") {
  const grammar g;
  const lexicon lex{g, {.operators = {">>", ">>="}}};
  CHECK_THAT(first_line(error_of(lex(">") >> lex(">"), ">>")), EndsWith(R"(expected ">", found ">>")"));
  CHECK_THAT(first_line(error_of(lex(">"), ">>=")), EndsWith(R"(found ">>=")"));
}

TEST_CASE("a lexicon takes several kinds of comment") {
  const grammar g;
  const lexicon lex{g,
                    {.line_comment = "//",
                     .block_comment = {"/*", "*/"},
                     .line_comments = {"#", "--"},
                     .block_comments = {{"(*", "*)", true}, {"--[[", "]]"}}}};
  const parser words{lex.layout() >> many(lex.identifier())};
  CHECK(*words.parse("a // x\nb # x\nc -- x\nd /* x */ e") == views{"a", "b", "c", "d", "e"});

  SECTION("the longest opener counts") { CHECK(*words.parse("a --[[ x\ny ]] b --[ z") == views{"a", "b"}); }
  SECTION("a kind nests only if it says so, and only in itself") {
    CHECK(*words.parse("(* (* x *) /* *) a /* /* (* */ b") == views{"a", "b"});
  }
  SECTION("one that is not closed is an error") {
    for (const std::string_view text : {"a (* (* *)", "a --[[ x\nb", "a /* *)"})
      CHECK_THAT(first_line(words.parse(text).error()), Catch::Contains("a comment is not closed"));
  }
}
