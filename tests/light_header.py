#!/usr/bin/env python3
"""Usage: light_header.py BUILD_FOLDER

Checks that <augur/augur.hpp> does not include range-v3, which is slow to compile.
"""

import subprocess
import sys

from build_commands import BuildCommands


def includes_range_v3(build, header):
    compiler, options = build.of("misuse.cpp")
    listed = subprocess.run(
        [compiler, *options, "-M", "-x", "c++", "-"],
        input=f"#include <{header}>\n",
        cwd=build.folder,
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=True,
    )
    return "range/v3/" in listed.stdout


def main(folder):
    build = BuildCommands(folder)
    if not includes_range_v3(build, "augur/tree.hpp"):
        return "this check is blind: it finds no range-v3 in <augur/tree.hpp>"
    return "<augur/augur.hpp> includes range-v3" if includes_range_v3(build, "augur/augur.hpp") else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
