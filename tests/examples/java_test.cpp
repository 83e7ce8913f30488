#include "catch.hpp"
#include "examples/program.hpp"
#include "examples/support.hpp"
#include "java/grammar.hpp"

using namespace example_tests;

namespace {

const augur::parser<>& java_parser() {
  static const augur::parser<> parser = java::make_parser();
  return parser;
}

/// Where in a file a piece of Java stands.
struct java_place {
  std::string_view before;
  std::string_view after;

  [[nodiscard]] std::string file_with(std::string_view piece) const {
    return std::string{before}.append(piece).append(after);
  }

  void check_each(bool parses, const texts& pieces) const {
    for (const std::string& piece : pieces) {
      CAPTURE(piece);
      CHECK(static_cast<bool>(java_parser().parse(file_with(piece))) == parses);
    }
  }

  void accepts(const texts& pieces) const { check_each(true, pieces); }
  void refuses(const texts& pieces) const { check_each(false, pieces); }

  [[nodiscard]] texts matches(std::string_view rule, std::string_view piece) const {
    return matches_of(rule, java_parser(), file_with(piece));
  }
};

constexpr java_place java_file{"", ""};
constexpr java_place java_member{"class A { ", " }"};
constexpr java_place java_statement{"class A { void f() { ", " } }"};
constexpr java_place java_expression{"class A { Object o = ", "; }"};

}  // namespace

TEST_CASE("java: the sample parses") { CHECK(java_parser().parse(sample("java/sample.java"))); }

TEST_CASE("java: angle brackets are type arguments, comparisons or shifts") {
  CHECK(java_statement.matches("TypeArguments", "A<B<C<D>>>x = y >>> 1;")
        == texts{"<B<C<D>>>", "<C<D>>", "<D>"});
  CHECK(java_expression.matches("TypeArguments", "f(a < b, c > d, e >> g)").empty());
  CHECK(java_expression.matches("TypeArguments", "f(a < b, c > ::d)") == texts{"< b, c >"});
  java_expression.accepts(
      {"a.<T>f()", "new <T> A<>() {}", "a.new B<C>()", "List<int[]>[]::new", "i < j == k > l"});
  java_expression.refuses({"a > > b", "a >> = b", "<T>f()", "new A<int>()"});
}

TEST_CASE("java: parentheses are a cast, a lambda's parameters or a group") {
  CHECK(java_expression.matches("CastExpression", "(int) - b") == texts{"(int) - b"});
  CHECK(java_expression.matches("CastExpression", "(a) - b").empty());
  CHECK(java_expression.matches("CastExpression", "(a) (b) + c") == texts{"(a) (b)"});
  CHECK(java_expression.matches("CastExpression", "(a & b) () -> c") == texts{"(a & b) () -> c"});
  CHECK(java_expression.matches("LambdaParameters", "(a) -> (b, c) -> (d)") == texts{"(a)", "(b, c)"});
  java_expression.accepts({"(var a, final var b) -> {}", "(int... a) -> 1", "a ? b -> c : d -> e"});
  java_expression.refuses({"(a, int b) -> 1", "(var a, int b) -> 1", "a + b -> c", "(a, b)"});
}

TEST_CASE("java: precedence and grouping") {
  CHECK(java_expression.matches("AdditiveExpression", "a - b - c") == texts{"a - b - c", "a - b", "a"});
  CHECK(java_expression.matches("MultiplicativeExpression", "a + b * c") == texts{"a", "b * c", "b"});
  CHECK(java_expression.matches("ShiftExpression", "a << b < c") == texts{"a << b", "a", "c"});
  CHECK(java_expression.matches("InstanceofExpression", "a < b instanceof B b && c")
        == texts{"a < b instanceof B b"});
  CHECK(java_expression.matches("ConditionalExpression", "a ? b : c ? d : e")
        == texts{"a ? b : c ? d : e", "b", "c ? d : e", "d", "e"});
  CHECK(java_expression.matches("Assignment", "a = b = c") == texts{"a = b = c", "b = c"});
  CHECK(java_expression.matches("PostfixExpression", "-a++--") == texts{"a++--", "a++", "a"});
  CHECK(java_expression.matches("LambdaBody", "(T) a -> b + c ? d : e") == texts{"b + c ? d : e"});
}

TEST_CASE("java: only a name, a field or an array element is assigned to") {
  java_statement.accepts({"x = y = 2;", "a.b = f().c = d[0] = 1;", "x = a ? b = 1 : c;"});
  java_statement.refuses({"x = 1 = 2;", "f() = 1;", "x = a + b = c;", "x = a ? b : c = 1;", "this = a;"});
}

