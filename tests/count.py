#!/usr/bin/env python3
"""Usage: count.py BUILD_FOLDER...

Prints how many tests passed and failed in the last `meson test` of each folder, counting each Catch2 case.
"""

import json
import re
import sys
from pathlib import Path

ALL_PASSED = re.compile(r"All tests passed \(\d+ assertions? in (\d+) test cases?\)")
SOME_FAILED = re.compile(r"test cases: *\d+ \|(?: *(\d+) passed \|)? *(\d+) failed")
THOUSANDS_MARK = re.compile(r"(?<=\d)[.,](?=\d{3})")
NONE_RAN = re.compile(r"^No tests ran", re.MULTILINE)


def counts_of(test):
    output = THOUSANDS_MARK.sub("", test.get("stdout") or "")
    if test["result"] == "OK":
        if NONE_RAN.search(output):
            return 0, 1, 0
        cases = ALL_PASSED.search(output)
        return (int(cases[1]) if cases else 1), 0, 0
    if test["result"] == "SKIP":
        return 0, 0, 1
    cases = SOME_FAILED.search(output)
    return (int(cases[1] or 0), int(cases[2]), 0) if cases else (0, 1, 0)


def main(*folders):
    if not folders:
        return __doc__
    tests = []
    for folder in folders:
        try:
            log = (Path(folder) / "meson-logs" / "testlog.json").read_text(encoding="utf-8")
            ran = [json.loads(line) for line in log.split("\n") if line]
        except (OSError, ValueError) as fault:
            return f"error: cannot read the test log of {folder}: {fault}"
        if not ran:
            return f"error: no test was run in {folder}"
        tests += ran
    passed, failed, skipped = map(sum, zip(*map(counts_of, tests)))
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
