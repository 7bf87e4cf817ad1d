"""Finding copies in a synthetic class: how well, and how fast beside difflib on every pair."""

from difflib import SequenceMatcher
from itertools import combinations
from random import Random

from autograder.copies.pairs import Pair, alike_pairs, work_of
from autograder.results import Result
from benchmarks.copiers import as_result, score, synthetic_class, writers
from benchmarks.measure import report, seconds, target


def compare(results: list[Result]) -> list[Pair]:
    return alike_pairs([work_of(result) for result in results])


def difflib_seconds(results: list[Result], sample: int = 1000) -> float:
    """The time to compare the words of every pair, scaled up from a sample of the pairs."""
    words = [" ".join(e.code for e in result.exercises).split() for result in results]
    pairs = [Random(i).sample(words, 2) for i in range(sample)]
    spent = seconds(lambda: [SequenceMatcher(None, a, b).ratio() for a, b in pairs], 1)
    return spent / sample * sum(1 for _ in combinations(words, 2))


def main() -> None:
    rows = []
    for seed in range(5):
        results, planted = synthetic_class(300, seed)
        found, innocent = score(compare(results), planted)
        goal = target("9 in 10, at most 3 innocent", found >= 0.9 * len(planted) and innocent <= 3)
        rows.append([f"300, seed {seed}", f"{found} of {len(planted)}", innocent, goal])
    alone = [as_result(str(i), paper) for i, paper in enumerate(writers())]
    rows.append([f"the {len(alone)} writers alone", "none planted", len(compare(alone)), ""])
    report("Copies", ["class", "planted pairs found", "innocent pairs shown", "target"], rows)

    rows = []
    for size in (300, 1000, 3000):
        results, _ = synthetic_class(size, 0)
        ours = seconds(lambda results=results: compare(results), 1)
        goal = target("under 10 s", ours < 10) if size == 300 else ""
        theirs = f"{difflib_seconds(results):.0f} s"
        rows.append([size, f"{ours:.1f} s", f"{1000 * ours / size:.1f} ms", theirs, goal])
    headings = ["students", "huffkit", "for each", "difflib, scaled from 1,000 pairs", "target"]
    report("Comparing a class", headings, rows)
