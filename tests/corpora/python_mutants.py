#!/usr/bin/env python3
"""Compares augur-python with `ast.parse` on a corpus and on one-token mutants. Exits with 1 if they disagree."""

import ast
import collections
import re
import sys
import warnings

sys.dont_write_bytecode = True  # keeps the source tree clean
import mutation

SKIPPED = 77  # Meson's exit status

# A line break with the next line's margin is a token too, so that blocks are mutated.
TOKEN = re.compile(
    rb"""(?P<skip> \#[^\n]* )
       | [rRbBuUfF]{0,2} (?: "{3}(?:\\.|[^\\])*?"{3} | '{3}(?:\\.|[^\\])*?'{3}
                           | "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*' )
       | \.?\d(?:[eE][+-]|[\w.])* | \w+ | \n[ \t]*
       | \.\.\. | -> | (?:\*\*|//|<<|>>|[-+*/%@&|^<>=!:])= | \*\* | // | << | >> | \S""",
    re.VERBOSE | re.DOTALL,
)

# Every keyword and symbol; then numbers, strings and phrases on either side of what Python allows.
VOCABULARY = rb"""
    False None True and as assert async await break class continue def del elif else except finally for from
    global if import in is lambda nonlocal not or pass raise return try while with yield match case _
    + - * ** / // % @ << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , : . ; = -> += //= **= ... <> ! $ ? \ #
    x 0 00 01 1_0 1_ 1. .5 1e-3 1e 3j 09j 0x1F 0x 0o8 0b1 1if 1as
    "s" 's' " ' b"s" rb"\" ur"s" f"{x}" (x) (x,) [x] {x:x} *x **x x=1 x:=1 x.y x[:]
""".split() + [b'"' * 3, b"\n", b"\n  ", b"\n\t", b"\\\n", b"\xc3\xa9", b"not in", b"for x in y"]

KEYWORDS = VOCABULARY[: VOCABULARY.index(b"match")]

# `ast.parse` stops at these, although the reference's grammar allows the text. The example's README explains them.
NOT_SYNTAX = [
    "f-string",
    "(unicode error)",
    "(value error)",
    "bytes can only contain ASCII",
    "cannot mix bytes and nonbytes",
    "number required in complex literal",
    "unknown encoding",
    "codec can't decode",
    "too many nested",
    "too many levels of indentation",
]


def referee_refusal(path):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            ast.parse(path.read_bytes())
    except SyntaxError as error:
        return mutation.Refusal(error.lineno or 0, error.msg)
    return None


def referee_refusals(paths):
    return {path: referee_refusal(path) for path in paths}


def wanted_by_referee(message):
    """An opener that "was never closed" names its closer."""
    if opener := re.match(r"'(.)' was never closed", message):
        return mutation.CLOSERS[opener[1]]
    found = re.search(r"expected (.*?)( after |$)|forgot (a comma)|(':') expected", message)
    return found and "unexpected" not in message and (found[1] or found[3] or found[4]) or ""


def compare(title, program, origins):
    """Prints how the two judge the files that are the keys of `origins`. Returns whether they agree."""
    our_refusals = mutation.refusals_of(program, list(origins))
    accepted = refused = same_line = disagreements = 0
    set_aside = collections.Counter()
    for path, origin in origins.items():
        ours, theirs = our_refusals.get(path), referee_refusal(path)
        if ours and theirs:
            refused += 1
            same_line += ours.line == theirs.line
        elif check := theirs and next((each for each in NOT_SYNTAX if each in theirs.message), None):
            set_aside[check] += 1
        elif ours or theirs:
            disagreements += 1
            print(f"{origin}\n  augur-python: {ours or 'accepts'}\n  ast.parse: {theirs or 'accepts'}")
        else:
            accepted += 1
    print(f"{len(origins)} {title}: both accept {accepted}, both refuse {refused}, {disagreements} disagreements")
    for check, times in set_aside.most_common():
        print(f"  {times} set aside, not syntax: {check}")
    if refused:
        print("errors on the referee's line:", mutation.percentage(same_line, refused))
    return disagreements == 0


def main():
    arguments = mutation.read_arguments(__doc__, 2000)
    if sys.version_info[:2] != (3, 11):
        print("Skipped: the referee must be Python 3.11.")
        return SKIPPED
    small = mutation.smallest(mutation.corpus_files(arguments.corpus, [".py"]), 0.5)
    names_well = mutation.names_deleted_tokens(arguments, small, TOKEN, referee_refusals, wanted_by_referee, KEYWORDS)
    return mutation.compare_all(compare, arguments, [".py"], TOKEN, VOCABULARY) or int(not names_well)


if __name__ == "__main__":
    sys.exit(main())
