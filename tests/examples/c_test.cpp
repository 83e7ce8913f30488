#include "c/grammar.hpp"
#include "catch.hpp"
#include "examples/support.hpp"

using namespace example_tests;

namespace {

const augur::parser<void, c11::scopes>& c_parser() {
  static const auto parser = c11::make_parser();
  return parser;
}

augur::result<> parse_c(std::string_view text) {
  c11::scopes names;
  return c_parser().parse(text, names);
}

/// In all of these tests `T` starts as a type.
std::string after_typedef(const std::string& text) { return "typedef int T; " + text; }

std::string in_function(const std::string& body) { return "void f(void) { " + body + " }"; }

texts c_matches(std::string_view rule, const std::string& text) {
  return matches_of(rule, c_parser(), after_typedef(text), c11::scopes{});
}

texts expression_statements(const std::string& text) { return c_matches("expression-statement", text); }

void check_c(bool parses, const texts& cases) {
  for (const std::string& each : cases) {
    CAPTURE(each);
    CHECK(static_cast<bool>(parse_c(after_typedef(each))) == parses);
  }
}

void c_accepts(const texts& cases) { check_c(true, cases); }
void c_refuses(const texts& cases) { check_c(false, cases); }

}  // namespace

TEST_CASE("c: the sample parses") { CHECK(parse_c(sample("c/sample.c").text())); }

TEST_CASE("c: a name's kind tells a declaration from an expression") {
  CHECK(expression_statements(in_function("T * x; a * x; T (y); a (y);")) == texts{"a * x;", "a (y);"});
}

TEST_CASE("c: a name's kind tells a cast from a product or a call") {
  CHECK(c_matches("type-name", "int i = (T)*x;") == texts{"T"});
  CHECK(c_matches("type-name", "int i = (a)*x + (a)(x) + sizeof(a);").empty());
  c_refuses({"int i = (a) x;", "int i = (T) / x;", "int i = T;"});
}

TEST_CASE("c: a variable hides a type to the end of its scope") {
  CHECK(expression_statements(in_function("{ int T; T * a; } T * b;")) == texts{"T * a;"});
  CHECK(expression_statements(in_function("{ T T; T * a; } T * b;")) == texts{"T * a;"});
  CHECK(expression_statements(in_function("{ unsigned T; T * a; } T * b;")) == texts{"T * a;"});
  CHECK(expression_statements(in_function("{ enum { T }; T * a; } T * b;")) == texts{"T * a;"});
  CHECK(expression_statements(in_function("for (int T;;) if (1) T * a; T * b;")) == texts{"T * a;"});
  CHECK(expression_statements(in_function("if (sizeof(enum { T })) T * a; T * b;")) == texts{"T * a;"});
  CHECK(c_matches("type-name", in_function("int a = sizeof(T), T = sizeof(T);")) == texts{"T"});
}

TEST_CASE("c: a parameter hides a type in its own function only") {
  CHECK(expression_statements("void g(int T) { T * a; } void h(void) { T * b; }") == texts{"T * a;"});
  CHECK(expression_statements("void g(int (*p)(int T)) { T * a; }").empty());
  CHECK(expression_statements("int (*g(int a))(int T) { T * b; }").empty());
  c_accepts({"void g(int T); T a;", "void g(int T, int a[T]);"});
  c_refuses({"void g(int T, T a);"});
}

TEST_CASE("c: a local typedef ends with its block") {
  CHECK(expression_statements(in_function("{ typedef int U; U * a; } U * b;")) == texts{"U * b;"});
}

TEST_CASE("c: tags, members and labels do not hide a type") {
  CHECK(expression_statements(in_function("struct T { T T; } s; T: goto T; s.T; T * a;")) == texts{"s.T;"});
}

TEST_CASE("c: a type in parentheses makes a parameter a function") {
  CHECK(c_matches("abstract-declarator", "void g(int (T));") == texts{"(T)"});
  CHECK(c_matches("abstract-declarator", "void g(int (a));").empty());
}

TEST_CASE("c: precedence, grouping and the dangling else") {
  CHECK(c_matches("binary-expression", "int i = a - b - c;").at(1) == "a - b");
  CHECK(c_matches("binary-expression", "int i = a & b == c;").at(1) == "a");
  CHECK(c_matches("assignment-expression", "int i = a = b = c;") == texts{"a = b = c", "b = c", "c"});
  CHECK(c_matches("selection-statement", in_function("if (a) if (b) c; else d;")).at(1)
        == "if (b) c; else d;");
  c_refuses({"int i = a + b = c;", "int i = a ? b;"});
}

