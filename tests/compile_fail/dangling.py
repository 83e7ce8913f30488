#!/usr/bin/env python3
"""Compiles dangling.cpp, which must give the warnings that it marks, and compile even under -Werror."""

import argparse
import os
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))
from build_commands import BuildCommands  # noqa: E402

SOURCE = HERE / "dangling.cpp"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", help="the build folder")
    parser.add_argument("level", help="of optimisation; at 0, only a temporary text can be seen")
    parser.add_argument("--compiler", help="in place of the build's")
    asked = parser.parse_args()

    build = BuildCommands(asked.build)
    compiler, options = build.of("misuse.cpp")
    strict = [f"-O{asked.level}", "-Wall", "-Wextra", "-Werror"]
    compiled = subprocess.run(
        [asked.compiler or compiler, *options, *strict, "-S", "-o", os.devnull, SOURCE],
        cwd=build.folder,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    print(compiled.stderr, end="")

    marked = re.findall(r"// warns: (\w+)", SOURCE.read_text(encoding="utf-8"))
    expected = sorted(each for each in marked if each == "text" or asked.level != "0")
    given = sorted(re.findall(r"warning: .*keep the (\w+) in a variable", compiled.stderr))
    return compiled.returncode or (None if given == expected else f"the warnings are {given}, not {expected}")


if __name__ == "__main__":
    sys.exit(main())
