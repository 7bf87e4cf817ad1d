"""Import time, and Huffman's algorithm beside bitarray's."""

import subprocess
import sys
from random import Random

import bitarray.util

import huffkit
from benchmarks.measure import report, seconds, target

TIME_IMPORT = "import time; t = time.perf_counter(); import huffkit; print(time.perf_counter() - t)"


def main() -> None:
    runs = [float(subprocess.check_output([sys.executable, "-c", TIME_IMPORT])) for _ in range(7)]
    median = 1000 * sorted(runs)[3]
    row = ["import huffkit", f"{median:.0f} ms", target("under 50 ms", median < 50)]
    report("Import, in a new process", ["", "median of 7", "target"], [row])

    rng, rows = Random(0), []
    draws = {"ints": lambda: rng.randint(1, 10**6), "floats": lambda: rng.uniform(0.001, 1)}
    for kind, draw in draws.items():
        weights = {symbol: draw() for symbol in range(100_000)}
        ours = seconds(lambda weights=weights: huffkit.huffman_code(weights))
        theirs = seconds(lambda weights=weights: bitarray.util.huffman_code(weights))
        rows.append([kind, f"{ours:.2f} s", f"{theirs:.2f} s", target("as fast", ours <= theirs)])
    report("huffman_code on 100,000 symbols", ["weights", "huffkit", "bitarray", "target"], rows)
