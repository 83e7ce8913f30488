#!/usr/bin/env python3
"""Usage: compile_cost.py BUILD_FOLDER [ROUNDS]

Measures the CPU time and memory of compiling grammars at -O2, and fails if a target is missed.

The contestants take turns, so that a busy machine slows all alike, and each file's fastest round counts.
"""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))
from build_commands import BuildCommands  # noqa: E402

JAVA_FOLDER = HERE.parent.parent / "examples" / "java"
NOT_GRAMMAR = ("main.cpp", "unicode_escapes.cpp")
MOST_JAVA_TO_JSON = 12
MOST_JAVA_MEGABYTES = 1500


@dataclass(order=True)
class Cost:
    seconds: float
    megabytes: float


MOST_STATIC_JSON_TO_X3 = 1.5
MOST_STATIC_LUA = Cost(seconds=60, megabytes=2000)


def compile_cost(command, source, folder):
    with subprocess.Popen([*command, "-O2", "-c", source, "-o", os.devnull], cwd=folder) as compiler:
        _, status, usage = os.wait4(compiler.pid, 0)
        compiler.returncode = os.waitstatus_to_exitcode(status)
    if compiler.returncode != 0:
        sys.exit(f"error: {source} does not compile")
    bytes_in_unit = 1 if sys.platform == "darwin" else 1024
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * bytes_in_unit / 1e6)


def measure(build, contestants, rounds):
    compiler, options = build.of("json_augur.cpp")
    if "clang" in compiler:
        options.append("-fconstexpr-steps=100000000")
    costs = {source: [] for sources in contestants.values() for source in sources}
    for _ in range(rounds):
        for source, seen in costs.items():
            seen.append(compile_cost([compiler, *options], source, build.folder))
    return {
        name: Cost(
            sum(min(costs[source]).seconds for source in sources),
            max(cost.megabytes for source in sources for cost in costs[source]),
        )
        for name, sources in contestants.items()
    }


def main(folder, rounds="3"):
    build = BuildCommands(folder)
    contestants = {"JSON, Augur": [HERE / "json_augur.cpp"], "JSON, Spirit X3": [HERE / "json_x3.cpp"]}
    contestants["JSON, static"] = [HERE / "json_static.cpp"]
    contestants["Lua, static"] = [HERE / "lua_static.cpp"]
    if any(Path(entry["file"]).name == "json_pegtl.cpp" for entry in build.entries):
        contestants["JSON, PEGTL"] = [HERE / "json_pegtl.cpp"]
    contestants["Java, Augur"] = sorted(each for each in JAVA_FOLDER.glob("*.cpp") if each.name not in NOT_GRAMMAR)

    costs = measure(build, contestants, int(rounds))
    json, x3, java = costs["JSON, Augur"], costs["JSON, Spirit X3"], costs["Java, Augur"]
    lua = costs["Lua, static"]
    print(f"{'':16} files  CPU seconds  to Augur's JSON  peak MB")
    for name, cost in costs.items():
        ratio = cost.seconds / json.seconds
        print(f"{name:16} {len(contestants[name]):5} {cost.seconds:12.2f} {ratio:16.2f} {cost.megabytes:8.0f}")

    targets = {
        "JSON compiles no slower than in Spirit X3": json.seconds <= x3.seconds,
        f"Java takes at most {MOST_JAVA_TO_JSON} times as long": java.seconds <= MOST_JAVA_TO_JSON * json.seconds,
        f"Java takes less than {MOST_JAVA_MEGABYTES} MB": java.megabytes < MOST_JAVA_MEGABYTES,
        f"static JSON takes at most {MOST_STATIC_JSON_TO_X3} times as long as in Spirit X3":
            costs["JSON, static"].seconds <= MOST_STATIC_JSON_TO_X3 * x3.seconds,
        f"static Lua takes at most {MOST_STATIC_LUA.seconds} s and {MOST_STATIC_LUA.megabytes} MB":
            lua.seconds <= MOST_STATIC_LUA.seconds and lua.megabytes <= MOST_STATIC_LUA.megabytes,
    }
    for target, is_met in targets.items():
        print("met:   " if is_met else "MISSED:", target)
    return 0 if all(targets.values()) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
