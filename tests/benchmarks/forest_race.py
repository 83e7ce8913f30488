#!/usr/bin/env python3
"""Usage: forest_race.py FOREST_AUGUR

Makes the forests of very ambiguous texts with Augur, Marpa and Bison's GLR, each in a process of its own.
Each figure is the best of a few interleaved rounds. A peer that is not installed is left out.
"""

import math
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROUNDS = 3
MOST_SECONDS = 20


def triples_count(size):
    counts, pairs = [0, 1], [0, 0]
    for n in range(2, size + 1):
        pairs.append(sum(counts[k] * counts[n - k] for k in range(1, n)))
        counts.append(pairs[n] + sum(pairs[k] * counts[n - k] for k in range(1, n)))
    return counts[size]


# For each: its title, its sizes, a text of a size, and how many derivations that has.
SHAPES = {
    "triples": ("S = SSS | SS | b", [12, 100, 200], lambda n: "b" * n, triples_count),
    "sums": ("E = E + E | b", [16, 200, 400], lambda n: "+".join("b" * n), lambda n: math.comb(2 * n - 2, n - 1) // n),
    "tail": ("X* X X?", [100_000, 1_000_000], lambda n: "b" * n, lambda n: 2),
}


def find_peers(scratch):
    peers = {}
    if shutil.which("perl") and subprocess.run(["perl", "-MMarpa::R2", "-e", ""], capture_output=True).returncode == 0:
        peers["Marpa"] = ["perl", HERE / "forest_marpa.pl"]
    if shutil.which("bison") and shutil.which("cc"):
        subprocess.run(["bison", "-Wnone", "-o", scratch / "glr.c", HERE / "forest_bison.y"], check=True)
        subprocess.run(["cc", "-O2", "-o", scratch / "glr", scratch / "glr.c"], check=True)
        peers["Bison"] = [scratch / "glr"]
    return peers


def race(field, shape, text, count):
    """The least seconds and bytes of each contestant. One that takes too long leaves the field."""
    best = {}
    for _ in range(ROUNDS):
        for name, command in list(field.items()):
            try:
                # A process begins with its parent's peak of memory, so a shell stands between.
                words = subprocess.run(
                    ["sh", "-c", 'timeout "$@"; exit $?', "sh", str(MOST_SECONDS), *command, shape, text],
                    stdout=subprocess.PIPE,
                    encoding="utf-8",
                    check=True,
                ).stdout.split()
            except subprocess.CalledProcessError as error:
                if error.returncode != 124:
                    raise
                print(f"  {name} has not finished after {MOST_SECONDS} s")
                del field[name]
                continue
            if name == "Augur" and not math.isclose(float.fromhex(words[2]), count):
                sys.exit(f"error: Augur counts {float.fromhex(words[2])} derivations, and there are {count}")
            figures = float(words[0]), float(words[1])
            best[name] = tuple(map(min, best.get(name, figures), figures))
    return best


def main(augur):
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        peers = find_peers(scratch)
        for shape, (title, sizes, text_of, count_of) in SHAPES.items():
            field = {"Augur": [augur], **(peers if shape != "tail" else {})}
            earlier = None
            for size in sizes:
                print(f"\n{title}, {size:,}")
                (scratch / "text").write_text(text_of(size))
                best = race(field, shape, scratch / "text", count_of(size))
                own = best["Augur"]
                for name, (seconds, taken) in best.items():
                    line = f"  {name:6} {seconds * 1e3:10.2f} ms {taken / 1e6:8.1f} MB"
                    if name != "Augur":
                        line += f"   Augur: {seconds / own[0]:.1f} times the speed"
                        line += f", {own[1] / taken:.2f} of the memory" if taken > 1e7 else ""
                    elif earlier and earlier[1][1] > 1e6:
                        growth = [math.log(now / then, size / earlier[0]) for now, then in zip(own, earlier[1])]
                        line += f"   time as n^{growth[0]:.2f}, memory as n^{growth[1]:.2f}"
                    print(line, flush=True)
                earlier = size, own


if __name__ == "__main__":
    main(*sys.argv[1:])
