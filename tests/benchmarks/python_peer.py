"""Usage: python_peer.py FOLDER. For each line of input, prints the seconds that ast.parse takes over its files."""

import ast
import gc
import pathlib
import sys
import time
import warnings

warnings.simplefilter("ignore")
gc.disable()  # a tree has no cycles, and the collector would only slow the peer
texts = [path.read_bytes() for path in pathlib.Path(sys.argv[1]).rglob("*.py")]
for _ in sys.stdin:
    start = time.perf_counter()
    for text in texts:
        ast.parse(text)
    print(time.perf_counter() - start, flush=True)
