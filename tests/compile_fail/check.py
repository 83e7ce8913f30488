#!/usr/bin/env python3
"""Compiles a file of mistakes. With a mistake's macro defined, the compiler must give one short error."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))
from build_commands import BuildCommands  # noqa: E402

MOST_LINES = 25


def compile_misuse(asked):
    build = BuildCommands(asked.build)
    compiler, options = build.of(asked.source)
    mistake = [f"-D{asked.macro}"] if asked.macro else []
    return subprocess.run(
        [asked.compiler or compiler, *options, *mistake, "-fsyntax-only", HERE / asked.source],
        cwd=build.folder,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )


def without_pieces(line):
    """Joins a text that is cut into several arguments of a template, as clang shows no long one."""
    return re.sub(r'"}, detail::fixed_text<\d+>{"', "", line)


def complaint_about(output, asked):
    lines = output.splitlines()
    errors = [line for line in lines if "error: " in line]
    if len(errors) != 1:
        return f"there are {len(errors)} errors, not one"
    if asked.assertion and not ("static assertion failed" in errors[0] and asked.assertion in errors[0]):
        return f"the error is not a static assertion that says: {asked.assertion}"
    if asked.error and asked.error not in without_pieces(errors[0]):
        return f"the error's first line does not say: {asked.error}"
    if asked.note and asked.note not in output:
        return f"the compiler does not say: {asked.note}"
    if len(lines) > MOST_LINES:
        return f"the output has {len(lines)} lines, more than {MOST_LINES}"
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", help="the build folder")
    parser.add_argument("--compiler", help="in place of the build's")
    parser.add_argument("--source", default="misuse.cpp")
    parser.add_argument("--macro", help="the mistake; without one, the file must compile")
    parser.add_argument("--assertion", help="what the static assertion must say")
    parser.add_argument("--error", help="what the error's first line must say")
    parser.add_argument("--note", help="what the output must say, where the mistake is in a value and not a type")
    asked = parser.parse_args()

    compiled = compile_misuse(asked)
    print(compiled.stderr, end="")
    return complaint_about(compiled.stderr, asked) if asked.macro else compiled.returncode


if __name__ == "__main__":
    sys.exit(main())
