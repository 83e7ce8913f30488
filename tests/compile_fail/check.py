#!/usr/bin/env python3
"""Usage: check.py BUILD_FOLDER [MACRO MESSAGE]

Compiles misuse.cpp as the build does. With MACRO defined, the compiler must refuse it and say MESSAGE.
"""

import json
import shlex
import subprocess
import sys
from pathlib import Path

OUTPUT_OPTIONS = ("-o", "-MF", "-MQ")


def compile_misuse(build, extra):
    entries = json.loads((Path(build) / "compile_commands.json").read_text(encoding="utf-8"))
    entry = next(each for each in entries if Path(each["file"]).name == "misuse.cpp")
    words = shlex.split(entry["command"])
    command = [
        word
        for before, word in zip([""] + words, words)
        if before not in OUTPUT_OPTIONS and word not in (*OUTPUT_OPTIONS, "-MD", "-c")
    ]
    return subprocess.run(
        [*command, "-fsyntax-only", "-fdiagnostics-color=never", *extra],
        cwd=entry["directory"],
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )


def main(build, macro=None, message=None):
    compiled = compile_misuse(build, [f"-D{macro}"] if macro else [])
    print(compiled.stderr, end="")
    if macro is None:
        return compiled.returncode
    if compiled.returncode == 0:
        return f"{macro} compiles, and must not"
    return 0 if message in compiled.stderr else f"the compiler does not say: {message}"


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
