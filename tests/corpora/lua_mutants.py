#!/usr/bin/env python3
"""Compares augur-lua with `luac5.4 -p` on a corpus and on one-token mutants. Exits with 1 if they disagree."""

import collections
import concurrent.futures
import re
import shutil
import subprocess
import sys

sys.dont_write_bytecode = True  # keeps the source tree clean
import mutation

LUAC = "luac5.4"

TOKEN = re.compile(
    rb"""(?P<skip> --\[(?P<comment_level>=*)\[.*?\](?P=comment_level)\] | --[^\r\n]* )
       | \[(?P<level>=*)\[.*?\](?P=level)\]
       | "(?:\\z\s*|\\.|[^"\\\n])*" | '(?:\\z\s*|\\.|[^'\\\n])*'
       | \.?\d(?:[eEpP][+-]|[\w.])* | \w+
       | \.\.\.? | [=~<>]= | << | >> | // | :: | \S""",
    re.VERBOSE | re.DOTALL,
)

# Every keyword and symbol; then numerals, strings and phrases on either side of what Lua allows.
VOCABULARY = rb"""
    and break do else elseif end false for function goto if in local nil not or repeat return then true
    until while + - * / % ^ # & ~ | << >> // == ~= <= >= < > = ( ) { } [ ] :: ; : , . .. ...
    x _ e1 0 3. .5 1e-3 1e 3x 1..2 0xA 0x 0x.8p+1 0x1p 0xep1
    "s" 's' " ' "\z" "\q" "\x4F" "\x4" "\255" "\256" "\0011" "\u{7FFFFFFF}" "\u{80000000}" "\u{}"
    [[s]] [==[]]]==] [[ ]] [= [=[ ]=] -- --[[ --[[c]] --[=[c]] --[=c
    <const> <close> <other> ::x:: (x) (x).y=1 {} != $ \
""".split() + [b"goto x", b"\n", b"\r", b"\xe9", b'"\xe9"', b'"\\\n"']

KEYWORDS = VOCABULARY[: VOCABULARY.index(b"+")]

# luac stops at these, although the manual's grammar allows the text. examples/lua/README.md explains them.
NOT_SYNTAX = [
    "break outside loop",
    "no visible label",
    "jumps into the scope of local",
    "already defined on line",
    "cannot use '...' outside a vararg function",
    "attempt to assign to const variable",
    "unknown attribute",
    "multiple to-be-closed variables",
    "(limit is",
    "needs too many registers",
    "control structure too long",
    "C stack overflow",
]


def luac_refusal(path):
    # Through standard input, because luac shortens a long path in its message.
    with path.open("rb") as file:
        ended = subprocess.run([LUAC, "-p", "-"], stdin=file, stderr=subprocess.PIPE, check=False)
    if ended.returncode == 0:
        return None
    message = ended.stderr.decode(errors="replace").strip()
    place = re.search(r"stdin:(\d+): (.*)", message)
    return mutation.Refusal(int(place[1]), place[2]) if place else mutation.Refusal(0, message)


def luac_refusals_of(paths):
    with concurrent.futures.ThreadPoolExecutor() as pool:  # luac stops at an error, so each file needs a run
        return dict(zip(paths, pool.map(luac_refusal, paths)))


def wanted_by_luac(message):
    return message.partition(" expected")[0] if " expected" in message else ""


def check_beyond_syntax(refusal):
    cause = refusal.message.partition(" near ")[0]  # what follows quotes the source
    return next((check for check in NOT_SYNTAX if check in cause), None)


def compare(title, program, origins):
    """Prints how the two judge the files that are the keys of `origins`. Returns whether all is well."""
    our_refusals = mutation.refusals_of(program, list(origins))
    luac_refusals = luac_refusals_of(list(origins))
    accepted = disagreements = 0
    refused = {}
    set_aside = collections.Counter()
    for path, origin in origins.items():
        ours, theirs = our_refusals.get(path), luac_refusals[path]
        check = theirs and check_beyond_syntax(theirs)
        # luac vouches for the lines before such a check, and says nothing of the rest.
        if check and not (ours and ours.line < theirs.line):
            set_aside[check] += 1
        elif ours and theirs and not check:
            refused[path] = theirs
        elif ours or theirs:
            disagreements += 1
            print(f"{origin}\n  augur-lua: {ours or 'accepts'}\n  luac: {theirs or 'accepts'}")
        else:
            accepted += 1
    print(f"{len(origins)} {title}: both accept {accepted}, both refuse {len(refused)}, {disagreements} disagreements")
    for check, times in set_aside.most_common():
        print(f"  {times} set aside, not syntax: {check}")
    return (not refused or mutation.repairs_well(program, refused)) and disagreements == 0


def main():
    arguments = mutation.read_arguments(__doc__)
    if shutil.which(LUAC) is None:
        sys.exit(f"error: {LUAC} is not installed (Debian: lua5.4)")
    suffixes = [".lua", ".nse"]
    small = mutation.smallest(mutation.corpus_files(arguments.corpus, suffixes), 0.5)
    names_well = mutation.names_deleted_tokens(arguments, small, TOKEN, luac_refusals_of, wanted_by_luac, KEYWORDS)
    return mutation.compare_all(compare, arguments, suffixes, TOKEN, VOCABULARY) or int(not names_well)


if __name__ == "__main__":
    sys.exit(main())
