"""Wrong answers: how long their checks take, and what they earn.

`python -m benchmarks.bench_feedback` prints each one's bug beside its message, for reading.
"""

import io
import linecache
import statistics
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path

from benchmarks.measure import report, seconds, target
from huffkit.checks import judge
from tools.solutions import answer_from


def wrong_answers() -> Iterator[tuple[str, str, object]]:
    """Each answer's exercise, its bug in words, and its function."""
    text = Path(__file__).with_name("wrong_answers.toml").read_text(encoding="utf-8")
    for number, entry in enumerate(tomllib.loads(text)["answer"]):
        code, cell = entry["code"], f"<answer {number}>"
        linecache.cache[cell] = len(code), None, code.splitlines(True), cell  # as IPython does
        with redirect_stdout(io.StringIO()):
            function = answer_from(entry["lesson"], entry["exercise"], compile(code, cell, "exec"))
        yield entry["exercise"], entry["bug"], function


def main() -> None:
    times = [seconds(partial(judge, name, function), 1) for name, _, function in wrong_answers()]
    slowest = max(times)
    row = [len(times), f"{statistics.median(times):.2f} s", f"{slowest:.2f} s"]
    goal = target("under 1 s", slowest < 1)
    report("Failing checks", ["answers", "median", "slowest", "target"], [[*row, goal]])
    earned = Counter(judge(name, function, "seed").credit for name, _, function in wrong_answers())
    rows = [[f"{credit:.0%}", count] for credit, count in sorted(earned.items())]
    report("What they earn", ["credit", "answers"], rows)


if __name__ == "__main__":
    for name, bug, function in wrong_answers():
        failure = judge(name, function).failure
        print(f"The bug: {bug}\n{failure.describe(name) if failure else 'It passes.'}\n")
