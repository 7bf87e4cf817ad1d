"""The exercises whose answer is a value."""

from collections.abc import Mapping
from itertools import accumulate

from huffkit.checks.failure import Exercise, Unanswered, Wrong
from huffkit.checks.inputs import lettered
from huffkit.checks.paper import PaperExercise, Verify, number, parts
from huffkit.checks.values import as_list, as_number, as_prefix_code, brief, close
from huffkit.coding.codes import Code
from huffkit.coding.fano import shannon_fano_code
from huffkit.coding.huffman import huffman_code
from huffkit.coding.measures import entropy
from huffkit.coding.weights import Weights, checked_weights, probabilities
from huffkit.draw.costs import draw_abl
from huffkit.exercises.lesson03.costs import (
    amount,
    bits,
    fano_range,
    least_bits,
    merged_weights,
    slack,
    trees,
)
from huffkit.exercises.lesson03.cuts import require_fano

MOST_WEIGHTS = 8
TO_CUT = lettered([6, 20, 3, 12, 9, 14])
TO_MERGE = lettered([9, 2, 16, 5, 6, 12])
TIED = lettered([1, 2, 3, 3, 6, 6])

_NO_CODEWORDS = "is not answered yet: give every symbol a codeword in place of its three dots"


def _has_blanks(code: object) -> bool:
    return isinstance(code, Mapping) and any(word is ... for word in code.values())


def _code(answer: object, weights: Weights) -> Code:
    if _has_blanks(answer):
        raise Unanswered(_NO_CODEWORDS)
    return as_prefix_code(answer, weights)


def _weights(answer: object) -> Weights:
    """A list of weights; a dict of them will do."""
    values = as_list(answer.values() if isinstance(answer, Mapping) else answer, "a list")
    if any(value is ... for value in values):
        raise Unanswered("is not answered yet: put your weights in place of the three dots")
    if not 2 <= len(values) <= MOST_WEIGHTS:
        raise Wrong(f"should have from 2 to {MOST_WEIGHTS} weights", yours=brief(answer))
    try:
        weights = checked_weights(lettered(values))
    except (TypeError, ValueError) as error:
        raise Wrong("has a weight that is not allowed", yours=str(error)) from None
    if not all(1e-100 <= weight <= 10**100 for weight in weights.values()):
        raise Wrong("should keep its weights between 1e-100 and 1e100", yours=brief(answer))
    return weights


def _verify_cuts(answer: object) -> None:
    code = _code(answer, TO_CUT)
    try:
        require_fano(code, TO_CUT)
    except Wrong as wrong:
        shown = wrong.pictures
        wrong.pictures = lambda: shown()[:1]  # the second tree is the answer
        heavy = {x for x, word in shannon_fano_code(TO_CUT).items() if word[0] == "0"}
        if any(heavy == {x for x in code if code[x][0] == bit} for bit in "01"):
            wrong.credit = 0.5
        raise


def _verify_merges(answer: object) -> None:
    right = merged_weights(TO_MERGE.values())
    yours = [as_number(weight) for weight in as_list(answer, "a list of the merged weights")]
    if yours == list(accumulate(sorted(TO_MERGE.values())))[1:]:
        likely = "the newest tree is always merged again; it has to wait its turn by weight"
        raise Wrong("is not right yet", yours=brief(answer), likely=likely)
    shares = [float(weight / right[-1]) for weight in right]
    if len(yours) == len(right) and all(map(close, yours, shares)):
        likely = "these are the right merges as shares; give them as counts, like the table"
        raise Wrong("is not right yet", yours=brief(answer), likely=likely, credit=0.5)
    for step, (weight, wanted) in enumerate(zip(yours, right), 1):
        if not close(weight, float(wanted)):
            raise Wrong(
                f"goes wrong at merge {step}",
                yours=brief(answer),
                expected="the sum of the two lightest trees at that point, merged trees included",
            )
    if len(yours) != len(right):
        raise Wrong(
            f"has {len(yours)} merges",
            yours=brief(answer),
            expected="one weight for each merge, until a single tree is left",
        )


