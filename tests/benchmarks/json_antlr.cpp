#include "benchmarks/json_contestants.hpp"

#include <JsonLexer.h>
#include <JsonParser.h>

bool benchmarks::antlr_builds(const std::string& text) {
  antlr4::ANTLRInputStream input{text};
  JsonLexer lexer{&input};
  antlr4::CommonTokenStream tokens{&lexer};
  JsonParser parser{&tokens};
  parser.document();
  return lexer.getNumberOfSyntaxErrors() + parser.getNumberOfSyntaxErrors() == 0;
}
