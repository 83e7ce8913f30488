#!/usr/bin/env python3
"""Compares augur-java with javac's parser on a folder of Java files, and on one-token mutants of them."""

import collections
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile

sys.dont_write_bytecode = True  # keeps the source tree clean
import mutation

# Floors, as shares. javac's parser lets through some text that the specification's grammar does not, so
# agreement cannot be complete.
LEAST_AGREEMENT = 0.97
LEAST_REFUSED = 0.999  # of the mutants that javac refuses

SMALL_SHARE = 0.8  # the largest files would only make the run slow
KINDS_SHOWN = 12

TOKEN = re.compile(
    rb"""(?P<skip>//[^\n]*|/\*.*?\*/)
    | \"\"\"(?:\\.|[^\\])*?\"\"\" | "(?:\\.|[^"\\\n])*" | '(?:\\.|[^'\\\n])*'
    | \.?\d(?:[eEpP][+-]|[\w.])* | [\w$\x80-\xff]+
    | \.\.\. | :: | -> | \+\+ | -- | && | \|\| | (?:<<|>>>?|[-+*/%&|^!=<>])=? | \S""",
    re.VERBOSE | re.DOTALL,
)

VOCABULARY = b"""
    abstract assert boolean break case catch class const continue default do else enum extends final finally for
    if implements import instanceof int interface native new package private public return static super switch
    synchronized this throw throws try void volatile while _ true null
    var yield record sealed non-sealed permits module open requires to
    x T 0 09 1L 0x 1.5 1e 2147483648 'c' '' "s" \"\"\" ' " \\ \\u0041 \\u003b /* //
    ( ) { } [ ] ; , . ... @ :: : ? -> = == < > >> >>> <= ! ~ + - ++ * & | && += <> [] ()
""".split()

KEYWORDS = VOCABULARY[: VOCABULARY.index(b"var")] + b"byte char double float long short transient false".split()


def refusals_of_javac(paths):
    if shutil.which("javac") is None:
        sys.exit("error: javac is missing (Debian: openjdk-17-jdk-headless)")
    referee = pathlib.Path(__file__).with_name("JavaReferee.java")
    command = ["java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", referee]
    listing = "".join(f"{path}\n" for path in paths)
    ended = subprocess.run(command, input=listing, stdout=subprocess.PIPE, text=True, check=False)
    if ended.returncode != 0:
        sys.exit(f"error: {referee.name} ended with status {ended.returncode}; it needs Java 17 or newer")
    rows = (row.split("\t") for row in ended.stdout.splitlines())
    return {pathlib.Path(path): mutation.Refusal(int(line), message) for path, line, message in rows}


def wanted_by_javac(message):
    return message.removesuffix(" expected") if message.endswith(" expected") else ""


def rule_of(refusal):
    """The rule that augur-java was in, or its whole message where that names none."""
    found = re.search(r"\((in \w+)\)$", refusal.message)
    return found.group(1) if found else refusal.message[:70]


def print_kinds(title, mutants, kind_of):
    print(f"{title}: {len(mutants)}")
    kinds = collections.defaultdict(list)
    for mutant in mutants:
        kinds[kind_of(mutant.path)].append(mutant)
    for kind, members in sorted(kinds.items(), key=lambda item: (-len(item[1]), item[0]))[:KINDS_SHOWN]:
        print(f"  {len(members):4} {kind}, such as {members[0].origin}")
    if len(kinds) > KINDS_SHOWN:
        print(f"       and {len(kinds) - KINDS_SHOWN} rarer kinds")


def main():
    arguments = mutation.read_arguments(__doc__, default_count=5000)
    files = mutation.corpus_files(arguments.corpus, [".java"])
    with tempfile.TemporaryDirectory() as folder:
        small = mutation.smallest(files, SMALL_SHARE)
        mutants = mutation.write_mutants(small, TOKEN, VOCABULARY, arguments.count, arguments.seed, folder)
        paths = files + [mutant.path for mutant in mutants]
        ours = mutation.refusals_of(arguments.program, paths)
        javacs = refusals_of_javac(paths)
        both = {each.path: javacs[each.path] for each in mutants if each.path in ours and each.path in javacs}
        repairs_well = mutation.repairs_well(arguments.program, both)

    disputed = [path for path in files if (path in ours) != (path in javacs)]
    for path in disputed:
        refusal = ours.get(path) or javacs[path]
        print(f"{path}:{refusal.line}: only {'augur-java' if path in ours else 'javac'} says {refusal.message}")

    only_javac = [mutant for mutant in mutants if mutant.path in javacs and mutant.path not in ours]
    only_ours = [mutant for mutant in mutants if mutant.path in ours and mutant.path not in javacs]
    print_kinds("refused only by javac's parser", only_javac, lambda path: javacs[path].message)
    print_kinds("refused only by augur-java", only_ours, lambda path: rule_of(ours[path]))
    verdicts = [
        mutation.reaches(1, "files with javac's verdict", len(files) - len(disputed), len(files)),
        mutation.reaches(LEAST_AGREEMENT, "mutants with javac's verdict", len(mutants) - len(only_javac + only_ours), len(mutants)),
        mutation.reaches(LEAST_REFUSED, "javac's refusals shared", len(both), len(both) + len(only_javac)),
        repairs_well,
        mutation.names_deleted_tokens(arguments, small, TOKEN, refusals_of_javac, wanted_by_javac, KEYWORDS),
    ]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
