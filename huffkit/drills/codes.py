"""Problems on codes: ABL, decoding, Huffman's merges and Fano's cuts."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from random import Random

from huffkit.checks.failure import Wrong
from huffkit.checks.inputs import lettered, random_code, random_weights, symbols
from huffkit.checks.paper import number
from huffkit.checks.typed import read_text
from huffkit.coding.codes import encode
from huffkit.coding.fano import shannon_fano_code
from huffkit.coding.huffman import huffman_code, huffman_merges
from huffkit.coding.weights import Weight, Weights
from huffkit.draw.costs import draw_abl, draw_encodings
from huffkit.draw.picture import Picture, note, side_by_side, stack, table
from huffkit.draw.trees import draw_tree
from huffkit.drills.generators import counts_adding_to, random_letters
from huffkit.drills.problem import Problem, numbers_in


def _weights_table(weights: Weights, *more: list[str]) -> Picture:
    return table(["symbol", *weights], [["weight", *weights.values()], *more])


def abl_problem(rng: Random) -> Problem:
    """The total weight divides 100, so the answer has at most two decimals."""
    total, n = rng.choice([10, 20, 25, 50]), rng.randint(4, 6)
    counts = counts_adding_to(rng, total, n)
    weights, code = lettered(counts), random_code(rng, symbols(n))
    lengths = [len(word) for word in code.values()]
    bits = sum(count * length for count, length in zip(counts, lengths))
    slips = [
        (sum(lengths) / n, "this is the plain mean of the lengths; use the weights"),
        (bits, "this is the total number of bits; divide by the total weight"),
        (bits / n, "the bits are divided by the number of symbols, not by the total weight"),
    ]
    terms = " + ".join(f"{count}·{length}" for count, length in zip(counts, lengths))
    working = (
        f"Weight times length: {terms} = {bits} bits.\n"
        f"The weights add up to {total}, so the ABL is {bits}/{total} = {bits / total:g}."
    )
    return Problem(
        stack(
            note("What is this code's ABL? Give it exactly, as a decimal or a fraction."),
            _weights_table(weights, ["codeword", *code.values()]),
        ),
        number(bits / total, slips, within=0.004, unit="bits"),
        lambda: stack(note(working), draw_abl(code, weights)),
        f"{bits / total:g}",
    )


def decoding_problem(rng: Random) -> Problem:
    """A wrong answer is told at which bit it goes astray."""
    code = random_code(rng, random_letters(rng, rng.randint(4, 6)))
    message = "".join(rng.choices(list(code), k=rng.randint(6, 8)))
    bits = encode(message, code)

    def verify(text: str) -> None:
        yours = read_text(text)
        for i, (letter, right) in enumerate(zip(yours, message)):
            if letter != right:
                rest = encode(message[i:], code)
                raise Wrong(f"goes wrong at letter {i + 1}, {letter!r}: the bits left are {rest}")
        if len(yours) < len(message):
            raise Wrong(f"stops early: the bits {encode(message[len(yours) :], code)} are left")
        if len(yours) > len(message):
            raise Wrong(f"goes on after the bits run out, at letter {len(message) + 1}")

    method = "Follow the bits down from the root. At a leaf, write its letter and start again."
    return Problem(
        stack(note(f"Decode {bits}"), table(["symbol", *code], [["codeword", *code.values()]])),
        verify,
        lambda: stack(
            note(f"{method} That gives {message}."),
            side_by_side(draw_tree(code), draw_encodings(message, {"the message": code})),
        ),
        message,
    )


def huffman_problem(rng: Random) -> Problem:
    """It asks for the merged weights, which are the same however ties are broken."""
    weights = random_weights(rng, rng.randint(5, 7), 20)
    queue, rows = sorted(weights.values()), []
    merges = huffman_merges(weights)
    for merge in merges:
        rows.append(
            [_listed(queue), f"{merge.left_weight} + {merge.right_weight} = {merge.weight}"]
        )
        queue = sorted([*queue[2:], merge.weight])

    def verify(text: str) -> None:
        for i, (yours, merge) in enumerate(zip(numbers_in(text, len(merges)), merges)):
            if yours != merge.weight:
                raise Wrong(f"goes wrong at merge {i + 1}, when the trees weigh {rows[i][0]}")

    return Problem(
        stack(
            note(
                "Run Huffman's algorithm. List the weight of each merged tree, in the order made."
            ),
            _weights_table(weights),
        ),
        verify,
        lambda: side_by_side(
            table(["the trees weigh", "merge the two lightest"], rows),
            draw_tree(huffman_code(weights), weights),
        ),
        _listed([merge.weight for merge in merges]),
    )


def _listed(values: list[Weight]) -> str:
    return " ".join(map(str, values))


def _best_cuts(values: list[Weight]) -> list[int]:
    *lefts, total = accumulate(values)
    heavier_half = [max(left, total - left) for left in lefts]
    return [i + 1 for i, half in enumerate(heavier_half) if half == min(heavier_half)]


def _fano_lengths(values: list[Weight], depth: int = 0) -> Iterator[list[Weight]]:
    """The codeword lengths under every choice among tied cuts."""
    if len(values) == 1:
        yield [depth]
        return
    for cut in _best_cuts(values):
        for left in _fano_lengths(values[:cut], depth + 1):
            yield from (left + right for right in _fano_lengths(values[cut:], depth + 1))


def _cuts(values: list[Weight]) -> list[list[str]]:
    if len(values) == 1:
        return []
    cut, *tied = _best_cuts(values)
    left, right = values[:cut], values[cut:]
    halves = f"{sum(left)} and {sum(right)}"
    if tied:
        halves += " (the next cut is as good)"
    return [[f"{_listed(left)} | {_listed(right)}", halves], *_cuts(left), *_cuts(right)]


def fano_problem(rng: Random) -> Problem:
    """Tied cuts may go either way, and equal weights may stand in any order."""
    values = sorted(random_weights(rng, rng.randint(5, 7), 15).values(), reverse=True)
    weights = lettered(values)
    code = shannon_fano_code(weights)
    lengths = _listed([len(word) for word in code.values()])

    def verify(text: str) -> None:
        yours = numbers_in(text, len(values))
        pairs: list[tuple[Weight, Weight]] = sorted(zip(values, yours))
        if any(pairs == sorted(zip(values, right)) for right in _fano_lengths(values)):
            return
        if not all(length in range(1, len(values)) for length in yours):
            raise Wrong(f"should hold whole numbers from 1 to {len(values) - 1}")
        if sum(Fraction(1, 2 ** int(length)) for length in yours) != 1:
            raise Wrong("is not the depths of a full tree: count the cuts above each symbol again")
        raise Wrong("is a full tree, but not Fano's: at each cut, try the place before and after")

    return Problem(
        stack(
            note(
                "Use Fano's rule: cut the sorted list where the halves' weights differ least, and "
                "repeat in each half. List the length of each symbol's codeword, from a onwards."
            ),
            _weights_table(weights),
        ),
        verify,
        lambda: stack(
            side_by_side(table(["cut", "the halves"], _cuts(values)), draw_tree(code, weights)),
            note(f"Each cut adds a bit to the symbols in it, so the lengths are {lengths}."),
        ),
        lengths,
    )
