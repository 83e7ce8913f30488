#include "benchmarks/toml.hpp"

#include <augur/augur.hpp>

namespace benchmarks {

augur::parser<> make_toml_parser(toml_style style) {
  using namespace augur;
  const grammar g;
  const auto named = [&](std::string_view name, const any_parser<>& body) {
    rule<> made{g, name};
    made = body;
    return made;
  };
  const auto lexical = [&](std::string_view name, const any_parser<>& body) {
    return style == toml_style::with_tokens ? named(name, token(body)) : named(name, body);
  };
  const auto scalar = [&](std::string_view name, const any_parser<>& body) {
    const auto size_of = [](std::string_view text) { return text.size(); };
    return style == toml_style::with_values ? named(name, body.text().map(size_of)) : lexical(name, body);
  };
  rule<> val{g, "val"}, array_values{g, "array-values"}, inline_table_keyvals{g, "inline-table-keyvals"};

  // clang-format off
  const rule alpha      = named("ALPHA", letter);
  const rule dec        = named("DIGIT", digit);
  const rule hexdig     = named("HEXDIG", dec | one_of("ABCDEFabcdef"));

  const rule wschar     = named("wschar", one_of(" \t"));
  const rule ws         = lexical("ws", many(wschar));
  const rule line_end   = named("newline", lit("\n") | "\r\n");
  const rule non_ascii  = named("non-ascii", char_range(0x80, 0xD7FF) | char_range(0xE000, 0x10FFFF));
  const rule non_eol    = named("non-eol", char_('\t') | char_range(0x20, 0x7F) | non_ascii);
  const rule comment    = lexical("comment", named("comment-start-symbol", '#') >> many(non_eol));

  const rule quotation_mark  = named("quotation-mark", '"');
  const rule escape          = named("escape", '\\');
  const rule escape_seq_char = named("escape-seq-char", one_of("\"\\bfnrt") | 'u' >> count(4, hexdig) | 'U' >> count(8, hexdig));
  const rule escaped         = named("escaped", escape >> escape_seq_char);
  const auto unescaped       = wschar | char_(0x21) | char_range(0x23, 0x5B) | char_range(0x5D, 0x7E) | non_ascii;
  const rule basic_char      = named("basic-char", named("basic-unescaped", unescaped) | escaped);
  const rule basic_string    = named("basic-string", quotation_mark >> many(basic_char) >> quotation_mark);

  const rule mlb_delim       = named("ml-basic-string-delim", count(3, quotation_mark));
  const rule mlb_char        = named("mlb-char", named("mlb-unescaped", unescaped) | escaped);
  const rule mlb_escaped_nl  = named("mlb-escaped-nl", escape >> many(wschar) >> line_end >> many(wschar | line_end));
  const rule mlb_content     = named("mlb-content", mlb_char | line_end | mlb_escaped_nl);
  const rule mlb_quotes      = named("mlb-quotes", count(1, 2, quotation_mark));
  const rule ml_basic_body   = named("ml-basic-body", many(mlb_content) >> many(mlb_quotes >> many1(mlb_content)) >> maybe(mlb_quotes));
  const rule ml_basic_string = named("ml-basic-string", mlb_delim >> maybe(line_end) >> ml_basic_body >> mlb_delim);

  const rule apostrophe        = named("apostrophe", '\'');
  const auto unquoted          = char_('\t') | char_range(0x20, 0x26) | char_range(0x28, 0x7E) | non_ascii;
  const rule literal_string    = named("literal-string", apostrophe >> many(named("literal-char", unquoted)) >> apostrophe);
  const rule mll_delim         = named("ml-literal-string-delim", count(3, apostrophe));
  const rule mll_content       = named("mll-content", named("mll-char", unquoted) | line_end);
  const rule mll_quotes        = named("mll-quotes", count(1, 2, apostrophe));
  const rule ml_literal_body   = named("ml-literal-body", many(mll_content) >> many(mll_quotes >> many1(mll_content)) >> maybe(mll_quotes));
  const rule ml_literal_string = named("ml-literal-string", mll_delim >> maybe(line_end) >> ml_literal_body >> mll_delim);
  const rule string            = scalar("string", ml_basic_string | basic_string | ml_literal_string | literal_string);

  const rule unquoted_key = named("unquoted-key", many1(alpha | dec | '-' | '_'));
  const rule quoted_key   = named("quoted-key", basic_string | literal_string);
  const rule simple_key   = scalar("simple-key", quoted_key | unquoted_key);
  const rule dot_sep      = named("dot-sep", ws >> '.' >> ws);
  const rule dotted_key   = named("dotted-key", simple_key >> many1(dot_sep >> simple_key));
  const rule key          = named("key", simple_key | dotted_key);
  const rule keyval       = named("keyval", key >> named("keyval-sep", ws >> '=' >> ws) >> val);

  const rule minus      = named("minus", '-');
  const rule plus       = named("plus", '+');
  const rule underscore = named("underscore", '_');
  const auto spaced     = [&](const rule<>& one) { return one >> many(one | underscore >> one); };
  const rule unsigned_dec_int = named("unsigned-dec-int", dec | named("digit1-9", char_range('1', '9')) >> many1(dec | underscore >> dec));
  const rule dec_int    = named("dec-int", maybe(minus | plus) >> unsigned_dec_int);
  const rule hex_int    = named("hex-int", named("hex-prefix", "0x") >> spaced(hexdig));
  const rule oct_int    = named("oct-int", named("oct-prefix", "0o") >> spaced(named("digit0-7", oct_digit)));
  const rule bin_int    = named("bin-int", named("bin-prefix", "0b") >> spaced(named("digit0-1", one_of("01"))));
  const rule whole      = scalar("integer", dec_int | hex_int | oct_int | bin_int);

  const rule zero_prefixable_int = named("zero-prefixable-int", spaced(dec));
  const rule frac          = named("frac", named("decimal-point", '.') >> zero_prefixable_int);
  const rule exp           = named("exp", one_of("eE") >> named("float-exp-part", maybe(minus | plus) >> zero_prefixable_int));
  const rule special_float = named("special-float", maybe(minus | plus) >> (named("inf", "inf") | named("nan", "nan")));
  const rule floating      = scalar("float", named("float-int-part", dec_int) >> (exp | frac >> maybe(exp)) | special_float);
  const rule boolean       = scalar("boolean", named("true", "true") | named("false", "false"));

  const auto two            = count(2, dec);
  const rule time_hour      = named("time-hour", two);
  const rule time_minute    = named("time-minute", two);
  const rule time_delim     = named("time-delim", one_of("Tt "));
  const rule time_offset    = named("time-offset", one_of("Zz") | named("time-numoffset", one_of("+-") >> time_hour >> ':' >> time_minute));
  const rule partial_time   = named("partial-time", time_hour >> ':' >> time_minute >> ':' >> named("time-second", two)
                                                    >> maybe(named("time-secfrac", '.' >> many1(dec))));
  const rule full_date      = named("full-date", named("date-fullyear", count(4, dec)) >> '-' >> named("date-month", two) >> '-' >> named("date-mday", two));
  const rule full_time      = named("full-time", partial_time >> time_offset);
  const rule date_time      = scalar("date-time", named("offset-date-time", full_date >> time_delim >> full_time)
                                                  | named("local-date-time", full_date >> time_delim >> partial_time)
                                                  | named("local-date", full_date) | named("local-time", partial_time));

  const rule gap       = named("ws-comment-newline", many(wschar | maybe(comment) >> line_end));
  const rule array_sep = named("array-sep", ',');
  const rule array     = named("array", named("array-open", '[') >> maybe(array_values) >> gap >> named("array-close", ']'));
  array_values = gap >> val >> gap >> array_sep >> array_values
               | gap >> val >> gap >> maybe(array_sep);

  const rule inline_table = named("inline-table", named("inline-table-open", '{' >> ws) >> maybe(inline_table_keyvals)
                                                  >> named("inline-table-close", ws >> '}'));
  inline_table_keyvals = keyval >> maybe(named("inline-table-sep", ws >> ',' >> ws) >> inline_table_keyvals);

  val = string | boolean | array | inline_table | date_time | floating | whole;

  const rule std_table   = named("std-table", named("std-table-open", '[' >> ws) >> key >> named("std-table-close", ws >> ']'));
  const rule array_table = named("array-table", named("array-table-open", "[[" >> ws) >> key >> named("array-table-close", ws >> "]]"));
  const rule table       = named("table", std_table | array_table);
  const rule expression  = named("expression", ws >> maybe(comment) | ws >> keyval >> ws >> maybe(comment) | ws >> table >> ws >> maybe(comment));
  // clang-format on
  return parser{named("toml", expression >> many(line_end >> expression))};
}

}  // namespace benchmarks