TEST_CASE("java: the rules of Primary begin with each other") {
  const std::string chain = "a.f(x).b[0].new C().g()::h";
  CHECK(java_expression.matches("MethodReference", chain) == texts{chain});
  CHECK(java_expression.matches("MethodInvocation", chain) == texts{"a.f(x).b[0].new C().g()", "a.f(x)"});
  CHECK(java_expression.matches("ClassInstanceCreationExpression", chain) == texts{"a.f(x).b[0].new C()"});
  CHECK(java_expression.matches("ArrayAccess", chain) == texts{"a.f(x).b[0]"});
  CHECK(java_expression.matches("FieldAccess", chain) == texts{"a.f(x).b"});
  CHECK(java_expression.matches("ExpressionName", chain) == texts{"a", "x"});
  CHECK(java_expression.matches("ArrayAccess", "new int[1][2]").empty());
  CHECK(java_expression.matches("ArrayAccess", "new int[] {1}[0]") == texts{"new int[] {1}[0]"});
}

TEST_CASE("java: names and types grow to the left") {
  CHECK(java_expression.matches("AmbiguousName", "a.b.c") == texts{"a.b", "a"});
  CHECK(java_member.matches("UnannClassType", "A<T>.B.C x;") == texts{"A<T>.B.C", "A<T>.B", "A<T>"});
  CHECK(java_member.matches("PackageName", "a.record.B x;") == texts{"a.record", "a"});
}

TEST_CASE("java: a pattern declares one name") {
  CHECK(java_expression.matches("Pattern", "f(a instanceof final B b, c)") == texts{"final B b"});
  java_expression.refuses({"a instanceof B b = c", "a instanceof B b[]", "a instanceof var b"});
}

TEST_CASE("java: what the specification forbids in prose") {
  java_member.accepts({"void f(A this) {}", "void f(A this, int... a) {}", "int f()[] {}"});
  java_member.refuses({"void f(A this,) {}", "void f(int... a, int b) {}", "void f()[] {}"});
  java_statement.refuses({"var a = 1, b = 2;", "var a[] = b;", "for (var a;;);", "for (int a = 1 : b);",
                          "for (int a, b : c);", "try (A a) {}", "try (A a = b, c = d) {}",
                          "new A() { A() {} };"});
  java_expression.refuses({"(var a[]) -> 1", "(int... a, int b) -> 1"});
  java_file.refuses({"interface I { int a; }", "record R() { {} }", "record R(int... a, int b) {}",
                     "module m { requires static static a; }"});
}

TEST_CASE("java: an else goes with the nearest if") {
  const std::string inner = "if (b) f(); else g();";
  CHECK(java_statement.matches("IfThenElseStatement", "if (a) " + inner) == texts{inner});
  CHECK(java_statement.matches("IfThenElseStatement", "if (a) l: while (b) " + inner) == texts{inner});
  CHECK(java_statement.matches("IfThenElseStatementNoShortIf", "if (a) for (;;) " + inner + " else h();")
        == texts{inner});
  java_statement.refuses({"if (a) " + inner + " else h(); else i();"});
}

TEST_CASE("java: statements") {
  CHECK(java_statement.matches("LocalVariableDeclaration", "a.b[] c; a.b[c] = d;") == texts{"a.b[] c"});
  java_statement.accepts({"for (int i = 0, j[] = {};; i++, j--);", "for (final var a : b) l: continue l;",
                          "try (a; this.b; super.c; A.super.d; var e = f;) {} catch (final A | B e) {}",
                          "(a)++; new A().b = 1; A.super.f();", "record R() {} enum E {} interface I {}"});
  java_statement.refuses({"a + b;", "a;", "try {}", "try (f()) {}", "if (a) int b;", "var a;"});
}

TEST_CASE("java: switch expressions") {
  CHECK(java_expression.matches("YieldStatement",
                                "switch (a) { case 1: yield = 1; yield++; default: yield (1); }")
        == texts{"yield (1);"});
  CHECK(java_expression.matches("SwitchLabel", "switch (a) { case B, C -> d -> e; default -> throw f; }")
        == texts{"case B, C", "default"});
  java_statement.refuses({"switch (a) { case 1 -> f(); case 2: }", "switch (a) { default -> 1; }"});
}

