#!/usr/bin/env python3
"""Usage: extract.py OUTPUT PAGE...

Turns the manual's code into tests. A `cpp` block that a `text` block follows is run, and must print that text.
Any other `cpp` block declares things for the rest of its page. A block after `<!-- file: PATH -->` must be
that file, which is tested elsewhere.
"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(
    r"^(?:<!-- file: (?P<file>\S+) -->\n)?```(?P<language>\w*)\n(?P<code>.*?)^```\n(?:\n```text\n(?P<output>.*?)^```\n)?",
    re.MULTILINE | re.DOTALL,
)
INCLUDE = re.compile(r"^#include .*", re.MULTILINE)


def tests_of(page, includes):
    text = page.read_text(encoding="utf-8")
    yield f"namespace page_{page.stem.lower().replace('-', '_')} {{"
    for block in BLOCK.finditer(text):
        place = f"{page.name}:{text.count(chr(10), 0, block.start()) + 1}"
        if block["file"]:
            if block["code"] != (ROOT / block["file"]).read_text(encoding="utf-8"):
                sys.exit(f"{place}: error: this block differs from {block['file']}")
        elif block["language"] == "cpp":
            includes.update(INCLUDE.findall(block["code"]))
            # Rules say where they were declared, which must not change whenever the page does.
            code = f'#line 1 "{page.stem}.cpp"\n' + INCLUDE.sub("", block["code"])
            if block["output"] is None:
                yield code
            else:
                is_program = "int main()" in code
                yield code.replace("int main()", "void run_program()") if is_program else ""
                body = "run_program();" if is_program else code
                yield f'TEST_CASE("{place}") {{\nconst captured_output out;\n{body}'
                yield f'\nCHECK(out.text() == R"output({block["output"]})output");\n}}'
    yield "}"


def main(output, *pages):
    includes = set()
    tests = [part for page in pages for part in tests_of(Path(page), includes)]
    header = ['#include "manual/captured_output.hpp"', *sorted(includes)]
    Path(output).write_text("\n".join(header + tests) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
