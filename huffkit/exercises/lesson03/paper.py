"""The exercises whose answer is a value."""

from functools import partial
from itertools import accumulate

from huffkit.checks.failure import Wrong
from huffkit.checks.inputs import lettered
from huffkit.checks.paper import Verify, number, paper_exercises, parts, read_parts
from huffkit.checks.values import as_prefix_code, brief, close
from huffkit.coding.codes import Code
from huffkit.coding.fano import shannon_fano_code
from huffkit.coding.huffman import huffman_code
from huffkit.coding.measures import entropy
from huffkit.coding.weights import Weights, probabilities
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
from huffkit.exercises.lesson03.forms import (
    FORMS,
    read_merges,
    read_own_weights,
    read_six_codewords,
)
from huffkit.personal import calculation


def _prefix_code(answer: object) -> Code:
    return as_prefix_code(read_six_codewords(answer))


def _cuts(counts: Weights) -> Verify:
    def verify(answer: object) -> None:
        code = _prefix_code(answer)
        try:
            require_fano(code, counts)
        except Wrong as wrong:
            shown = wrong.pictures
            wrong.pictures = lambda: shown()[:1]  # the second tree is the answer
            heavy = {x for x, word in shannon_fano_code(counts).items() if word[0] == "0"}
            if any(heavy == {x for x in code if code[x][0] == bit} for bit in "01"):
                wrong.credit = 0.5
            raise

    return verify


def _verify_merges(counts: Weights, answer: object) -> None:
    yours, right = list(map(float, read_merges(answer))), merged_weights(counts.values())
    if yours == list(accumulate(sorted(counts.values())))[1:]:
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


def _total_bits(counts: Weights) -> Verify:
    least, total = float(least_bits(counts.values())), float(sum(counts.values()))
    slips = [
        (total, "that is the number of letters, the weight of the root"),
        (least / total, "that is the ABL; the question asks for the whole message"),
        (least - total, "the last merge, which makes the root, is left out"),
        (least + total, "every letter is given one bit too many; the root has depth 0"),
    ]
    return number(least, slips, unit="bits")


def _merges_and_bits(counts: Weights) -> Verify:
    return parts({"merges": partial(_verify_merges, counts), "bits": _total_bits(counts)})


def _verify_optimal(counts: Weights, answer: object) -> None:
    code = _prefix_code(answer)
    if bits(code, counts) > least_bits(counts.values()):
        raise Wrong(
            "is not optimal yet",
            yours=f"{bits(code, counts)} bits in all; fewer are possible",
            pictures=lambda: trees(counts, {"yours": code}),
        )


def _two_codes(counts: Weights) -> Verify:
    return partial(_verify_two_codes, counts)


def _verify_two_codes(counts: Weights, answer: object) -> None:
    names = ("shallow", "deep")
    parts(dict.fromkeys(names, partial(_verify_optimal, counts)))(answer)
    codes = {name: _prefix_code(read_parts(answer, names)[name]) for name in names}
    shallow, deep = (max(map(len, code.values())) for code in codes.values())
    if shallow >= deep:
        raise Wrong(
            "has two optimal codes, but the deep one is no deeper",
            yours=f"the longest codewords have {shallow} bits (shallow) and {deep} bits (deep)",
            likely="the two codes are the wrong way round" if shallow > deep else "",
            credit=0.5,
            pictures=lambda: trees(counts, codes),
        )


def _verify_loss(answer: object) -> None:
    weights = read_own_weights(answer)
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
    weights = read_own_weights(answer)
    average, floor = float(least_bits(probabilities(weights).values())), entropy(weights)
    if average - floor <= 0.9:
        raise Wrong(
            "is not far enough above the floor yet",
            yours=f"{brief(answer)}\nABL {average:.4f}, entropy {floor:.4f}: "
            f"a gap of {average - floor:.4f}",
            expected="a gap of more than 0.9",
            pictures=lambda: [draw_abl(huffman_code(weights), weights, floor=True)],
        )


EXERCISES = paper_exercises(
    FORMS,
    {
        "fano_by_hand": calculation("fano_by_hand", _cuts, counts=lettered([6, 20, 3, 12, 9, 14])),
        "huffman_by_hand": calculation(
            "huffman_by_hand", _merges_and_bits, counts=lettered([9, 2, 16, 5, 6, 12])
        ),
        "two_best_codes": calculation(
            "two_best_codes", _two_codes, counts=lettered([1, 2, 3, 3, 6, 6])
        ),
        "fano_loses": _verify_loss,
        "far_above_the_floor": _verify_gap,
    },
)
