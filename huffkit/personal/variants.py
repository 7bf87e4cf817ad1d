"""Each student's numbers for the calculations of lessons 00 to 05.

A generator draws until its numbers have the size and the trap of the lesson's own, and no tie that
changes the answer. Changing one changes the questions of a class in mid-term: a test pins them.
"""

from fractions import Fraction
from itertools import accumulate, pairwise
from random import Random
from typing import Any, TypeAlias

from huffkit.checks.inputs import lettered, random_code, symbols
from huffkit.coding.codes import Code, encode, parses
from huffkit.coding.huffman import huffman_merges
from huffkit.coding.kraft import kraft_sum
from huffkit.drills.generators import counts_adding_to, random_letters
from huffkit.graphs.spanning import UnionFind
from huffkit.greedy.hill_climbing import climb

Numbers: TypeAlias = dict[str, Any]

ROADS = ("PQ", "PS", "QR", "QS", "QT", "RT", "RU", "ST", "TU")
TOWNS = dict(P=(0, 1), Q=(1, 2), R=(3, 2), S=(1, 0), T=(3, 0), U=(4, 1))


def climber_stops_at(rng: Random) -> Numbers:
    """Both neighbours lead up, and the higher leads in three steps to a lesser hilltop."""
    stop = rng.randrange(10)
    start = rng.choice([place for place in (stop - 3, stop + 3) if 1 <= place <= 8])
    while True:
        heights = rng.sample(range(20, 100, 5), 10)
        in_a_valley = heights[start] < min(heights[start - 1], heights[start + 1])
        if in_a_valley and climb(heights, start)[-1] == stop and heights[stop] < max(heights):
            return {"heights": heights, "start": start}


def fixed_widths(rng: Random) -> Numbers:
    """The digits fall between two powers of two, and the squares are a power of two."""
    below = 2 ** rng.randint(3, 10)
    digits = rng.choice([n for n in range(below + 1, 2 * below) if n != 20])  # 20 is in a hint
    return {"digits": digits, "squares": 2 ** rng.randint(4, 13)}


def _weighted_code(rng: Random, total: int, n: int) -> tuple[list[int], list[str]]:
    """Counts and codewords for which the plain mean of the lengths is not the ABL."""
    while True:
        counts, words = counts_adding_to(rng, total, n), list(random_code(rng, symbols(n)).values())
        bits = sum(count * len(word) for count, word in zip(counts, words))
        if bits * n != total * sum(map(len, words)) and bits % total:
            return counts, words


def abl_by_hand(rng: Random) -> Numbers:
    """Five shares, and four counts. Each ABL has at most two decimals."""
    twentieths, first = _weighted_code(rng, 20, 5)
    counts, second = _weighted_code(rng, 50, 4)
    shares = [part / 20 for part in twentieths]
    return {"shares": shares, "first": first, "counts": counts, "second": second}


def file_savings(rng: Random) -> Numbers:
    """The bytes are whole, and the percent has at most one decimal."""
    tenths = rng.choice([n for n in range(12, 70, 2) if n % 10])
    return {"letters": 8_000 * rng.randint(2, 12), "bits_each": tenths / 10}


def on_the_floor(rng: Random) -> Numbers:
    """A full code for five symbols."""
    return {"code": random_code(rng, symbols(5))}


def all_readings(rng: Random) -> Numbers:
    """Four bits with five readings."""
    while True:
        words = ["0", "1", *rng.sample(["00", "01", "10", "11"], 2)]
        code, message = dict(zip("ABCD", rng.sample(words, 4))), "".join(rng.choices("01", k=4))
        if len(parses(message, code)) == 5:
            return {"message": message, "code": code}


def _with_idle_bit(rng: Random, code: Code) -> Code:
    """The code with one more node that has only one child."""
    paths = sorted({word[:end] for word in code.values() for end in range(1, len(word) + 1)})
    path, bit = rng.choice(paths), rng.choice("01")
    return {
        x: path + bit + word.removeprefix(path) if word.startswith(path) else word
        for x, word in code.items()
    }


def decode_by_hand(rng: Random) -> Numbers:
    """Four letters in 10 bits, and six in 18. The second code is not full."""
    while True:
        first_code = random_code(rng, random_letters(rng, 5))
        first = encode(rng.sample(list(first_code), 4), first_code)
        if len(first) == 10:
            break
    while True:
        second_code = _with_idle_bit(rng, random_code(rng, random_letters(rng, 6)))
        second = encode(rng.sample(list(second_code), 6), second_code)
        if len(second) == 18:
            break
    return {"first": first, "first_code": first_code, "second": second, "second_code": second_code}