TEST_CASE("c: C11") {
  c_accepts({"void (*signal(int, void (*)(int)))(int);", "int g(a, b) int a; T *b; { return a; }",
             "void g(int a[static const 3], int b[*], ...);", "long unsigned typedef long L; L a;",
             "_Alignas(T) _Thread_local _Atomic(T) a; T * _Atomic b; float _Imaginary c;",
             "struct s { _Static_assert(1, \"\"); union { T a; }; T : 2; T b[]; };",
             "int i = _Generic(1, T: 1, default: 2) + sizeof (T){1};",
             "struct s a = {.b.c[1] = 1, [0] = {2},};", "int a<:1:> = <% 1 %>;", R"(int \u00e9, é;)"});
  c_refuses({"g() {}", "static a;", "int a b;", "T int a;", "int while;", "void g(...);", "enum e {};"});
}

TEST_CASE("c: constants and strings") {
  c_accepts({"double d = 0x.8p-1L + 1e+3f + 1. + 09.1 + 0XFul + 1LLU;", R"(int i = 'ab' + L'\x41' + '\'';)",
             "char *s = u8\"a\" \"\xFF\";"});
  c_refuses({"int i = 09;", "int i = 1lL;", "int i = 0x1.8;", "int i = '';", R"(char *s = "\q";)"});
}

TEST_CASE("c: GNU extensions") {
  c_accepts({R"(extern int g(T a __attribute__((unused))) __asm__("h") __attribute__((nonnull(1), const));)",
             "struct __attribute__((packed)) s { T a, __attribute__((aligned(8))) b; };",
             "__extension__ typedef __typeof__(T *) P; P a; unsigned __int128 b; __builtin_va_list c;",
             in_function("a = ({ typedef T U; (U) b; }) ?: __builtin_va_arg(c, T);"),
             in_function(R"(__asm__ volatile("" : "=r"(a) : : "memory"); l: goto *&&l;)"),
             in_function("switch (a) { case 1 ... 2: __attribute__((fallthrough)); default:; }")});
}

TEST_CASE("c: only the directives that a preprocessor leaves are skipped") {
  c_accepts({"\n# 1 \"a.c\" 3\n#pragma pack(1)\nT a;"});
  c_refuses({"\n#include <stdio.h>\n", "\n#define A 1\n"});
}

TEST_CASE("c: a directive is the first token of its line") {
  c_accepts({"\n \f# 1 \"a\"\n", "\r/* a\n */ # 1 \"a\" 1 3 4 // b\r", "// a\n%: 1\n", "\n#\nT a;",
             "\n#line 3 \"a\"", "\n#/**/pragma a /* b\n c */\nT a;", "\n#pragma a \"/*\" don't\nT a;",
             "\n#ident \"a\""});
  c_refuses({"# 1 \"a\"\n", "#pragma a\n", "/* a\n */ # 1\n", "\f# 1\n", "\n#pragmatic", "\n#line", "\n# 1x",
             "\n# 1 a", "\n# 1 \"a", "\n# 1 \"a\" 7", "\n#ident a"});
  CHECK(parse_c("# 1 \"a\"\nint a;"));
  CHECK(parse_c("\xEF\xBB\xBF /**/ # 1 \"a\"\nint a;"));
}

TEST_CASE("c: a number takes all that touches it, and each suffix once") {
  for (const char* good :
       {"0xf-1", "0xe -1", "0xeu-1", "1e+1-1", "0xep-1", "1uil", "1liu", "1iul", "1.if", "1.f32xi", "1.DF"})
    c_accepts({in_function(good + std::string{";"})});
  for (const char* bad : {"0xe-1", "0x1E+1", "0xee-a", "1ii", "1iuj", "1lil", "1.ifi", "1.dfi", "1.dF",
                          "0x1p1df", "1.f16x", "1..a", "1.f.a"})
    c_refuses({in_function(bad + std::string{";"})});
  CHECK(parse_c("int a = 0xe-1;").error().message().starts_with("1:12: error: this sign is part of"));
}

TEST_CASE("c: a universal character name is its character") {
  c_accepts({R"(typedef int \u00e9; é x;)", R"(typedef int é; \u00E9 x; \U000000e9 y;)",
             R"(typedef int $; \u0024 x;)", R"(int a\u0301, \U0001F600, 😀, ², ٠;)",
             R"(char *s = "\u0040\\u0041\E";)"});
  c_refuses({R"(typedef int é; void f(void) { int \u00e9; é x; })", R"(int \u0041;)", R"(int a\u0040;)",
             R"(int \u0301;)", R"(int \ud800;)", R"(int \u00d7;)", R"(int \U00110000;)", "int ×;",
             R"(int a __attribute__((b\));)", R"(int c = '\u0041';)", R"(char *s = "\ud800";)"});
}

TEST_CASE("c: UTF-16 is called that") {
  CHECK(parse_c("\xFF\xFEi").error().message().find("UTF-16") != std::string::npos);
}