def _total_bits() -> Verify:
    least, total = float(least_bits(TO_MERGE.values())), float(sum(TO_MERGE.values()))
    slips = [
        (total, "that is the number of letters, the weight of the root"),
        (least / total, "that is the ABL; the question asks for the whole message"),
        (least - total, "the last merge, which makes the root, is left out"),
        (least + total, "every letter is given one bit too many; the root has depth 0"),
    ]
    return number(least, slips)


def _verify_two_codes(answer: object) -> None:
    def optimal(part: object) -> None:
        code = _code(part, TIED)
        if bits(code, TIED) > least_bits(TIED.values()):
            raise Wrong(
                "is not optimal yet",
                yours=f"{bits(code, TIED)} bits in all; fewer are possible",
                pictures=lambda: trees(TIED, {"yours": code}),
            )

    if isinstance(answer, Mapping) and answer and all(map(_has_blanks, answer.values())):
        raise Unanswered(_NO_CODEWORDS)
    parts({"shallow": optimal, "deep": optimal})(answer)
    assert isinstance(answer, Mapping)
    codes = {name: _code(answer[name], TIED) for name in ("shallow", "deep")}
    shallow, deep = (max(map(len, code.values())) for code in codes.values())
    if shallow >= deep:
        raise Wrong(
            "has two optimal codes, but the deep one is no deeper",
            yours=f"the longest codewords have {shallow} bits (shallow) and {deep} bits (deep)",
            likely="the two codes are the wrong way round" * (shallow > deep),
            credit=0.5,
            pictures=lambda: trees(TIED, codes),
        )


def _verify_loss(answer: object) -> None:
    weights = _weights(answer)
    least, (lucky, unlucky) = least_bits(weights.values()), fano_range(weights.values())
    enough = least + slack(weights.values())
    if lucky > enough:
        return
    if unlucky > enough:
        raise Wrong(
            "makes Fano's rule lose only if a tie is broken badly",
            yours=f"{brief(answer)}\nFano's code takes from {amount(lucky)} to {amount(unlucky)} "
            f"bits, depending on the tie; Huffman's takes {amount(least)}",
            expected="a loss under every tie-break: nudge a weight so that the bad cut is forced",
        )
    raise Wrong(
        "is not a counterexample yet",
        yours=f"{brief(answer)}\nFano's code and Huffman's both take {amount(least)} bits",
        pictures=lambda: trees(
            weights, {"Fano": shannon_fano_code(weights), "Huffman": huffman_code(weights)}
        ),
    )


def _verify_gap(answer: object) -> None:
    weights = _weights(answer)
    average, floor = float(least_bits(probabilities(weights).values())), entropy(weights)
    if average - floor <= 0.9:
        raise Wrong(
            "is not far enough above the floor yet",
            yours=f"{brief(answer)}\nABL {average:.4f}, entropy {floor:.4f}: "
            f"a gap of {average - floor:.4f}",
            expected="a gap of more than 0.9",
            pictures=lambda: [draw_abl(huffman_code(weights), weights, floor=True)],
        )


FANO_BY_HAND = PaperExercise(_verify_cuts)
HUFFMAN_BY_HAND = PaperExercise(parts({"merges": _verify_merges, "bits": _total_bits()}))
TWO_BEST_CODES = PaperExercise(_verify_two_codes)
FANO_LOSES = PaperExercise(_verify_loss)
FAR_ABOVE_THE_FLOOR = PaperExercise(_verify_gap)

EXERCISES: dict[str, Exercise] = {
    "fano_by_hand": FANO_BY_HAND,
    "huffman_by_hand": HUFFMAN_BY_HAND,
    "two_best_codes": TWO_BEST_CODES,
    "fano_loses": FANO_LOSES,
    "far_above_the_floor": FAR_ABOVE_THE_FLOOR,
}
