#!/usr/bin/env python3
"""Writes unicode_tables.inc from the Unicode Character Database (Debian: unicode-data).

Usage: generate_tables.py [/usr/share/unicode] > include/augur/detail/unicode_tables.inc
"""

import sys
import textwrap
from collections import defaultdict
from pathlib import Path


def records(path):
    for line in path.read_text(encoding="utf-8").splitlines():
        fields = [field.strip() for field in line.partition("#")[0].split(";")]
        if len(fields) > 1:
            yield fields


def ranges_by_value(path):
    found = defaultdict(list)
    for span, value, *_ in records(path):
        first, _, last = span.partition("..")
        found[value].append((int(first, 16), int(last or first, 16)))
    return found


def merged(ranges):
    result = []
    for first, last in sorted(ranges):
        if result and first <= result[-1][1] + 1:
            result[-1] = (result[-1][0], max(last, result[-1][1]))
        else:
            result.append((first, last))
    return result


def print_array(element, name, items):
    print(f"inline constexpr std::array<{element}, {len(items)}> {name}{{{{")
    print(textwrap.fill(", ".join(items), 110, initial_indent="    ", subsequent_indent="    "))
    print("}};")


def main():
    database = Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/unicode")
    classes = ranges_by_value(database / "extracted/DerivedGeneralCategory.txt")
    core = ranges_by_value(database / "DerivedCoreProperties.txt")
    widths = ranges_by_value(database / "EastAsianWidth.txt")
    classes["XID_Start"] = core["XID_Start"]
    classes["XID_Continue"] = core["XID_Continue"]
    classes["White_Space"] = ranges_by_value(database / "PropList.txt")["White_Space"]
    classes["Wide"] = widths["W"] + widths["F"]
    folding = database / "CaseFolding.txt"
    version = folding.read_text(encoding="utf-8").split("-", 1)[1].split(".txt")[0]

    print(f"// Written by generate_tables.py from the Unicode Character Database {version}.")
    print("// The data is (c) Unicode, Inc., under https://www.unicode.org/license.txt")
    ranges, index = [], []
    for name in sorted(classes):
        members = merged(classes[name])
        index.append(f'{{"{name}",{len(ranges)},{len(members)}}}')
        ranges += members
    print_array("code_range", "all_ranges", [f"{{{first:#x},{last:#x}}}" for first, last in ranges])
    print_array("named_class", "all_classes", index)
    simple = [(code, to) for code, status, to, *_ in records(folding) if status in ("C", "S")]
    print_array("case_pair", "case_folding", [f"{{0x{code},0x{to}}}" for code, to in simple])


main()
