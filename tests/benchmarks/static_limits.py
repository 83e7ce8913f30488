#!/usr/bin/env python3
"""Usage: static_limits.py COMPILER [FLAG...]

Finds, to within a tenth, the sizes at which a static grammar meets a compiler's limits on constant evaluation.
"""

import re
import subprocess
import sys
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[2] / "include"
PRELUDE = "#include <augur/static.hpp>\nusing namespace augur;\n"
LIMIT = re.compile(r"-fconstexpr-[a-z-]+|-ftemplate-depth|-fbracket-depth|maximum step limit|maximum depth")


def statements(count):
    """Each rule has a keyword of its own, and three alternatives that call others."""
    rules = "".join(f'constexpr static_rule<"r{i}"> r{i};\n' for i in range(count))
    definitions = "".join(
        f',\n r{i} = lex("word{i}") >> lex.identifier() >> maybe(lex("=") >> r{(i + 1) % count})'
        f" | lex.parens(lex.comma_sep(r{i // 2})) | lex(natural<int>)"
        for i in range(count)
    )
    return f"constexpr static_lexicon lex;\n{rules}constexpr static_grammar g{{r0{definitions}}};\nstatic_parser<g> p;"


def parsed(body, text):
    return (
        f'constexpr static_rule<"r", int> r;\nconstexpr static_grammar g{{r, r = {body}}};\n'
        f'static_assert(static_parser<g>{{}}.parse_constant("{text}") > 0);'
    )


def numbers(size):
    return "+".join(["123"] * (size // 4 + 1))


ADD = "[](int a, int b) { return a + b; }"
SHAPES = {
    "rules": (statements, 8),
    "bytes, where the next one settles each choice": (
        lambda size: parsed(f"sep_by1(natural<int>, '+').fold(0, {ADD})", numbers(size)),
        4096,
    ),
    "bytes, by an ambiguous left-recursive rule": (
        lambda size: parsed(f"(r >> '+' >> r).map({ADD}) | natural<int>", numbers(size)),
        256,
    ),
    "nested brackets": (lambda size: parsed("'(' >> r >> ')' | natural<int>", "(" * size + "1" + ")" * size), 32),
}


def limit_met(command, source):
    """None if it compiles."""
    done = subprocess.run(command, input=PRELUDE + source, capture_output=True, text=True, check=False)
    if done.returncode == 0:
        return None
    named = LIMIT.search(done.stderr)
    if named is None:
        sys.exit(f"error: a grammar is refused for another reason than a limit\n{done.stderr[:2000]}")
    return named[0]


def largest(command, shape, size):
    good, bad, limit = 0, None, None
    while bad is None or bad - good > max(1, good // 10):
        met = limit_met(command, shape(size))
        if met is None:
            good = size
        else:
            bad, limit = size, met
        size = 2 * good if bad is None else (good + bad) // 2
    return good, limit


def main(*compiler):
    command = [*compiler, "-std=c++20", f"-I{INCLUDE}", "-fsyntax-only", "-xc++", "-"]
    for name, (shape, first_size) in SHAPES.items():
        size, limit = largest(command, shape, first_size)
        print(f"{size:7} {name}; then {limit}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