def shorten_by_hand(rng: Random) -> Numbers:
    """Four nodes have one child. Two codewords are short, so that few others' answers fit."""
    while True:
        first, second, *others = rng.sample(symbols(6), 6)
        deep = random_code(rng, others)
        for _ in range(4):
            deep = _with_idle_bit(rng, deep)
        if max(map(len, deep.values())) <= 4:
            stem = "".join(rng.choices("01", k=2))
            code = {x: stem + word for x, word in deep.items()}
            code |= {first: _flipped(stem[0]), second: stem[0] + _flipped(stem[1])}
            return {"before": dict(sorted(code.items()))}


def _flipped(bit: str) -> str:
    return "1" if bit == "0" else "0"


def kraft_by_hand(rng: Random) -> Numbers:
    """Two of the four lengths are equal, and no one codeword fills the room that remains."""
    shortest = rng.randint(1, 3)
    while True:
        lengths = sorted(rng.choices(range(1, 6), k=4))
        room = 1 - kraft_sum(lengths)
        if len(set(lengths)) == 3 and Fraction(1, 2**shortest) < room < Fraction(2, 2**shortest):
            return {"lengths": lengths, "longer": rng.randint(6, 8)}


def _cut_sides(row: list[int]) -> list[int]:
    """For each of Fano's cuts, how much heavier its first side is. A tie between cuts gives 0."""
    if len(row) < 3:
        return []
    excesses = [2 * left - sum(row) for left in accumulate(row[:-1])]
    best, runner_up = sorted(excesses, key=abs)[:2]
    cut = excesses.index(best) + 1
    return [0 if best == -runner_up else best, *_cut_sides(row[:cut]), *_cut_sides(row[cut:])]


def fano_by_hand(rng: Random) -> Numbers:
    """The first cut comes after half the weight, a later one before it, and none is tied."""
    while True:
        counts = rng.sample(range(2, 25), 6)
        row = sorted(counts, reverse=True)
        sides = _cut_sides(row)
        if counts != row and 2 * row[0] < sum(row) and all(sides) and sides[0] > 0 > min(sides):
            return {"counts": lettered(counts)}


def huffman_by_hand(rng: Random) -> Numbers:
    """A merged tree has to wait its turn, and no two trees weigh the same."""
    while True:
        counts = rng.sample(range(2, 21), 6)
        merged = [merge.weight for merge in huffman_merges(lettered(counts))]
        if merged != list(accumulate(sorted(counts)))[1:] and not set(merged) & set(counts):
            return {"counts": lettered(counts)}


def two_best_codes(rng: Random) -> Numbers:
    """The first merged tree ties with two leaves, and the choice decides the depth."""
    lightest = rng.sample(range(1, 7), 2)
    tied = sum(lightest)
    heaviest = rng.sample(range(tied + 1, 2 * tied + 1), 2)
    return {"counts": lettered(rng.sample([*lightest, tied, tied, *heaviest], 6))}


def spacing_by_hand(rng: Random) -> Numbers:
    """The gaps all differ. The nearest two houses share a cluster, and the clusters interleave."""
    while True:
        gaps = rng.sample(range(1, 21), 5)
        houses = list(accumulate([rng.randint(1, 9), *gaps]))
        labels = rng.sample("xxyyyz", 6)
        cuts = [gap for gap, (a, b) in zip(gaps, pairwise(labels)) if a != b]
        if len(cuts) == 4 and min(cuts) > min(gaps):
            clusters = [[h for h, own in zip(houses, labels) if own == x] for x in "xyz"]
            return {"clusters": sorted(clusters)}


def kruskal_by_hand(rng: Random) -> Numbers:
    """The five lightest edges hold a cycle, and one kept edge has both its ends seen already."""
    number_of = {town: i for i, town in enumerate(TOWNS)}
    while True:
        weights = dict(zip(ROADS, rng.sample(range(1, 21), len(ROADS))))
        order, sets = sorted(ROADS, key=weights.__getitem__), UnionFind(len(TOWNS))
        kept = [i for i, road in enumerate(order) if sets.union(*(number_of[x] for x in road))]
        both_seen = [i for i in kept if set(order[i]) <= set("".join(order[:i]))]
        if kept[-1] >= 5 and len(both_seen) == 1:
            return {"weights": weights}
