/* Bison's GLR parser, with a merge for each ambiguity and no forest. Prints the seconds and the bytes that it
   took. Usage: PROGRAM triples|sums TEXT_FILE */

%glr-parser
%define api.value.type {int}
%token TRIPLES SUMS

%code {
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#define YYMAXDEPTH 50000000

static FILE* text;
static int first_token;

static int either(int a, int b) { return a | b; }
static void yyerror(const char* message) { fprintf(stderr, "%s\n", message); }

static int yylex(void) {
  const int next = first_token != 0 ? first_token : getc(text);
  first_token = 0;
  return next == EOF ? 0 : next;
}
}

%%
start: TRIPLES s | SUMS e;
s: s s s %merge <either> | s s %merge <either> | 'b' %merge <either>;
e: e '+' e %merge <either> | 'b' %merge <either>;
%%

static double peak_resident_bytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss * 1024.0;
}

int main(int argc, char** argv) {
  if (argc != 3 || (text = fopen(argv[2], "r")) == NULL) return 1;
  first_token = strcmp(argv[1], "triples") == 0 ? TRIPLES : SUMS;
  const double before = peak_resident_bytes();
  const clock_t began = clock();
  if (yyparse() != 0) return 1;
  printf("%f %f\n", (double)(clock() - began) / CLOCKS_PER_SEC, peak_resident_bytes() - before);
}
