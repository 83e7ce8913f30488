"""The language-independent half of comparing an example with a reference parser on mutated files."""

import argparse
import dataclasses
import pathlib
import random
import re
import subprocess
import sys
import tempfile

BATCH_SIZE = 500  # files for one run of the program: starting it costs more than a small file does
BATCH_SECONDS = 300
LEAST_SAME_LINE = 0.97
LEAST_NAMED = 0.95
LEAST_SINGLE = 0.80

CLOSERS = {"(": ")", "[": "]", "{": "}"}
ERROR = re.compile(r"^(.+?):(\d+):\d+: error: (.*)((?:\n(?: .*|\S+ note: .*))*)", re.MULTILINE)


@dataclasses.dataclass(frozen=True)
class Refusal:
    line: int
    message: str
    unclosed: str = ""  # the bracket that a note calls open


@dataclasses.dataclass(frozen=True)
class Mutant:
    path: pathlib.Path
    origin: str  # the file, the line and the change, so that a person can make it again
    token: bytes  # the one that was changed


def read_arguments(description, default_count=10_000):
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("program", type=pathlib.Path, help="the example to check")
    parser.add_argument("corpus", type=pathlib.Path, help="a folder of source files")
    parser.add_argument("--count", type=int, default=default_count, help="mutants (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="chooses the mutants (default: %(default)s)")
    parser.add_argument("--shown", type=int, default=0, help="messages to print that miss a deleted token")
    arguments = parser.parse_args()
    if not arguments.program.is_file():
        parser.error(f"{arguments.program} is not a file; build it first")
    if arguments.count < 0:
        parser.error("--count cannot be negative")
    arguments.program = arguments.program.resolve()
    return arguments


def corpus_files(folder, suffixes):
    files = sorted(path for path in folder.rglob("*") if path.suffix in suffixes and path.is_file())
    if not files:
        sys.exit(f"error: no {' or '.join(suffixes)} files in {folder}; tests/corpora/fetch unpacks them")
    return files


def smallest(files, share):
    """That share of the files, and at least one."""
    return sorted(files, key=lambda path: (path.stat().st_size, path))[: max(1, int(len(files) * share))]


def token_spans(text, pattern):
    """`pattern` is a compiled bytes pattern. What its group `skip` matches, such as a comment, is no token."""
    return [match.span() for match in pattern.finditer(text) if match.group("skip") is None]


def mutate(text, spans, vocabulary, chance):
    """Changes one token, or with no vocabulary deletes it. Returns the new text, its span and a description."""
    index = chance.randrange(len(spans))
    begin, end = spans[index]
    token = text[begin:end]
    if not vocabulary:
        return text[:begin] + b" " + text[end:], (begin, end), f"delete {token[:40]!r}"
    other = chance.choice(vocabulary)
    next_begin, next_end = spans[index + 1] if index + 1 < len(spans) else (end, end)
    cut = chance.randrange(len(token))
    change, new, until = chance.choice([
        ("delete", b" ", end),
        ("double", token + b" " + token, end),
        ("swap with the next", text[next_begin:next_end] + (text[end:next_begin] or b" ") + token, next_end),
        (f"replace by {other!r}", b" " + other + b" ", end),
        (f"insert {other!r} before", b" " + other + b" " + token, end),
        # These two can change where tokens begin and end.
        (f"append {other!r} to", token + other, end),
        (f"drop byte {cut} of", token[:cut] + token[cut + 1 :], end),
    ])
    return text[:begin] + new + text[until:], (begin, end), f"{change} {token[:40]!r}"


def write_mutants(files, pattern, vocabulary, count, seed, folder):
    """Writes `count` one-token mutants of `files` into `folder`. New tokens come from `vocabulary`."""
    texts = ((path, path.read_bytes()) for path in files)
    sources = [(path, text, spans) for path, text in texts if (spans := token_spans(text, pattern))]
    if count and not sources:
        sys.exit("error: the corpus has no tokens to mutate")
    chance = random.Random(seed)
    mutants = []
    for number in range(count):
        path, text, spans = chance.choice(sources)
        mutated, (begin, end), change = mutate(text, spans, vocabulary, chance)
        line = text.count(b"\n", 0, begin) + 1
        mutant = Mutant(pathlib.Path(folder) / f"{number}{path.suffix}", f"{path}:{line}: {change}", text[begin:end])
        mutant.path.write_bytes(mutated)
        mutants.append(mutant)
    return mutants


def compare_all(compare, arguments, suffixes, pattern, vocabulary):
    """Calls `compare(title, program, origins)` on the corpus, and on mutants of its smaller half. Returns the exit status."""
    files = corpus_files(arguments.corpus, suffixes)
    is_well = compare("corpus files", arguments.program, {path: path for path in files})
    with tempfile.TemporaryDirectory() as folder:
        mutants = write_mutants(smallest(files, 0.5), pattern, vocabulary, arguments.count, arguments.seed, folder)
        is_well &= compare("mutants", arguments.program, {each.path: each.origin for each in mutants})
    return 0 if is_well else 1


def batches(items, size=BATCH_SIZE):
    return (items[start : start + size] for start in range(0, len(items), size))


def errors_of(program, paths, *options):
    """Runs an example on the files. Returns the Refusals of each path that it refuses."""
    errors = {}
    for batch in batches(paths):
        named = {str(path): path for path in batch}
        command = [program, *options, "--", *named]
        ended = subprocess.run(command, capture_output=True, timeout=BATCH_SECONDS, check=False)
        printed = ended.stderr.decode(errors="replace")
        found = {}
        for name, line, message, rest in re.findall(ERROR, printed):
            if name in named:
                unclosed = re.search(r'(?m)^\S+ note: this "(.)" is (not closed|still open)', rest)
                found.setdefault(named[name], []).append(Refusal(int(line), message, unclosed[1] if unclosed else ""))
        if ended.returncode != (1 if found else 0):
            sys.exit(f"error: {program} ended with status {ended.returncode}\n{printed[-2000:]}")
        errors.update(found)
    return errors


def refusals_of(program, paths):
    return {path: errors[0] for path, errors in errors_of(program, paths).items()}


def reaches(floor, title, part, whole):
    enough = part >= floor * whole
    print(f"{title}: {percentage(part, whole)}" + ("" if enough else f", below the floor of {floor:.1%}"))
    return enough


def repairs_well(program, referee_refusals):
    """Judges `--repair` on mutants that the example and the referee both refuse."""
    errors = errors_of(program, list(referee_refusals), "--repair")
    same_line = sum(errors[path][0].line == refusal.line for path, refusal in referee_refusals.items())
    single = sum(len(each) == 1 for each in errors.values())
    return all([
        reaches(LEAST_SAME_LINE, "with repair, first errors on the referee's line", same_line, len(errors)),
        reaches(LEAST_SINGLE, "with repair, mutants with exactly one error", single, len(errors)),
    ])


def names(wanted, token):
    """Whether `wanted`, the part of a message that says what is missing, has the token or its kind."""
    text = token.decode(errors="replace")
    if text.startswith("\n"):
        return re.search(r"indented|newline|end of line", wanted) is not None
    if re.search(rf"""(^|[ '"]){re.escape(text)}($|['"]|,? )""", wanted) and text not in ("or", "a", "an"):
        return text != "," or re.search(r"""['"],['"]|^,""", wanted) is not None
    if text == ",":
        return "comma" in wanted
    return text.isidentifier() and re.search(r"<name>|identifier", wanted, re.IGNORECASE) is not None


def names_deleted_tokens(arguments, files, pattern, referee, wanted_by_referee, keywords):
    """Judges messages on mutants that lack one token, where the referee's message names it.

    `referee(paths)` gives the Refusal of each path, and `wanted_by_referee(message)` the part that says what is missing.
    """

    def is_named(wanted, token):
        return names(re.sub(r"(?i)<name>|identifier", "", wanted) if token in keywords else wanted, token)

    with tempfile.TemporaryDirectory() as folder:
        mutants = write_mutants(files, pattern, [], min(arguments.count, 3000), arguments.seed, folder)
        theirs = referee([each.path for each in mutants])
        judged = [each for each in mutants if theirs.get(each.path) and is_named(wanted_by_referee(theirs[each.path].message), each.token)]
        ours = refusals_of(arguments.program, [each.path for each in judged])
    missed = []
    for each in judged:
        refusal = ours.get(each.path, Refusal(0, "accepts"))
        message = refusal.message
        wanted = message.partition("expected ")[2].partition(", found ")[0]
        # Python names a closer by the bracket that is open, so there our note counts as its own message does.
        if not is_named(wanted, each.token) and not (
            "never closed" in theirs[each.path].message and CLOSERS.get(refusal.unclosed) == each.token.decode()
        ):
            missed.append(f"{each.origin}\n    ours: {message}\n    referee: {theirs[each.path].message}")
    for each in missed[: arguments.shown]:
        print("  not named:", each)
    return reaches(LEAST_NAMED, "deleted tokens that we name, of those that the referee does", len(judged) - len(missed), len(judged))


def percentage(part, whole):
    return f"{part} of {whole}" + (f" ({100 * part / whole:.1f}%)" if whole else "")