TEST_CASE("java: records, enums and sealed classes") {
  CHECK(java_file.matches("CompactConstructorDeclaration",
                          "record R<T>(T a, int... b) { R {} R() { this(null); } }")
        == texts{"R {}"});
  java_file.accepts({"sealed interface S permits A, b.B {}", "non-sealed class A {}", "enum E { , }",
                     "enum E { A(1) { void f() {} }, B; E() {} }",
                     "@interface A { int[] v() default {1,}; }"});
  java_file.refuses(
      {"record R {}", "record R() { int a; }", "record R() extends B {}", "non - sealed class A {}"});
  java_member.refuses({"B() {}", "public public int a;", "A {}"});
}

TEST_CASE("java: contextual keywords are names elsewhere") {
  java_statement.accepts({"var var = 1;", "int record, sealed, permits, yield, module, to;",
                          "record(); this.yield();", "a = non-sealed;", "record.A b;"});
  java_file.refuses({"class record {}", "class var {}", "class A { int _; }", "class A { int goto; }"});
}

TEST_CASE("java: modules") {
  CHECK(java_file.matches("Identifier",
                          "open module a.b { requires transitive; requires transitive c; exports to to to; }")
        == texts{"a", "b", "transitive", "c", "to", "to"});
  java_file.accepts(
      {"import a.B; @B module m { uses B; provides B with C, D; opens p; }", "@A package p;", ""});
  java_file.refuses({"module m { provides B; }", "module m {} class A {}"});
}

TEST_CASE("java: numbers") {
  java_expression.accepts(
      {"0x1.8p1", "1_0.0_1e1_0", "09.5", "0_7", "0b1_0L", "0xFFFFFFFF", "-2147483648", "4.9e-324"});
  java_expression.accepts({"-2_147__483_648", "-9223372036854775808L", "-2147483648L", "-2147483648.5"});
  java_expression.refuses({"-(2147483648)", "1 - 2147483648", "-21474836480", "-9223372036854775808"});
  java_expression.refuses({"1_", "09", "0x", "0x1.8", "2147483648", "0x100000000", "1e39f", "1e-324"});
}

TEST_CASE("java: strings and text blocks") {
  const std::string block = "\"\"\" \n a \"\" \\\"\"\" \\\n b\\\"\"\"\"";
  CHECK(java_expression.matches("Literal", block + " + \"\"") == texts{block, "\"\""});
  java_expression.accepts({R"('\377')", R"('"')", R"("\s\0")"});
  java_expression.refuses({R"("""a""")", "\"a\nb\"", R"("\q")", "''", "'ab'", "'😀'"});
}

TEST_CASE("java: Unicode names") {
  CHECK(java_member.matches("VariableDeclaratorId", "int é, 变量, 𝒜, €1;") == texts{"é", "变量", "𝒜", "€1"});
  java_member.refuses({"int a×b;", "int ٣;"});
}

TEST_CASE("java: the program translates Unicode escapes before it parses") {
  const workplace here;
  CHECK(here.run("augur-java", {"-"}, R"(cl\u0061ss A { // \u000a })") == ending{});
  CHECK(here.run("augur-java", {"-"}, R"(class A { // \\u000a })").status == 1);
}

TEST_CASE("java: an escaped backslash begins no Unicode escape, and pairs as in javac") {
  const workplace here;
  const auto status_of = [&](const std::string& value) {
    return here.run("augur-java", {"-"}, "class A { Object a = " + value + "; }").status;
  };
  for (const char* good : {R"("\u005cn")", R"("\u005c\u005cu0041")", R"("\u005c\\\u0041")",
                           R"("\u005C\\u005c\")", R"("\u005c\u006e")", R"(1 /* \u005cu00 */)"}) {
    CAPTURE(good);
    CHECK(status_of(good) == 0);
  }
  for (const char* bad : {R"("\u005cu0041")", R"('\u005cu0041')", R"("\u005c\u00750041")",
                          "\"\"\"\n\\u005cu0041\"\"\"", R"(1 /* \u005c\\u00 */)", R"(\u000b 1)"}) {
    CAPTURE(bad);
    CHECK(status_of(bad) == 1);
  }
}

TEST_CASE("java: a form feed is white space, a vertical tab is not, and Ctrl-Z ends the file") {
  java_member.accepts({"int\fa;", "/* \v */ String a = \"\v\";"});
  java_member.refuses({"int\va;", "\v", "int a = 1 /* 2;"});
  CHECK(java_parser().parse("class A {}\x1A\n?"));
  CHECK(java_parser().parse("class A {} ?").error().message().find("x1A") == std::string::npos);
}

TEST_CASE("java: a slash is incomplete only while it may still open a comment") {
  CHECK(java_parser().parse("class A { int x = /").error().is_incomplete);
  CHECK_FALSE(java_parser().parse("class A { int x = /a").error().is_incomplete);
}
