import math
from collections import Counter
from fractions import Fraction
from itertools import groupby

import numpy as np

import huffkit


def frequencies_remembered(text, counts={}):
    for letter in text:
        counts[letter] = counts.get(letter, 0) + 1
    return counts


def abl_from_shares(code, weights):
    total = sum(map(Fraction, weights.values()))
    print("total", total)
    return sum(Fraction(w) / total * len(code[x]) for x, w in weights.items())


def abl_by_numpy(code, weights):
    return np.average([len(code[x]) for x in weights], weights=np.array([*weights.values()], float))


def bits(code, weights):
    return sum(w * len(code[x]) for x, w in weights.items())


def assignment_by_swaps(codewords, weights):
    code = dict(zip(weights, codewords))
    changed = True
    while changed:
        changed = False
        for x in code:
            for y in code:
                if weights[x] > weights[y] and len(code[x]) > len(code[y]):
                    code[x], code[y], changed = code[y], code[x], True
    return code


def assignment_by_picking(codewords, weights):
    code = {}
    while weights:
        lightest, longest = min(weights, key=weights.get), max(codewords, key=len)
        code[lightest] = longest
        del weights[lightest]
        codewords.remove(longest)
    return code


def assignment_losing_ties(codewords, weights):
    symbol_of = {w: x for x, w in weights.items()}
    order = [symbol_of[w] for w in sorted(weights.values(), reverse=True)]
    return dict(zip(order, sorted(codewords, key=len)))


def heaviest_first(weights):
    return sorted(weights, key=weights.get, reverse=True)


def shares(weights):
    return [w / sum(weights.values()) for w in weights.values()]


def entropy_rearranged(weights):
    total = sum(weights.values())
    return (math.log(total) - sum(w * math.log(w) for w in weights.values()) / total) / math.log(2)


def entropy_by_scipy(weights):
    from scipy.stats import entropy

    return entropy([float(w) for w in weights.values()], base=2)


RIGHT = {
    "fixed_widths": [{"squares": 6.0, "digits": np.int64(4), "squares or pass": 7}],
    "frequencies": [Counter, lambda text: {c: text.count(c) for c in sorted(set(text))}],
    "abl_by_hand": [{"first": Fraction(23, 10), "second": 0.6 + 0.4 + 0.3 + 0.3}],
    "abl": [abl_from_shares, abl_by_numpy],
    "file_savings": [{"bytes": 40_000 * 2.6 / 8, "percent saved": 100 * (1 - 2.6 / 8)}],
    "best_assignment": [assignment_by_swaps, assignment_by_picking],
    "entropy": [entropy_rearranged, lambda w: -sum(f * np.log2(float(f)) for f in shares(w))],
    "on_the_floor": [
        dict(a=0.5, b=0.125, c=0.125, d=0.125, e=0.125),
        dict(e=0.1, d=0.1, c=0.1, b=0.1, a=0.4),
    ],
}

WRONG = {
    "fixed_widths": [
        ({"digits": 3, "squares": 6, "squares or pass": 7}, "too few patterns"),
        ({"digits": 4, "squares": 7, "squares or pass": 7}, "fewer bits also"),
        ({"digits": 3.32, "squares": 6, "squares or pass": 7}, "whole number"),
        ({"digits": 16, "squares": 64, "squares or pass": 128}, "how many bits make that many"),
        ([4, 6, 7], "a dict with the keys"),
    ],
    "frequencies": [
        (lambda text: Counter(text.lower()), "capitals"),
        (lambda text: Counter(text.replace(" ", "").replace("\n", "")), "are left out"),
        (lambda text: {c: text.count(c) - 1 for c in text}, "1 too small"),
        (lambda text: {c: text.count(c) / len(text) for c in text}, "these are shares"),
        (lambda text: dict.fromkeys(text, 1), "never added to"),
        (lambda text: {c: len(list(run)) for c, run in groupby(text)}, "not right yet"),
        (frequencies_remembered, "kept from one call to the next"),
        (lambda text: print(Counter(text)), "`return` is missing"),
        (huffkit.frequencies, "your own work"),
    ],
    "abl_by_hand": [
        ({"first": 2.4, "second": 1.6}, "plain mean"),
        ({"first": 2.3, "second": 80}, "total number of bits"),
        ({"first": "high", "second": 1.6}, "should give a number"),
    ],
    "abl": [
        (lambda code, w: sum(map(len, code.values())) / len(code), "plain mean"),
        (bits, "not divided by the total weight"),
        (lambda code, w: bits(code, w) / len(w), "number of symbols"),
        (lambda code, w: bits(code, w) // sum(w.values()), "drops its remainder"),
        (lambda code, w: round(bits(code, w) / sum(w.values()), 4), "rounded"),
        (lambda code, w: sum(w[x] * len(code[x]) for x in code) / sum(w.values()), "never occurs"),
        (lambda c, w: sum(f * len(x) for f, x in zip(shares(w), c.values())), "by position"),
        (lambda code, w: bits(code, w) / max(1, sum(w.values())), "not right yet"),
        (lambda code, w: huffkit.abl(code, w), "your own work"),
    ],
    "file_savings": [
        ({"bytes": 104_000, "percent saved": 67.5}, "size in bits"),
        ({"bytes": 13_000, "percent saved": 32.5}, "percent that remains"),
        ({"bytes": 13_000, "percent saved": 0.675}, "give it as a percent"),
    ],
    "best_assignment": [
        (lambda c, w: dict(zip(heaviest_first(w), sorted(c))), "dictionary"),
        (lambda c, w: dict(zip(sorted(w, key=w.get), sorted(c, key=len))), "gets the longest"),
        (lambda c, w: dict(zip(heaviest_first(w), c)), "a sort is missing"),
        (lambda c, w: dict.fromkeys(w, min(c, key=len)), "each of the codewords once"),
        (assignment_losing_ties, "equal weight get mixed up"),
        (lambda c, w: dict(zip(sorted(c, key=len), heaviest_first(w))), "wrong way round"),
        (lambda c, w: dict(zip(sorted(w), sorted(c, key=len))), "sorted by name"),
        (lambda c, w: assignment_by_picking(c, {x: round(w[x], 2) for x in w}), "not the cheapest"),
        (lambda c, w: assignment_by_picking(c, {x: round(w[x], 9) for x in w}), "not the cheapest"),
    ],
    "entropy": [
        (lambda w: -sum(f * math.log(f) for f in shares(w)), "natural"),
        (lambda w: -sum(f * math.log2(f) for f in w.values()), "used as they are"),
        (lambda w: sum(f * math.log2(f) for f in shares(w)), "but for its sign"),
        (lambda w: -sum(f * math.log2(n) for f, n in zip(shares(w), w.values())), "inside the log"),
        (lambda w: -sum(map(math.log2, shares(w))), "without being multiplied"),
        (huffkit.entropy, "your own work"),
        (entropy_by_scipy, "your own work"),
    ],
    "on_the_floor": [
        (dict.fromkeys("abcde", 1), "the ideal length of a is 2.32193"),
        (dict(a=4.0001, b=1, c=1, d=1, e=1), "leaves a gap"),
        (dict(a=1, b=0, c=0, d=0, e=0), "the weight of 'b' is zero"),
    ],
}
