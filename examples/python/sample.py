"""Counts the words of some files."""

import sys
from collections import (
    Counter,  # a line break inside brackets is only layout
)


def words(path, *, least=1):
    with open(path, encoding="utf-8") as file:
        for line in file:
            yield from (word for word in line.split()
                        if len(word) >= least)


match sys.argv[1:]:
    case []:
        print("usage: count FILE...")
    case [*paths]:
        match = Counter(word for path in paths for word in words(path))
        if total := match.total():
            print(f"{total} words,", \
                  len(match), "different")
        else:
            print("no words")
